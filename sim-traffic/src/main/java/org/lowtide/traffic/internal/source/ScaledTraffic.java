package org.lowtide.traffic.internal.source;

import java.util.List;
import org.lowtide.core.TrafficSource;
import org.lowtide.core.internal.Vectors;

/** Another source times a constant, with flash crowds on top. */
public record ScaledTraffic(TrafficSource base, double factor, List<Crowd> crowds, long stepMs)
    implements TrafficSource {
  /** Between the two times, the points' demand is multiplied, and they share some extra demand. */
  public record Crowd(int[] points, long fromMs, long toMs, double factor, double extraMbps) {}

  /** Returns each point's demand in the first of the steps with the highest total. */
  public static double[] peakMbps(TrafficSource source, int points, int steps) {
    double[] peak = new double[points];
    double[] demand = new double[points];
    double highest = 0;
    for (int step = 0; step < steps; step++) {
      source.fill(step, demand);
      double total = Vectors.sum(demand);
      if (total > highest) {
        highest = total;
        System.arraycopy(demand, 0, peak, 0, points);
      }
    }
    return peak;
  }

  @Override
  public void fill(int step, double[] demandMbps) {
    base.fill(step, demandMbps);
    for (int k = 0; k < demandMbps.length; k++) {
      demandMbps[k] *= factor;
    }
    for (Crowd crowd : crowds) {
      long overlapMs =
          Math.min(crowd.toMs, (step + 1) * stepMs) - Math.max(crowd.fromMs, step * stepMs);
      if (overlapMs > 0) {
        for (int k : crowd.points) {
          double added = demandMbps[k] * (crowd.factor - 1) + crowd.extraMbps / crowd.points.length;
          demandMbps[k] += added * ((double) overlapMs / stepMs);
        }
      }
    }
  }

  @Override
  public int historySteps() {
    return base.historySteps();
  }
}
