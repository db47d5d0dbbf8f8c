package org.lowtide.importing.internal.counters;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.engine.Timeline;
import org.lowtide.core.internal.network.Learnt;
import org.lowtide.core.internal.network.Mode;
import org.lowtide.core.internal.network.RadioNetwork;

/**
 * Learns each cell's capacity, speed factor and usual share for each period, from the rows that
 * have ended by then.
 */
public final class LearntCells {
  /**
   * The most numbers of each kind that are kept. A long run of a large network learns less often.
   */
  private static final double MOST_VALUES = 1e7;

  /**
   * A cell that never had traffic keeps this part of a share by capacity, so that it can serve
   * alone.
   */
  private static final double LEAST_POPULARITY = 1e-9;

  private final Counters counters;
  private final RadioNetwork network;
  private final Timeline timeline;
  private final int stepsPerUpdate;
  private final Learnt[] updates;
  private final double[] assumedRatio;

  private LearntCells(Counters counters, RadioNetwork network, Timeline timeline) {
    this.counters = counters;
    this.network = network;
    this.timeline = timeline;
    long periodsPerRow =
        Math.min(counters.data.intervalMs / timeline.periodMs(), timeline.periods());
    double periodsToFit = Math.ceil(timeline.periods() / MOST_VALUES * counters.cells);
    stepsPerUpdate =
        timeline.stepsPerPeriod()
            * (int) Math.max(1, Math.max((double) periodsPerRow, periodsToFit));
    updates = new Learnt[(timeline.steps() + stepsPerUpdate - 1) / stepsPerUpdate];
    assumedRatio =
        Vectors.of(
            counters.cells,
            b -> network.cells().get(b).muting().map(Mode::capacityRatio).orElse(1.0));
    boolean mutes = !counters.states.everMuted().isEmpty();
    Arrays.setAll(
        updates,
        update ->
            new Learnt(
                new double[counters.cells],
                new double[counters.cells],
                new double[counters.cells],
                mutes ? assumedRatio.clone() : assumedRatio,
                mutes ? assumedRatio.clone() : assumedRatio));
  }

  /** Learns with a memory in which a row's weight falls to 1/e, and says what had to be assumed. */
  public static LearntCells of(
      Counters counters, RadioNetwork network, Timeline timeline, long memoryMs, Notes notes) {
    if (counters.data.intervalMs == 0) {
      throw counters
          .data
          .source
          .table()
          .error("counters need the time that each row covers. Set traffic.interval");
    }
    LearntCells learnt = new LearntCells(counters, network, timeline);
    double decay = Math.exp(-(double) counters.data.intervalMs / memoryMs);
    int late = Stream.of(counters.sectors).mapToInt(cells -> learnt.learn(cells, decay)).sum();
    if (late > 0 && counters.hasVolume()) {
      notes.warn(
          Words.count(late, "cell")
              + " had no load before the start, so the first capacity of each is that of its first"
              + " rows");
    }
    learnt.fillInCapacities(notes);
    learnt.fillInFactors(notes);
    if (!network.modes().able(Mode.MUTED).isEmpty()) {
      DoubleSummaryStatistics left =
          network.modes().able(Mode.MUTED).stream()
              .mapToDouble(b -> learnt.updates[0].mutedRatio()[b])
              .summaryStatistics();
      notes.fact(
          "muting",
          Words.format("leaves %.2f to %.2f of a cell's capacity", left.getMin(), left.getMax()));
    }
    for (Learnt update : learnt.updates) {
      Arrays.setAll(update.usualShare(), b -> update.usualShare()[b] * update.capacityMbps()[b]);
    }
    return learnt;
  }

