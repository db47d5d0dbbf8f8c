package org.lowtide.importing.internal.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.lowtide.core.internal.Vectors;
import org.lowtide.importing.internal.counters.Counters;
import org.lowtide.importing.internal.input.Samples;

/**
 * One radio's metered watts, each with its time and the factors on its powers that the counters
 * give.
 */
record RadioReadings(long[] timesMs, double[] watts, List<double[]> factors) {
  /**
   * Pairs each reading with the counters {@code shiftMs} later. It counts only if both lie between
   * the two times.
   */
  static RadioReadings of(
      Samples.Sorted meter,
      long intervalMs,
      long shiftMs,
      Counters counters,
      int[] cells,
      long fromMs,
      long toMs) {
    IntArrayList kept = new IntArrayList();
    List<double[]> factors = new ArrayList<>();
    for (int i = 0; i < meter.timesMs().length; i++) {
      long startMs = meter.timesMs()[i] + shiftMs;
      if (startMs - Math.max(0, shiftMs) >= fromMs
          && startMs + intervalMs - Math.min(0, shiftMs) <= toMs) {
        double[] load =
            Vectors.of(cells.length, c -> counters.load(cells[c], startMs, startMs + intervalMs));
        if (!Double.isNaN(Vectors.sum(load))) {
          kept.add(i);
          factors.add(
              Powers.factors(
                  Vectors.of(
                      cells.length,
                      c -> counters.awakeShare(cells[c], startMs, startMs + intervalMs)),
                  load));
        }
      }
    }
    return new RadioReadings(
        Arrays.stream(kept.toArray()).mapToLong(i -> meter.timesMs()[i] + shiftMs).toArray(),
        Vectors.of(kept.size(), i -> meter.values()[kept.get(i)]),
        factors);
  }

  double[] predicted(double[] powers) {
    return Vectors.of(watts.length, i -> Vectors.dot(powers, factors.get(i)));
  }

  /** Returns the sum of the errors, without their signs. */
  double errorW(double[] powers) {
    double[] predicted = predicted(powers);
    return Vectors.sum(Vectors.of(watts.length, i -> Math.abs(predicted[i] - watts[i])));
  }
}
