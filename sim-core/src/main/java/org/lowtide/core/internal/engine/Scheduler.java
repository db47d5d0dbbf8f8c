package org.lowtide.core.internal.engine;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.plan.Plans;

/**
 * Carries one moment's demand on a plan; the same for every strategy.
 *
 * <ol>
 *   <li>A point's traffic is split over its links as planned, up to each link's share.
 *   <li>What a cell has left in a pattern goes to its own points that are short, best rate first.
 *   <li>What is still short is unmet.
 * </ol>
 */
public final class Scheduler {
  private static final int COUPLING_ROUNDS = 100;
  private static final double COUPLING_TOLERANCE = 1e-3;

  /** The same for a plan's own fixed point, which is judged to one part in 10^5. */
  private static final double PLANNING_TOLERANCE = 1e-8;

  /** A shortfall below this part of the demand is the solver's rounding, not lost traffic. */
  private static final double ROUNDING = 1e-7;

  final double[] cellLoad;
  final double[] cellServedMbps;
  final double[] cellUnmetMbps;
  final double[] pointUnmetMbps;

  /** Over a point's links, the rate times the share of the band that the cell leaves idle there. */
  final double[] pointThroughputMbps;

  private final RadioNetwork network;
  private final Airtime air;
  private final boolean loadCoupled;
  private final int[] bestRateFirst;
  private final double[][] used;
  private final double[] linkUsed;

  /** By pattern, the share of it for which each cell is first taken to be busy. */
  private final double[][] firstBusy;

  /** Each link's part of its point's planned traffic, by which unmet demand is attributed. */
  private final double[] part;

  Scheduler(RadioNetwork network, Plan plan, BitSet ready, boolean loadCoupled) {
    this.network = network;
    this.loadCoupled = loadCoupled;
    air = new Airtime(network, plan, ready);
    bestRateFirst = Vectors.descending(Vectors.indices(air.cell.length), i -> air.rateMbps[i]);
    used = new double[air.patternShare.length][network.cellCount()];
    linkUsed = new double[air.cell.length];
    firstBusy = new double[used.length][network.cellCount()];
    // Starting from full interference, stopping early errs towards too much of it.
    Arrays.stream(firstBusy).forEach(busy -> Arrays.fill(busy, plan.loadCoupledRates() ? 0 : 1));
    for (int i = 0; plan.loadCoupledRates() && i < linkUsed.length; i++) {
      firstBusy[air.pattern[i]][air.cell[i]] += air.share[i] / air.patternShare[air.pattern[i]];
    }
    pointThroughputMbps = new double[network.pointCount()];
    cellLoad = new double[network.cellCount()];
    cellServedMbps = new double[network.cellCount()];
    cellUnmetMbps = new double[network.cellCount()];
    pointUnmetMbps = new double[network.pointCount()];
    double[] planned = plannedMbps(i -> air.rateMbps[i]);
    int[] links = new int[network.pointCount()];
    Arrays.stream(air.point).forEach(k -> links[k]++);
    part =
        Vectors.of(
            air.cell.length,
            i ->
                planned[air.point[i]] > 0
                    ? air.share[i] * air.rateMbps[i] / planned[air.point[i]]
                    : 1.0 / links[air.point[i]]);
  }

  /** Returns the plan with the links that carry this demand under load-coupled interference. */
  public static Plan settled(RadioNetwork network, Plan plan, double[] demandMbps) {
    Scheduler scheduler = new Scheduler(network, plan, plan.awake(), true);
    scheduler.couple(demandMbps, PLANNING_TOLERANCE);
    Airtime air = scheduler.air;
    int[][] links =
        Vectors.groups(
            Vectors.indices(air.cell.length),
            air.patternShare.length,
            i -> scheduler.linkUsed[i] > 0 ? air.pattern[i] : -1);
    return Plans.like(
            plan,
            plan.awake(),
            IntStream.range(0, links.length)
                .mapToObj(
                    p ->
                        new Plan.Pattern(
                            air.transmitting[p],
                            air.patternShare[p],
                            Arrays.stream(links[p])
                                .mapToObj(
                                    i ->
                                        new Plan.Link(
                                            air.cell[i], air.point[i], scheduler.linkUsed[i]))
                                .toList()))
                .toList())
        .withLoadCoupledRates();
  }

