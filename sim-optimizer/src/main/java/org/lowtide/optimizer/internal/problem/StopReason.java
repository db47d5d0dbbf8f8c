package org.lowtide.optimizer.internal.problem;

import java.util.Locale;

/** Why a method stopped, from the strongest claim to the weakest. */
public enum StopReason {
  /** No plan costs less. */
  OPTIMAL,
  /** The method found nothing more, which is no proof. */
  CONVERGED,
  /** Its counted work ran out. */
  EFFORT_LIMIT,
  /** Its wall-clock time ran out. */
  TIME_LIMIT,
  /** The loads of its plan did not settle under load coupling. */
  UNSETTLED;

  /** Returns what may be claimed of two stages together. */
  public StopReason and(StopReason other) {
    return compareTo(other) >= 0 ? this : other;
  }

  /** Returns the word in the results. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  public static StopReason of(String word) {
    return valueOf(word.toUpperCase(Locale.ROOT));
  }
}
