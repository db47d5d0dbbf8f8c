package org.lowtide.optimizer.internal.local;

import org.lowtide.core.internal.network.Mode;

/**
 * Takes some cells to a mode: a single one, or those of a radio. A radio's power is saved only when
 * its last cell sleeps, so single cells alone would seldom find that.
 */
public record Move(int[] cells, int mode) {
  /** Returns the move that makes cells fully awake. */
  public static Move waking(int... cells) {
    return new Move(cells, Mode.AWAKE);
  }
}
