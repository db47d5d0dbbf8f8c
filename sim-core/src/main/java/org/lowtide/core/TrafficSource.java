package org.lowtide.core;

/** The demand of every test point over time. One thread at a time uses an instance. */
@FunctionalInterface
public interface TrafficSource {
  /**
   * Writes each point's mean demand during one step. The same step always gives the same values.
   *
   * @param step zero for the run's first step; negative for the history before it
   * @param demandMbps one entry per point, to be overwritten
   */
  void fill(int step, double[] demandMbps);

  /** Returns how many steps before the run's start are known. */
  default int historySteps() {
    return 0;
  }
}