  /**
   * Returns for how many of a sector's cells the first capacity had to come from the window itself.
   */
  private int learn(int[] cells, double decay) {
    SectorMemory memory =
        new SectorMemory(
            counters, cells, Vectors.of(cells.length, i -> assumedRatio[cells[i]]), decay);
    double[] firstMbps = new double[cells.length];
    long intervalMs = counters.data.intervalMs;
    int update = 0;
    for (long fromMs = counters.data.firstMs; fromMs < counters.data.endMs; fromMs += intervalMs) {
      for (;
          update < updates.length
              && timeline.epochMs((long) update * stepsPerUpdate * timeline.stepMs())
                  < fromMs + intervalMs;
          update++) {
        store(memory, cells, updates[update]);
      }
      if (update == updates.length && Arrays.stream(firstMbps).allMatch(mbps -> mbps > 0)) {
        break;
      }
      memory.addRow(fromMs, fromMs + intervalMs);
      Arrays.setAll(firstMbps, i -> firstMbps[i] > 0 ? firstMbps[i] : memory.capacityMbps[i]);
    }
    Stream.of(updates).skip(update).forEach(later -> store(memory, cells, later));
    int[] late =
        IntStream.range(0, cells.length)
            .filter(i -> updates[0].capacityMbps()[cells[i]] == 0 && firstMbps[i] > 0)
            .toArray();
    for (int i : late) {
      Stream.of(updates)
          .map(Learnt::capacityMbps)
          .takeWhile(mbps -> mbps[cells[i]] == 0)
          .forEach(mbps -> mbps[cells[i]] = firstMbps[i]);
    }
    return late.length;
  }

  /** The share is stored over that by capacity, until all capacities are known. */
  private void store(SectorMemory memory, int[] cells, Learnt update) {
    double totalMbps = Vectors.sum(memory.capacityMbps);
    for (int i = 0; i < cells.length; i++) {
      double mbps = memory.capacityMbps[i];
      update.capacityMbps()[cells[i]] = mbps;
      update.speedFactor()[cells[i]] = memory.speedFactor(i);
      update.mutedRatio()[cells[i]] = memory.mutedRatio(i);
      update.mutedSpeedRatio()[cells[i]] = memory.mutedSpeedRatio(i);
      update.usualShare()[cells[i]] =
          mbps > 0 ? Math.max(LEAST_POPULARITY, memory.popularity(i, mbps / totalMbps)) : 1;
    }
  }

  private static double median(DoubleStream values) {
    return Vectors.median(values.filter(value -> value > 0)).orElse(1);
  }

  /** A cell that never had load gets the others' usual capacity for its bandwidth. */
  private void fillInCapacities(Notes notes) {
    double[] first = updates[0].capacityMbps();
    double factor =
        median(
            IntStream.range(0, first.length).mapToDouble(b -> first[b] / counters.assumedMbps[b]));
    int[] unknown = IntStream.range(0, first.length).filter(b -> first[b] == 0).toArray();
    for (Learnt update : updates) {
      Arrays.stream(unknown)
          .forEach(b -> update.capacityMbps()[b] = counters.assumedMbps[b] * factor);
    }
    if (!counters.hasVolume()) {
      return;
    }
    if (unknown.length > 0) {
      notes.warn(
          "these cells never had load, so their capacity per MHz is assumed: "
              + Words.some(Arrays.stream(unknown).mapToObj(network::cellId).toList()));
    }
    DoubleSummaryStatistics range = Arrays.stream(first).summaryStatistics();
    notes.fact(
        "capacity",
        Words.format(
            "%.1f to %.1f Mbit/s a cell at the start, %.1f on average",
            range.getMin(), range.getMax(), range.getAverage()));
  }

  /** A cell whose users' speed was never reported gets the others' usual factor. */
  private void fillInFactors(Notes notes) {
    DoubleSummaryStatistics range =
        Arrays.stream(updates[0].speedFactor()).filter(own -> own > 0).summaryStatistics();
    if (range.getCount() > 0) {
      notes.fact(
          "speed",
          Words.format(
              "users get %.2f to %.2f times a cell's idle capacity, as learnt for %s",
              range.getMin(), range.getMax(), Words.count(range.getCount(), "cell")));
    }
    for (Learnt update : updates) {
      double[] factors = update.speedFactor();
      double usual = median(Arrays.stream(factors));
      Arrays.setAll(factors, b -> factors[b] > 0 ? factors[b] : usual);
    }
  }

  /** Returns the network with what was known when a step's period began. */
  public RadioNetwork at(int step) {
    return network.with(updates[step / stepsPerUpdate]);
  }
}
