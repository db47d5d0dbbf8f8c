package org.lowtide.config.internal.config;

import org.lowtide.app.InputException;

/** A setting's value, and where it came from. */
public record Given<T>(T value, Origin origin) {
  public InputException error(String cause) {
    return origin.error(cause);
  }

  public String key() {
    return origin.key();
  }

  public boolean isSet() {
    return origin.isSet();
  }
}
