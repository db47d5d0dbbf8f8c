package org.lowtide.optimizer.internal.master;

import org.lowtide.core.internal.Vectors;

/**
 * What a linear program is to serve at each point: a firm part, and an extra part that may go unmet
 * at a price.
 *
 * @param firmMbps the part that constraint (6c) requires
 * @param extraMbps the part beyond it
 * @param extraPenalty the cost of each extra Mbit/s that is left unmet
 */
public record Demand(double[] firmMbps, double[] extraMbps, double extraPenalty) {
  /** Returns a demand with no extra part. */
  public static Demand firm(double[] mbps) {
    return new Demand(mbps, new double[mbps.length], 0);
  }

  /** Returns a firm demand, with as much on top as makes up {@code wantedMbps}. */
  public static Demand upTo(double[] firmMbps, double[] wantedMbps, double extraPenalty) {
    return new Demand(
        firmMbps,
        Vectors.of(firmMbps.length, k -> Math.max(0, wantedMbps[k] - firmMbps[k])),
        extraPenalty);
  }

  public boolean hasExtra() {
    return extraPenalty > 0;
  }

  /** Returns the term μ·d of the dual function. An extra Mbit/s is worth its penalty at most. */
  public double worth(double[] prices) {
    double worth = Vectors.dot(prices, firmMbps);
    for (int k = 0; hasExtra() && k < prices.length; k++) {
      worth += Math.min(prices[k], extraPenalty) * extraMbps[k];
    }
    return worth;
  }
}
