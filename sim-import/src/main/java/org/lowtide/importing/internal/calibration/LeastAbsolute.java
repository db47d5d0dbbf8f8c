package org.lowtide.importing.internal.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.lowtide.core.internal.Vectors;

/**
 * Least absolute deviations with no negative coefficient, by iteratively reweighted least squares
 * (Schlossmacher, 1973).
 */
final class LeastAbsolute {
  private static final int SWEEPS = 2000;

  private LeastAbsolute() {}

  /** Each column has an entry per value. */
  static double[] fit(List<double[]> columns, double[] values, int rounds) {
    int count = columns.size();
    double[] found = new double[count];
    double[] weights = Vectors.of(values.length, i -> 1);
    double floor = 1e-12 + 1e-4 * Vectors.sum(values) / values.length;
    for (int round = 0; round < rounds; round++) {
      List<double[]> weighted =
          columns.stream()
              .map(column -> Vectors.of(values.length, i -> weights[i] * column[i]))
              .toList();
      descend(
          weighted.stream()
              .map(column -> Vectors.of(count, j -> Vectors.dot(column, columns.get(j))))
              .toList(),
          Vectors.of(count, j -> Vectors.dot(weighted.get(j), values)),
          found,
          1e-3 * floor);
      double[] residual = values.clone();
      IntStream.range(0, count).forEach(j -> Vectors.add(residual, columns.get(j), -found[j]));
      Arrays.setAll(weights, i -> 1 / Math.max(floor, Math.abs(residual[i])));
    }
    return found;
  }

  /** Solves the normal equations one coefficient at a time, which keeps each at zero or above. */
  private static void descend(
      List<double[]> gram, double[] target, double[] found, double tolerance) {
    double change = Double.POSITIVE_INFINITY;
    for (int sweep = 0; sweep < SWEEPS && change > tolerance; sweep++) {
      change = 0;
      for (int j = 0; j < found.length; j++) {
        double next =
            gram.get(j)[j] > 0
                ? Math.max(
                    0, found[j] + (target[j] - Vectors.dot(gram.get(j), found)) / gram.get(j)[j])
                : 0;
        change = Math.max(change, Math.abs(next - found[j]));
        found[j] = next;
      }
    }
  }
}
