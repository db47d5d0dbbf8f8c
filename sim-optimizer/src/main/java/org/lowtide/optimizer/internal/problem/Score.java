package org.lowtide.optimizer.internal.problem;

import org.lowtide.core.internal.Vectors;

/**
 * How good a plan is: first by the speed that it lacks of the promise, then by the forecast that it
 * leaves unmet, then by all that it lacks, then by cost.
 */
public record Score(double slowMbps, double unmetForecastMbps, double shortMbps, double costW) {
  /** Shortfalls that differ by less than this, and a millionth of themselves, count as equal. */
  private static final double ROUNDING_MBPS = 1e-9;

  /** Sums of the same powers in another order differ by less than this. */
  private static final double ROUNDING_W = 1e-8;

  /** The price of a Mbit/s that is lacking. */
  private static final double SHORT_W = 1e7;

  /** For a plan that keeps the promise, or has none. */
  public Score(double unmetForecastMbps, double shortMbps, double costW) {
    this(0, unmetForecastMbps, shortMbps, costW);
  }

  static double unmetMbps(double[] demandMbps, double[] rateMbps) {
    return Vectors.sum(
        Vectors.of(
            rateMbps.length,
            k -> rateMbps[k] >= demandMbps[k] * (1 - 1e-6) ? 0 : demandMbps[k] - rateMbps[k]));
  }

  /** Returns the cost with a price on what is lacking, so high that service comes first. */
  public double weighedW() {
    return costW + SHORT_W * (slowMbps + unmetForecastMbps + shortMbps);
  }

  public boolean beats(Score other) {
    if (differ(slowMbps, other.slowMbps)) {
      return slowMbps < other.slowMbps;
    }
    if (differ(unmetForecastMbps, other.unmetForecastMbps)) {
      return unmetForecastMbps < other.unmetForecastMbps;
    }
    return differ(shortMbps, other.shortMbps) ? shortMbps < other.shortMbps : costW < other.costW;
  }

  /**
   * Returns whether two plans serve as much and cost as much, so that users' speed should decide.
   */
  public boolean ties(Score other) {
    return !differ(slowMbps, other.slowMbps)
        && !differ(unmetForecastMbps, other.unmetForecastMbps)
        && !differ(shortMbps, other.shortMbps)
        && sameCost(costW, other.costW);
  }

  /** Returns whether two costs differ by rounding alone. */
  public static boolean sameCost(double oneW, double otherW) {
    return Math.abs(oneW - otherW) <= ROUNDING_W;
  }

  private static boolean differ(double a, double b) {
    return Math.abs(a - b) > ROUNDING_MBPS + 1e-6 * Math.min(a, b);
  }
}
