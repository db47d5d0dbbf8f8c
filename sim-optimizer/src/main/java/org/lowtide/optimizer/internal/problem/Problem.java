package org.lowtide.optimizer.internal.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.lowtide.core.PlanRequest;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.energy.PlanCosts;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.plan.Request;
import org.lowtide.core.internal.rate.Rates;
import org.lowtide.core.internal.service.CoverageRule;
import org.lowtide.optimizer.internal.master.Allocation;
import org.lowtide.optimizer.internal.master.Demand;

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
  /** A cell is dear if its fixed power is this many times the network's mean. */
  private static final double DEAR = 1.5;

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
        request.service().coverage());
  }

  private static double usable(double mbps) {
    return mbps > 0 ? Math.max(mbps, Rates.LEAST_MBPS) : 0;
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

  public Problem withCosts(PlanCosts others) {
    return new Problem(demand, forecastMbps, others, allowed, required, coverage);
  }

  /**
   * Returns the cells that cost far more than most by being awake, such as macros among small
   * cells.
   */
  public BitSet dearCells() {
    double[] fixedW = Vectors.of(cellCount(), costs::apportionedW);
    double meanW = Vectors.sum(fixedW) / fixedW.length;
    return Sets.where(fixedW.length, b -> fixedW[b] > DEAR * meanW);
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
    return within(cells, loadCostW());
  }

  /** Returns the given costs with every cell outside the set barred. */
  public static double[] within(BitSet cells, double[] loadCost) {
    return Vectors.of(loadCost.length, b -> cells.get(b) ? loadCost[b] : Double.POSITIVE_INFINITY);
  }

  /**
   * Returns the cells that must be awake, and those that cost less awake than asleep in any plan.
   */
  public BitSet alwaysAwake() {
    return Sets.where(
        cellCount(),
        b ->
            required.get(b)
                || (allowed.get(b) && awakeCostW()[b] < 0 && costs.marginalW(b, required) < 0));
  }

  /**
   * Returns load costs that bear the fixed costs too, which makes problem (6) a linear program.
   *
   * @param free the cells that are awake anyway
   * @param load each cell's load so far
   * @param weight the factor on the fixed cost of a cell or a radio, given its load
   */
  public double[] linearised(BitSet free, double[] load, DoubleUnaryOperator weight) {
    RadioNetwork network = costs.network();
    double[] radioW =
        Vectors.of(
            network.radioCount(),
            r ->
                Sets.any(network.cellsOf(r), free)
                    ? 0
                    : Math.max(0, costs.radioW()[r])
                        * weight.applyAsDouble(
                            Arrays.stream(network.cellsOf(r)).mapToDouble(b -> load[b]).sum()));
    return Vectors.of(
        cellCount(),
        b ->
            loadCostW()[b]
                + (free.get(b) ? 0 : Math.max(0, awakeCostW()[b]) * weight.applyAsDouble(load[b]))
                + (network.radio(b) < 0 ? 0 : radioW[network.radio(b)]));
  }

  /**
   * Returns the allowed part of {@code cells}, with the required ones and any that coverage needs.
   */
  public BitSet completed(BitSet cells) {
    BitSet awake = (BitSet) cells.clone();
    awake.and(allowed);
    awake.or(required);
    List<int[]> open = new ArrayList<>(coverage);
    while (true) {
      open.removeIf(set -> Sets.any(set, awake));
      if (open.isEmpty()) {
        return awake;
      }
      int[] closes = new int[cellCount()];
      open.forEach(set -> Arrays.stream(set).forEach(b -> closes[b]++));
      awake.set(
          Vectors.best(
              Vectors.indices(closes.length),
              1,
              b -> closes[b] / Math.max(costs.marginalW(b, awake), 1e-9))[0]);
    }
  }

  /** Prices a legal set, less the cells that serve nobody, cost something and are free to sleep. */
  public Choice choice(BitSet cells, Allocation allocation) {
    BitSet awake = Sets.copy(cells);
    BitSet idle = Sets.minus(cells, Sets.union(allocation.servingCells(), required));
    for (int cell : Vectors.descending(idle.stream().toArray(), costs::apportionedW)) {
      sleepIfItPays(new int[] {cell}, awake);
    }
    for (int radio = 0; radio < costs.network().radioCount(); radio++) {
      int[] own = Sets.within(costs.network().cellsOf(radio), awake);
      if (own.length > 0 && Arrays.stream(own).allMatch(idle::get)) {
        sleepIfItPays(own, awake);
      }
    }
    return Choice.of(awake, allocation, costs.totalW(awake, allocation.loads(cellCount())));
  }

  private void sleepIfItPays(int[] cells, BitSet awake) {
    if (costs.marginalW(cells, awake) >= 0) {
      Arrays.stream(cells).forEach(awake::clear);
      if (!covers(awake)) {
        Arrays.stream(cells).forEach(awake::set);
      }
    }
  }

  /** Returns whether a set meets the coverage rule. */
  public boolean covers(BitSet awake) {
    return coverage.stream().allMatch(set -> Sets.any(set, awake));
  }

  /** Returns the problem of a network with no demand, no rules and no past. */
  public static Problem idle(RadioNetwork network) {
    return of(Request.first(network, new double[network.pointCount()], CoverageRule.NONE));
  }

  /** Returns the same problem with only these cells allowed. They must meet its rules. */
  public Problem among(BitSet cells) {
    return new Problem(
        demand,
        forecastMbps,
        costs,
        cells,
        required,
        coverage.stream().map(set -> Sets.within(set, cells)).toList());
  }

  /**
   * Returns the problem of keeping each cell within a share of each of its patterns. That is to
   * carry a demand larger by the inverse, and to use just that share of the result.
   */
  public Problem withLoadLimit(double maxLoad) {
    return new Problem(
        Demand.firm(Vectors.scaled(demandMbps(), 1 / maxLoad)),
        forecastMbps,
        new PlanCosts(
            costs.network(),
            costs.baseW(),
            costs.cellW(),
            costs.radioW(),
            Vectors.scaled(costs.loadW(), maxLoad)),
        allowed,
        required,
        coverage);
  }

  /** Returns how well the given rates and cost solve this problem. */
  public Score score(double[] rateMbps, double costW) {
    return new Score(
        Score.unmetMbps(forecastMbps, rateMbps), Score.unmetMbps(demandMbps(), rateMbps), costW);
  }

  public boolean isBetter(Choice one, Choice other) {
    return score(one.allocation().ratesMbps(forecastMbps.length), one.costW())
        .beats(score(other.allocation().ratesMbps(forecastMbps.length), other.costW()));
  }
}
