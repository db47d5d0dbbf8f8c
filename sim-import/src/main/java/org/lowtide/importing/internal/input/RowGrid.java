package org.lowtide.importing.internal.input;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.lowtide.config.internal.settings.TrafficFileSettings;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;

/**
 * The times at which a table of counters has rows, or should have.
 *
 * @param firstMs the start of the first row, as an epoch time
 * @param intervalMs the time that a row covers
 * @param rows how many there are; none if the table shows no interval
 * @param lagMs how long after its start a row is stamped
 */
public record RowGrid(long firstMs, long intervalMs, int rows, long lagMs) {
  public static RowGrid of(TrafficFileSettings keys, TrafficTable source) {
    Cadence cadence =
        Cadence.of(source.series(source.layout().read().get(0)).values(), keys.intervalMs());
    long intervalMs = cadence.intervalMs();
    long lagMs = keys.stampLagMs(intervalMs);
    long rows =
        intervalMs == 0
            ? 0
            : 1 + Math.round((double) (cadence.lastMs() - cadence.firstMs()) / intervalMs);
    return new RowGrid(
        cadence.firstMs() - lagMs, intervalMs, (int) Math.min(Integer.MAX_VALUE, rows), lagMs);
  }

  public long startMs(int row) {
    return firstMs + row * intervalMs;
  }

  /** Returns the row that holds a time, kept from -1 to the count of rows. */
  public int row(long timeMs) {
    return rows == 0
        ? -1
        : (int) Math.max(-1, Math.min(rows, Math.floorDiv(timeMs - firstMs, intervalMs)));
  }

  /** Returns the rows that a series has, but without a value. */
  public BitSet empty(Samples.@Nullable Sorted series) {
    return series == null
        ? new BitSet()
        : Sets.of(
            Arrays.stream(series.emptyMs())
                .mapToInt(this::stamped)
                .filter(row -> row >= 0)
                .toArray());
  }

  private int stamped(long stampMs) {
    return row(stampMs - lagMs + intervalMs / 2);
  }

  /** Returns a series by row, times a factor, with NaN where it has no value. */
  public double[] values(Samples.@Nullable Sorted series, double factor) {
    double[] values = Vectors.of(rows, row -> Double.NaN);
    for (int i = 0; series != null && i < series.values().length; i++) {
      int row = stamped(series.timesMs()[i]);
      if (row >= 0 && row < rows) {
        values[row] = factor * series.values()[i];
      }
    }
    return values;
  }
}
