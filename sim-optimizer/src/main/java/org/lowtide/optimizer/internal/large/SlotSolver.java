package org.lowtide.optimizer.internal.large;

import java.util.BitSet;

/**
 * A slot schedule with the parts that solve it.
 *
 * @param schedule the working plan
 * @param neighbourhoods the links that it may use
 * @param method what finds its allocation
 */
record SlotSolver(
    SlotSchedule schedule, Neighbourhoods neighbourhoods, MethodOfMultipliers method) {
  /** Wakes the first cells of a schedule. */
  void wake(BitSet cells) {
    neighbourhoods.follow(cells);
    cells.stream().forEach(b -> schedule.setAwake(b, true));
  }
}
