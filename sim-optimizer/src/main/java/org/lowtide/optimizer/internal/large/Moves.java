package org.lowtide.optimizer.internal.large;

import java.util.Arrays;
import java.util.BitSet;
import org.lowtide.core.internal.Sets;
import org.lowtide.optimizer.internal.large.Trials.Outcome;
import org.lowtide.optimizer.internal.problem.Problem;
import org.lowtide.optimizer.internal.problem.Units;

/**
 * The add, drop and swap moves on one schedule. Each switches a unit and solves again in its
 * neighbourhood. One that is skipped changes nothing; one that fails is not undone.
 */
final class Moves {
  private final SlotSolver parts;
  private final SlotSchedule schedule;
  private final MethodOfMultipliers solver;
  private final Neighbourhoods neighbourhoods;
  private final Problem problem;
  private final Units units;

  Moves(SlotSolver parts, Units units) {
    this.parts = parts;
    this.units = units;
    schedule = parts.schedule();
    solver = parts.method();
    neighbourhoods = parts.neighbourhoods();
    problem = solver.problem();
  }

  Outcome add(int unit) {
    int[] cells = units.cells(unit, parts.sleepers());
    // An earlier waking may have taken this unit's gain.
    if (cells.length == 0 || !wakingPays(cells)) {
      return Outcome.SKIPPED;
    }
    double beforeW = solver.costW();
    int[] points = pointsAround(cells);
    Arrays.stream(cells).forEach(b -> schedule.setAwake(b, true));
    settle(beforeW, cells, Sets.of(cells), points);
    return solver.costW() < beforeW ? Outcome.GAINED : Outcome.FAILED;
  }

  private boolean wakingPays(int[] cells) {
    double costW = parts.wakingCostW(cells);
    return solver.wakingGain(cells, costW) > costW;
  }

  /** If the drop alone fails, the prices that it has raised pick neighbours to swap in. */
  Outcome drop(int unit, boolean cheapSwapsOnly) {
    int[] cells = units.cells(unit, schedule.awake());
    double savingW = cells.length == 0 ? -1 : problem.costs().marginalW(cells, schedule.awake());
    // Where a cell may keep silent, its sleep gains nothing but the fixed cost.
    if (savingW < 0
        || (savingW == 0 && !schedule.disturbsWhenIdle(cells[0]))
        || Sets.any(cells, problem.required())) {
      return Outcome.SKIPPED;
    }
    double beforeW = solver.costW();
    int[] points = pointsAround(cells);
    Arrays.stream(cells).forEach(b -> schedule.setAwake(b, false));
    BitSet woken = Sets.minus(problem.completed(schedule.awake(), cells), schedule.awake());
    if (Sets.any(cells, woken)) {
      return Outcome.FAILED;
    }
    woken.stream().forEach(b -> schedule.setAwake(b, true));
    settle(beforeW, cells, woken, points);
    double excessW = solver.costW() - beforeW;
    if (excessW < 0) {
      return Outcome.GAINED;
    }
    if (!new Swaps(parts, units).wakeFor(cells, savingW, excessW, cheapSwapsOnly, woken)) {
      return Outcome.FAILED;
    }
    settle(beforeW, cells, woken, points);
    return solver.costW() < beforeW ? Outcome.GAINED_BY_SWAP : Outcome.FAILED_WITH_SWAP;
  }

  private void settle(double targetW, int[] unit, BitSet woken, int[] points) {
    solver.solveBelow(
        targetW,
        region(unit, Sets.members(woken)),
        points,
        neighbourhoods.isDear(unit[0])
            ? MethodOfMultipliers.Patience.LONG
            : MethodOfMultipliers.Patience.USUAL);
  }

  private int[] region(int[] unit, int[] also) {
    return neighbourhoods.region(unit[0], also, schedule.awake());
  }

  /**
   * Returns the points whose prices may move in a move: those served here, and those short here.
   */
  private int[] pointsAround(int[] unit) {
    BitSet points = new BitSet();
    Arrays.stream(region(unit, unit)).forEach(b -> schedule.markServedPoints(b, points));
    Arrays.stream(unit)
        .flatMap(b -> Arrays.stream(neighbourhoods.pointsOf(b)))
        .filter(solver::isShort)
        .forEach(points::set);
    return points.stream().toArray();
  }
}
