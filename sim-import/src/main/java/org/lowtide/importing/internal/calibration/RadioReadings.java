package org.lowtide.importing.internal.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.lowtide.core.internal.Vectors;
import org.lowtide.importing.internal.counters.Counters;
import org.lowtide.importing.internal.input.Samples;

/**
 * One meter's watts, each with its time and the factors that the counters give on its radios'
 * powers, radio after radio.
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
      List<int[]> radios,
      long fromMs,
      long toMs) {
    IntArrayList kept = new IntArrayList();
    List<double[]> factors = new ArrayList<>();
    for (int i = 0; i < meter.timesMs().length; i++) {
      long startMs = meter.timesMs()[i] + shiftMs;
      if (startMs - Math.max(0, shiftMs) >= fromMs
          && startMs + intervalMs - Math.min(0, shiftMs) <= toMs) {
        double[] row =
            radios.stream()
                .flatMapToDouble(
                    cells -> Arrays.stream(factors(counters, cells, startMs, startMs + intervalMs)))
                .toArray();
        // A meter that reads nothing while cells are awake is broken, or out of step with a power
        // cut.
        boolean dead =
            meter.values()[i] == 0
                && radios.stream()
                    .flatMapToInt(Arrays::stream)
                    .anyMatch(b -> counters.awakeShare(b, startMs, startMs + intervalMs) > 0);
        if (!Double.isNaN(Vectors.sum(row)) && !dead) {
          kept.add(i);
          factors.add(row);
        }
      }
    }
    return new RadioReadings(
        Arrays.stream(kept.toArray()).mapToLong(i -> meter.timesMs()[i] + shiftMs).toArray(),
        Vectors.of(kept.size(), i -> meter.values()[kept.get(i)]),
        factors);
  }

  /**
   * Returns NaN among one radio's factors where a report is lost, or a cell has failed. Only sleep
   * teaches the fit.
   */
  private static double[] factors(Counters counters, int[] cells, long fromMs, long toMs) {
    return Powers.factors(
        Vectors.of(cells.length, c -> counters.awakeShare(cells[c], fromMs, toMs)),
        Vectors.of(
            cells.length,
            c ->
                counters.states.failed(cells[c], fromMs, toMs) > 0
                    ? Double.NaN
                    : counters.load(cells[c], fromMs, toMs)));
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
