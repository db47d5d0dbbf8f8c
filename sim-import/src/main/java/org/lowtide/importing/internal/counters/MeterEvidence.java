package org.lowtide.importing.internal.counters;

import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.lowtide.core.internal.Vectors;
import org.lowtide.importing.internal.input.RowGrid;
import org.lowtide.traffic.internal.source.Series;

/**
 * What the meter says of a time in which a cell was down or silent.
 *
 * @param watts by row of the counters, what the cell's meter read, or NaN
 * @param slack how many rows the meter may be out of step
 */
record MeterEvidence(double[] watts, int slack) {
  /** No sleep leaves so little: the deepest of TR 38.864 leaves 1.8 % of the idle power. */
  private static final double NOTHING = 0.01;

  /** Readings that stay above this part of a quiet hour's show no sleep. */
  private static final double DIP = 0.9;

  private static final long SLACK_MS = 7_200_000;

  static MeterEvidence of(Optional<Series> meter, RowGrid grid) {
    double[] watts =
        Vectors.of(
            grid.rows(),
            row ->
                meter
                    .filter(own -> own.covers(grid.startMs(row), grid.startMs(row + 1)))
                    .map(own -> own.meanMbps(grid.startMs(row), grid.startMs(row + 1)))
                    .orElse(Double.NaN));
    return new MeterEvidence(watts, (int) Math.max(1, SLACK_MS / grid.intervalMs()));
  }

  /** Returns the lower quartile of the readings in some rows; NaN if there is none. */
  double quietW(IntPredicate among) {
    double[] sorted =
        IntStream.range(0, watts.length)
            .filter(among)
            .mapToDouble(row -> watts[row])
            .filter(own -> own > 0)
            .sorted()
            .toArray();
    return sorted.length == 0 ? Double.NaN : sorted[sorted.length / 4];
  }

  boolean readsNothing(int row, double quietW) {
    return watts[row] <= NOTHING * quietW;
  }

  /** Returns the rows from one up to another, and those around them. */
  IntStream around(int from, int to) {
    return IntStream.range(Math.max(0, from - slack), Math.min(watts.length, to + slack));
  }

  /** Returns whether the meter went on as usual during some rows. */
  boolean showsNoDip(int from, int to, double quietW) {
    return IntStream.range(from, to).allMatch(row -> watts[row] >= DIP * quietW)
        && around(from, to).noneMatch(row -> watts[row] < DIP * quietW);
  }
}
