package org.lowtide.traffic.internal.estimate;

import org.lowtide.core.DemandEstimator;

/**
 * Expects the mean of the period that has just ended. Where its last rows are not known yet, the
 * period before stands in for them.
 */
public final class LastPeriodEstimator implements DemandEstimator {
  private final PeriodMeans periods;
  private double[] last;

  public LastPeriodEstimator(int points, int stepsPerPeriod) {
    periods = new PeriodMeans(points, stepsPerPeriod);
    last = new double[points];
  }

  @Override
  public void observe(int step, double[] demandMbps) {
    last = periods.add(step, demandMbps).orElse(last);
  }

  @Override
  public double[] forecastMbps(int firstStep, int steps) {
    return periods.completedBy(last);
  }
}
