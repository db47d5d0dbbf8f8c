package org.lowtide.optimizer.internal.slots;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.optimizer.internal.local.Move;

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

  /**
   * Returns the moves that wake those of some cells that are in a set, each followed by that of its
   * radio.
   */
  List<Move> wakings(int[] cells, BitSet among) {
    RadioNetwork network = schedule.network();
    return Arrays.stream(Sets.within(cells, among))
        .boxed()
        .flatMap(
            b ->
                Stream.of(
                    Sets.of(b),
                    network.radio(b) < 0
                        ? Sets.of(b)
                        : Sets.common(Sets.of(network.cellsOf(network.radio(b))), among)))
        .distinct()
        .map(own -> Move.waking(Sets.members(own)))
        .toList();
  }

  /** Wakes the first cells of a schedule. */
  void wake(BitSet cells) {
    neighbourhoods.follow(cells);
    cells.stream().forEach(b -> schedule.setAwake(b, true));
  }
}
