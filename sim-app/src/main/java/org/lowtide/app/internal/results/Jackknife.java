package org.lowtide.app.internal.results;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.downloads.Sampling;
import org.lowtide.core.internal.engine.Sampled;

/**
 * A run's sums as they would be without one slice of each step's downloads, for each slice in turn.
 * Their spread gives the sampling error. Strategies meet the same files in a slice, so the error of
 * a saving is that of a paired difference.
 */
final class Jackknife {
  private static final int SLICES = Sampling.SLICES;

  final double[] energyJ = new double[SLICES];
  final double[] speedMbit = new double[SLICES];
  final double[] unmetMbit = new double[SLICES];
  final double[] brokenMbit = new double[SLICES];

  void add(List<Sampled.Replica> replicas, double seconds) {
    for (int i = 0; i < SLICES; i++) {
      energyJ[i] += replicas.get(i).energyJ();
      speedMbit[i] += replicas.get(i).speedMbps() * seconds;
      unmetMbit[i] += replicas.get(i).unmetMbps() * seconds;
      brokenMbit[i] += replicas.get(i).brokenMbps() * seconds;
    }
  }

  /** Returns how far too few files have lifted a figure, as the jackknife estimates that. */
  static double bias(double value, IntToDoubleFunction without) {
    return (SLICES - 1) * (Vectors.sum(Vectors.of(SLICES, without)) / SLICES - value);
  }

  /** Returns half the width of a figure's 95 % interval, given its value without each slice. */
  static double error(IntToDoubleFunction without) {
    // Any two replicas share all but two slices, so they spread that much less than the slices do.
    return (SLICES - 1) * Estimate.of(IntStream.range(0, SLICES).mapToDouble(without)).halfWidth();
  }
}
