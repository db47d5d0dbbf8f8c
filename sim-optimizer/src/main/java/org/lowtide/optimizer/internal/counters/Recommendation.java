package org.lowtide.optimizer.internal.counters;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.eclipse.collections.api.list.primitive.IntList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.lowtide.core.internal.energy.EnergyModel;
import org.lowtide.core.internal.energy.PlanCosts;
import org.lowtide.core.internal.engine.Timeline;
import org.lowtide.core.internal.network.Mode;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.network.Reach;
import org.lowtide.core.internal.response.Response;
import org.lowtide.core.internal.response.SectorSplit;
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

  /** Halving this often finds a demand to the last digit. */
  private static final int HALVINGS = 60;

  private static final int MOST_DAYS = 28;
  private static final long LEAST_WINDOW_MS = 3_600_000;

  /** By cell. One that should stay awake has thresholds of zero. */
  public final List<ShutdownRule> rules;

  private final RadioNetwork network;
  private final Operated counters;
  private final PlanCosts costs;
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
    costs = new EnergyModel(network).steadyCosts();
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
            .mapToObj(b -> rule(b, relation.covers(b), limit).with(muting(b, limit)))
            .toList();
  }

  /** Returns whether there is a whole day to learn from. */
  public static boolean hasHistory(Operated counters) {
    return counters.firstMs() <= -Timeline.DAY_MS;
  }

  private ShutdownRule rule(int cell, int[] covering, double limit) {
    Reach.Measured sectors = Cluster.sectors(network);
    double mostMbps = mostMbps(cell, covering, limit);
    int slots = (int) ((Timeline.DAY_MS + slotMs - 1) / slotMs);
    int[] days = new int[slots];
    int[] quiet = new int[slots];
    for (int i = 0; i < startsMs.length && covering.length > 0; i++) {
      double demand = 0;
      for (int b : sectors.cellsOf()[sectors.sectorOf()[cell]]) {
        demand += counters.trafficMbps(b, startsMs[i], startsMs[i] + slotMs);
      }
      days[slotOf[i]]++;
      quiet[slotOf[i]] += demand <= mostMbps ? 1 : 0;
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
    boolean sleeps = length * slotMs >= LEAST_WINDOW_MS;
    int[] both = IntStream.concat(Arrays.stream(covering), IntStream.of(cell)).toArray();
    IntToDoubleFunction loads = loads(cell, both, mostMbps(cell, covering, HEADROOM * limit));
    IntFunction<LocalTime> clock =
        slot -> LocalTime.MIDNIGHT.plus(Duration.ofMillis(slot % slots * slotMs));
    return new ShutdownRule(
        new ShutdownRule.Trigger(sleeps ? threshold(loads.applyAsDouble(cell)) : 0, 0),
        new ShutdownRule.Trigger(sleeps ? threshold(busiest(loads, covering)) : 0, 0),
        new ShutdownRule.Trigger(limit, 0),
        new ShutdownRule.Window(
            clock.apply(end - length), clock.apply(end), EnumSet.allOf(DayOfWeek.class)));
  }

  /**
   * A cell mutes where that leaves it room below the limit, and its higher load costs less than
   * muting saves.
   */
  private ShutdownRule.MuteLoads muting(int cell, double limit) {
    if (!network.canMute(cell)) {
      return ShutdownRule.MuteLoads.NEVER;
    }
    double left = network.modes().mutedCapacityRatio(cell);
    double dearerW = costs.loadW(cell, Mode.MUTED) - left * costs.loadW(cell, Mode.AWAKE);
    int radio = network.radio(cell);
    double savedW =
        -costs.lower().cellW()[Mode.MUTED][cell]
            - (radio < 0
                ? 0
                : costs.lower().radioW()[Mode.MUTED][radio] / network.cellsOf(radio).length);
    double above =
        Math.floor(100 * (dearerW > 0 ? Math.min(limit, savedW / dearerW) : limit)) / 100;
    boolean pays = savedW > 0 || dearerW < 0;
    return pays
        ? new ShutdownRule.MuteLoads(Math.floor(100 * HEADROOM * left * above) / 100, above)
        : ShutdownRule.MuteLoads.NEVER;
  }

  /** Returns the loads by cell, while only some cells of this one's sector are awake. */
  private IntToDoubleFunction loads(int cell, int[] awake, double demandMbps) {
    Reach.Measured sectors = Cluster.sectors(network);
    int sector = sectors.sectorOf()[cell];
    IntList cells = IntArrayList.newListWith(sectors.cellsOf()[sector]);
    IntList on = IntArrayList.newListWith(awake);
    double[] shares =
        SectorSplit.shares(sectors, sector, i -> on.contains(cells.get(i)), i -> false, demandMbps);
    double[] loads = SectorSplit.loads(sectors, sector, shares, i -> false, demandMbps);
    return b -> loads[cells.indexOf(b)];
  }

  private static double busiest(IntToDoubleFunction loads, int[] cells) {
    return Arrays.stream(cells).mapToDouble(loads).max().orElse(0);
  }

  /**
   * Returns the highest demand at which the cells that cover one carry its sector within a load.
   */
  private double mostMbps(int cell, int[] covering, double load) {
    double low = 0;
    double high =
        Arrays.stream(covering).mapToDouble(b -> Cluster.sectors(network).capacityMbps()[b]).sum();
    for (int round = 0; round < HALVINGS; round++) {
      double middle = (low + high) / 2;
      if (busiest(loads(cell, covering, middle), covering) <= load + Response.EXACTLY) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Rounds a load down to hundredths. Zero would keep the cell awake. */
  private static double threshold(double load) {
    return Math.max(1, Math.floor(100 * load)) / 100;
  }
}
