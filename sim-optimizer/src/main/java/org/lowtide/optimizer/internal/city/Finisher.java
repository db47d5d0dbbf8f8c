package org.lowtide.optimizer.internal.city;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.optimizer.internal.master.Allocation;
import org.lowtide.optimizer.internal.master.Allocator;
import org.lowtide.optimizer.internal.master.Demand;
import org.lowtide.optimizer.internal.master.Solution;
import org.lowtide.optimizer.internal.pricing.PatternRates;
import org.lowtide.optimizer.internal.pricing.Pricer;
import org.lowtide.optimizer.internal.search.Choice;
import org.lowtide.optimizer.internal.search.Effort;
import org.lowtide.optimizer.internal.search.Problem;
import org.lowtide.optimizer.internal.search.StopReason;

/** Turns an awake set and a rough allocation into a plan, by LPs on true rates. */
final class Finisher {
  /** Up to this many cells, further LPs are always worth their time. */
  static final int FEW_CELLS = 128;

  /** An LP that leaves demand unmet may go on for this many times its limit, while that shrinks. */
  private static final int EXTENSIONS = 5;

  /** A cell woken on trial has its fixed cost spread over this much load, so that few are used. */
  private static final double HELPER_LOAD = 1.0 / 3;

  /** Where demand has an extra part, the firm part's penalty is this many times the usual. */
  private static final double FIRM_PRIORITY = 1000;

  private final RadioNetwork network;
  private final Supplier<Pricer> pricers;
  private final double lpWork;
  private final double affordableWork;
  private final Effort polishing;
  private final double usualMbps;
  private double lastWork;
  private StopReason stopReason = StopReason.CONVERGED;

  /**
   * {@code lpWork} limits one LP, and {@code polishWork} scales the polishing. See {@link
   * Allocator#work}.
   */
  Finisher(
      RadioNetwork network,
      Supplier<Pricer> pricers,
      double lpWork,
      double polishWork,
      long timeLimitMs) {
    affordableWork = polishWork * 0.6;
    this.network = network;
    this.pricers = pricers;
    usualMbps = network.channel().link().bandwidthMhz() / 10;
    this.lpWork = lpWork;
    polishing = new Effort(polishWork / 2, 20 * polishWork, timeLimitMs);
  }

  static double unmetMbps(Solution solution, double[] demandMbps) {
    return Vectors.sum(demandMbps)
        - Vectors.sum(Allocator.servedBy(solution.allocation(), demandMbps).demandMbps());
  }

  /** Returns a point's rate from the strongest of these cells, were that to transmit alone. */
  static double bestRateMbps(RadioNetwork network, int point, int[] cells) {
    int best = network.strongest(point, cells);
    return best < 0 ? 0 : PatternRates.usable(network.rateMbps(point, best, new int[] {best}));
  }

  void beginPeriod() {
    polishing.beginPeriod();
    stopReason = StopReason.CONVERGED;
  }

  /** Returns whether any limit has cut an LP or the polishing short in this period. */
  StopReason stopReason() {
    return stopReason;
  }

  /** Minimises the load cost, as far as the limit on work allows. */
  Solution allocate(double[] demandMbps, double[] loadCost, Allocation start) {
    return allocate(demandMbps, demandMbps, loadCost, start);
  }

