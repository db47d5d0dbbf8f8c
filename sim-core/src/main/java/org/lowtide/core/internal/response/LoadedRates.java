package org.lowtide.core.internal.response;

import org.lowtide.core.internal.network.CellStates;

/**
 * The rates within one pattern as its cells' activity changes: true ones, or a search's estimates.
 */
public interface LoadedRates {
  /** Returns the share of its power that a cell is taken to radiate. */
  double activity(int cell);

  void setActivity(int cell, double share);

  /**
   * Takes on new modes, while the cells whose signal changes radiate nothing. An activity is a
   * share of the power in the cell's mode.
   */
  void setModes(CellStates modes);

  /**
   * Returns the rate over the whole band from a cell, which sends at full power while it serves.
   */
  double mbps(int point, int cell);

  /** Makes this the same as another of its kind. */
  void copyFrom(LoadedRates other);
}
