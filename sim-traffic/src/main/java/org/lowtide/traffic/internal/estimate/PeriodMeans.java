package org.lowtide.traffic.internal.estimate;

import java.util.Arrays;
import java.util.Optional;
import org.lowtide.core.internal.Vectors;

/** Gathers steps into the means of periods, which are aligned with the run's start. */
final class PeriodMeans {
  private final int stepsPerPeriod;
  private final double[] sum;
  private int count;

  PeriodMeans(int points, int stepsPerPeriod) {
    this.stepsPerPeriod = stepsPerPeriod;
    sum = new double[points];
  }

  /** Returns the mean of the period that has begun, with its steps to come at a given demand. */
  double[] completedBy(double[] mbps) {
    return count == 0
        ? mbps.clone()
        : Vectors.of(
            sum.length, k -> (sum[k] + (stepsPerPeriod - count) * mbps[k]) / stepsPerPeriod);
  }

  /** Adds a step, and returns the period's mean if the step is its last. */
  Optional<double[]> add(int step, double[] demandMbps) {
    Vectors.add(sum, demandMbps, 1);
    count++;
    if (Math.floorMod(step + 1, stepsPerPeriod) != 0) {
      return Optional.empty();
    }
    double[] mean = Vectors.scaled(sum, 1.0 / count);
    Arrays.fill(sum, 0);
    count = 0;
    return Optional.of(mean);
  }
}
