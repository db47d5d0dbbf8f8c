package org.lowtide.optimizer.internal.slots;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.Mode;
import org.lowtide.optimizer.internal.local.Judge;
import org.lowtide.optimizer.internal.local.Move;
import org.lowtide.optimizer.internal.problem.Problem;

/**
 * Judges the awake cells by a slot schedule, which it solves again around each change. Its work is
 * counted in the times that it does so for a drop.
 */
final class SlotJudge implements Judge {
  /** Rounds of raising prices. Five take them past any cell's cost. */
  private static final int REPAIR_ROUNDS = 5;

  /** A little over one, so that a cell of which the relaxation is sure still gets its turn. */
  private static final double MOST_DOUBT = 1.1;

  private final SlotSolver parts;
  private final SlotSolver saved;
  private final SlotSchedule schedule;
  private final MethodOfMultipliers solver;
  private final Neighbourhoods neighbourhoods;

  /** How sure the facility-location relaxation is of each cell, from 0 to 1. */
  private final IntToDoubleFunction openShare;

  /**
   * The cells that the trial has put to sleep and woken, and the points whose prices it may move.
   */
  private final BitSet dropped = new BitSet();

  private final BitSet woken = new BitSet();
  private final BitSet points = new BitSet();
  private int first = -1;
  private int solves;
  private int work;
  private double targetW;
  private boolean unsettled;
  private boolean isSaved;
  private boolean isFresh;

  /** The cells that no slight shortfall may wake. */
  private BitSet heldBack = new BitSet();

  /** The second schedule is room to save the first in. */
  SlotJudge(SlotSolver parts, SlotSolver saved, IntToDoubleFunction openShare) {
    this.parts = parts;
    this.saved = saved;
    this.openShare = openShare;
    schedule = parts.schedule();
    solver = parts.method();
    neighbourhoods = parts.neighbourhoods();
  }

  /** Takes on a new demand and new rules. */
  void pose(Problem posed) {
    neighbourhoods.follow(schedule.awake());
    solver.pose(posed);
    isFresh = true;
    isSaved = false;
  }

  /**
   * Keeps cells from waking unless the network is overloaded. A slight shortfall can raise prices
   * past a dear cell's cost. Its cheap neighbours then sleep, and no single move gets them back.
   */
  void holdBack(BitSet cells) {
    heldBack = cells;
  }

  BitSet heldBack() {
    return heldBack;
  }

  @Override
  public Problem problem() {
    return solver.problem();
  }

  @Override
  public int mode(int cell) {
    return schedule.isAwake(cell) ? Mode.AWAKE : Mode.ASLEEP;
  }

  @Override
  public double load(int cell) {
    return schedule.load(cell);
  }

  @Override
  public void set(int cell, int mode) {
    if (first < 0) {
      first = cell;
      Arrays.stream(region(new int[] {cell})).forEach(b -> schedule.markServedPoints(b, points));
    }
    schedule.markServedPoints(cell, points);
    Arrays.stream(neighbourhoods.pointsOf(cell)).filter(solver::isShort).forEach(points::set);
    (mode == Mode.ASLEEP ? dropped : woken).set(cell);
    schedule.setAwake(cell, mode != Mode.ASLEEP);
    unsettled = true;
    isFresh = false;
  }

  private int[] region(int[] also) {
    return neighbourhoods.region(first, also, schedule.awake());
  }

  @Override
  public double settle(double wantedW) {
    if (unsettled) {
      unsettled = false;
      targetW = wantedW;
      solves++;
      work += dropped.isEmpty() ? 0 : 1;
      solver.solveBelow(
          wantedW,
          region(Sets.members(woken)),
          Sets.members(points),
          neighbourhoods.isDear(first)
              ? MethodOfMultipliers.Patience.LONG
              : MethodOfMultipliers.Patience.USUAL);
    }
    return solver.costW();
  }

  @Override
  public double penaltyW() {
    return solver.penaltyW();
  }

  @Override
  public int mark() {
    if (!isSaved) {
      saved.copyFrom(parts);
    }
    return 0;
  }

  @Override
  public void undo(int mark) {
    parts.copyFrom(saved);
    keep();
    isSaved = true;
  }

  @Override
  public void keep() {
    Stream.of(dropped, woken, points).forEach(BitSet::clear);
    first = -1;
    solves = 0;
    unsettled = false;
    isSaved = false;
  }

  /** The prices that a drop has raised pick the neighbours to swap in. */
  @Override
  public int[] helpers(BitSet barred, double budgetW) {
    return dropped.isEmpty() || solves > 1
        ? new int[0]
        : new Swaps(parts, Sets.members(dropped)).wake(solver.costW() - targetW);
  }

  @Override
  public double[] appeal(List<Move> raising) {
    BitSet barred = solver.isOverloaded() ? new BitSet() : heldBack;
    List<int[]> cells = raising.stream().map(Move::cells).toList();
    double[] costsW =
        Vectors.of(
            cells.size(),
            i ->
                Sets.any(cells.get(i), barred)
                    ? Double.POSITIVE_INFINITY
                    : parts.wakingCostW(cells.get(i)));
    double[] gainsW = solver.wakingGains(cells, costsW);
    return Vectors.of(gainsW.length, i -> gainsW[i] > costsW[i] ? gainsW[i] / costsW[i] : 0);
  }

  @Override
  public double doubt(Move lowering) {
    return MOST_DOUBT - Arrays.stream(lowering.cells()).mapToDouble(openShare).max().orElse(0);
  }

  /**
   * An earlier waking may have taken a later one's gain. Where a cell may keep silent, its sleep
   * gains nothing but its fixed cost.
   */
  @Override
  public boolean mayPay(Move move) {
    double changeW = changeW(move);
    return move.mode() == Mode.AWAKE
        ? solver.wakingGain(Sets.within(move.cells(), parts.sleepers()), changeW)
            > Math.max(0, changeW)
        : changeW < 0 || (changeW == 0 && schedule.disturbsWhenIdle(move.cells()[0]));
  }

  /** Raises the prices of the points that are short, until cells yield or wake for them. */
  @Override
  public Optional<Remedy> remedy(int level) {
    int[] lacking = level < REPAIR_ROUNDS ? solver.escalate() : new int[0];
    isSaved = false;
    if (lacking.length == 0) {
      return Optional.empty();
    }
    BitSet near =
        Sets.of(
            Arrays.stream(lacking)
                .flatMap(k -> Arrays.stream(neighbourhoods.cellsOf(k)))
                .toArray());
    int[] cells = Sets.members(Sets.common(near, schedule.awake()));
    BitSet around = Sets.of(lacking);
    Arrays.stream(cells).forEach(b -> schedule.markServedPoints(b, around));
    solver.solveAmong(cells, Sets.members(around));
    List<Move> wakings = parts.wakings(Sets.members(near), parts.sleepers());
    double[] appeal = appeal(wakings);
    return Optional.of(
        new Remedy(
            Arrays.stream(
                    Vectors.best(Vectors.indices(appeal.length), appeal.length, i -> appeal[i]))
                .mapToObj(wakings::get)
                .toList(),
            false));
  }

  @Override
  public void renew(double heat) {
    if (!isFresh) {
      neighbourhoods.follow(schedule.awake());
      solver.solve();
    }
    isFresh = true;
    isSaved = false;
  }

  @Override
  public double takeWork() {
    int spent = work;
    work = 0;
    return spent;
  }
}
