package org.lowtide.core.internal.engine;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;

/**
 * Carries one moment's demand on a plan; the same for every strategy.
 *
 * <ol>
 *   <li>A point's traffic is split over its links as planned, up to each link's share.
 *   <li>What a cell has left in a pattern goes to its own points that are short, best rate first.
 *   <li>What is still short is unmet.
 * </ol>
 */
final class Scheduler {
  private static final int COUPLING_ROUNDS = 12;
  private static final double COUPLING_TOLERANCE = 1e-3;

  /** A shortfall below this part of the demand is the solver's rounding, not lost traffic. */
  private static final double ROUNDING = 1e-7;

  final double[] cellLoad;
  final double[] cellServedMbps;
  final double[] cellUnmetMbps;
  final double[] pointUnmetMbps;

  private final RadioNetwork network;
  private final Airtime air;
  private final boolean loadCoupled;
  private final int[] bestRateFirst;
  private final double[][] used;

  /** Each link's part of its point's planned traffic, by which unmet demand is attributed. */
  private final double[] part;

  Scheduler(RadioNetwork network, Plan plan, BitSet ready, boolean loadCoupled) {
    this.network = network;
    this.loadCoupled = loadCoupled;
    air = new Airtime(network, plan, ready);
    bestRateFirst = Vectors.descending(Vectors.indices(air.cell.length), i -> air.rateMbps[i]);
    used = new double[air.patternShare.length][network.cellCount()];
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

  /** Overwrites the result arrays with the outcome for this demand. */
  void carry(double[] demandMbps) {
    allocate(demandMbps, i -> air.rateMbps[i]);
    if (loadCoupled) {
      couple(demandMbps);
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

  private void allocate(double[] demand, IntToDoubleFunction rate) {
    double[] planned = plannedMbps(rate);
    Arrays.setAll(pointUnmetMbps, k -> Math.max(0, demand[k] - planned[k]));
    Arrays.fill(cellServedMbps, 0);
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
  }

  private void use(int link, double share, double rateMbps) {
    used[air.pattern[link]][air.cell[link]] += share;
    cellServedMbps[air.cell[link]] += share * rateMbps;
  }

  /**
   * Scales each interferer by its load within the pattern, and repeats until loads settle. It
   * starts from full interference, so stopping early errs towards too much of it.
   */
  private void couple(double[] demand) {
    double[][] activity = new double[used.length][network.cellCount()];

    for (int round = 0; round < COUPLING_ROUNDS; round++) {
      double change = 0;
      for (int p = 0; p < used.length; p++) {
        for (int b : air.transmitting[p]) {
          double busy = Math.min(1, used[p][b] / air.patternShare[p]);
          change = Math.max(change, Math.abs(busy - (round == 0 ? 1 : activity[p][b])));
          activity[p][b] = busy;
        }
      }
      if (change < COUPLING_TOLERANCE) {
        return;
      }
      allocate(
          demand, air.ratesMbps(p -> network.loadCoupledRates(air.transmitting[p], activity[p])));
    }
  }
}
