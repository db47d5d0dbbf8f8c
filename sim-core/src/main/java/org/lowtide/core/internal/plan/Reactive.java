package org.lowtide.core.internal.plan;

import java.util.function.Supplier;

/** A strategy that watches the load, and may act between periods. */
@FunctionalInterface
public interface Reactive {
  /**
   * Takes in each cell's load in the step that has just ended. Returns whether to plan now.
   *
   * @param now gives what the strategy would be told if it did
   */
  boolean afterStep(long nowMs, double[] cellLoad, Supplier<Request> now);

  /**
   * Returns the next time, after a plan, at which it wants to make another. That may lie within a
   * step.
   */
  default long alarmMs(long nowMs) {
    return Long.MAX_VALUE;
  }

  /** What a strategy is given to plan for. */
  enum Sight {
    /** The forecast. */
    FORECAST,
    /** The demand that the coming step will really have. */
    FUTURE,
    /**
     * That, and no operating rule, since it repeats what was done. Between plans its cells follow
     * the record.
     */
    RECORD
  }

  default Sight sight() {
    return Sight.FORECAST;
  }
}
