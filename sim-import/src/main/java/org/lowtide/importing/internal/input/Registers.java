package org.lowtide.importing.internal.input;

import java.util.Arrays;
import java.util.Collection;
import java.util.stream.IntStream;
import org.lowtide.core.internal.Vectors;

/** Meters that count up, and now and then reset or roll over. */
final class Registers {
  /** Energy by the row may rise for a whole day, but not for this long. */
  private static final long LONGEST_RISE_MS = 36 * 3_600_000L;

  /** No radio and no site draws this much. */
  private static final double ABSURD_W = 100_000;

  /** A register may be replaced, or misread, in this share of its readings. */
  private static final double STRAY_FALLS = 0.02;

  /** A register that resets starts again below this many usual steps. */
  private static final double RESTART_STEPS = 3;

  /** A step this many times the usual one is the way back from a misreading. */
  private static final double WILD_STEPS = 20;

  private Registers() {}

  private static double[] steps(Samples.Sorted rows) {
    return Vectors.of(
        Math.max(0, rows.values().length - 1), i -> rows.values()[i + 1] - rows.values()[i]);
  }

  private static double usualRise(double[] steps) {
    return Vectors.median(Arrays.stream(steps).filter(step -> step > 0)).orElse(0);
  }

  /**
   * Returns whether readings only rise, apart from resets, for longer or to more than energy by the
   * row could.
   */
  static boolean fit(Collection<Samples.Sorted> meters, long intervalMs, double toWatts) {
    long count = 0;
    long rises = 0;
    long strayFalls = 0;
    long longestMs = 0;
    boolean absurd = false;
    for (Samples.Sorted rows : meters) {
      double[] steps = steps(rows);
      double restart = RESTART_STEPS * usualRise(steps);
      count += steps.length;
      rises += Arrays.stream(steps).filter(step -> step > 0).count();
      strayFalls +=
          IntStream.range(0, steps.length)
              .filter(i -> steps[i] < 0 && rows.values()[i + 1] > restart)
              .count();
      longestMs = Math.max(longestMs, steps.length * intervalMs);
      absurd |= rows.values()[steps.length / 2] * toWatts > ABSURD_W;
    }
    boolean steady = 5 * rises > 4 * count && longestMs > LONGEST_RISE_MS;
    return strayFalls <= STRAY_FALLS * count && (steady || (absurd && rises > 0));
  }

  /** Returns the energy from each reading to the next. Across a gap or a reset, it is not known. */
  static Samples.Sorted differences(Samples.Sorted rows, long intervalMs) {
    double[] steps = steps(rows);
    double most = WILD_STEPS * usualRise(steps);
    long[] timesMs = rows.timesMs();
    int[] kept =
        IntStream.range(0, steps.length)
            .filter(
                i ->
                    steps[i] >= 0
                        && steps[i] <= most
                        && 2 * (timesMs[i + 1] - timesMs[i]) <= 3 * intervalMs)
            .toArray();
    return new Samples.Sorted(
        Arrays.stream(kept).mapToLong(i -> timesMs[i]).toArray(),
        Vectors.of(kept.length, i -> steps[kept[i]]));
  }
}
