package org.lowtide.app.internal.results;

import org.lowtide.importing.internal.counters.Misses;

/**
 * The {@link Misses} of several measured series, row by row. A row says nothing of what happened
 * within it, so the steps that it covers are averaged before they are compared with it.
 */
final class RowMisses {
  private final Misses closed = new Misses();

  /** By series, its latest row, and the sums over that row's steps so far. */
  private final long[] row;

  private final double[] weight;
  private final double[] measured;
  private final double[] predicted;

  RowMisses(int series) {
    row = new long[series];
    weight = new double[series];
    measured = new double[series];
    predicted = new double[series];
  }

  /** Adds a step's prediction with a weight, unless nothing was measured. */
  void add(int series, long inRow, double by, double found, double ours) {
    if (inRow != row[series]) {
      addRow(series, closed);
      row[series] = inRow;
      weight[series] = 0;
      measured[series] = 0;
      predicted[series] = 0;
    }
    if (!Double.isNaN(found)) {
      weight[series] += by;
      measured[series] += by * found;
      predicted[series] += by * ours;
    }
  }

  private void addRow(int series, Misses misses) {
    if (weight[series] > 0) {
      misses.add(
          weight[series], measured[series] / weight[series], predicted[series] / weight[series]);
    }
  }

  /** Returns the misses so far, with the rows that have only begun. */
  Misses total() {
    Misses all = closed.copy();
    for (int series = 0; series < row.length; series++) {
      addRow(series, all);
    }
    return all;
  }
}
