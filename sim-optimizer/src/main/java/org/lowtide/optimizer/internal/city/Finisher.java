package org.lowtide.optimizer.internal.city;

import java.util.BitSet;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.optimizer.internal.master.Allocation;
import org.lowtide.optimizer.internal.master.Allocator;
import org.lowtide.optimizer.internal.master.Solution;
import org.lowtide.optimizer.internal.pricing.Pricer;
import org.lowtide.optimizer.internal.search.Choice;
import org.lowtide.optimizer.internal.search.Effort;
import org.lowtide.optimizer.internal.search.Problem;

/** Turns an awake set and a rough allocation into a plan, by LPs on true rates. */
final class Finisher {
  /** An LP that leaves demand unmet may go on for this many times its limit, while that shrinks. */
  private static final int EXTENSIONS = 5;

  private final RadioNetwork network;
  private final Supplier<Pricer> pricers;
  private final double lpWork;
  private final double affordableWork;
  private final Effort polishing;
  private double lastWork;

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
    this.lpWork = lpWork;
    polishing = new Effort(polishWork / 2, 20 * polishWork, timeLimitMs);
  }

  static double unmetMbps(Solution solution, double[] demandMbps) {
    return Vectors.sum(demandMbps)
        - Vectors.sum(Allocator.servedBy(solution.allocation(), demandMbps).demandMbps());
  }

  void beginPeriod() {
    polishing.beginPeriod();
  }

  /** Minimises the load cost, as far as the limit on work allows. */
  Solution allocate(double[] demandMbps, double[] loadCost, Allocation start) {
    try (Allocator allocator = Allocator.of(network, pricers.get()).limitedTo(lpWork)) {
      Solution solution = allocator.attempt(demandMbps, loadCost, start);
      double unmet = Double.POSITIVE_INFINITY;
      for (int i = 1;
          i <= EXTENSIONS
              && !solution.meetsDemand()
              && allocator.work() >= i * lpWork
              && unmetMbps(solution, demandMbps) < 0.8 * unmet;
          i++) {
        unmet = unmetMbps(solution, demandMbps);
        solution = allocator.attempt(demandMbps, loadCost, Allocation.EMPTY);
      }
      lastWork = (double) allocator.work();
      return solution;
    }
  }

  /**
   * Where LPs are cheap, tries each cell's sleep again by LP, alone and then with cheaper
   * neighbours woken in its place. The LP finds a little room that equal slots and estimated rates
   * do not.
   */
  Choice polish(Problem problem, Choice first, IntFunction<int[]> neighbours) {
    Choice best = first;
    BitSet tried = problem.alwaysAwake();
    boolean affordable = lastWork < affordableWork;
    while (affordable) {
      double[] load = best.allocation().loads(network.cellCount());
      int[] next =
          Vectors.best(
              best.awake().stream().filter(b -> !tried.get(b)).toArray(),
              1,
              b -> problem.awakeCostW()[b] * (2 - load[b]));
      if (next.length == 0 || polishing.reached().isPresent()) {
        break;
      }
      tried.set(next[0]);
      best = without(next[0], problem, best, neighbours.apply(next[0]));
    }
    return best;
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
    Solution solution =
        allocate(problem.demandMbps(), problem.costsWithin(awake), best.allocation());
    polishing.spend(lastWork);
    Choice choice = problem.choice(awake, solution.allocation());
    return solution.meetsDemand() && choice.costW() < best.costW() ? choice : best;
  }
}
