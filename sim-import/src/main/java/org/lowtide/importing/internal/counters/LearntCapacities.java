package org.lowtide.importing.internal.counters;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.internal.engine.Timeline;
import org.lowtide.core.internal.network.RadioNetwork;

/**
 * Learns each cell's capacity: its past traffic over its past load, both weighted by how recent
 * they are.
 */
public final class LearntCapacities {
  /** With less load than this in all its rows together, a cell's ratio is rounding. */
  private static final double LEAST_LOAD = 0.02;

  /** The most numbers that are kept. A long run of a large network learns less often. */
  private static final double MOST_VALUES = 1e7;

  private final RadioNetwork network;
  private final int stepsPerUpdate;
  private final double[][] mbps;

  public LearntCapacities(
      Counters counters, RadioNetwork network, Timeline timeline, long memoryMs, Notes notes) {
    this.network = network;
    long intervalMs = counters.data.intervalMs;
    if (intervalMs == 0) {
      throw counters
          .data
          .source
          .table()
          .error("counters need the time that each row covers. Set traffic.interval");
    }
    stepsPerUpdate =
        timeline.stepsPerPeriod()
            * (int)
                Math.max(
                    1,
                    Math.max(
                        (double) Math.min(intervalMs / timeline.periodMs(), timeline.periods()),
                        Math.ceil(timeline.periods() / MOST_VALUES * counters.cells)));
    mbps = new double[(timeline.steps() + stepsPerUpdate - 1) / stepsPerUpdate][];
    Arrays.setAll(
        mbps, update -> counters.hasVolume() ? new double[counters.cells] : counters.assumedMbps);
    if (!counters.hasVolume()) {
      return;
    }
    int late = 0;
    for (int b = 0; b < counters.cells; b++) {
      late += learn(counters, b, timeline, Math.exp(-(double) intervalMs / memoryMs)) ? 1 : 0;
    }
    if (late > 0) {
      notes.warn(
          Words.count(late, "cell")
              + " had no load before the start, so the first capacity of each is that of its first"
              + " rows");
    }
    fillIn(counters, notes);
    DoubleSummaryStatistics range = Arrays.stream(mbps[0]).summaryStatistics();
    notes.fact(
        "capacity",
        Words.format(
            "%.1f to %.1f Mbit/s a cell at the start, %.1f on average",
            range.getMin(), range.getMax(), range.getAverage()));
  }

  /** Returns whether the first capacity had to come from the window itself. */
  private boolean learn(Counters counters, int cell, Timeline timeline, double decay) {
    long intervalMs = counters.data.intervalMs;
    double traffic = 0;
    double load = 0;
    double known = 0;
    boolean late = false;
    int update = 0;
    for (long fromMs = counters.data.firstMs; update < mbps.length; fromMs += intervalMs) {
      boolean over = fromMs >= counters.data.endMs;
      for (;
          update < mbps.length
              && (over
                  || timeline.epochMs((long) update * stepsPerUpdate * timeline.stepMs())
                      < fromMs + intervalMs)
              && (known > 0 || over);
          update++) {
        late |= known > 0 && update == 0 && timeline.epochMs(0) < fromMs;
        mbps[update][cell] = known;
      }
      double ownLoad = counters.load(cell, fromMs, fromMs + intervalMs);
      double ownMbps = counters.measuredMbps(cell, fromMs, fromMs + intervalMs);
      if (ownLoad > 0 && ownMbps > 0) {
        traffic = decay * traffic + ownMbps;
        load = decay * load + ownLoad;
        known = load >= LEAST_LOAD ? traffic / load : known;
      }
    }
    return late;
  }

  /** A cell that never had load gets the others' usual capacity for its bandwidth. */
  private void fillIn(Counters counters, Notes notes) {
    double[] factors =
        IntStream.range(0, counters.cells)
            .filter(b -> mbps[0][b] > 0)
            .mapToDouble(b -> mbps[0][b] / counters.assumedMbps[b])
            .sorted()
            .toArray();
    int[] unknown = IntStream.range(0, counters.cells).filter(b -> mbps[0][b] == 0).toArray();
    for (double[] row : mbps) {
      Arrays.stream(unknown)
          .forEach(
              b ->
                  row[b] =
                      counters.assumedMbps[b]
                          * (factors.length == 0 ? 1 : factors[factors.length / 2]));
    }
    if (unknown.length > 0) {
      notes.warn(
          "these cells never had load, so their capacity per MHz is assumed: "
              + Words.some(Arrays.stream(unknown).mapToObj(network::cellId).toList()));
    }
  }

  /** Returns the network with the capacities that were known when a step's period began. */
  public RadioNetwork at(int step) {
    return network.withCapacities(mbps[step / stepsPerUpdate]);
  }
}
