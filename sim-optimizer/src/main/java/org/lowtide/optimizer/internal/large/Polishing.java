package org.lowtide.optimizer.internal.large;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntFunction;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.optimizer.internal.master.Solution;
import org.lowtide.optimizer.internal.problem.Choice;
import org.lowtide.optimizer.internal.problem.Effort;
import org.lowtide.optimizer.internal.problem.Problem;
import org.lowtide.optimizer.internal.problem.StopReason;
import org.lowtide.optimizer.internal.problem.Units;

/**
 * Tries the drop and swap moves once more, each judged by an LP. The LP finds a little room that
 * equal slots and estimated rates do not, but is affordable only where it is small.
 */
final class Polishing {
  /** A cell woken on trial has its fixed cost spread over this much load, so that few are used. */
  private static final double HELPER_LOAD = 1.0 / 3;

  /** A helper may cost this part of what a drop saves, so that like is not swapped for like. */
  private static final double HELPER_COST = 0.5;

  /** A trial's LP may aim this many times too high, since its helpers are overcharged. */
  private static final double TARGET_SLACK = 2;

  private final FinalProgram program;
  private final Effort effort;
  private final double affordableWork;

  /** Effort is counted in the LPs' work. An LP above {@code affordableWork} is not repeated. */
  Polishing(FinalProgram program, Effort effort, double affordableWork) {
    this.program = program;
    this.effort = effort;
    this.affordableWork = affordableWork;
  }

  void beginPeriod(long startNanos) {
    effort.beginPeriod(startNanos);
  }

  /** Improves a choice that meets the demand. */
  Choice improve(Problem problem, Choice first, IntFunction<int[]> neighbours) {
    if (program.lastWork() >= affordableWork) {
      return first.after(StopReason.EFFORT_LIMIT);
    }
    Choice best = first;
    Choice before;
    do {
      before = best;
      best = pass(problem, before, neighbours);
    } while (!best.awake().equals(before.awake()));
    return best;
  }

  private Choice pass(Problem problem, Choice first, IntFunction<int[]> neighbours) {
    Units units = new Units(problem.costs().network());
    Choice best = first;
    BitSet tried = new BitSet();
    while (true) {
      BitSet awake = best.awake();
      double[] load = best.allocation().loads(problem.cellCount());

      int[] untried =
          Arrays.stream(units.within(awake))
              .filter(
                  unit ->
                      !tried.get(unit) && !Sets.any(units.cells(unit, awake), problem.required()))
              .toArray();
      int[] next =
          Vectors.best(
              untried, 1, unit -> dropPriority(units.cells(unit, awake), problem, awake, load));
      if (next.length == 0) {
        return best;
      }
      Optional<StopReason> limit = effort.reached();
      if (limit.isPresent()) {
        return best.after(limit.get());
      }
      tried.set(next[0]);
      int[] cells = units.cells(next[0], awake);
      best = without(cells, problem, best, neighbours.apply(cells[0]));
    }
  }

  /** Ranks a unit by what its sleep saves. An empty one counts twice as much as a full one. */
  private static double dropPriority(int[] cells, Problem problem, BitSet awake, double[] load) {
    double meanLoad = Arrays.stream(cells).mapToDouble(b -> load[b]).average().orElse(0);
    return problem.costs().marginalW(cells, awake) * (2 - meanLoad);
  }

  /**
   * Drops cells, offers the LP neighbours that cost less in all, and keeps the result if it is
   * cheaper.
   */
  private Choice without(int[] cells, Problem problem, Choice best, int[] neighbours) {
    BitSet awake = Sets.minus(best.awake(), Sets.of(cells));
    double savingW = problem.costs().marginalW(cells, awake);
    double budgetW = savingW;
    for (int other : Sets.within(neighbours, Sets.minus(problem.allowed(), best.awake()))) {
      double costW = problem.costs().marginalW(other, awake);
      if (costW < budgetW && costW < HELPER_COST * savingW) {
        budgetW -= costW;
        awake.set(other);
      }
    }
    awake = problem.completed(awake, cells);
    double[] costs =
        Problem.within(
            awake,
            problem.linearised(
                best.awake(), new double[problem.cellCount()], load -> 1 / HELPER_LOAD));
    // Helpers are charged on their load here, which may come to more than they really cost.
    double targetW = best.costW() - problem.costs().idleW(Sets.minus(best.awake(), Sets.of(cells)));
    Solution solution =
        program.solveBelow(TARGET_SLACK * targetW, problem.demandMbps(), costs, best.allocation());
    effort.spend(program.lastWork());
    Choice choice = problem.choice(awake, solution.allocation());
    return solution.meetsDemand() && choice.costW() < best.costW() ? choice : best;
  }
}
