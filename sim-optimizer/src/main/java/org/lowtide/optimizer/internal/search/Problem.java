package org.lowtide.optimizer.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.lowtide.core.PlanRequest;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.energy.PlanCosts;
import org.lowtide.core.internal.plan.Request;
import org.lowtide.optimizer.internal.master.Allocation;
import org.lowtide.optimizer.internal.master.Demand;
import org.lowtide.optimizer.internal.pricing.PatternRates;

/**
 * Problem (6) for one period, with the operating rules.
 *
 * @param demand what to serve; values above zero are at least one bit per second
 * @param forecastMbps the part of it that is no safety margin, and so comes first in overload
 * @param costs what a plan costs
 * @param allowed the cells that may be awake
 * @param required the cells that must be awake
 * @param coverage sets of allowed cells, each of which needs an awake one
 */
public record Problem(
    Demand demand,
    double[] forecastMbps,
    PlanCosts costs,
    BitSet allowed,
    BitSet required,
    List<int[]> coverage) {
  public static Problem of(PlanRequest given) {
    Request request = (Request) given;
    double[] demand = Arrays.stream(request.demandMbps()).map(Problem::usable).toArray();
    double[] forecast =
        Vectors.of(demand.length, k -> Math.min(demand[k], usable(request.demand().mbps()[k])));
    return new Problem(
        Demand.firm(demand),
        forecast,
        request.costs(),
        Sets.where(request.network().cellCount(), b -> !request.mustSleep(b)),
        request.state().mustBeAwake(),
        request.coverage());
  }

  private static double usable(double mbps) {
    return mbps > 0 ? Math.max(mbps, PatternRates.LEAST_MBPS) : 0;
  }

  /** Returns d_k, without any extra part. */
  public double[] demandMbps() {
    return demand.firmMbps();
  }

  public boolean hasMargin() {
    return !Arrays.equals(forecastMbps, demandMbps());
  }

  public Problem withDemand(double[] mbps) {
    return new Problem(
        Demand.firm(mbps),
        Vectors.of(mbps.length, k -> Math.min(mbps[k], forecastMbps[k])),
        costs,
        allowed,
        required,
        coverage);
  }

  /**
   * Returns the problem whose cost is the traffic left unmet between a firm and a wanted demand.
   */
  public Problem servingMost(double[] firmMbps, double[] wantedMbps) {
    return new Problem(
        Demand.upTo(firmMbps, wantedMbps, 1), firmMbps, costs.free(), allowed, required, coverage);
  }

  /** Returns each cell's own cost of being awake. */
  public double[] awakeCostW() {
    return costs.cellW();
  }

  /** Returns each cell's cost at full load, whether it may wake or not. */
  public double[] loadCostW() {
    return costs.loadW();
  }

  public int cellCount() {
    return loadCostW().length;
  }

  /** Returns the load costs with every cell outside the set barred. */
  public double[] costsWithin(BitSet cells) {
    return Vectors.of(cellCount(), b -> cells.get(b) ? loadCostW()[b] : Double.POSITIVE_INFINITY);
  }

  /** Returns the cells that must be awake, and those that cost less awake than asleep. */
  public BitSet alwaysAwake() {
    BitSet cells = (BitSet) required.clone();
    allowed.stream().filter(b -> awakeCostW()[b] < 0).forEach(cells::set);
    return cells;
  }

  /**
   * Returns the allowed part of {@code cells}, with the required ones and any that coverage needs.
   */
  public BitSet completed(BitSet cells) {
    return completed(cells, -1);
  }

  /** As above, but wakes {@code lastResort} for coverage only where no other cell will do. */
  public BitSet completed(BitSet cells, int lastResort) {
    BitSet awake = (BitSet) cells.clone();
    awake.and(allowed);
    awake.or(required);
    List<int[]> open = new ArrayList<>(coverage);
    while (true) {
      open.removeIf(set -> Arrays.stream(set).anyMatch(awake::get));
      if (open.isEmpty()) {
        return awake;
      }
      int[] closes = new int[cellCount()];
      open.forEach(set -> Arrays.stream(set).forEach(b -> closes[b]++));
      awake.set(
          Vectors.best(
              Vectors.indices(closes.length),
              1,
              b ->
                  closes[b]
                      / (b == lastResort
                          ? Double.MAX_VALUE / 1e9
                          : Math.max(awakeCostW()[b], 1e-9)))[0]);
    }
  }

  /** Prices a legal set, less the cells that serve nobody, cost something and are free to sleep. */
  public Choice choice(BitSet cells, Allocation allocation) {
    BitSet awake = (BitSet) cells.clone();
    BitSet idle = (BitSet) cells.clone();
    idle.andNot(allocation.servingCells());
    idle.andNot(alwaysAwake());
    for (int cell : Vectors.descending(idle.stream().toArray(), b -> awakeCostW()[b])) {
      awake.clear(cell);
      awake.set(cell, !coverage.stream().allMatch(set -> Arrays.stream(set).anyMatch(awake::get)));
    }
    return Choice.of(awake, allocation, costs.totalW(awake, allocation.loads(cellCount())));
  }
}
