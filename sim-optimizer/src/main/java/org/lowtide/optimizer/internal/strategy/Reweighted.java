package org.lowtide.optimizer.internal.strategy;

import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lowtide.optimizer.internal.master.Allocation;
import org.lowtide.optimizer.internal.master.Allocator;
import org.lowtide.optimizer.internal.master.Demand;
import org.lowtide.optimizer.internal.master.Solution;
import org.lowtide.optimizer.internal.search.Choice;
import org.lowtide.optimizer.internal.search.Optimizer;
import org.lowtide.optimizer.internal.search.Problem;
import org.lowtide.optimizer.internal.search.StopReason;

/**
 * The paper's reweighted ℓ1 method, equations (7) to (11): LP (9) again and again, with lightly
 * loaded cells made dearer each time. Every period starts from the weights P^OP.
 */
final class Reweighted implements Optimizer {
  /** The largest change in any cell's load at which the iteration has converged. */
  private static final double CONVERGED = 1e-4;

  /**
   * The first iterations each keep an LP of their own, since they are more like the same iteration
   * of the last period than like each other. The later ones share the last.
   */
  private static final int WARM_ITERATIONS = 3;

  private final List<Allocator> allocators;
  private final OptimizerSettings.Reweighting settings;

  Reweighted(Supplier<Allocator> allocator, OptimizerSettings.Reweighting settings) {
    allocators = Stream.generate(allocator).limit(WARM_ITERATIONS).toList();
    this.settings = settings;
  }

  @Override
  public Choice choose(Problem problem) {
    int cutShortBefore = cutShort();
    BitSet free = problem.alwaysAwake();
    Choice best = descend(problem, free);
    // The method knows no coverage rule. Cells woken for it cost nothing more to use, so try again.
    BitSet forCoverage = (BitSet) best.awake().clone();
    forCoverage.andNot(best.allocation().servingCells());
    forCoverage.andNot(free);
    if (!forCoverage.isEmpty()) {
      forCoverage.or(free);
      Choice second = descend(problem, forCoverage);
      best =
          (second.costW() < best.costW() ? second : best)
              .after(second.stopReason().and(best.stopReason()));
    }
    return cutShort() > cutShortBefore ? best.after(StopReason.EFFORT_LIMIT) : best;
  }

  private int cutShort() {
    return allocators.stream().mapToInt(Allocator::cutShort).sum();
  }

  /** Returns the cheapest iterate. The {@code free} cells are awake anyway. */
  private Choice descend(Problem problem, BitSet free) {
    double[] demand = problem.demandMbps();
    double[] weights = weights(problem, free, new double[problem.cellCount()], any -> 1);
    Solution first = allocators.get(0).attempt(demand, weights, Allocation.EMPTY);
    Allocation allocation = first.allocation();
    if (!first.meetsDemand()) {
      Allocator.Servable most = allocators.get(0).servable(problem.forecastMbps(), demand, weights);
      demand = most.demandMbps();
      allocation = solve(0, demand, weights, most.allocation());
    }
    Choice best = choice(problem, allocation);
    double epsilon = settings.epsilon();
    for (int iteration = 1; iteration < settings.maxIterations(); iteration++) {
      double[] load = allocation.loads(problem.cellCount());
      // Equation (10).
      allocation =
          solve(
              iteration,
              demand,
              weights(problem, free, load, rho -> 1 / (Math.log1p(1 / epsilon) * (epsilon + rho))),
              allocation);
      Choice next = choice(problem, allocation);
      best = next.costW() < best.costW() ? next : best;
      double[] newLoad = allocation.loads(load.length);
      if (IntStream.range(0, load.length)
          .allMatch(b -> Math.abs(newLoad[b] - load[b]) < CONVERGED)) {
        return best.proven(Double.NEGATIVE_INFINITY, StopReason.CONVERGED);
      }
    }
    return best.proven(Double.NEGATIVE_INFINITY, StopReason.EFFORT_LIMIT);
  }

  /** Solves LP (9) from an allocation that meets the demand, and keeps that one if need be. */
  private Allocation solve(int iteration, double[] demand, double[] weights, Allocation feasible) {
    Allocator allocator = allocators.get(Math.min(iteration, allocators.size() - 1));
    boolean seed = iteration != 1 || allocator.work() == 0;
    Solution solution =
        allocator.minimise(
            Demand.firm(demand),
            weights,
            seed ? feasible : Allocation.EMPTY,
            Double.POSITIVE_INFINITY);
    return solution.meetsDemand() ? solution.allocation() : feasible;
  }

  private static double[] weights(
      Problem problem, BitSet free, double[] load, DoubleUnaryOperator slope) {
    return Problem.within(problem.allowed(), problem.linearised(free, load, slope));
  }

  private static Choice choice(Problem problem, Allocation allocation) {
    BitSet awake = allocation.servingCells();
    awake.or(problem.alwaysAwake());
    return problem.choice(problem.completed(awake), allocation);
  }

  @Override
  public Solution reallocate(Problem problem, Choice choice) {
    return allocators
        .get(allocators.size() - 1)
        .attempt(problem.demandMbps(), problem.costsWithin(choice.awake()), choice.allocation());
  }

  @Override
  public void close() {
    allocators.forEach(Allocator::close);
  }
}
