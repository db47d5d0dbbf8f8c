package org.lowtide.importing.internal.input;

import java.util.Arrays;
import java.util.Collection;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The pace of a table's rows.
 *
 * @param timesMs every time that any series is stamped with, rising
 * @param intervalMs the time that a row covers; zero if nothing shows it
 * @param sampled whether the rows are samples at a steady pace, and not a few changes of demand
 */
record Cadence(long[] timesMs, long intervalMs, boolean sampled) {
  /** Fewer times than this may be evenly spaced by chance. */
  private static final int LEAST_SAMPLES = 4;

  /** A spacing may be off by one part in this many. That allows for jitter, but for no lost row. */
  private static final int JITTER_PARTS = 10;

  static Cadence of(Collection<Samples.Sorted> series, Optional<Long> statedIntervalMs) {
    long[] timesMs = allTimes(series);
    long[] spacings = spacings(series);
    if (statedIntervalMs.isPresent()) {
      return new Cadence(timesMs, statedIntervalMs.get(), statedIntervalMs.get() > 0);
    }
    long intervalMs = median(spacings);
    long steady =
        Arrays.stream(spacings)
            .filter(spacing -> Math.abs(spacing - intervalMs) <= intervalMs / JITTER_PARTS)
            .count();
    boolean twoThirdsSteady = 3 * steady > 2L * spacings.length;
    return new Cadence(timesMs, intervalMs, timesMs.length >= LEAST_SAMPLES && twoThirdsSteady);
  }

  /** Most series have the times of the first, and those need not be sorted again. */
  private static long[] allTimes(Collection<Samples.Sorted> series) {
    long[] first = series.iterator().next().timesMs();
    LongStream others =
        series.stream()
            .map(Samples.Sorted::timesMs)
            .filter(times -> !Arrays.equals(times, first))
            .flatMapToLong(Arrays::stream);
    return Samples.distinct(LongStream.concat(Arrays.stream(first), others).toArray());
  }

  /** Returns the times between the neighbouring rows of each series, shortest first. */
  static long[] spacings(Collection<Samples.Sorted> series) {
    return series.stream()
        .map(Samples.Sorted::timesMs)
        .flatMapToLong(
            times -> IntStream.range(1, times.length).mapToLong(i -> times[i] - times[i - 1]))
        .sorted()
        .toArray();
  }

  /** Returns the lower median of sorted spacings, and zero for none. */
  static long median(long[] spacings) {
    return spacings.length == 0 ? 0 : spacings[(spacings.length - 1) / 2];
  }

  long firstMs() {
    return timesMs[0];
  }

  long lastMs() {
    return timesMs[timesMs.length - 1];
  }

  /** Returns how many rows are missing between two, to the nearest whole interval. */
  long absentBetween(long fromMs, long toMs) {
    return Math.max(0, (2 * (toMs - fromMs) + intervalMs - 1) / (2 * intervalMs) - 1);
  }
}
