package org.lowtide.core.internal.downloads;

import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;

/** What the downloads of a step did. Volumes are in files, and time in mean gaps between two. */
final class Counts {
  /** By slice, then point: what was delivered, what was not, and the time of all its downloads. */
  final double[][] delivered;

  final double[][] lost;
  final double[][] running;

  /**
   * By spell, slice and cell: the time for which it sent, each pattern by its share of the band.
   */
  final double[][][] busy;

  /** By spell, then cell: what it delivered. */
  final double[][] sent;

  Counts(RadioNetwork network, int spells) {
    delivered = new double[Sampling.SLICES][network.pointCount()];
    lost = new double[Sampling.SLICES][network.pointCount()];
    running = new double[Sampling.SLICES][network.pointCount()];
    busy = new double[spells][Sampling.SLICES][network.cellCount()];
    sent = new double[spells][network.cellCount()];
  }

  /** Adds those of another lane, and returns itself. */
  Counts plus(Counts other) {
    add(delivered, other.delivered);
    add(lost, other.lost);
    add(running, other.running);
    add(sent, other.sent);
    for (int spell = 0; spell < busy.length; spell++) {
      add(busy[spell], other.busy[spell]);
    }
    return this;
  }

  private static void add(double[][] sums, double[][] values) {
    for (int i = 0; i < sums.length; i++) {
      Vectors.add(sums[i], values[i], 1);
    }
  }

  /** Returns the sum over the slices, without the one that is left out, if that is one of them. */
  static double[] over(double[][] bySlice, int leftOut) {
    double[] sum = new double[bySlice[0].length];
    for (int slice = 0; slice < bySlice.length; slice++) {
      Vectors.add(sum, bySlice[slice], slice == leftOut ? 0 : 1);
    }
    return sum;
  }
}
