package org.lowtide.core;

import java.util.List;
import org.lowtide.core.internal.network.Mode;

/** All that a strategy may know when it plans. Lowtide implements this and may add methods. */
public interface PlanRequest {
  /** Returns the network, which stays the same throughout a run. */
  Network network();

  /** Returns the time since the run's start. */
  long timeMs();

  /** Returns a copy of the demand to plan for, d_k, with the safety margin included. */
  double[] demandMbps();

  /** Returns whether the cell is awake or waking now. False before the first plan. */
  boolean isAwake(int cell);

  /** Returns whether the cell is pinned awake, or has woken too recently to sleep. */
  boolean mustBeAwake(int cell);

  /** Returns whether the cell is out of service, or has gone to sleep too recently to wake. */
  boolean mustSleep(int cell);

  /** Returns the coverage rule as sets of cells. A plan keeps one cell of each set awake. */
  List<int[]> coverageSets();

  /**
   * Returns what it costs to plan this cell awake and idle rather than asleep: fixed power less
   * sleep power, plus the switching energy that this causes or less what it avoids. May be
   * negative.
   */
  double awakeCostW(int cell);

  /** Returns the same for a radio: a cost that is added once if any of its cells is awake. */
  double radioAwakeCostW(int radio);

  /** Returns the cost of a plan with every cell asleep, to which the awake costs add. */
  double baseCostW();

  /** Returns the cell's mean load since the last plan, from 0 to 1, or NaN before the first. */
  double measuredLoad(int cell);

  /** Returns the most of a pattern's share that an optimising strategy should plan for one cell. */
  double maxLoad();

  /**
   * Returns the user speed that the point is promised under the demand to plan for; zero if none.
   */
  double floorMbps(int point);

  /** Returns whether the cell is muted now. */
  default boolean isMuted(int cell) {
    return mode(cell) == Mode.MUTED;
  }

  /** Returns the number of the mode that the cell is in now. */
  int mode(int cell);
}
