package org.lowtide.optimizer.internal.city;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.energy.EnergyModel;
import org.lowtide.core.internal.energy.PlanCosts;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.optimizer.internal.search.Problem;

/** Lets a schedule's awake cells and the prices of a problem adapt to each other. */
final class Settlement {
  /** Sweeps over the whole network between passes. */
  private static final int SWEEPS = 24;

  /** A trial runs in stretches of this many sweeps, while each cuts its excess cost by a fifth. */
  private static final int STRETCH = 4;

  private static final int MOST_STRETCHES = 8;
  private static final double PATIENCE = 0.8;

  /** The least price is about that of the cheapest cell serving at this efficiency. */
  private static final double BEST_BITS_PER_HZ = 10;

  /** The share of unmet demand from which the network counts as overloaded. */
  private static final double OVERLOAD = 0.02;

  private static final int THINNING_ROUNDS = 3;

  /** A load is charged this part of the fixed power on top, so that no cell wastes spectrum. */
  private static final double THRIFT = 0.02;

  /** No price rises beyond this many times what a Mbit/s usually costs on the dearest cell. */
  private static final double PENALTY = 300;

  private final Schedule schedule;
  private final RadioNetwork network;
  private final UniformRandomProvider random;

  /** What each cell draws at full load, over what it draws asleep. */
  private final double[] fullW;

  private Problem problem;

  Settlement(RadioNetwork network, Schedule schedule, Problem first, UniformRandomProvider random) {
    this.network = network;
    this.schedule = schedule;
    this.random = random;
    PlanCosts steady = new EnergyModel(network).steadyCosts();
    fullW =
        Vectors.of(
            network.cellCount(),
            b -> Math.max(1e-3, steady.loadW()[b] + Math.abs(steady.cellW()[b])));
    problem = first;
    poseDemand();
  }

  Problem problem() {
    return problem;
  }

  private void poseDemand() {
    double bandwidthMhz = network.channel().link().bandwidthMhz();
    double served =
        Math.min(
            2 * bandwidthMhz,
            Math.max(1e-3, 3 * Vectors.sum(problem.demandMbps()) / network.cellCount()));
    schedule.market.pose(
        problem.demandMbps(),
        Arrays.stream(fullW).min().orElse(1) / bandwidthMhz / BEST_BITS_PER_HZ,
        PENALTY * Arrays.stream(fullW).max().orElse(1) / served);
  }

  /** Takes on a new demand and new rules, and lets the whole network settle. */
  void pose(Problem posed) {
    problem = posed;
    poseDemand();
    schedule.setLoadCosts(Vectors.of(fullW.length, b -> posed.loadCostW()[b] + THRIFT * fullW[b]));
    BitSet wanted = posed.alwaysAwake();
    wanted.or(schedule.awake);
    BitSet legal = posed.completed(wanted);
    IntStream.range(0, fullW.length)
        .filter(b -> legal.get(b) != schedule.awake.get(b))
        .forEach(b -> schedule.setAwake(b, legal.get(b)));
    settleAll();
  }

  /** Returns whether the schedule is so far from meeting the demand that padding cannot help. */
  boolean isOverloaded() {
    return schedule.market.unmetMbps() > OVERLOAD * Vectors.sum(problem.demandMbps());
  }

  /** A cold start: the paper's reweighting empties most cells far faster than trials would. */
  void thin() {
    spreadFixedCosts(b -> 1);
    for (int round = 0; round < THINNING_ROUNDS; round++) {
      spreadFixedCosts(b -> 0.3 / (0.03 + schedule.load(b)));
      Arrays.stream(schedule.awake.stream().toArray())
          .filter(b -> schedule.load(b) < 1e-3)
          .forEach(b -> schedule.setAwake(b, false));
    }
  }

  /** Settles with each cell's fixed cost, times a weight, charged on its load. */
  void spreadFixedCosts(IntToDoubleFunction weight) {
    schedule.setLoadCosts(
        Vectors.of(
            network.cellCount(),
            b ->
                problem.loadCostW()[b]
                    + (problem.required().get(b) ? 0 : Math.max(0, problem.awakeCostW()[b]))
                        * weight.applyAsDouble(b)));
    settleAll();
  }

  void settleAll() {
    BitSet everyone = new BitSet();
    everyone.set(0, network.pointCount());
    schedule.refresh();
    settle(schedule.awake.stream().toArray(), everyone, SWEEPS);
  }

  double costW() {
    return schedule.awake.stream().mapToDouble(b -> problem.awakeCostW()[b]).sum()
        + schedule.loadCostW(problem.loadCostW())
        + schedule.market.penaltyW();
  }

  /** Settles in stretches until the cost is below the target, or falls too slowly to get there. */
  void settleBelow(double targetW, int[] cells, BitSet points) {
    double excess = Double.POSITIVE_INFINITY;
    for (int stretch = 0; stretch < MOST_STRETCHES; stretch++) {
      settle(cells, points, STRETCH);
      double before = excess;
      excess = costW() - targetW;
      if (excess > PATIENCE * before || (excess < 0 && stretch > 0)) {
        return;
      }
    }
  }

  private void settle(int[] cells, BitSet points, int sweeps) {
    for (int sweep = 0; sweep < sweeps; sweep++) {
      for (int cell : ArraySampler.shuffle(random, cells)) {
        schedule.revise(cell, random.nextInt(1 << 20));
      }
      points.stream().forEach(schedule.market::adjust);
    }
  }
}
