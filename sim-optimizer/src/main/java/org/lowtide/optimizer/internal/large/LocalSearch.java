package org.lowtide.optimizer.internal.large;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.optimizer.internal.problem.Choice;
import org.lowtide.optimizer.internal.problem.Effort;
import org.lowtide.optimizer.internal.problem.Problem;
import org.lowtide.optimizer.internal.problem.StopReason;
import org.lowtide.optimizer.internal.problem.Units;

/**
 * Improves a schedule's awake set by the add, drop and swap moves of facility location (Kuehn and
 * Hamburger, 1963). A move switches a unit, which is one cell or all of a radio's, solves again in
 * the neighbourhood, and is kept if the cost has fallen. If a drop fails, the prices that it has
 * raised pick cheaper neighbours to swap in. Effort is counted in the drops and swaps that fail.
 */
final class LocalSearch {
  /** Rounds of raising prices. Five take them past any cell's cost. */
  private static final int REPAIR_ROUNDS = 5;

  /** Rounds of reweighting at a cold start. Later ones empty hardly any more cells. */
  private static final int THINNING_ROUNDS = 3;

  /** Moves are random in part, so the search ends only after this many passes without gain. */
  private static final int QUIET_PASSES = 2;

  private final SlotSolver parts;
  private final SlotSchedule schedule;
  private final MethodOfMultipliers solver;
  private final Neighbourhoods neighbourhoods;
  private final Swaps swaps;
  private final Units units;

  /** How sure the facility-location relaxation is of each cell, from 0 to 1. */
  private final IntToDoubleFunction openShare;

  private final long[] lastTried;
  private final int[] timesTried;

  /** The units whose waking, and whose sleep, has gained since the problem was posed. */
  private final BitSet woke = new BitSet();

  private final BitSet slept = new BitSet();
  private long moves = 1;

  LocalSearch(SlotSolver parts, IntToDoubleFunction openShare, UniformRandomProvider random) {
    this.openShare = openShare;
    this.parts = parts;
    schedule = parts.schedule();
    solver = parts.method();
    neighbourhoods = parts.neighbourhoods();
    units = new Units(problem().costs().network());
    swaps = new Swaps(parts, units, random);
    lastTried = new long[units.count()];
    timesTried = new int[units.count()];
  }

  /**
   * Starts from cold: wakes these cells and any more that are needed. Then the paper's reweighting
   * empties most of them, far faster than moves would.
   */
  void startWith(BitSet cells) {
    parts.wake(cells);
    Effort uncounted = new Effort(0, 0, Long.MAX_VALUE);
    if (!cells.equals(problem().allowed())) {
      reweight(load -> 1);
      repair(uncounted);
    }

    reweight(load -> 1);
    for (int round = 0; round < THINNING_ROUNDS; round++) {
      // Equation (10), with an ε large enough to be stable at these rough loads.
      reweight(load -> 0.3 / (0.03 + load));
      schedule.awake().stream()
          .filter(b -> schedule.load(b) < 1e-3)
          .forEach(b -> schedule.setAwake(b, false));
    }
    pose(problem());
    repair(uncounted);
  }

  /** Starts from a set that is nearly right, and wakes what more is needed. */
  void startAt(BitSet cells) {
    parts.wake(cells);
    pose(problem());
    solver.solve();
    repair(new Effort(0, 0, Long.MAX_VALUE));
  }

  private void reweight(DoubleUnaryOperator weight) {
    solver.solveAt(problem().linearised(problem().required(), schedule.loads(), weight));
    solver.solve();
  }

  /** Takes on a new demand and new rules. */
  void pose(Problem posed) {
    woke.clear();
    slept.clear();
    neighbourhoods.follow(schedule.awake());
    solver.pose(posed);
  }

  private Problem problem() {
    return solver.problem();
  }

  double costW() {
    return solver.costW();
  }

  boolean isOverloaded() {
    return solver.isOverloaded();
  }

  /** Returns the awake set and its rough allocation. */
  Choice sketch() {
    return Choice.of(schedule.awake(), SlotPlans.allocation(schedule), costW());
  }

  /** Returns the slots themselves as a plan, for load-coupled interference. */
  Plan slots() {
    return SlotPlans.loadCoupled(schedule);
  }

  int[] neighbours(int cell) {
    return neighbourhoods.of(cell);
  }

