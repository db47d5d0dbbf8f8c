package org.lowtide.core;

/** Receives a run's results as they arise: in time order, then strategy order, on one thread. */
public interface Observer {
  /** Called once a plan has been validated. */
  default void onPlan(PlanResult result) {}

  /**
   * Called at the end of each step, for each strategy. The result is valid during the call only.
   */
  default void onStep(StepResult result) {}
}
