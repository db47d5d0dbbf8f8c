package org.lowtide.optimizer.internal.reweighting;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.lowtide.core.internal.Sets;
import org.lowtide.optimizer.internal.master.Allocation;
import org.lowtide.optimizer.internal.master.Allocator;
import org.lowtide.optimizer.internal.master.Solution;
import org.lowtide.optimizer.internal.problem.Choice;
import org.lowtide.optimizer.internal.problem.Family;
import org.lowtide.optimizer.internal.problem.Optimizer;
import org.lowtide.optimizer.internal.problem.Problem;
import org.lowtide.optimizer.internal.problem.StopReason;

/**
 * The paper's reweighted ℓ1 method, equations (7) to (11): LP (9) again and again, with lightly
 * loaded cells made dearer each time. Every period starts from the weights P^OP.
 */
public final class Reweighted implements Optimizer {
  /**
   * The method's settings.
   *
   * @param epsilon ε in equation (7)
   * @param maxIterations the most LPs in a period
   * @param cuttingPlane whether to use the paper's master problem
   * @param patterns the candidate patterns of {@code reweighted}; empty for all
   */
  public record Settings(
      double epsilon, int maxIterations, boolean cuttingPlane, List<int[]> patterns) {}

  /** The largest change in any cell's load at which the iteration has converged. */
  private static final double CONVERGED = 1e-4;

  private final WeightedPrograms programs;
  private final Settings settings;

  private final Optional<Family> listed;

  /** The programs choose from the {@code patterns}, if any are given. */
  public Reweighted(WeightedPrograms programs, Settings settings, List<int[]> patterns) {
    listed =
        Optional.of(new Family(patterns.stream().map(Sets::of).toList()))
            .filter(own -> !own.isAny());
    this.programs = programs;
    this.settings = settings;
  }

  @Override
  public void beginPeriod(long startNanos) {
    // Its limits are on each LP and on their number, so a period has no allowance.
  }

  @Override
  public Choice choose(Problem problem) {
    int cutShortBefore = programs.cutShort();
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
    return programs.cutShort() > cutShortBefore ? best.after(StopReason.EFFORT_LIMIT) : best;
  }

  /** Returns the cheapest iterate. The {@code free} cells are awake anyway. */
  private Choice descend(Problem problem, BitSet free) {
    Allocator.Servable first =
        programs.first(problem, weights(problem, free, new double[problem.cellCount()], any -> 1));
    Allocation allocation = first.allocation();
    Choice best = choice(problem, allocation);
    double epsilon = settings.epsilon();
    for (int iteration = 1; iteration < settings.maxIterations(); iteration++) {
      double[] load = allocation.loads(problem.cellCount());
      // Equation (10).
      allocation =
          programs.next(
              iteration,
              new Allocator.Servable(first.demandMbps(), allocation),
              weights(problem, free, load, rho -> 1 / (Math.log1p(1 / epsilon) * (epsilon + rho))));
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
    return programs.once(
        problem.demandMbps(), problem.costsWithin(choice.awake()), choice.allocation());
  }

  @Override
  public Optional<Family> ownFamily() {
    return listed;
  }

  @Override
  public void close() {
    programs.close();
  }
}
