package org.lowtide.optimizer.internal.slots;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.energy.EnergyModel;
import org.lowtide.core.internal.energy.PlanCosts;
import org.lowtide.optimizer.internal.problem.Problem;

/**
 * Solves the allocation for a given awake set, roughly and fast: sweeps of best responses, each
 * followed by an update of the multipliers (Bertsekas, <i>Constrained Optimization and Lagrange
 * Multiplier Methods</i>, 1982).
 */
final class MethodOfMultipliers {
  /** Sweeps over the whole network, after which each slot has been judged four times. */
  private static final int SWEEPS = 12;

  /**
   * A trial runs in stretches of this many sweeps, so that each slot is judged in every stretch.
   */
  private static final int STRETCH = 4;

  /** How long a trial may go on. */
  enum Patience {
    USUAL(8, 0.8),
    /** For a dear cell, whose traffic takes long to settle, and on whose sleep much depends. */
    LONG(24, 0.97);

    private final int mostStretches;

    /** A trial ends once a stretch leaves more than this share of its excess cost. */
    private final double mostLeft;

    Patience(int mostStretches, double mostLeft) {
      this.mostStretches = mostStretches;
      this.mostLeft = mostLeft;
    }
  }

  /** The least price is about that of the cheapest cell serving at this efficiency. */
  private static final double BEST_BITS_PER_HZ = 10;

  /**
   * From this share of unmet demand the network is overloaded: it is more than the aim makes up.
   */
  private static final double OVERLOAD = 0.02;

  /**
   * A load is charged this part of the cell's whole power on top, so that no cell wastes spectrum.
   */
  private static final double THRIFT = 0.02;

  /** No price rises beyond this many times what a Mbit/s usually costs on the dearest cell. */
  private static final double PENALTY = 300;

  private final SlotSchedule schedule;
  private final AugmentedLagrangian prices;
  private final BestResponse response;

  /** What each cell draws at full load, over what it draws asleep. */
  private final double[] fullW;

  private final UniformRandomProvider random;
  private Problem problem;
  private double[] loadCost;

  MethodOfMultipliers(
      SlotSchedule schedule,
      AugmentedLagrangian prices,
      BestResponse response,
      UniformRandomProvider random,
      Problem first) {
    this.schedule = schedule;
    this.prices = prices;
    this.response = response;
    this.random = random;
    PlanCosts steady = new EnergyModel(first.costs().network()).steadyCosts();
    fullW =
        Vectors.of(
            first.cellCount(),
            b -> Math.max(1e-3, steady.loadW()[b] + Math.abs(steady.apportionedW(b))));
    loadCost = new double[fullW.length];
    problem = first;
    poseDemand();
  }

  Problem problem() {
    return problem;
  }

  UniformRandomProvider random() {
    return random;
  }

  void copyFrom(MethodOfMultipliers other) {
    problem = other.problem;
    loadCost = other.loadCost;
    prices.copyFrom(other.prices);
  }

  private void poseDemand() {
    double bandwidthMhz = problem.costs().network().bandwidthsMhz().getMax();
    // A busy cell serves some three times the mean, and no more than two bits a hertz.
    double servedMbps =
        Math.min(
            2 * bandwidthMhz, Math.max(1e-3, 3 * Vectors.sum(problem.demandMbps()) / fullW.length));
    prices.pose(
        problem.demandMbps(),
        Arrays.stream(fullW).min().orElse(1) / bandwidthMhz / BEST_BITS_PER_HZ,
        PENALTY * Arrays.stream(fullW).max().orElse(1) / servedMbps);
  }

  /** Takes on a new demand and new rules, and solves for the whole network. */
  void pose(Problem posed) {
    problem = posed;
    poseDemand();
    BitSet legal = posed.completed(Sets.union(posed.alwaysAwake(), schedule.awake()));
    IntStream.range(0, fullW.length)
        .filter(b -> legal.get(b) != schedule.isAwake(b))
        .forEach(b -> schedule.setAwake(b, legal.get(b)));
    solveAt(Vectors.of(fullW.length, b -> posed.loadCostW()[b] + THRIFT * fullW[b]));
  }

  /** Solves for the whole network at other load costs, which hold until the next {@link #pose}. */
  void solveAt(double[] costs) {
    loadCost = costs;
    solve();
  }

  void solve() {
    schedule.refresh();
    sweep(
        schedule.awake().stream().toArray(), Vectors.indices(problem.demandMbps().length), SWEEPS);
  }

  /**
   * Solves around a change until the cost is below the target, or falls too slowly to get there.
   */
  void solveBelow(double targetW, int[] cells, int[] points, Patience patience) {
    double excess = Double.POSITIVE_INFINITY;
    for (int stretch = 0; stretch < patience.mostStretches; stretch++) {
      sweep(cells, points, STRETCH);
      double before = excess;
      excess = costW() - targetW;
      if (excess > patience.mostLeft * before || (excess < 0 && stretch > 0)) {
        return;
      }
    }
  }

  private void sweep(int[] cells, int[] points, int sweeps) {
    for (int sweep = 0; sweep < sweeps; sweep++) {
      for (int cell : ArraySampler.shuffle(random, cells)) {
        response.revise(cell, loadCost[cell], random.nextInt(1 << 20));
      }
      for (int k : points) {
        prices.update(k);
      }
    }
  }

  /** Returns the schedule's cost, with a penalty for the demand that it leaves unmet. */
  double costW() {
    return schedule.costW(problem.costs()) + prices.penaltyW();
  }

  double penaltyW() {
    return prices.penaltyW();
  }

  /** Returns {@link #wakingGain} for each of some units, on all threads. */
  double[] wakingGains(List<int[]> units, double[] wantedW) {
    return response.wakingGains(units, loadCost, wantedW);
  }

  /** See {@link BestResponse#wakingGain}. */
  double wakingGain(int[] cells, double wantedW) {
    return response.wakingGain(cells, loadCost, wantedW);
  }

  /** Raises the prices of the points that are clearly short, and returns those points. */
  int[] escalate() {
    return prices.escalate();
  }

  /** Solves for a part of the network, as thoroughly as for the whole. */
  void solveAmong(int[] cells, int[] points) {
    sweep(cells, points, SWEEPS);
  }

  boolean isShort(int point) {
    return prices.isShort(point);
  }

  /** Returns whether the schedule is so far from meeting the demand that padding cannot help. */
  boolean isOverloaded() {
    return prices.unmetMbps() > OVERLOAD * Vectors.sum(problem.demandMbps());
  }
}
