package org.lowtide.optimizer.internal.large;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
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
 * Hamburger, 1963). A move switches a unit, which is one cell or all of a radio's, and is kept if
 * the cost has fallen. This class picks the moves, {@link Moves} makes them, and {@link Trials}
 * runs them. Effort is counted in the drops and swaps that fail.
 */
final class LocalSearch {
  /** Rounds of raising prices. Five take them past any cell's cost. */
  private static final int REPAIR_ROUNDS = 5;

  /** Rounds of reweighting at a cold start. Later ones empty hardly any more cells. */
  private static final int THINNING_ROUNDS = 3;

  /** Moves are random in part, so the search ends only after this many passes without gain. */
  private static final int QUIET_PASSES = 2;

  /** The ε of equation (10) when thinning. A smaller one is unstable at these rough loads. */
  private static final double THINNING_EPSILON = 0.03;

  /** The weight on a cell's fixed cost when thinning is this over ε plus its load. */
  private static final double THINNING_WEIGHT = 0.3;

  /** A cell that thinning leaves with less load than this is put to sleep. */
  private static final double EMPTY_LOAD = 1e-3;

  /** A little over one, so that a cell of which the relaxation is sure still gets its turn. */
  private static final double MOST_DOUBT = 1.1;

  /** Added to a unit's load, so that the nearly empty ones do not take every turn. */
  private static final double LOAD_OFFSET = 0.1;

  private final SlotSolver parts;
  private final SlotSchedule schedule;
  private final MethodOfMultipliers solver;
  private final Neighbourhoods neighbourhoods;
  private final Trials trials;
  private final Units units;

  /** How sure the facility-location relaxation is of each cell, from 0 to 1. */
  private final IntToDoubleFunction openShare;

  private final long[] lastTried;
  private final int[] timesTried;

  /** The units whose waking, and whose sleep, has gained since the problem was posed. */
  private final BitSet woke = new BitSet();

  private final BitSet slept = new BitSet();
  private long moves = 1;

  /** The cells that no slight shortfall may wake. See {@link #holdBack}. */
  private BitSet heldBack = new BitSet();

  LocalSearch(SlotSolver parts, Trials trials, IntToDoubleFunction openShare) {
    this.openShare = openShare;
    this.parts = parts;
    schedule = parts.schedule();
    solver = parts.method();
    neighbourhoods = parts.neighbourhoods();
    units = new Units(problem().costs().network());
    this.trials = trials;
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
      reweight(load -> THINNING_WEIGHT / (THINNING_EPSILON + load));
      schedule.awake().stream()
          .filter(b -> schedule.load(b) < EMPTY_LOAD)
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

  /**
   * Keeps cells from waking unless the network is overloaded. A slight shortfall can raise prices
   * past a dear cell's cost. Its cheap neighbours then sleep, and no single move gets them back.
   */
  void holdBack(BitSet cells) {
    heldBack = cells;
  }

  /** Takes on a new demand and new rules. */
  void pose(Problem posed) {
    woke.clear();
    slept.clear();
    neighbourhoods.follow(schedule.awake());
    solver.pose(posed);
  }

  /** Lets the slots settle further, with the same cells awake. */
  void solveAgain() {
    solver.solve();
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
    // Shortfalls are mended first, since their high prices make any move nearby seem to pay.
    repair(effort);
    for (int quiet = 0; quiet < QUIET_PASSES; ) {
      boolean gained = addWhereItPays(problem().allowed(), effort);
      gained |= effort.reached().isEmpty() && dropWhereItPays(effort);
      Optional<StopReason> limit = effort.reached();
      if (limit.isPresent()) {
        solver.solve();
        return limit.get();
      }
      neighbourhoods.follow(schedule.awake());
      solver.solve();
      quiet = gained ? 0 : quiet + 1;
    }
    return StopReason.CONVERGED;
  }

  /**
   * Ranks a unit for a drop. It comes early if it has long gone untried, the relaxation doubts it,
   * and it costs much for what it carries.
   */
  private double dropPriority(int unit, BitSet awake) {
    int[] cells = units.cells(unit, awake);
    double movesUntried = 1.0 + moves - lastTried[unit];
    double doubt = MOST_DOUBT - Arrays.stream(cells).mapToDouble(openShare).max().orElse(0);
    double savingW = Math.max(0, problem().costs().marginalW(cells, awake));
    double load = Arrays.stream(cells).mapToDouble(schedule::load).sum();
    return movesUntried * doubt * Math.sqrt(savingW) / (LOAD_OFFSET + load);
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
    BitSet free = isOverloaded() ? among : Sets.minus(among, heldBack);
    int[] sleeping = units.of(Sets.within(Sets.members(free), parts.sleepers()), parts.sleepers());
    BitSet sleepers = parts.sleepers();
    List<int[]> cells =
        Arrays.stream(sleeping).mapToObj(unit -> units.cells(unit, sleepers)).toList();
    double[] costsW = cells.stream().mapToDouble(parts::wakingCostW).toArray();
    double[] gains = solver.wakingGains(cells, costsW);
    int[] order =
        Vectors.best(Vectors.indices(gains.length), gains.length, i -> gains[i] / costsW[i] - 1);
    return trials.run(
        order.length,
        (place, copy) -> new Moves(copy, units).add(sleeping[order[place]]),
        (place, outcome) -> {
          // A surge wakes many cells, so each waking earns the effort to try one drop.
          effort.spend(outcome.gained() ? chargeForGain(sleeping[order[place]], woke) : 0);
          return true;
        });
  }

  private boolean dropWhereItPays(Effort effort) {
    BitSet awake = schedule.awake();
    int[] order = Vectors.descending(units.within(awake), u -> dropPriority(u, awake));
    return trials.run(
        order.length,
        // Sleepers as dear as the dropped unit would win every swap, so every other try bars them.
        (place, copy) ->
            new Moves(copy, units).drop(order[place], timesTried[order[place]] % 2 == 0),
        (place, outcome) -> {
          enterDrop(order[place], outcome, effort);
          return effort.reached().isEmpty();
        });
  }

  private void enterDrop(int unit, Trials.Outcome outcome, Effort effort) {
    if (outcome == Trials.Outcome.SKIPPED) {
      return;
    }
    lastTried[unit] = ++moves;
    timesTried[unit]++;
    // A drop that gains earns another try, since more cells are then likely to be spare.
    effort.spend(outcome == Trials.Outcome.GAINED ? chargeForGain(unit, slept) : 1);
    effort.spend(outcome.swapped() ? 1 : 0);
  }

  /**
   * Returns the effort that a gain costs. A unit's first gain earns a move. Later ones cost a move,
   * so that a unit that keeps coming and going cannot keep the search alive.
   */
  private static int chargeForGain(int unit, BitSet rewarded) {
    boolean first = !rewarded.get(unit);
    rewarded.set(unit);
    return first ? -1 : 1;
  }
}
