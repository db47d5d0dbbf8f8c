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
 * @param dailySwitches the most changes in a local day
 */
public record Switching(
    double energyJ,
    long wakeDelayMs,
    long minAwakeMs,
    long minAsleepMs,
    boolean pinned,
    int dailySwitches) {
  /** The paper's model. */
  public static final Switching FREE = new Switching(0, 0, 0, 0, false);

  public Switching {
    Require.nonNegative("switching energy", energyJ);
    Require.that(wakeDelayMs >= 0, "wake delay must be at least 0", wakeDelayMs);
  }

  /** Without a cap on the changes in a day. */
  public Switching(
      double energyJ, long wakeDelayMs, long minAwakeMs, long minAsleepMs, boolean pinned) {
    this(energyJ, wakeDelayMs, minAwakeMs, minAsleepMs, pinned, Integer.MAX_VALUE);
  }

  public Switching cappedAt(int switches) {
    return new Switching(energyJ, wakeDelayMs, minAwakeMs, minAsleepMs, pinned, switches);
  }

  Switching neverAsleep() {
    return new Switching(energyJ, wakeDelayMs, minAwakeMs, minAsleepMs, true, dailySwitches);
  }
}
