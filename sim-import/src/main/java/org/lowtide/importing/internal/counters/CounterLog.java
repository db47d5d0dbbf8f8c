package org.lowtide.importing.internal.counters;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.engine.Logbook;
import org.lowtide.core.internal.engine.Operation;
import org.lowtide.core.internal.engine.Reporting;
import org.lowtide.core.internal.engine.Timeline;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.Mode;
import org.lowtide.core.internal.network.RadioNetwork;

/**
 * What the network did during the window: each cell's state, and its part of its sector's traffic.
 */
public final class CounterLog implements Logbook {
  /** The weights of a row with parts settle in some tens of rounds, unless no split fits it. */
  private static final int ROUNDS = 200;

  private final Counters counters;
  private final Timeline timeline;
  private final Spells spells;
  private final Reporting rows;
  private final BitSet mutable;
  private long weighedMs = Long.MIN_VALUE;
  private double[] weights = new double[0];

  public CounterLog(Counters counters, RadioNetwork network, Timeline timeline) {
    this.counters = counters;
    this.timeline = timeline;
    spells = new Spells(counters, network, timeline);
    rows = counters.data.reporting(timeline);
    mutable = network.modes().able(Mode.MUTED);
  }

  /** Returns the failures. They befall every strategy, as they did the real network. */
  public List<Operation.Outage> outages() {
    Map<Integer, Operation.Outage> latest = new TreeMap<>();
    List<Operation.Outage> joined = new ArrayList<>();
    for (Operation.Outage next : spells.outages) {
      Operation.Outage before = latest.put(next.cell(), next);
      if (before != null && before.toMs() == next.fromMs()) {
        latest.put(next.cell(), new Operation.Outage(next.cell(), before.fromMs(), next.toMs()));
      } else if (before != null) {
        joined.add(before);
      }
    }
    return Stream.concat(joined.stream(), latest.values().stream())
        .filter(own -> own.toMs() > 0)
        .toList();
  }

  public CellStates states(long timeMs) {
    return CellStates.of(Sets.where(counters.cells, b -> spells.isAwake(b, timeMs)))
        .withMuted(Sets.where(mutable.length(), b -> mutable.get(b) && spells.isMuted(b, timeMs)));
  }

  /** On a radio map, loads are the model's own, and are seen as they happen. */
  @Override
  public Reporting reporting() {
    return counters.sectors.length > 0 ? rows : Reporting.AT_ONCE;
  }

  @Override
  public List<Stretch> in(int step) {
    long fromMs = step * timeline.stepMs();
    long toMs = fromMs + timeline.stepMs();
    // The split is that of the whole row, unless the step reaches beyond that.
    long rowMs = rows.rowStartMs(fromMs);
    boolean withinRow = toMs <= rowMs + rows.everyMs();
    double[] own =
        withinRow
            ? weights(rowMs, rowMs + rows.everyMs(), rowMs)
            : weights(fromMs, toMs, Long.MIN_VALUE);
    return Arrays.stream(spells.cutsMs(Vectors.indices(counters.cells), fromMs, toMs))
        .mapToObj(
            cutMs -> {
              CellStates cells = states(cutMs);
              return new Stretch(
                  cutMs,
                  cells,
                  Vectors.of(own.length, b -> cells.awake().get(b) ? own[b] : Double.NaN));
            })
        .toList();
  }

  /**
   * Returns each cell's weight in its sector while it is awake. Those of a row are kept under its
   * start.
   */
  private synchronized double[] weights(long fromMs, long toMs, long keyMs) {
    if (keyMs == Long.MIN_VALUE || keyMs != weighedMs) {
      weighedMs = keyMs;
      weights = new double[counters.sectors.length > 0 ? counters.cells : 0];
      for (int[] cells : counters.sectors) {
        double[] mbps =
            Vectors.of(
                cells.length,
                i ->
                    counters.trafficMbps(
                        cells[i], timeline.epochMs(fromMs), timeline.epochMs(toMs)));
        double[] fitted = fitted(cells, mbps, fromMs, toMs);
        IntStream.range(0, cells.length).forEach(i -> weights[cells[i]] = fitted[i]);
      }
    }
    return weights;
  }

  /**
   * Returns the weights with which the parts of a time add up to each cell's traffic, by iterative
   * proportional fitting.
   */
  private double[] fitted(int[] cells, double[] mbps, long fromMs, long toMs) {
    long[] cutsMs = spells.cutsMs(cells, fromMs, toMs);
    double[] weight = mbps.clone();
    for (int round = 0; cutsMs.length > 1 && round < ROUNDS; round++) {
      double[] carried = new double[cells.length];
      for (int part = 0; part < cutsMs.length; part++) {
        long atMs = cutsMs[part];
        double length =
            (double) ((part + 1 < cutsMs.length ? cutsMs[part + 1] : toMs) - atMs)
                / (toMs - fromMs);
        double[] onAir =
            Vectors.of(cells.length, i -> spells.isAwake(cells[i], atMs) ? weight[i] : 0);
        double total = Vectors.sum(onAir);
        Vectors.add(carried, onAir, total > 0 ? length * Vectors.sum(mbps) / total : 0);
      }
      Arrays.setAll(
          weight,
          i ->
              carried[i] > 0
                  ? Math.max(Double.MIN_NORMAL, weight[i] * mbps[i] / carried[i])
                  : weight[i]);
      double sum = Vectors.sum(weight);
      Arrays.setAll(weight, i -> sum > 0 ? weight[i] / sum : 0);
    }
    return weight;
  }
}
