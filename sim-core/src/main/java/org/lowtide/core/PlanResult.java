package org.lowtide.core;

/** A validated plan and what it promises. Lowtide implements this and may add methods. */
public interface PlanResult {
  /** Returns the strategy's name. */
  String strategy();

  /** Returns when the plan was made, counted from the run's start. */
  long timeMs();

  /**
   * Returns why: {@code period}, {@code unmet}, {@code outage}, or {@code load} for a rule's own.
   */
  String trigger();

  /** Returns the plan. */
  Plan plan();

  /** Returns the total demand that was planned for. */
  double demandMbps();

  /** Returns the part of that demand which the plan leaves unmet. */
  double unmetMbps();

  /** Returns whether the plan meets every point's demand. */
  boolean feasible();

  /** Returns the network's power under the plan, sleeping cells included. */
  double powerW();

  /** Returns what the optimizers minimise and bound: the power plus the charge for switching. */
  double costW();

  /** Returns the wall-clock time that planning took. It differs from run to run. */
  double planningSeconds();

  /**
   * Returns the share of the planned demand whose points get their promised speed; NaN without a
   * promise.
   */
  double promiseKeptRatio();
}
