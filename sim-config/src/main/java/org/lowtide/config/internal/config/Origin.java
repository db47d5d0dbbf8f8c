package org.lowtide.config.internal.config;

import org.lowtide.app.InputException;

/**
 * Where a setting came from, so that a fault found later can still name file, line and key.
 *
 * @param place the file and line, or the flag
 * @param key the dotted key
 * @param isSet whether the user gave a value, rather than leaving the default
 */
public record Origin(String place, String key, boolean isSet) {
  /** Returns a message about this setting. */
  public String warning(String cause) {
    return place + ": " + (key.isEmpty() ? "" : key + ": ") + cause;
  }

  public InputException error(String cause) {
    return new InputException(warning(cause));
  }

  /** Returns the dotted path of a key below this one, for a message. */
  public String key(String name) {
    return key + "." + name;
  }
}
