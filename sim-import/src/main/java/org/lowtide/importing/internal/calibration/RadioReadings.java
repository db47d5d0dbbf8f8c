package org.lowtide.importing.internal.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eclipse.collections.impl.list.mutable.primitive.DoubleArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.Mode;
import org.lowtide.importing.internal.counters.Counters;
import org.lowtide.importing.internal.input.Samples;

/**
 * One meter's watts, each with its time and the factors that the counters give on its radios'
 * powers, radio after radio.
 *
 * @param muted each reading's factors while muted; empty if no cell can mute
 * @param saving the share of the idle power that the factors take muting to save
 * @param loadRatio what they take it to leave of the power of a load
 */
record RadioReadings(
    long[] timesMs,
    double[] watts,
    List<double[]> factors,
    List<Muted> muted,
    double saving,
    double loadRatio) {
  /**
   * What a reading's factors lose if muting saves all of the idle power, and all of the power of a
   * load.
   */
  record Muted(double[] idle, double[] load) {}

  /** Returns the same readings, were muting to save other shares. */
  RadioReadings with(double otherSaving, double otherLoadRatio) {
    List<double[]> changed = new ArrayList<>(factors);
    for (int i = 0; i < muted.size(); i++) {
      changed.set(i, factors.get(i).clone());
      Vectors.add(changed.get(i), muted.get(i).idle, saving - otherSaving);
      Vectors.add(changed.get(i), muted.get(i).load, otherLoadRatio - loadRatio);
    }
    return new RadioReadings(timesMs, watts, changed, muted, otherSaving, otherLoadRatio);
  }

  /** Returns, by reading, the part of the idle power that was muted. */
  double[] mutedIdle(double[] powers) {
    return Vectors.of(muted.size(), i -> Vectors.dot(powers, muted.get(i).idle));
  }

  /** Returns what the load that came while muted would have drawn unmuted. */
  double[] mutedLoad(double[] powers) {
    return Vectors.of(muted.size(), i -> Vectors.dot(powers, muted.get(i).load));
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
    List<Mode> mutings =
        radios.stream()
            .flatMapToInt(Arrays::stream)
            .mapToObj(all.network().cells()::get)
            .flatMap(cell -> cell.muting().stream())
            .toList();
    List<Muted> muted =
        Arrays.stream(mutings.isEmpty() ? new long[0] : timesMs)
            .mapToObj(atMs -> muted(all, radios, atMs, atMs + intervalMs))
            .toList();
    return new RadioReadings(
            timesMs,
            Vectors.of(kept.size(), i -> meter.values()[kept.get(i)]),
            factors,
            muted,
            0,
            1)
        .with(
            1 - mutings.stream().mapToDouble(Mode::fixedRatio).max().orElse(1),
            mutings.stream().mapToDouble(Mode::loadRatio).max().orElse(1));
  }

  private static Muted muted(MeteredRadios all, List<int[]> radios, long fromMs, long toMs) {
    Counters counters = all.counters();
    DoubleArrayList idle = new DoubleArrayList();
    DoubleArrayList load = new DoubleArrayList();
    for (int[] cells : radios) {
      idle.addAll(
          Powers.mutedFactors(
              Vectors.of(cells.length, c -> counters.awakeShare(cells[c], fromMs, toMs)),
              Vectors.of(cells.length, c -> counters.states.muted(cells[c], fromMs, toMs))));
      load.addAll(new double[Powers.FIRST_CELL + cells.length]);
      Arrays.stream(cells).forEach(b -> load.add(loadWhileMuted(all, b, fromMs, toMs)));
    }
    return new Muted(idle.toArray(), load.toArray());
  }

  /**
   * The traffic is taken to be even within a reading, so a muted cell has more than its time's
   * share of the load.
   */
  private static double loadWhileMuted(MeteredRadios all, int cell, long fromMs, long toMs) {
    Counters counters = all.counters();
    double muted = counters.states.muted(cell, fromMs, toMs);
    if (muted == 0 || !all.network().modes().able(Mode.MUTED).get(cell)) {
      return 0;
    }
    double unmuted = counters.awakeShare(cell, fromMs, toMs) - muted;
    return counters.load(cell, fromMs, toMs)
        * muted
        / (muted + all.network().modes().of(cell, Mode.MUTED).capacityRatio() * unmuted);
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
