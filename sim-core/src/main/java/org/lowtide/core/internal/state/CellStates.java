package org.lowtide.core.internal.state;

import java.util.BitSet;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.Order;

/**
 * Each cell's state: asleep, muted or fully awake. The sets are not to be changed.
 *
 * @param awake the cells that are not asleep
 * @param muted those of them that have half of their antennas off
 */
public record CellStates(BitSet awake, BitSet muted) {
  /** Returns these cells awake, and none muted. */
  public static CellStates of(BitSet awake) {
    return new CellStates(awake, new BitSet());
  }

  public static CellStates of(Plan plan) {
    return new CellStates(plan.awake(), plan.muted());
  }

  /** Returns the cells that are awake and not muted. */
  public BitSet full() {
    return Sets.minus(awake, muted);
  }

  /** Returns other cells awake, of which those stay muted that are. */
  public CellStates withAwake(BitSet cells) {
    return new CellStates(cells, Sets.common(muted, cells));
  }

  /** Returns the same cells awake, with those of a set muted and no others. */
  public CellStates withMuted(BitSet cells) {
    return new CellStates(awake, Sets.common(cells, awake));
  }

  /** Returns each cell in the more wakeful of its two states. */
  public CellStates atLeast(CellStates other) {
    BitSet either = Sets.union(awake, other.awake);
    return new CellStates(either, Sets.minus(either, Sets.union(full(), other.full())));
  }

  /** Returns these states with some cells as they are in others. */
  public CellStates taking(BitSet cells, CellStates from) {
    return new CellStates(
        Sets.union(Sets.minus(awake, cells), Sets.common(from.awake, cells)),
        Sets.union(Sets.minus(muted, cells), Sets.common(from.muted, cells)));
  }

  /** Returns the cells that are awake in both, and muted in just one. */
  public BitSet remuted(CellStates other) {
    return Sets.common(Sets.differing(muted, other.muted), Sets.common(awake, other.awake));
  }

  /** Returns the same with the cells numbered by their places in an order. */
  public CellStates sorted(Order cells) {
    return new CellStates(cells.sort(awake), cells.sort(muted));
  }
}