  /** The same, with as much of {@code wantedMbps} as fits beside the demand. */
  Solution allocate(double[] demandMbps, double[] wantedMbps, double[] loadCost, Allocation start) {
    try (Allocator allocator = Allocator.of(network, pricers.get()).limitedTo(lpWork)) {
      // A weak link costs more per Mbit/s, and must still be cheaper than leaving demand unmet.
      double penalty =
          allocator.firstPenalty(loadCost)
              / Math.min(1, weakestMbps(wantedMbps, loadCost) / usualMbps);
      Demand demand = Demand.firm(demandMbps);
      if (!Arrays.equals(demandMbps, wantedMbps)) {
        demand = Demand.upTo(demandMbps, wantedMbps, allocator.firstPenalty(loadCost));
        penalty *= FIRM_PRIORITY;
      }
      Solution solution =
          allocator.penalised(demand, loadCost, penalty, start, Double.POSITIVE_INFINITY);
      double unmet = Double.POSITIVE_INFINITY;
      for (int i = 1;
          i <= EXTENSIONS
              && !solution.meetsDemand()
              && allocator.work() >= i * lpWork
              && unmetMbps(solution, demandMbps) < 0.8 * unmet;
          i++) {
        unmet = unmetMbps(solution, demandMbps);
        solution =
            allocator.penalised(
                demand, loadCost, penalty, Allocation.EMPTY, Double.POSITIVE_INFINITY);
      }
      lastWork = (double) allocator.work();
      stopReason = allocator.cutShort() > 0 ? stopReason.and(StopReason.EFFORT_LIMIT) : stopReason;
      return solution;
    }
  }

  /** Returns the least rate that a point with demand gets from its strongest usable cell alone. */
  private double weakestMbps(double[] demandMbps, double[] loadCost) {
    int[] usable = Pricer.allowed(loadCost);
    return IntStream.range(0, demandMbps.length)
        .filter(k -> demandMbps[k] > 0)
        .mapToDouble(k -> bestRateMbps(network, k, usable))
        .filter(rate -> rate > 0)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /**
   * Where LPs are cheap, tries each cell's sleep again by LP, alone and then with cheaper
   * neighbours woken in its place. The LP finds a little room that equal slots and estimated rates
   * do not.
   */
  Choice polish(Problem problem, Choice first, IntFunction<int[]> neighbours) {
    Choice best = first;
    boolean promising = network.cellCount() <= FEW_CELLS || lastWork < affordableWork;
    stopReason = promising ? stopReason : stopReason.and(StopReason.EFFORT_LIMIT);
    while (promising) {
      Choice before = best;
      best = pass(problem, before, neighbours);
      promising = !best.awake().equals(before.awake());
    }
    return best;
  }

  private Choice pass(Problem problem, Choice first, IntFunction<int[]> neighbours) {
    Choice best = first;
    BitSet tried = problem.alwaysAwake();
    while (true) {
      double[] load = best.allocation().loads(network.cellCount());
      int[] next =
          Vectors.best(
              best.awake().stream().filter(b -> !tried.get(b)).toArray(),
              1,
              b -> problem.awakeCostW()[b] * (2 - load[b]));
      if (next.length == 0 || polishing.reached().isPresent()) {
        stopReason =
            next.length == 0 ? stopReason : stopReason.and(polishing.reached().orElseThrow());
        return best;
      }
      tried.set(next[0]);
      best = without(next[0], problem, best, neighbours.apply(next[0]));
    }
  }

  private Choice without(int cell, Problem problem, Choice best, int[] neighbours) {
    BitSet awake = (BitSet) best.awake().clone();
    awake.clear(cell);
    double budget = problem.awakeCostW()[cell];
    for (int other : neighbours) {
      if (problem.allowed().get(other)
          && !awake.get(other)
          && problem.awakeCostW()[other] < budget
          && problem.awakeCostW()[other] < problem.awakeCostW()[cell] / 2) {
        budget -= problem.awakeCostW()[other];
        awake.set(other);
      }
    }
    awake = problem.completed(awake, cell);
    double[] costs = problem.costsWithin(awake);
    awake.stream()
        .filter(b -> !best.awake().get(b))
        .forEach(b -> costs[b] += Math.max(0, problem.awakeCostW()[b]) / HELPER_LOAD);
    Solution solution = allocate(problem.demandMbps(), costs, best.allocation());
    polishing.spend(lastWork);
    Choice choice = problem.choice(awake, solution.allocation());
    return solution.meetsDemand() && choice.costW() < best.costW() ? choice : best;
  }
}
