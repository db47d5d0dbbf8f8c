package org.lowtide.importing.internal.counters;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.eclipse.collections.impl.set.mutable.primitive.LongHashSet;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.engine.Operation;
import org.lowtide.core.internal.engine.Timeline;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.importing.internal.input.RowGrid;

/**
 * When each cell was down or muted during the window. Counters give only a share of each row, so a
 * spell within a row is put next to that of the row before, or else at the row's end. That takes
 * the fewest switches. Times count from the run's start.
 */
final class Spells {
  /** A cell that was awake for no more than this share of a row is not taken to carry a sector. */
  private static final double HARDLY = 0.1;

  /**
   * The most stretches in a row, times the cells. A larger network has its times rounded more
   * coarsely.
   */
  private static final long MOST_WORK = 500_000;

  final List<Operation.Outage> outages = new ArrayList<>();

  private final Counters counters;
  private final RowGrid grid;
  private final long startMs;
  private final long grainMs;

  private final Stints down;

  /** The times of muting, each with any time down that adjoins it. */
  private final Stints lowered;

  Spells(Counters counters, RadioNetwork network, Timeline timeline) {
    this.counters = counters;
    grid = counters.states.grid;
    startMs = timeline.epochMs(0);
    grainMs = 1000 * Math.max(1, grid.intervalMs() * counters.cells / MOST_WORK / 1000);
    down = new Stints(counters.cells);
    lowered = new Stints(counters.cells);
    int[][] groups = network.units();
    int last = Math.min(grid.rows() - 1, grid.row(timeline.epochMs(timeline.durationMs()) - 1));
    for (int row = Math.max(0, grid.row(startMs) - 1); row <= last; row++) {
      BitSet kept = keptAwake(row);
      for (int[] cells : groups) {
        place(cells, kept, row);
      }
    }
  }

  /**
   * A sector's demand is the same throughout a row, so one that had traffic keeps its busiest cell
   * for all of it.
   */
  private BitSet keptAwake(int row) {
    BitSet kept = new BitSet();
    for (int[] sector : counters.sectors) {
      if (Arrays.stream(sector).allMatch(b -> counters.states.of(b).awake(row) < 1)) {
        kept.or(
            Sets.of(
                Vectors.best(
                    sector,
                    1,
                    b ->
                        counters.states.of(b).awake(row) > HARDLY
                            ? counters.trafficMbps(b, grid.startMs(row), grid.startMs(row + 1))
                            : 0)));
      }
    }
    return kept;
  }

  /** A radio's cells are down at the same end of a row, as the fit of its powers assumes. */
  private void place(int[] cells, BitSet kept, int row) {
    long fromMs = grid.startMs(row) - startMs;
    long toMs = fromMs + grid.intervalMs();
    boolean first =
        Arrays.stream(cells)
            .anyMatch(
                b ->
                    (!kept.get(b)
                            && counters.states.of(b).awake(row) % 1 > 0
                            && down.lastsUntil(b, fromMs))
                        || (counters.states.of(b).muted(row) % 1 > 0
                            && lowered.lastsUntil(b, fromMs)));
    for (int b : cells) {
      Downtime own = counters.states.of(b);
      long downMs = kept.get(b) ? 0 : lengthMs(1 - own.awake(row));
      long failedMs = Math.min(downMs, lengthMs(own.failed(row)));
      if (downMs > 0) {
        down.add(b, first ? fromMs : toMs - downMs, downMs);
      }
      long loweredMs = Math.min(grid.intervalMs(), downMs + lengthMs(own.muted(row)));
      if (loweredMs > 0 && own.muted().length > 0) {
        lowered.add(b, first ? fromMs : toMs - loweredMs, loweredMs);
      }
      if (failedMs > 0) {
        boolean goesOn = downMs == grid.intervalMs() ? own.failed(row - 1) > 0 : first;
        long failsMs = goesOn ? fromMs : toMs - failedMs;
        outages.add(new Operation.Outage(b, failsMs, failsMs + failedMs));
      }
    }
  }

  private long lengthMs(double share) {
    long ms = Math.round(share * grid.intervalMs() / grainMs) * grainMs;
    return share == 1 ? grid.intervalMs() : Math.min(grid.intervalMs(), ms);
  }

  boolean isAwake(int cell, long timeMs) {
    return !down.holds(cell, timeMs);
  }

  boolean isMuted(int cell, long timeMs) {
    return lowered.holds(cell, timeMs) && isAwake(cell, timeMs);
  }

  /** Returns a time's start, and each time within it at which one of some cells changes. */
  long[] cutsMs(int[] cells, long fromMs, long toMs) {
    LongHashSet cuts = LongHashSet.newSetWith(fromMs);
    for (int b : cells) {
      down.addCuts(b, fromMs, toMs, cuts);
      lowered.addCuts(b, fromMs, toMs, cuts);
    }
    return cuts.toSortedArray();
  }
}
