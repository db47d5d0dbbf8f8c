package org.lowtide.optimizer.internal.slots;

import java.util.BitSet;
import java.util.List;
import org.lowtide.optimizer.internal.local.LocalSearch;
import org.lowtide.optimizer.internal.problem.Choice;
import org.lowtide.optimizer.internal.problem.Effort;
import org.lowtide.optimizer.internal.problem.Problem;
import org.lowtide.optimizer.internal.problem.StopReason;

/** The local search on one slot schedule, with the ways to start it and to read it out. */
final class SlotSearch {

  final SlotSchedule schedule;
  final MethodOfMultipliers solver;
  final SlotJudge judge;
  private final SlotSolver parts;

  private final LocalSearch search;

  SlotSearch(SlotSolver parts, SlotJudge judge) {
    this.parts = parts;
    this.judge = judge;
    schedule = parts.schedule();
    solver = parts.method();
    search = new LocalSearch(judge, solver.random());
  }

  /** Starts from some cells, and wakes what more is needed. */
  void startAt(BitSet cells) {
    parts.wake(cells);
    // From cold, the slots take two solves to settle.
    judge.pose(judge.problem());
    pose(judge.problem());
  }

  /**
   * Takes on a problem, and mends what it lacks. The high prices of a shortfall would make any move
   * nearby seem to pay.
   */
  void pose(Problem posed) {
    judge.pose(posed);
    search.pose(List.of());
    search.mend();
  }

  /**
   * A slight shortfall that this leaves is for the finished plan to mend, which seldom needs
   * another cell.
   */
  StopReason improve(Effort effort) {
    return search.descend(effort, LocalSearch.QUIET_PASSES);
  }

  /** Returns the awake set and its rough allocation. */
  Choice sketch() {
    return Choice.of(schedule.awake(), SlotPlans.allocation(schedule), solver.costW());
  }
}
