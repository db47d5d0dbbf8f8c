package org.lowtide.optimizer.internal.slots;

import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.lowtide.optimizer.internal.local.LocalSearch;
import org.lowtide.optimizer.internal.problem.Choice;
import org.lowtide.optimizer.internal.problem.Effort;
import org.lowtide.optimizer.internal.problem.Problem;
import org.lowtide.optimizer.internal.problem.StopReason;

/** The local search on one slot schedule, with the ways to start it and to read it out. */
final class SlotSearch {
  /** Rounds of reweighting at a cold start. Later ones empty hardly any more cells. */
  private static final int THINNING_ROUNDS = 3;

  /** The ε of equation (10) when thinning. A smaller one is unstable at these rough loads. */
  private static final double THINNING_EPSILON = 0.03;

  /** The weight on a cell's fixed cost when thinning is this over ε plus its load. */
  private static final double THINNING_WEIGHT = 0.3;

  /** A cell that thinning leaves with less load than this is put to sleep. */
  private static final double EMPTY_LOAD = 1e-3;

  final SlotSchedule schedule;
  final MethodOfMultipliers solver;
  final SlotJudge judge;
  final SlotSolver parts;

  private final LocalSearch search;

  SlotSearch(SlotSolver parts, SlotJudge judge) {
    this.parts = parts;
    this.judge = judge;
    schedule = parts.schedule();
    solver = parts.method();
    search = new LocalSearch(judge, solver.random());
  }

  /**
   * Starts from cold: wakes these cells and any more that are needed. Then the paper's reweighting
   * empties most of them, far faster than moves would.
   */
  void startWith(BitSet cells) {
    parts.wake(cells);
    if (!cells.equals(judge.problem().allowed())) {
      reweight(load -> 1);
      mend();
    }
    reweight(load -> 1);
    for (int round = 0; round < THINNING_ROUNDS; round++) {
      reweight(load -> THINNING_WEIGHT / (THINNING_EPSILON + load));
      schedule.awake().stream()
          .filter(b -> schedule.load(b) < EMPTY_LOAD)
          .forEach(b -> schedule.setAwake(b, false));
    }
    pose(judge.problem());
    mend();
  }

  /** Starts from a set that is nearly right, and wakes what more is needed. */
  void startAt(BitSet cells) {
    parts.wake(cells);
    pose(judge.problem());
    solver.solve();
    mend();
  }

  private void reweight(DoubleUnaryOperator weight) {
    solver.solveAt(
        judge.problem().linearised(judge.problem().required(), schedule.loads(), weight));
    solver.solve();
  }

  void pose(Problem posed) {
    judge.pose(posed);
    search.pose(List.of());
  }

  void mend() {
    search.mend();
  }

  /** Shortfalls are mended first, since their high prices make any move nearby seem to pay. */
  StopReason improve(Effort effort) {
    search.mend();
    return search.descend(effort);
  }

  /** Returns the awake set and its rough allocation. */
  Choice sketch() {
    return Choice.of(schedule.awake(), SlotPlans.allocation(schedule), solver.costW());
  }
}
