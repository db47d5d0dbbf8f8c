package org.lowtide.importing.internal.demand;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.lowtide.app.InputException;
import org.lowtide.config.internal.settings.ClockSettings;
import org.lowtide.config.internal.settings.TrafficFileSettings;
import org.lowtide.config.internal.text.Limits;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.engine.Timeline;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.importing.internal.input.Ids;
import org.lowtide.importing.internal.input.Measurements;
import org.lowtide.importing.internal.input.TrafficLayout;
import org.lowtide.importing.internal.input.TrafficTable;
import org.lowtide.importing.internal.network.Footprints;
import org.lowtide.importing.internal.network.LoadedNetwork;
import org.lowtide.traffic.internal.source.MeasuredTraffic;

/** Lays measured series on the simulated window and on the network's points. */
public final class MeasuredSetup {
  private MeasuredSetup() {}

  public static MeasuredTraffic load(
      TrafficFileSettings keys, Measurements data, LoadedNetwork loaded, Timeline timeline) {
    checkWindow(keys.holdOutside(), data, timeline);
    data.warnOfGaps(timeline.epochMs(0), timeline.epochMs(timeline.durationMs()));
    return new MeasuredTraffic(timeline, feeds(data, loaded));
  }

  private static void checkWindow(boolean hold, Measurements data, Timeline timeline) {
    long fromMs = timeline.epochMs(0);
    long toMs = timeline.epochMs(timeline.durationMs());
    if (fromMs >= data.firstMs && toMs <= data.endMs) {
      return;
    }
    String mismatch =
        "the simulated window, "
            + data.time(fromMs)
            + " to "
            + data.time(toMs)
            + ", reaches outside the data, "
            + data.time(data.firstMs)
            + " to "
            + data.time(data.endMs);
    // A few rows at no steady pace are changes of demand, and the last holds on.
    boolean changes = !data.sampled && fromMs >= data.firstMs && fromMs <= data.endMs;
    if (!hold && !changes) {
      throw data.source
          .table()
          .error(
              mismatch
                  + ". Change simulation.start or simulation.duration, or set traffic.outside to"
                  + " 'hold'");
    }
    data.source
        .table()
        .warn(mismatch + ". Demand is zero before the first row, and the last row holds on");
  }

  private static List<MeasuredTraffic.Feed> feeds(Measurements data, LoadedNetwork loaded) {
    RadioNetwork network = loaded.network();
    TrafficLayout layout = data.source.layout();
    int[] points = network.pointOrder().all();
    int[][] footprints =
        layout.per() == TrafficLayout.Per.CELL ? Footprints.of(network) : new int[0][];
    double[] weight = loaded.ownDemandMbps().orElseGet(() -> Vectors.of(points.length, k -> 1));
    List<String> shadowed = new ArrayList<>();
    List<MeasuredTraffic.Feed> feeds = new ArrayList<>();
    data.series.forEach(
        (index, series) -> {
          int[] own =
              switch (layout.per()) {
                case POINT -> new int[] {index};
                case CELL -> footprints[index];
                case NETWORK -> points;
              };
          if (own.length == 0) {
            shadowed.add(network.cellId(index));
            own = Vectors.best(points, 1, k -> network.snr(k, index));
          }
          if (own.length == 0) {
            throw data.source
                .table()
                .error(
                    "there is traffic for "
                        + layout.name(index)
                        + ", which reaches no point. Add a point that hears it");
          }
          feeds.add(new MeasuredTraffic.Feed(series, own, shares(own, weight)));
        });
    if (!shadowed.isEmpty()) {
      data.source
          .table()
          .warn(
              "these cells are no point's strongest on their carrier, so the traffic of each goes"
                  + " to the point that hears it best: "
                  + Words.some(shadowed));
    }
    return feeds;
  }

  /** Returns some points' shares by their weights, and equal ones if they have no weight. */
  private static double[] shares(int[] points, double[] weight) {
    double total = Arrays.stream(points).mapToDouble(k -> weight[k]).sum();
    return Vectors.of(
        points.length, i -> total > 0 ? weight[points[i]] / total : 1.0 / points.length);
  }

  /** Reads the table without a network. Only what it says of single fields can then be trusted. */
  public static Optional<InputException> faultsInFields(
      TrafficFileSettings keys, ClockSettings clock, boolean counters) {
    try {
      TrafficTable.read(
          keys,
          Ids.growing("point", Limits.POINTS),
          Ids.growing("cell", Limits.POINTS),
          clock.trafficZone(),
          counters,
          new Notes());
      return Optional.empty();
    } catch (InputException e) {
      return Optional.of(e)
          .filter(
              fault -> String.valueOf(fault.getMessage()).matches("(?s).*, line \\d+, column .*"))
          .filter(fault -> isLong(keys, counters));
    }
  }

  /**
   * Without a network, a column of ids cannot be told from one of values, unless a header or a key
   * names it.
   */
  private static boolean isLong(TrafficFileSettings keys, boolean counters) {
    return counters || TrafficTable.namesItsValues(keys);
  }
}
