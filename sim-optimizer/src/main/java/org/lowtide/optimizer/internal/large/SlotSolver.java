package org.lowtide.optimizer.internal.large;

import java.util.BitSet;
import org.lowtide.core.internal.Sets;

/**
 * A slot schedule with the parts that solve it.
 *
 * @param schedule the working plan
 * @param neighbourhoods the links that it may use
 * @param method what finds its allocation
 */
record SlotSolver(
    SlotSchedule schedule, Neighbourhoods neighbourhoods, MethodOfMultipliers method) {
  /** Waking counts as costing at least this, so that free cells are ranked by their gain. */
  private static final double LEAST_WAKING_W = 1e-3;

  /** Takes on the whole state of another, which has the same framing and neighbourhoods. */
  void copyFrom(SlotSolver other) {
    schedule.copyFrom(other.schedule);
    method.copyFrom(other.method);
  }

  double wakingCostW(int[] cells) {
    return Math.max(LEAST_WAKING_W, method.problem().costs().marginalW(cells, schedule.awake()));
  }

  /** Returns the cells that are asleep and may wake. */
  BitSet sleepers() {
    return Sets.minus(method.problem().allowed(), schedule.awake());
  }

  /** Wakes the first cells of a schedule. */
  void wake(BitSet cells) {
    neighbourhoods.follow(cells);
    cells.stream().forEach(b -> schedule.setAwake(b, true));
  }
}
