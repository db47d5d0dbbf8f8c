package org.lowtide.traffic.internal.estimate;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.lowtide.core.DemandEstimator;
import org.lowtide.core.internal.Require;

/**
 * Sets the safety factor to a quantile of the estimator's own past errors: a point's real mean
 * demand over its forecast, pooled over all points and the latest periods, warm-up included.
 *
 * <p>A ratio counts in proportion to its forecast, which is what the factor multiplies. So a point
 * that is nearly always idle cannot set the margin of the busy ones. A period without traffic
 * needed no margin, and a burst from almost nothing is beyond any, so neither counts.
 */
public final class QuantileMargin implements DemandEstimator {
  private static final int PERIODS_REMEMBERED = 96;
  private static final Comparator<Miss> BY_RATIO =
      Comparator.comparingDouble(Miss::ratio).thenComparingDouble(Miss::forecastMbps);

  /** A demand beyond this many times its forecast is a burst. */
  private static final double MOST_RATIO = 10;

  private record Miss(double ratio, double forecastMbps) {}

  private final DemandEstimator estimator;
  private final double quantile;
  private final double fallback;
  private final int stepsPerPeriod;
  private final PeriodMeans periods;
  private final Deque<List<Miss>> errors = new ArrayDeque<>();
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
                      .filter(k -> mean[k] > 0 && mean[k] <= MOST_RATIO * forecast[k])
                      .mapToObj(k -> new Miss(mean[k] / forecast[k], forecast[k]))
                      .sorted(BY_RATIO)
                      .toList());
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
    List<Miss> sorted = errors.stream().flatMap(List::stream).sorted(BY_RATIO).toList();
    double rest = quantile * sorted.stream().mapToDouble(Miss::forecastMbps).sum();
    double margin = fallback;
    for (Miss miss : sorted) {
      margin = miss.ratio;
      rest -= miss.forecastMbps;
      if (rest <= 0) {
        break;
      }
    }
    return margin;
  }
}
