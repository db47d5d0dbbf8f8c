package org.lowtide.optimizer.internal.problem;

import java.util.Optional;
import org.lowtide.optimizer.internal.master.Solution;

/**
 * A method for problem (6). An instance plans one run's periods in order, and may learn from them.
 */
public interface Optimizer extends AutoCloseable {
  /**
   * Gives a new period its counted work and starts its clock. All stages of the period draw on that
   * one allowance, however often they choose.
   */
  void beginPeriod(long startNanos);

  /**
   * Returns the cheapest awake set and allocation that it finds among those that serve the most.
   */
  Choice choose(Problem problem);

  /** Splits the spectrum anew among the cells of a choice, for another demand. */
  Solution reallocate(Problem problem, Choice choice);

  /** Returns the patterns to which the method's own settings hold it, if they do. */
  default Optional<Family> ownFamily() {
    return Optional.empty();
  }

  @Override
  default void close() {}
}