  /** Runs passes over the units until they bring nothing, and returns why it stopped. */
  StopReason improve(Effort effort) {
    // A point that is far short has such a price that any move near it would seem to pay.
    repair(effort);
    for (int quiet = 0; quiet < QUIET_PASSES; ) {
      boolean gained = addWhereItPays(problem().allowed(), effort);
      BitSet awake = schedule.awake();
      // First the units that cost most for what they carry, and that have gone longest untried.
      for (int unit :
          Vectors.descending(
              units.within(awake),
              u ->
                  (1.0 + moves - lastTried[u])
                      * (1.1
                          - Arrays.stream(units.cells(u, awake))
                              .mapToDouble(openShare)
                              .max()
                              .orElse(0))
                      * Math.sqrt(
                          Math.max(0, problem().costs().marginalW(units.cells(u, awake), awake)))
                      / (0.1
                          + Arrays.stream(units.cells(u, awake))
                              .mapToDouble(schedule::load)
                              .sum()))) {
        Optional<StopReason> limit = effort.reached();
        if (limit.isPresent()) {
          solver.solve();
          return limit.get();
        }
        gained |= drop(unit, effort);
      }
      neighbourhoods.follow(schedule.awake());
      solver.solve();
      quiet = gained ? 0 : quiet + 1;
    }
    return StopReason.CONVERGED;
  }

  /** Raises the prices of the points that are short until cells yield or wake for them. */
  void repair(Effort effort) {
    for (int round = 0; round < REPAIR_ROUNDS; round++) {
      int[] lacking = solver.escalate();
      if (lacking.length == 0) {
        return;
      }
      BitSet near =
          Sets.of(
              Arrays.stream(lacking)
                  .flatMap(k -> Arrays.stream(neighbourhoods.cellsOf(k)))
                  .toArray());
      solveAround(lacking, near);
      if (addWhereItPays(near, effort)) {
        solveAround(lacking, near);
      }
    }
  }

  private void solveAround(int[] lacking, BitSet near) {
    int[] cells = Sets.within(Sets.members(near), schedule.awake());
    BitSet points = Sets.of(lacking);
    Arrays.stream(cells).forEach(b -> schedule.markServedPoints(b, points));
    solver.solveAmong(cells, Sets.members(points));
  }

  /** Tries the sleeping units that may gain more than they cost. No limit on effort stops this. */
  private boolean addWhereItPays(BitSet among, Effort effort) {
    boolean gained = false;
    int[] sleeping = units.of(Sets.within(Sets.members(among), parts.sleepers()), parts.sleepers());
    IntToDoubleFunction payoff =
        unit -> {
          int[] cells = units.cells(unit, parts.sleepers());
          return cells.length == 0
              ? 0
              : solver.wakingGain(cells)
                      / Math.max(1e-3, problem().costs().marginalW(cells, schedule.awake()))
                  - 1;
        };
    for (int unit : Vectors.best(sleeping, sleeping.length, payoff)) {
      if (payoff.applyAsDouble(unit) > 0) {
        int[] cells = units.cells(unit, parts.sleepers());
        double beforeW = costW();
        schedule.mark();
        int[] points = pointsAround(cells);
        Arrays.stream(cells).forEach(b -> schedule.setAwake(b, true));
        settle(beforeW, cells, Sets.of(cells), points);
        if (conclude(beforeW)) {
          // A surge wakes many cells, and each earns a try at dropping one again.
          effort.spend(reward(unit, woke));
          gained = true;
        }
      }
    }
    return gained;
  }

  private boolean drop(int unit, Effort effort) {
    int[] cells = units.cells(unit, schedule.awake());
    double savingW = cells.length == 0 ? -1 : problem().costs().marginalW(cells, schedule.awake());
    // Where a cell may keep silent, its sleep gains nothing but the fixed cost.
    if (savingW < 0
        || (savingW == 0 && !schedule.disturbsWhenIdle(cells[0]))
        || Sets.any(cells, problem().required())) {
      return false;
    }
    lastTried[unit] = ++moves;
    timesTried[unit]++;
    double beforeW = costW();
    schedule.mark();
    int[] points = pointsAround(cells);
    Arrays.stream(cells).forEach(b -> schedule.setAwake(b, false));
    BitSet woken = Sets.minus(problem().completed(schedule.awake(), cells), schedule.awake());
    if (Sets.any(cells, woken)) {
      schedule.rollBack();
      effort.spend(1);
      return false;
    }
    woken.stream().forEach(b -> schedule.setAwake(b, true));
    settle(beforeW, cells, woken, points);
    double excessW = costW() - beforeW;
    // Where one cell was spare, more are likely to be.
    effort.spend(excessW < 0 ? reward(unit, slept) : 1);
    // A unit as dear as this one gains most, so every other swap leaves such units out.
    if (excessW >= 0 && swaps.wakeFor(cells, savingW, excessW, timesTried[unit] % 2 == 1, woken)) {
      effort.spend(1);
      settle(beforeW, cells, woken, points);
    }
    return conclude(beforeW);
  }

  /** Only a unit's first gain earns a move, or one that comes and goes would never let it end. */
  private static int reward(int unit, BitSet rewarded) {
    boolean first = !rewarded.get(unit);
    rewarded.set(unit);
    return first ? -1 : 1;
  }

  private boolean conclude(double beforeW) {
    boolean gained = costW() < beforeW;
    if (gained) {
      schedule.keep();
    } else {
      schedule.rollBack();
    }
    return gained;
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
