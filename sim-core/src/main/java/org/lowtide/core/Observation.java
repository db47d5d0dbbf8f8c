package org.lowtide.core;

import java.time.ZonedDateTime;

/**
 * All that a controller could know when it decides. Lowtide implements this and may add methods.
 */
public interface Observation {
  /** Returns the network, the cells' states, locks and loads, and the demand to plan for. */
  PlanRequest request();

  /** Returns the local time. */
  ZonedDateTime time();

  /** Returns why a decision is due: {@code period}, {@code unmet} or {@code outage}. */
  String trigger();

  /** Returns whether the cell is awake, but cannot transmit yet. */
  boolean isWaking(int cell);

  /** Returns each point's forecast for the period, without the safety margin. */
  double[] forecastMbps();

  /**
   * Returns each point's mean demand in the steps since the last decision; zeros before the first.
   */
  double[] pastMbps();
}
