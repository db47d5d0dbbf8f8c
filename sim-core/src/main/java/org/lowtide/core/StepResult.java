package org.lowtide.core;

import org.lowtide.core.internal.network.Mode;

/** What one strategy's network did during one step. Lowtide implements this and may add methods. */
public interface StepResult {
  /** Returns the strategy's name. */
  String strategy();

  /** Returns the step's start, counted from the run's start. */
  long timeMs();

  /** Returns the step's length. */
  double seconds();

  /** Returns the energy of all cells: the sum of the four parts below. */
  double energyJ();

  /** Returns the load-independent energy of awake and waking cells. */
  double fixedEnergyJ();

  /** Returns the energy that follows the load. */
  double loadEnergyJ();

  /** Returns the energy of sleeping cells. */
  double sleepEnergyJ();

  /** Returns the energy spent on waking cells and putting them to sleep. */
  double switchingEnergyJ();

  /** Returns the mean demand of all points. */
  double offeredMbps();

  /** Returns the mean traffic carried. */
  double servedMbps();

  /** Returns the mean demand that was not carried. */
  double unmetMbps();

  /** Returns the period's total forecast, without the safety margin. */
  double forecastMbps();

  /** Returns the number of cells that are awake or waking at the step's end. */
  int awakeCells();

  /** Returns how many cells woke or went to sleep. */
  int switches();

  /** Returns one cell's energy. */
  double cellEnergyJ(int cell);

  /** Returns the fraction of the step for which the cell was awake or waking. */
  double cellAwakeShare(int cell);

  /** Returns the fraction of the step for which a shared radio was awake or waking, not dormant. */
  double radioAwakeShare(int radio);

  /** Returns ρ, the mean fraction of the band that the cell kept busy. */
  double cellLoad(int cell);

  /** Returns the mean traffic that the cell carried. */
  double cellServedMbps(int cell);

  /** Returns the unmet demand of the cell's points, split over their cells as planned. */
  double cellUnmetMbps(int cell);

  /** Returns how often the cell woke or went to sleep. */
  int cellSwitches(int cell);

  /** Returns the point's mean demand. */
  double pointOfferedMbps(int point);

  /** Returns the point's mean demand that was not carried. */
  double pointUnmetMbps(int point);

  /** Returns the point's forecast for the period, without the safety margin. */
  double pointForecastMbps(int point);

  /** Returns the mean speed of the point's downloads. */
  double pointThroughputMbps(int point);

  /**
   * Returns the mean share of the area that heard an awake cell at the coverage level; NaN without
   * one.
   */
  double coveredAreaRatio();

  /**
   * Returns whether loads and interference reached their fixed point. If not, the figures are
   * rough.
   */
  boolean settled();

  /**
   * Returns the mean demand of the points that were slower than promised; NaN without a promise.
   */
  double brokenPromiseMbps();

  /**
   * Returns the fraction of the step for which the cell was muted. That is a part of its time
   * awake.
   */
  default double cellMutedShare(int cell) {
    return cellModeShare(cell, Mode.MUTED);
  }

  /** Returns the fraction of the step for which the cell was in a mode. */
  double cellModeShare(int cell, int mode);

  /** Returns the fixed energy that a mode saved, against the same hardware fully awake and idle. */
  double savedByModeJ(int mode);

  /** Returns the same for sleep. */
  default double savedBySleepJ() {
    return savedByModeJ(Mode.ASLEEP);
  }

  /** Returns the same for muting. */
  default double savedByMutingJ() {
    return savedByModeJ(Mode.MUTED);
  }

  /** Returns the mean number of muted cells; NaN if none can mute. */
  double mutedCells();
}
