package org.lowtide.optimizer.internal.slots;

import java.util.BitSet;
import java.util.function.IntFunction;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.optimizer.internal.local.AfreshJudge;
import org.lowtide.optimizer.internal.local.Move;
import org.lowtide.optimizer.internal.master.Allocation;
import org.lowtide.optimizer.internal.master.Solution;
import org.lowtide.optimizer.internal.problem.Choice;
import org.lowtide.optimizer.internal.problem.Problem;

/**
 * Judges drops by a linear program, which finds a little room that equal slots and estimated rates
 * do not. It is offered the cheaper neighbours of what is dropped, and keeps those that it uses.
 */
final class ProgramJudge extends AfreshJudge<Allocation> {
  /** A cell woken on trial has its fixed cost spread over this much load, so that few are used. */
  private static final double HELPER_LOAD = 1.0 / 3;

  /** A helper may cost this part of what a drop saves, so that like is not swapped for like. */
  private static final double HELPER_COST = 0.5;

  /** A trial's program may aim this many times too high, since its helpers are overcharged. */
  private static final double TARGET_SLACK = 2;

  private final FinalProgram program;
  private final IntFunction<int[]> neighbours;

  /** The choice meets the demand. */
  ProgramJudge(Problem problem, Choice start, FinalProgram program, IntFunction<int[]> neighbours) {
    super(problem);
    this.program = program;
    this.neighbours = neighbours;
    pose(problem, finding(problem, start, 0));
  }

  private static Finding<Allocation> finding(Problem problem, Choice choice, double penaltyW) {
    return new Finding<>(
        CellStates.of(choice.awake()),
        choice.allocation(),
        choice.allocation().loads(problem.cellCount()),
        choice.costW() + penaltyW,
        penaltyW);
  }

  Choice choice() {
    return Choice.of(latest().states().awake(), latest().found(), latest().costW());
  }

  /** The dearest cells go first, however much they carry. */
  @Override
  public double doubt(Move lowering) {
    return -changeW(lowering);
  }

  @Override
  protected Finding<Allocation> find(
      CellStates wanted, Finding<Allocation> before, double targetW) {
    Problem problem = problem();
    BitSet paid = before.states().awake();
    int[] dropped = Sets.members(Sets.minus(paid, wanted.awake()));
    BitSet awake = Sets.copy(wanted.awake());
    double savingW = problem.costs().marginalW(dropped, awake);
    double budgetW = savingW;
    for (int other :
        Sets.within(neighbours.apply(dropped[0]), Sets.minus(problem.allowed(), paid))) {
      double costW = problem.costs().marginalW(other, awake);
      if (costW < budgetW && costW < HELPER_COST * savingW) {
        budgetW -= costW;
        awake.set(other);
      }
    }
    double[] costs =
        Problem.within(
            awake,
            problem.linearised(paid, new double[problem.cellCount()], load -> 1 / HELPER_LOAD));
    Solution solution =
        program.solveBelow(
            TARGET_SLACK * (targetW - problem.costs().idleW(wanted)),
            problem.demandMbps(),
            costs,
            before.found());
    spend(program.lastWork());
    return finding(
        problem,
        problem.choice(awake, solution.allocation()),
        solution.meetsDemand() ? 0 : Double.POSITIVE_INFINITY);
  }
}
