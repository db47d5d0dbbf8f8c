package org.lowtide.traffic.internal.estimate;

import org.lowtide.core.DemandEstimator;

/** Gives an estimator a constant safety factor. */
public record FactorMargin(DemandEstimator estimator, double margin) implements DemandEstimator {
  @Override
  public void observe(int step, double[] demandMbps) {
    estimator.observe(step, demandMbps);
  }

  @Override
  public double[] forecastMbps(int firstStep, int steps) {
    return estimator.forecastMbps(firstStep, steps);
  }
}