  /** Overwrites the result arrays with the outcome for this demand. */
  void carry(double[] demandMbps) {
    IntToDoubleFunction rate =
        loadCoupled
            ? couple(demandMbps, COUPLING_TOLERANCE)
            : allocate(demandMbps, i -> air.rateMbps[i]);
    Arrays.fill(pointThroughputMbps, 0);
    for (int i = 0; i < part.length; i++) {
      double idle = air.patternShare[air.pattern[i]] - used[air.pattern[i]][air.cell[i]];
      pointThroughputMbps[air.point[i]] += idle > 1e-12 ? idle * rate.applyAsDouble(i) : 0;
    }
    Arrays.fill(cellLoad, 0);
    for (double[] inPattern : used) {
      Vectors.add(cellLoad, inPattern, 1);
    }
    for (int k = 0; k < demandMbps.length; k++) {
      if (pointUnmetMbps[k] <= ROUNDING * demandMbps[k]) {
        pointUnmetMbps[k] = 0;
      }
    }
    Arrays.fill(cellUnmetMbps, 0);
    for (int i = 0; i < part.length; i++) {
      cellUnmetMbps[air.cell[i]] += part[i] * pointUnmetMbps[air.point[i]];
    }
  }

  private double[] plannedMbps(IntToDoubleFunction rate) {
    double[] planned = new double[network.pointCount()];
    for (int i = 0; i < air.share.length; i++) {
      if (air.share[i] > 0) {
        planned[air.point[i]] += air.share[i] * rate.applyAsDouble(i);
      }
    }
    return planned;
  }

  /** Shares out the spectrum at these rates, and returns them. */
  private IntToDoubleFunction allocate(double[] demand, IntToDoubleFunction rate) {
    double[] planned = plannedMbps(rate);
    Arrays.setAll(pointUnmetMbps, k -> Math.max(0, demand[k] - planned[k]));
    Arrays.fill(cellServedMbps, 0);
    Arrays.fill(linkUsed, 0);
    for (double[] inPattern : used) {
      Arrays.fill(inPattern, 0);
    }
    for (int i = 0; i < air.share.length; i++) {
      int k = air.point[i];
      if (air.share[i] > 0 && rate.applyAsDouble(i) > 0) {
        use(i, air.share[i] * Math.min(1, demand[k] / planned[k]), rate.applyAsDouble(i));
      }
    }
    for (int i : bestRateFirst) {
      int k = air.point[i];
      double left = air.patternShare[air.pattern[i]] - used[air.pattern[i]][air.cell[i]];
      double mbps = pointUnmetMbps[k] > 0 && left > 0 ? rate.applyAsDouble(i) : 0;
      if (mbps > 0) {
        use(i, Math.min(left, pointUnmetMbps[k] / mbps), mbps);
        pointUnmetMbps[k] = Math.max(0, pointUnmetMbps[k] - left * mbps);
      }
    }
    return rate;
  }

  private void use(int link, double share, double rateMbps) {
    used[air.pattern[link]][air.cell[link]] += share;
    linkUsed[link] += share;
    cellServedMbps[air.cell[link]] += share * rateMbps;
  }

  /**
   * Scales each interferer by its load within the pattern until loads settle, and returns the
   * rates.
   */
  private IntToDoubleFunction couple(double[] demand, double tolerance) {
    double[][] busy = Arrays.stream(firstBusy).map(double[]::clone).toArray(double[][]::new);
    boolean full =
        Arrays.stream(busy).flatMapToDouble(Arrays::stream).allMatch(share -> share == 1);
    for (int round = 1; ; round++) {
      IntToDoubleFunction rate =
          allocate(
              demand,
              full && round == 1
                  ? i -> air.rateMbps[i]
                  : air.ratesMbps(
                      p ->
                          network.loadCoupledRates(
                              air.transmitting[p], air.ready, b -> busy[p][b])));
      double change = 0;
      for (int p = 0; p < used.length; p++) {
        for (int b : air.transmitting[p]) {
          double next = Math.min(1, used[p][b] / air.patternShare[p]);
          change = Math.max(change, Math.abs(next - busy[p][b]));
          busy[p][b] = next;
        }
      }
      if (change < tolerance || round == COUPLING_ROUNDS) {
        return rate;
      }
    }
  }
}
