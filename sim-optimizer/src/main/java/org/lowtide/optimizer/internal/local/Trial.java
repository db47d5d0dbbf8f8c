package org.lowtide.optimizer.internal.local;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.eclipse.collections.impl.bag.mutable.primitive.IntHashBag;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.Mode;
import org.lowtide.optimizer.internal.problem.Coverage;

/**
 * Makes a move with all that follows from it. Cells are lowered or raised, others wake to refill
 * what is then lacking, and those that the woken ones relieve are pruned.
 */
final class Trial {
  /** Pruning ends once this many cells in a row could not be spared. */
  private static final int PRUNING_FAILURES = 2;

  /** The helpers of a move may cost this many times what it switches itself. */
  private static final double PURSE = 2.2;

  private final Judge judge;
  private final Moves moves;
  private final Coverage coverage;
  private final UniformRandomProvider random;

  /** The cells that this trial has changed, which it does not change back. */
  private final BitSet changed = new BitSet();

  private boolean woke;

  Trial(Judge judge, Moves moves, Coverage coverage, UniformRandomProvider random) {
    this.judge = judge;
    this.moves = moves;
    this.coverage = coverage;
    this.random = random;
  }

  /**
   * Returns the cost after a move; infinite if it breaks coverage. It wakes no more cells once it
   * is below the target.
   */
  double make(Move move, double targetW) {
    boolean lowers = moves.lowers(move);
    double switchedW = Math.abs(judge.changeW(move));
    double purseW = PURSE * switchedW + 1;
    changed.clear();
    woke = !lowers;
    set(move);
    if (lowers && !cover(move)) {
      return Double.POSITIVE_INFINITY;
    }
    double costW = judge.settle(targetW);
    while (costW >= targetW) {
      // Pruning may win back about as much again as was dropped.
      double roomW = targetW - (costW - judge.penaltyW()) + (lowers ? switchedW : 0);
      int[] helpers = judge.helpers(changed, Math.min(purseW, roomW));
      if (helpers.length == 0) {
        break;
      }
      purseW -= Math.max(1, judge.changeW(Move.waking(helpers)));

      wake(helpers);
      costW = judge.settle(targetW);
    }
    return woke && (costW >= targetW || move.cells().length > 1) ? prune(costW) : costW;
  }

  private void set(Move move) {
    for (int b : move.cells()) {
      changed.set(b);
      if (moves.allows(b, move.mode())) {
        judge.set(b, move.mode());
      }
    }
  }

  private void wake(int... cells) {
    set(Move.waking(cells));
    woke = true;
  }

  /**
   * Wakes the cells that close most open places for their cost. Returns false if a place stays
   * open.
   */
  private boolean cover(Move move) {
    for (int cell : move.cells()) {
      for (int[] needed = coverage.needed(cell, judge::mode);
          needed.length > 0;
          needed = coverage.needed(cell, judge::mode)) {
        IntHashBag places = IntHashBag.newBagWith(needed);
        int[] best =
            Vectors.best(
                places.toSet().toSortedArray(),
                1,
                b ->
                    changed.get(b) || !moves.allows(b, Mode.AWAKE)
                        ? 0
                        : places.occurrencesOf(b)
                            * (1 + random.nextDouble())
                            / (1 + Math.max(0, judge.changeW(Move.waking(b)))));
        if (best.length == 0) {
          return false;
        }
        wake(best);
      }
    }
    return true;
  }

  private double prune(double roughW) {
    double costW = roughW;
    int failures = 0;
    for (int cell : judge.relieved()) {
      if (failures >= PRUNING_FAILURES) {
        break;
      }
      List<Move> options =
          changed.get(cell) ? List.of() : moves.of(cell).stream().filter(moves::lowers).toList();
      if (!options.isEmpty()) {
        boolean spared = spares(options.get(random.nextInt(options.size())), true);
        failures = spared ? 0 : failures + 1;
        costW = judge.settle(Double.POSITIVE_INFINITY);
      }
    }
    return costW;
  }

  /**
   * Lowers some cells with no help from others, and undoes that unless it gains. A hasty trial
   * gives up on a shortfall that might yet pass as the loads settle.
   */
  boolean spares(Move move, boolean hasty) {
    int mark = judge.mark();
    double costW = judge.settle(Double.POSITIVE_INFINITY);
    Arrays.stream(move.cells())
        .filter(b -> judge.mode(b) != Mode.ASLEEP && moves.allows(b, move.mode()))
        .forEach(b -> judge.set(b, move.mode()));
    boolean gains =
        Arrays.stream(move.cells()).allMatch(b -> coverage.holdsAround(b, judge::mode))
            && judge.settle(hasty ? costW : Double.POSITIVE_INFINITY) < costW;
    if (!gains) {
      judge.undo(mark);
    }
    return gains;
  }
}
