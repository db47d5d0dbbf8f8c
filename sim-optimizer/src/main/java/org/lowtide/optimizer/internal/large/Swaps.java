package org.lowtide.optimizer.internal.large;

import java.util.Arrays;
import java.util.BitSet;
import org.apache.commons.rng.UniformRandomProvider;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.optimizer.internal.problem.Units;

/** Picks the cells to wake in place of a dropped unit, by the prices that its drop has raised. */
final class Swaps {
  /** The nearest sleeping units that a swap looks at. */
  private static final int SLEEPERS_SEEN = 16;

  /** A swap may wake this much fixed cost for each watt dropped, since it may save on load. */
  private static final double SWAP_BUDGET = 1.2;

  /**
   * A swap whose estimated gain is less than this share of what it must make up hardly ever pays.
   */
  private static final double PROMISING = 0.4;

  /** A sleeper counts as cheap up to this part of the cost that was dropped. */
  private static final double CHEAP = 0.5;

  /** Gains are ranked after a random factor from this to one more, so that tries differ. */
  private static final double LEAST_NOISE = 0.5;

  private final SlotSolver parts;
  private final SlotSchedule schedule;
  private final MethodOfMultipliers solver;
  private final Units units;
  private final UniformRandomProvider random;

  Swaps(SlotSolver parts, Units units) {
    this.parts = parts;
    schedule = parts.schedule();
    solver = parts.method();
    this.units = units;
    random = solver.random();
  }

  /**
   * Wakes the neighbours that gain most, for about the fixed cost that was dropped. Returns whether
   * they may make up for {@code excessW}.
   */
  boolean wakeFor(int[] dropped, double savingW, double excessW, boolean cheapOnly, BitSet woken) {
    int[] cheap = cheapOnly ? sleepersNear(dropped, CHEAP * savingW) : new int[0];
    int[] near = cheap.length > 0 ? cheap : sleepersNear(dropped, Double.POSITIVE_INFINITY);
    BitSet sleepers = Sets.minus(parts.sleepers(), Sets.of(dropped));
    double budgetW = SWAP_BUDGET * savingW;
    double gainW = 0;
    double wantedW = excessW;
    double[] gains =
        solver.wakingGains(
            Arrays.stream(near).mapToObj(u -> units.cells(u, sleepers)).toList(),
            new double[near.length]);
    for (int place :
        Vectors.best(
            Vectors.indices(near.length),
            near.length,
            i -> gains[i] * (LEAST_NOISE + random.nextDouble()))) {
      int[] cells = units.cells(near[place], Sets.minus(sleepers, woken));
      double costW =
          cells.length == 0
              ? Double.POSITIVE_INFINITY
              : solver.problem().costs().marginalW(cells, schedule.awake());
      if (costW <= budgetW) {
        budgetW -= costW;
        gainW += solver.wakingGain(cells, 0);
        wantedW += costW;
        Arrays.stream(cells).forEach(b -> schedule.setAwake(b, true));
        Arrays.stream(cells).forEach(woken::set);
      }
    }
    // With fixed patterns the estimate is too rough to go by, and a trial is cheap.
    return gainW > (schedule.framing().cellsChoose() ? PROMISING * wantedW : 0);
  }

  private int[] sleepersNear(int[] dropped, double mostCostW) {
    BitSet sleepers = Sets.minus(parts.sleepers(), Sets.of(dropped));
    BitSet awake = schedule.awake();
    return Arrays.stream(
            units.of(Sets.within(parts.neighbourhoods().of(dropped[0]), sleepers), sleepers))
        .filter(
            unit ->
                solver.problem().costs().marginalW(units.cells(unit, sleepers), awake) <= mostCostW)
        .limit(SLEEPERS_SEEN)
        .toArray();
  }
}
