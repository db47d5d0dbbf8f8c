package org.lowtide.core.internal.plan;

/** A strategy that watches the load, and may act between periods. */
@FunctionalInterface
public interface Reactive {
  /** Takes in each cell's load in the step that has just ended. Returns whether to plan now. */
  boolean afterStep(long nowMs, double[] cellLoad);
}
