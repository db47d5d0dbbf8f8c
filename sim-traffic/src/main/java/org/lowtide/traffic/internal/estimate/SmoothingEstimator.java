package org.lowtide.traffic.internal.estimate;

import org.lowtide.core.DemandEstimator;
import org.lowtide.core.internal.Require;

/** Exponential smoothing of each point's demand, step by step. */
public final class SmoothingEstimator implements DemandEstimator {
  private final double gain;
  private final double[] level;
  private boolean started;

  /** A step's weight falls to 1/e after {@code memorySteps}. With zero, only the last counts. */
  public SmoothingEstimator(int points, double memorySteps) {
    gain = 1 - Math.exp(-1 / Require.nonNegative("smoothing time", memorySteps));
    level = new double[points];
  }

  @Override
  public void observe(int step, double[] demandMbps) {
    for (int k = 0; k < level.length; k++) {
      level[k] += (started ? gain : 1) * (demandMbps[k] - level[k]);
    }
    started = true;
  }

  @Override
  public double[] forecastMbps(int firstStep, int steps) {
    return level.clone();
  }
}
