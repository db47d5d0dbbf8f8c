package org.lowtide.optimizer.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.lowtide.core.Network;
import org.lowtide.core.PlanRequest;
import org.lowtide.core.internal.Vectors;
import org.lowtide.optimizer.internal.master.Allocation;
import org.lowtide.optimizer.internal.pricing.PatternRates;

/**
 * Problem (6) for one period, with the operating rules. A plan costs the base, plus the awake cost
 * of each awake cell, plus each cell's load times its load cost.
 *
 * @param demandMbps the demand; values above zero are at least one bit per second
 * @param awakeCostW by cell; may be negative
 * @param loadCostW by cell, whether it may wake or not
 * @param baseCostW the cost with every cell asleep
 * @param allowed the cells that may be awake
 * @param required the cells that must be awake
 * @param coverage sets of allowed cells, each of which needs an awake one
 */
public record Problem(
    double[] demandMbps,
    double[] awakeCostW,
    double[] loadCostW,
    double baseCostW,
    BitSet allowed,
    BitSet required,
    List<int[]> coverage) {
  public static Problem of(PlanRequest request) {
    Network network = request.network();
    int cells = network.cellCount();
    BitSet allowed = new BitSet();
    BitSet required = new BitSet();
    for (int b = 0; b < cells; b++) {
      allowed.set(b, !request.mustSleep(b));
      required.set(b, request.mustBeAwake(b));
    }
    double[] demand =
        Arrays.stream(request.demandMbps())
            .map(d -> d > 0 ? Math.max(d, PatternRates.LEAST_MBPS) : 0)
            .toArray();
    return new Problem(
        demand,
        Vectors.of(cells, request::awakeCostW),
        Vectors.of(cells, network::loadPowerW),
        request.baseCostW(),
        allowed,
        required,
        request.coverageSets());
  }

  public Problem withDemand(double[] demand) {
    return new Problem(demand, awakeCostW, loadCostW, baseCostW, allowed, required, coverage);
  }

  public int cellCount() {
    return loadCostW.length;
  }

  /** Returns the load costs with every cell outside the set barred. */
  public double[] costsWithin(BitSet cells) {
    return Vectors.of(cellCount(), b -> cells.get(b) ? loadCostW[b] : Double.POSITIVE_INFINITY);
  }

  private double costW(BitSet awake, Allocation allocation) {
    return baseCostW
        + awake.stream().mapToDouble(b -> awakeCostW[b]).sum()
        + Vectors.dot(loadCostW, allocation.loads(cellCount()));
  }

  /** Returns the cells that must be awake, and those that cost less awake than asleep. */
  public BitSet alwaysAwake() {
    BitSet cells = (BitSet) required.clone();
    allowed.stream().filter(b -> awakeCostW[b] < 0).forEach(cells::set);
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
                      / (b == lastResort ? Double.MAX_VALUE / 1e9 : Math.max(awakeCostW[b], 1e-9)))[
              0]);
    }
  }

  /** Returns a cost that no plan exceeds. */
  public double mostCostW() {
    return baseCostW
        + allowed.stream().mapToDouble(b -> Math.abs(awakeCostW[b]) + loadCostW[b]).sum();
  }

  /** Prices a legal set, less the cells that serve nobody, cost something and are free to sleep. */
  public Choice choice(BitSet cells, Allocation allocation) {
    BitSet awake = (BitSet) cells.clone();
    BitSet idle = (BitSet) cells.clone();
    idle.andNot(allocation.servingCells());
    idle.andNot(alwaysAwake());
    for (int cell : Vectors.descending(idle.stream().toArray(), b -> awakeCostW[b])) {
      awake.clear(cell);
      awake.set(cell, !coverage.stream().allMatch(set -> Arrays.stream(set).anyMatch(awake::get)));
    }
    return Choice.of(awake, allocation, costW(awake, allocation));
  }
}
