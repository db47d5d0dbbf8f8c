package org.lowtide.app;

import org.jspecify.annotations.NullMarked;

/** A config, an input file or an option is wrong. The message names the file, place and cause. */
@NullMarked
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Creates the exception with a message for the user. */
  public InputException(String message) {
    super(message);
  }
}
