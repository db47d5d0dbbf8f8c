package org.lowtide.core.internal.engine;

import java.util.Arrays;
import java.util.BitSet;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.network.Switching;
import org.lowtide.core.internal.plan.Request;

/** Which of one strategy's cells are awake, waking, asleep or out of service, and since when. */
final class CellStates {
  private static final long NEVER = Long.MIN_VALUE / 2;

  private final RadioNetwork network;
  private final BitSet awake = new BitSet();
  private final BitSet failed = new BitSet();
  private final long[] changedMs;
  private final long[] readyMs;

  CellStates(RadioNetwork network) {
    this.network = network;
    changedMs = new long[network.cellCount()];
    readyMs = new long[network.cellCount()];
    Arrays.fill(changedMs, NEVER);
  }

  /** Sets the state in which the run finds the cells. It costs nothing and locks nothing. */
  void start(BitSet cells) {
    awake.or(cells);
  }

  boolean isAwake(int cell) {
    return awake.get(cell);
  }

  boolean isFailed(int cell) {
    return failed.get(cell);
  }

  int awakeCount() {
    return awake.cardinality();
  }

  long readyMs(int cell) {
    return readyMs[cell];
  }

  /** Returns the cells that can transmit. */
  BitSet ready(long nowMs) {
    BitSet ready = new BitSet();
    awake.stream().filter(b -> readyMs[b] <= nowMs).forEach(ready::set);
    return ready;
  }

  void toggle(int cell, long nowMs) {
    awake.flip(cell);
    changedMs[cell] = nowMs;
    readyMs[cell] = nowMs + network.cells().get(cell).switching().wakeDelayMs();
  }

  /** A failure is no switch. A repaired cell is asleep, and may wake at once. */
  void setFailed(BitSet cells) {
    failed.clear();
    failed.or(cells);
    awake.andNot(cells);
    cells.stream().forEach(b -> changedMs[b] = NEVER);
  }

  /** Returns what a strategy is told. A payback time of zero makes switching free. */
  Request.Cells describe(long nowMs, long paybackMs, double[] measuredLoad) {
    BitSet mustBeAwake = new BitSet();
    BitSet mustSleep = new BitSet();
    double[] changeCostW = new double[network.cellCount()];
    for (int b = 0; b < changeCostW.length; b++) {
      Switching rules = network.cells().get(b).switching();
      long sinceMs = nowMs - changedMs[b];
      boolean held = sinceMs < (awake.get(b) ? rules.minAwakeMs() : rules.minAsleepMs());
      mustSleep.set(b, failed.get(b) || (held && !awake.get(b)));
      mustBeAwake.set(b, !mustSleep.get(b) && (rules.pinned() || held));
      // While a cell wakes, the old plan still runs, so its power is spent on top.
      double wakingJ =
          awake.get(b)
              ? 0
              : Math.max(0, network.fixedPowerW(b) - network.sleepPowerW(b))
                  * rules.wakeDelayMs()
                  / 1000;
      changeCostW[b] = paybackMs == 0 ? 0 : (rules.energyJ() + wakingJ) * 1000 / paybackMs;
    }
    return new Request.Cells(
        (BitSet) awake.clone(),
        mustBeAwake,
        mustSleep,
        (BitSet) failed.clone(),
        changeCostW,
        measuredLoad);
  }
}
