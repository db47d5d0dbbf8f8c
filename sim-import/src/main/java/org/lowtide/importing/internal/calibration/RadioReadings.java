package org.lowtide.importing.internal.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.Muting;
import org.lowtide.importing.internal.counters.Counters;
import org.lowtide.importing.internal.input.Samples;

/**
 * One meter's watts, each with its time and the factors that the counters give on its radios'
 * powers, radio after radio.
 *
 * @param muted what each reading's factors lose if muting saves all of the idle power; empty if no
 *     cell was muted
 * @param saving the share of it that the factors take muting to save
 */
record RadioReadings(
    long[] timesMs, double[] watts, List<double[]> factors, List<double[]> muted, double saving) {
  /** Returns the same readings, were muting to save another share. */
  RadioReadings withSaving(double other) {
    List<double[]> changed = new ArrayList<>(factors);
    for (int i = 0; i < muted.size(); i++) {
      changed.set(i, factors.get(i).clone());
      Vectors.add(changed.get(i), muted.get(i), saving - other);
    }
    return new RadioReadings(timesMs, watts, changed, muted, other);
  }

  /**
   * Pairs each reading with the counters {@code shiftMs} later. It counts only if both lie between
   * the two times.
   */
  static RadioReadings of(
      Samples.Sorted meter,
      long intervalMs,
      long shiftMs,
      MeteredRadios all,
      List<int[]> radios,
      long fromMs,
      long toMs) {
    Counters counters = all.counters();
    IntArrayList kept = new IntArrayList();
    List<double[]> factors = new ArrayList<>();
    for (int i = 0; i < meter.timesMs().length; i++) {
      long startMs = meter.timesMs()[i] + shiftMs;
      if (startMs - Math.max(0, shiftMs) >= fromMs
          && startMs + intervalMs - Math.min(0, shiftMs) <= toMs) {
        double[] row =
            radios.stream()
                .flatMapToDouble(
                    cells -> Arrays.stream(factors(all, cells, startMs, startMs + intervalMs)))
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
    long[] timesMs =
        Arrays.stream(kept.toArray()).mapToLong(i -> meter.timesMs()[i] + shiftMs).toArray();
    int[] mutable =
        radios.stream().flatMapToInt(Arrays::stream).filter(all.network()::canMute).toArray();
    List<double[]> muted =
        Arrays.stream(mutable.length == 0 ? new long[0] : timesMs)
            .mapToObj(atMs -> mutedFactors(counters, radios, atMs, atMs + intervalMs))
            .toList();
    return new RadioReadings(
            timesMs, Vectors.of(kept.size(), i -> meter.values()[kept.get(i)]), factors, muted, 0)
        .withSaving(
            1
                - Arrays.stream(mutable)
                    .mapToDouble(b -> all.network().muting().of(b).fixedRatio())
                    .max()
                    .orElse(1));
  }

  private static double[] mutedFactors(
      Counters counters, List<int[]> radios, long fromMs, long toMs) {
    return radios.stream()
        .flatMapToDouble(
            cells ->
                Arrays.stream(
                    Powers.mutedFactors(
                        Vectors.of(cells.length, c -> counters.awakeShare(cells[c], fromMs, toMs)),
                        Vectors.of(
                            cells.length, c -> counters.states.muted(cells[c], fromMs, toMs)))))
        .toArray();
  }

  /** Returns the load at its cost: what came while the cell was muted counts for less. */
  private static double dearLoad(MeteredRadios all, int cell, long fromMs, long toMs) {
    Counters counters = all.counters();
    double load = counters.load(cell, fromMs, toMs);
    double muted = counters.states.muted(cell, fromMs, toMs);
    if (muted == 0 || !all.network().canMute(cell)) {
      return load;
    }
    Muting muting = all.network().muting().of(cell);
    double whileMuted =
        muted
            / (muted + muting.capacityRatio() * (counters.awakeShare(cell, fromMs, toMs) - muted));
    return load * (1 - whileMuted * (1 - muting.loadRatio()));
  }

  /**
   * Returns NaN among one radio's factors where a report is lost, or a cell has failed. Only sleep
   * teaches the fit.
   */
  private static double[] factors(MeteredRadios all, int[] cells, long fromMs, long toMs) {
    Counters counters = all.counters();
    return Powers.factors(
        Vectors.of(cells.length, c -> counters.awakeShare(cells[c], fromMs, toMs)),
        Vectors.of(
            cells.length,
            c ->
                counters.states.failed(cells[c], fromMs, toMs) > 0
                    ? Double.NaN
                    : dearLoad(all, cells[c], fromMs, toMs)));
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
