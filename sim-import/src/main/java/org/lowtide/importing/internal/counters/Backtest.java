package org.lowtide.importing.internal.counters;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.engine.Timeline;
import org.lowtide.core.internal.network.Reach;
import org.lowtide.core.internal.response.SectorSplit;
import org.lowtide.importing.internal.input.RowGrid;

/**
 * Tests the prediction on which every saving rests: what a sector's other cells do while one
 * sleeps. It takes the window's rows in which cells really slept, and predicts them as a planner
 * would, from the sector's traffic and what was known before the window.
 *
 * @param sectorHours the time of those rows, summed over the sectors
 * @param load the awake cells' loads
 * @param speed their users' speeds, weighted by traffic
 */
public record Backtest(double sectorHours, Misses load, Misses speed) {
  /** The sectors are as they were known at the start. */
  public static Backtest of(Counters counters, Reach.Measured sectors, Timeline timeline) {
    RowGrid grid = counters.states.grid;
    Backtest sums = new Backtest(0, new Misses(), new Misses());
    long rows = 0;
    for (int row = grid.row(timeline.epochMs(0) - 1) + 1;
        row < grid.rows() && grid.startMs(row + 1) <= timeline.epochMs(timeline.durationMs());
        row++) {
      for (int k = 0; k < sectors.cellsOf().length; k++) {
        if (isTelling(counters, sectors.cellsOf()[k], row)) {
          sums.add(counters, sectors, k, row);
          rows++;
        }
      }
    }
    return new Backtest(rows * grid.intervalMs() / 3.6e6, sums.load, sums.speed);
  }

  /** Returns whether some cells slept for all of a row, and the others were awake and reported. */
  private static boolean isTelling(Counters counters, int[] cells, int row) {
    RowGrid grid = counters.states.grid;
    long asleep = Arrays.stream(cells).filter(b -> counters.states.of(b).asleep(row) == 1).count();
    if (asleep == 0) {
      return false;
    }
    long reporting =
        Arrays.stream(cells)
            .filter(
                b ->
                    counters.states.of(b).awake(row) == 1
                        && counters.states.of(b).muted(row) % 1 == 0
                        && counters.load(b, grid.startMs(row), grid.startMs(row + 1))
                                + counters.measuredMbps(b, grid.startMs(row), grid.startMs(row + 1))
                            >= 0)
            .count();
    return reporting > 0 && asleep + reporting == cells.length;
  }

  private void add(Counters counters, Reach.Measured sectors, int sector, int row) {
    long fromMs = counters.states.grid.startMs(row);
    long toMs = counters.states.grid.startMs(row + 1);
    int[] cells = sectors.cellsOf()[sector];
    IntPredicate awake = i -> counters.states.of(cells[i]).awake(row) == 1;
    IntPredicate muted = i -> counters.states.of(cells[i]).muted(row) == 1;
    double[] mbps = Vectors.of(cells.length, i -> counters.trafficMbps(cells[i], fromMs, toMs));
    double demandMbps = Vectors.sum(mbps);
    double[] loads =
        SectorSplit.loads(
            sectors,
            sector,
            SectorSplit.shares(sectors, sector, awake, muted, demandMbps),
            muted,
            demandMbps);
    for (int i : IntStream.range(0, cells.length).filter(awake).toArray()) {
      load.add(1, counters.load(cells[i], fromMs, toMs), Math.min(1, loads[i]));
      double userMbps = counters.userMbps(cells[i], fromMs, toMs);
      if (userMbps > 0) {
        speed.add(mbps[i], userMbps, sectors.learnt().speedMbps(cells[i], muted.test(i), loads[i]));
      }
    }
  }
}
