package org.lowtide.traffic.internal.estimate;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.stream.IntStream;
import org.lowtide.core.DemandEstimator;
import org.lowtide.core.internal.Require;

/**
 * Sets the safety factor to a quantile of the estimator's own past errors: a point's real mean
 * demand over its forecast, pooled over all points and the latest periods, warm-up included.
 */
public final class QuantileMargin implements DemandEstimator {
  private static final int PERIODS_REMEMBERED = 96;

  private final DemandEstimator estimator;
  private final double quantile;
  private final double fallback;
  private final int stepsPerPeriod;
  private final PeriodMeans periods;
  private final Deque<double[]> errors = new ArrayDeque<>();
  private double[] forecast;

  /** The factor is {@code fallback} until there are errors to learn from. */
  public QuantileMargin(
      DemandEstimator estimator, double quantile, double fallback, int points, int stepsPerPeriod) {
    Require.that(quantile >= 0 && quantile <= 1, "a quantile must be from 0 to 1", quantile);
    this.estimator = estimator;
    this.quantile = quantile;
    this.fallback = fallback;
    this.stepsPerPeriod = stepsPerPeriod;
    periods = new PeriodMeans(points, stepsPerPeriod);
    forecast = new double[points];
  }

  @Override
  public void observe(int step, double[] demandMbps) {
    estimator.observe(step, demandMbps);
    periods
        .add(step, demandMbps)
        .ifPresent(
            mean -> {
              errors.addLast(
                  IntStream.range(0, mean.length)
                      .filter(k -> forecast[k] > 0)
                      .mapToDouble(k -> mean[k] / forecast[k])
                      .toArray());
              if (errors.size() > PERIODS_REMEMBERED) {
                errors.removeFirst();
              }
              forecast = estimator.forecastMbps(step + 1, stepsPerPeriod);
            });
  }

  @Override
  public double[] forecastMbps(int firstStep, int steps) {
    return estimator.forecastMbps(firstStep, steps);
  }

  @Override
  public double margin() {
    double[] sorted = errors.stream().flatMapToDouble(Arrays::stream).sorted().toArray();
    if (sorted.length == 0) {
      return fallback;
    }
    return sorted[Math.max(0, (int) Math.ceil(quantile * sorted.length) - 1)];
  }
}
