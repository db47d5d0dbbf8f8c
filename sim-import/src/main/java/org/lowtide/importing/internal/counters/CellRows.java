package org.lowtide.importing.internal.counters;

import java.util.BitSet;
import java.util.Map;
import java.util.function.IntFunction;
import org.lowtide.importing.internal.input.Roles;
import org.lowtide.importing.internal.input.RowGrid;
import org.lowtide.importing.internal.input.Samples;
import org.lowtide.importing.internal.input.TrafficTable;

/**
 * One cell's counters by row, as they came, with NaN for no value.
 *
 * @param traffic its traffic or else its load, in the file's unit
 * @param load its load, likewise
 * @param available the share of the row for which it was available
 * @param asleep the share for which it says that it slept
 * @param blank the rows that the file has for it, but without traffic
 */
record CellRows(
    double[] traffic, double[] load, double[] available, double[] asleep, BitSet blank) {
  /** Returns a reader of each cell's rows. */
  static IntFunction<CellRows> reader(TrafficTable source, RowGrid grid) {
    Shares shares = new Shares(source, grid.intervalMs());
    Map<Integer, Samples.Sorted> traffic = source.series(source.layout().read().get(0));
    Map<Integer, Samples.Sorted> load = source.series(Roles.LOAD);
    Map<Integer, Samples.Sorted> available = source.series(Roles.AVAILABLE);
    Map<Integer, Samples.Sorted> asleep = source.series(Roles.ASLEEP);
    double perAvailable = shares.factor(Roles.AVAILABLE);
    double perAsleep = shares.factor(Roles.ASLEEP);
    return b ->
        new CellRows(
            grid.values(traffic.get(b), 1),
            grid.values(load.get(b), 1),
            grid.values(available.get(b), perAvailable),
            grid.values(asleep.get(b), perAsleep),
            grid.empty(traffic.get(b)));
  }

  /** Returns whether the cell gave no traffic for a row, and no load either. */
  boolean isEmpty(int row) {
    return Double.isNaN(traffic[row]) && !(load[row] > 0);
  }

  boolean isZero(int row) {
    return traffic[row] == 0 && !(load[row] > 0);
  }

  double unavailable(int row) {
    return available[row] < 1 ? 1 - available[row] : 0;
  }

  double statedAsleep(int row) {
    return asleep[row] > 0 ? Math.min(1, asleep[row]) : 0;
  }
}
