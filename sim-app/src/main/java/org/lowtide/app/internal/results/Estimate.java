package org.lowtide.app.internal.results;

import java.util.stream.DoubleStream;
import org.apache.commons.statistics.distribution.TDistribution;
import org.lowtide.core.internal.Vectors;

/** A sample's mean, and the half-width of its 95 % confidence interval by Student's t. */
public record Estimate(int count, double mean, double halfWidth) {
  /** Ignores NaN. The mean needs one value and the interval two; else they are NaN. */
  public static Estimate of(DoubleStream sample) {
    double[] values = sample.filter(Double::isFinite).toArray();
    int n = values.length;
    double mean = Vectors.sum(values) / n;
    if (n < 2) {
      return new Estimate(n, mean, Double.NaN);
    }
    double variance =
        Vectors.sum(Vectors.of(n, i -> (values[i] - mean) * (values[i] - mean))) / (n - 1);
    return new Estimate(
        n,
        mean,
        TDistribution.of(n - 1).inverseCumulativeProbability(0.975) * Math.sqrt(variance / n));
  }
}
