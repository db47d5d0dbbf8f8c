package org.lowtide.optimizer.internal.problem;

import org.lowtide.core.internal.Vectors;

/**
 * How good a plan is: first by the forecast that it leaves unmet, then by all that it lacks, then
 * by cost.
 */
public record Score(double unmetForecastMbps, double shortMbps, double costW) {
  /** Shortfalls that differ by less than this, and a millionth of themselves, count as equal. */
  private static final double ROUNDING_MBPS = 1e-9;

  static double unmetMbps(double[] demandMbps, double[] rateMbps) {
    return Vectors.sum(
        Vectors.of(
            rateMbps.length,
            k -> rateMbps[k] >= demandMbps[k] * (1 - 1e-6) ? 0 : demandMbps[k] - rateMbps[k]));
  }

  public boolean beats(Score other) {
    if (differ(unmetForecastMbps, other.unmetForecastMbps)) {
      return unmetForecastMbps < other.unmetForecastMbps;
    }
    return differ(shortMbps, other.shortMbps) ? shortMbps < other.shortMbps : costW < other.costW;
  }

  private static boolean differ(double a, double b) {
    return Math.abs(a - b) > ROUNDING_MBPS + 1e-6 * Math.min(a, b);
  }
}
