package org.lowtide.optimizer.internal.search;

/**
 * A method for problem (6). An instance plans one run's periods in order, and may learn from them.
 */
public interface Optimizer extends AutoCloseable {
  /**
   * Returns the cheapest awake set and allocation that it finds among those that serve the most.
   */
  Choice choose(Problem problem);

  @Override
  default void close() {}
}
