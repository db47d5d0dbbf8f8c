package org.lowtide.core.internal.network;

import org.lowtide.core.internal.Require;

/**
 * What limits a cell's sleep.
 *
 * @param energyJ spent on each change, in either direction
 * @param wakeDelayMs how long a waking cell draws its fixed power and serves nobody
 * @param minAwakeMs the least time from the order to wake to the next sleep
 * @param minAsleepMs the least time from going to sleep to the next order to wake
 * @param pinned whether the cell may never sleep
 */
public record Switching(
    double energyJ, long wakeDelayMs, long minAwakeMs, long minAsleepMs, boolean pinned) {
  /** The paper's model. */
  public static final Switching FREE = new Switching(0, 0, 0, 0, false);

  public Switching {
    Require.nonNegative("switching energy", energyJ);
    Require.that(wakeDelayMs >= 0, "wake delay must be at least 0", wakeDelayMs);
  }
}
