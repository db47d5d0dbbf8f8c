package org.lowtide.optimizer.internal.slots;

import java.util.Arrays;
import java.util.List;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.optimizer.internal.local.Move;

/** Picks the cells to wake in place of dropped ones, by the prices that their drop has raised. */
final class Swaps {
  /** The nearest sleepers that a swap looks at. */
  private static final int SLEEPERS_SEEN = 16;

  /** A swap may wake this much fixed cost for each watt dropped, since it may save on load. */
  private static final double SWAP_BUDGET = 1.2;

  /**
   * A swap whose estimated gain is less than this share of what it must make up hardly ever pays.
   */
  private static final double PROMISING = 0.4;

  /** A sleeper counts as cheap up to this part of the cost that was dropped. */
  private static final double CHEAP = 0.5;

  /** The share of the swaps that look at cheap sleepers alone. */
  private static final double CHEAP_TRIES = 0.7;

  /** Gains are ranked after a random factor from this to one more, so that tries differ. */
  private static final double LEAST_NOISE = 0.5;

  private final SlotSolver parts;
  private final MethodOfMultipliers solver;
  private final int[] dropped;
  private final double savingW;

  Swaps(SlotSolver parts, int[] dropped) {
    this.parts = parts;
    this.dropped = dropped;
    solver = parts.method();
    savingW = parts.wakingCostW(dropped);
  }

  /**
   * Picks the neighbours that gain most, for about the fixed cost that was dropped. Returns them if
   * they may make up for an excess of cost.
   */
  int[] wake(double excessW) {
    // Sleepers as dear as the dropped cells would win every swap, so most tries bar them.
    List<int[]> cheap =
        solver.random().nextDouble() < CHEAP_TRIES ? sleepersNear(CHEAP * savingW) : List.of();
    List<int[]> near = cheap.isEmpty() ? sleepersNear(Double.POSITIVE_INFINITY) : cheap;
    double[] gains = solver.wakingGains(near, new double[near.size()]);
    double budgetW = SWAP_BUDGET * savingW;
    double gainW = 0;
    double wantedW = excessW;
    IntArrayList woken = new IntArrayList();
    for (int place :
        Vectors.best(
            Vectors.indices(gains.length),
            gains.length,
            i -> gains[i] * (LEAST_NOISE + solver.random().nextDouble()))) {
      int[] cells = Sets.within(near.get(place), parts.sleepers());
      double costW = cells.length == 0 ? Double.POSITIVE_INFINITY : parts.wakingCostW(cells);
      if (costW <= budgetW) {
        budgetW -= costW;
        gainW += solver.wakingGain(cells, 0);
        wantedW += costW;
        Arrays.stream(cells).forEach(b -> parts.schedule().setAwake(b, true));
        woken.addAll(cells);
      }
    }
    // They were only woken so that the later ones felt their interference.
    Arrays.stream(woken.toArray()).forEach(b -> parts.schedule().setAwake(b, false));
    // With fixed patterns the estimate is too rough to go by, and a trial is cheap.
    return gainW > (parts.schedule().framing().cellsChoose() ? PROMISING * wantedW : 0)
        ? woken.toArray()
        : new int[0];
  }

  private List<int[]> sleepersNear(double mostCostW) {
    return parts
        .wakings(
            parts.neighbourhoods().of(dropped[0]), Sets.minus(parts.sleepers(), Sets.of(dropped)))
        .stream()
        .map(Move::cells)
        .filter(cells -> parts.wakingCostW(cells) <= mostCostW)
        .limit(SLEEPERS_SEEN)
        .toList();
  }
}
