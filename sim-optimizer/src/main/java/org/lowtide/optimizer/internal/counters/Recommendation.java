package org.lowtide.optimizer.internal.counters;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.lowtide.core.internal.engine.Timeline;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.network.Reach;
import org.lowtide.optimizer.internal.rules.CoverRelation;
import org.lowtide.optimizer.internal.rules.ShutdownRule;

/**
 * Finds each capacity cell's window and thresholds for {@code carrier-shutdown}, from the days
 * before the run, where sectors are known by their counters and only their load is limited.
 */
public final class Recommendation {
  /**
   * A cell sleeps only if that leaves the others below this share of the limit, so that it does not
   * wake at once.
   */
  private static final double HEADROOM = 0.8;

  /** A time of day is quiet if it was on this share of the days. */
  private static final double RELIABILITY = 0.8;

  private static final int MOST_DAYS = 28;
  private static final long LEAST_WINDOW_MS = 3_600_000;

  /** By cell. One that should stay awake has thresholds of zero. */
  public final List<ShutdownRule> rules;

  private final RadioNetwork network;
  private final Operated counters;
  private final long slotMs;
  private final long[] startsMs;
  private final int[] slotOf;

  /** The network has the capacities that were known at the start. */
  public Recommendation(
      Operated counters,
      RadioNetwork network,
      Timeline timeline,
      CoverRelation relation,
      double maxLoad) {
    this.network = network;
    this.counters = counters;
    slotMs = Math.min(Timeline.DAY_MS, Math.max(900_000, counters.intervalMs()));
    long earliestMs = Math.max(counters.firstMs(), -MOST_DAYS * Timeline.DAY_MS);
    startsMs =
        LongStream.iterate(-slotMs, time -> time >= earliestMs, time -> time - slotMs).toArray();
    slotOf =
        Arrays.stream(startsMs)
            .mapToInt(
                time -> (int) (timeline.at(time).toLocalTime().toSecondOfDay() * 1000L / slotMs))
            .toArray();
    double limit = ShutdownRule.limitOnLoad(maxLoad);
    rules =
        IntStream.range(0, network.cellCount())
            .mapToObj(b -> rule(b, relation.covers(b), limit))
            .toList();
  }

  /** Returns whether there is a whole day to learn from. */
  public static boolean hasHistory(Operated counters) {
    return counters.firstMs() <= -Timeline.DAY_MS;
  }

  private ShutdownRule rule(int cell, int[] covering, double limit) {
    Reach.Measured sectors = Cluster.sectors(network);
    double restMbps = Arrays.stream(covering).mapToDouble(b -> sectors.capacityMbps()[b]).sum();
    int slots = (int) ((Timeline.DAY_MS + slotMs - 1) / slotMs);
    int[] days = new int[slots];
    int[] quiet = new int[slots];
    for (int i = 0; i < startsMs.length && covering.length > 0; i++) {
      double demand = 0;
      for (int b : sectors.cellsOf()[sectors.sectorOf()[cell]]) {
        demand += counters.trafficMbps(b, startsMs[i], startsMs[i] + slotMs);
      }
      days[slotOf[i]]++;
      quiet[slotOf[i]] += demand <= limit * restMbps ? 1 : 0;
    }
    int length = 0;
    int end = 0;
    for (int i = 0, run = 0; i < 2 * slots; i++) {
      run =
          days[i % slots] > 0 && quiet[i % slots] >= RELIABILITY * days[i % slots]
              ? Math.min(slots, run + 1)
              : 0;
      end = run > length ? i + 1 : end;
      length = Math.max(run, length);
    }
    // Balanced cells share one load, which the sleep raises by the ratio of the capacities.
    double below =
        length * slotMs < LEAST_WINDOW_MS
            ? 0
            : Math.floor(
                    100 * HEADROOM * limit * restMbps / (restMbps + sectors.capacityMbps()[cell]))
                / 100;
    IntFunction<LocalTime> clock =
        slot -> LocalTime.MIDNIGHT.plus(Duration.ofMillis(slot % slots * slotMs));
    return new ShutdownRule(
        new ShutdownRule.Trigger(below, 0),
        new ShutdownRule.Trigger(below, 0),
        new ShutdownRule.Trigger(limit, 0),
        new ShutdownRule.Window(
            clock.apply(end - length), clock.apply(end), EnumSet.allOf(DayOfWeek.class)));
  }
}
