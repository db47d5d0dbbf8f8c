package org.lowtide.optimizer.internal.counters;

import org.lowtide.core.internal.network.CellStates;

/** What an operator's counters say of each cell. Times count from the run's start. */
public interface Operated {
  /** Returns when the counters begin. */
  long firstMs();

  /** Returns the time that a row covers. */
  long intervalMs();

  /** Returns whether they say when cells slept. */
  boolean knowsSleep();

  /** Returns the cells' states at a time within the window. */
  CellStates states(long timeMs);

  double trafficMbps(int cell, long fromMs, long toMs);
}
