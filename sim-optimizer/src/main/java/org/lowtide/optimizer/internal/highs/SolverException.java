package org.lowtide.optimizer.internal.highs;

/** HiGHS could not be loaded, or failed. The message is meant for the user. */
public final class SolverException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public SolverException(String message) {
    super(message);
  }

  SolverException(String message, Throwable cause) {
    super(message, cause);
  }
}
