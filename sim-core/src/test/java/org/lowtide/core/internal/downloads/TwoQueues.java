package org.lowtide.core.internal.downloads;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;

/**
 * Two points' downloads by brute force, given what each point gets in all for two counts of them.
 */
final class TwoQueues {
  private static final int FILES = 400_000;

  final double[] speedMbps = new double[2];

  /** The share of the time for which each point has a download. */
  final double[] active = new double[2];

  TwoQueues(double[] demandMbps, BiFunction<Integer, Integer, double[]> totalMbps) {
    Random random = new Random(5);
    List<List<Double>> left = List.of(new ArrayList<>(), new ArrayList<>());
    double total = demandMbps[0] + demandMbps[1];
    double[] mbit = new double[2];
    double[] waited = new double[2];
    double seconds = 0;
    for (int files = 0; files < FILES; ) {
      double[] mbps = totalMbps.apply(left.get(0).size(), left.get(1).size());
      double span = random.nextExponential() / total;
      int ending = -1;
      for (int k = 0; k < 2; k++) {
        if (!left.get(k).isEmpty() && left.get(k).get(0) * left.get(k).size() / mbps[k] < span) {
          span = left.get(k).get(0) * left.get(k).size() / mbps[k];
          ending = k;
        }
      }
      for (int k = 0; k < 2; k++) {
        int count = left.get(k).size();
        double each = span * mbps[k] / count;
        left.get(k).replaceAll(rest -> rest - each);
        mbit[k] += count > 0 ? span * mbps[k] : 0;
        active[k] += count > 0 ? span : 0;
        waited[k] += span * count;
      }
      seconds += span;
      if (ending >= 0) {
        left.get(ending).remove(0);
      } else {
        left.get(random.nextDouble() * total < demandMbps[0] ? 0 : 1).add(1.0);
        files++;
      }
    }
    for (int k = 0; k < 2; k++) {
      speedMbps[k] = mbit[k] / waited[k];
      active[k] /= seconds;
    }
  }
}
