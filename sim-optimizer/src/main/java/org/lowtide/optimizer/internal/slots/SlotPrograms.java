package org.lowtide.optimizer.internal.slots;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lowtide.optimizer.internal.master.Allocation;
import org.lowtide.optimizer.internal.master.Allocator;
import org.lowtide.optimizer.internal.master.Solution;
import org.lowtide.optimizer.internal.problem.Problem;
import org.lowtide.optimizer.internal.reweighting.WeightedPrograms;

/**
 * LP (9) on a large network, started from a slot schedule that is solved at the same weights. Its
 * few patterns fit together, where column generation alone needs hundreds, and LPs that are many
 * times larger. Where this leaves demand unmet, column generation takes over.
 */
final class SlotPrograms implements WeightedPrograms {
  /** New weights move the prices far, so the schedule is solved this many times at each. */
  private static final int SOLVES = 3;

  private final Function<Problem, SlotSolver> solvers;
  private final FinalProgram program;
  private final WeightedPrograms fallback;
  private @Nullable SlotSolver slots;

  SlotPrograms(
      Function<Problem, SlotSolver> solvers, FinalProgram program, WeightedPrograms fallback) {
    this.solvers = solvers;
    this.program = program;
    this.fallback = fallback;
  }

  @Override
  public Allocator.Servable first(Problem problem, double[] weights) {
    SlotSolver fresh = solvers.apply(problem);
    fresh.wake(problem.allowed());
    Solution solution = solve(fresh, problem.demandMbps(), weights);
    slots = solution.meetsDemand() ? fresh : null;
    return solution.meetsDemand()
        ? new Allocator.Servable(problem.demandMbps(), solution.allocation())
        : fallback.first(problem, weights);
  }

  @Override
  public Allocation next(int iteration, Allocator.Servable last, double[] weights) {
    Solution solution = slots == null ? null : solve(slots, last.demandMbps(), weights);
    return solution != null && solution.meetsDemand()
        ? solution.allocation()
        : fallback.next(iteration, last, weights);
  }

  private Solution solve(SlotSolver solver, double[] demandMbps, double[] weights) {
    for (int i = 0; i < SOLVES; i++) {
      solver.method().solveAt(weights);
    }
    return program.solve(demandMbps, weights, SlotPlans.allocation(solver.schedule()));
  }

  @Override
  public Solution once(double[] demandMbps, double[] loadCost, Allocation start) {
    return fallback.once(demandMbps, loadCost, start);
  }

  @Override
  public int cutShort() {
    return program.cutShort() + fallback.cutShort();
  }

  @Override
  public void close() {
    fallback.close();
  }
}
