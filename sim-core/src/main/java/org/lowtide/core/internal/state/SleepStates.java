package org.lowtide.core.internal.state;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.LongUnaryOperator;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.Mode;
import org.lowtide.core.internal.network.RadioNetwork;

/** Follows the cells through waking, sleep and failure, and knows how long each is held there. */
public final class SleepStates {
  private static final long NEVER = Long.MIN_VALUE / 2;

  private final RadioNetwork network;
  private final Transitions transitions;
  private CellStates cells = CellStates.of(new BitSet());
  private final BitSet failed = new BitSet();
  private final long[] changedMs;
  private final long[] readyMs;
  private final long[] radioReadyMs;

  /** By cell, when it has left a lower mode after the order to. */
  private final long[] raisedMs;

  private final LongUnaryOperator dayOf;

  /** By cell, its switches on the day of the latest switch of any. */
  private final int[] switches;

  private long countedDay;

  /** {@code dayOf} gives the number of the local day that holds a time. */
  public SleepStates(RadioNetwork network, LongUnaryOperator dayOf) {
    this.dayOf = dayOf;
    switches = new int[network.cellCount()];
    this.network = network;
    transitions = new Transitions(network);
    changedMs = new long[network.cellCount()];
    readyMs = new long[network.cellCount()];
    radioReadyMs = new long[network.radioCount()];
    raisedMs = new long[network.cellCount()];
    Arrays.fill(changedMs, NEVER);
  }

  /** Sets the state in which the run finds the cells. It costs nothing and locks nothing. */
  public void start(CellStates first) {
    cells = first;
  }

  public BitSet awake() {
    return Sets.copy(cells.awake());
  }

  public CellStates states() {
    return cells;
  }

  /**
   * Returns when the last of these awake cells can transmit, in the mode that it has been told to
   * take.
   */
  public long readyMs(int[] some) {
    return Arrays.stream(some).mapToLong(b -> Math.max(readyMs[b], raisedMs[b])).max().orElse(0);
  }

  /** Takes the cells to other states. A cell and its dormant radio wake side by side. */
  public void switchTo(CellStates states, long nowMs) {
    BitSet wanted = states.awake();
    BitSet awake = cells.awake();
    for (int b : Sets.members(cells.changedOnAir(states))) {
      raisedMs[b] = nowMs + transitions.leavingMs(b, cells.mode(b));
    }
    cells = states;
    Sets.minus(network.radiosOf(wanted), network.radiosOf(awake)).stream()
        .forEach(r -> radioReadyMs[r] = nowMs + transitions.radioWakeDelayMs(r));
    if (dayOf.applyAsLong(nowMs) != countedDay) {
      countedDay = dayOf.applyAsLong(nowMs);
      Arrays.fill(switches, 0);
    }
    for (int b = 0; b < changedMs.length; b++) {
      if (awake.get(b) != wanted.get(b)) {
        switches[b]++;

        changedMs[b] = nowMs;
        readyMs[b] =
            Math.max(
                nowMs + transitions.wakeDelayMs(b),
                network.radio(b) < 0 ? 0 : radioReadyMs[network.radio(b)]);
      }
    }
  }

  /** Lets the cells that are leaving a lower mode do so now. */
  public void finishRaising() {
    Arrays.fill(raisedMs, 0);
  }

  /** A failure is no switch. A repaired cell is asleep, and may wake at once. */
  public void setFailed(BitSet out) {
    failed.clear();
    failed.or(out);
    cells = cells.with(out, Mode.ASLEEP);
    out.stream().forEach(b -> changedMs[b] = NEVER);
  }

  /** Returns the state at a time no earlier than the last change. */
  public NetworkState at(long nowMs) {
    BitSet awake = cells.awake();
    BitSet waking = new BitSet();
    BitSet mustBeAwake = new BitSet();
    BitSet mustSleep = new BitSet();
    boolean counted = dayOf.applyAsLong(nowMs) == countedDay;
    BitSet spent =
        Sets.where(
            switches.length,
            b -> counted && awake.get(b) && switches[b] > transitions.mostSwitchesBeforeSleep(b));
    for (int b = 0; b < changedMs.length; b++) {
      boolean held = nowMs - changedMs[b] < transitions.lockMs(b, awake.get(b));
      waking.set(b, awake.get(b) && readyMs[b] > nowMs);
      mustSleep.set(b, failed.get(b) || (held && !awake.get(b)));
      mustBeAwake.set(b, !mustSleep.get(b) && (transitions.isPinned(b) || held || spent.get(b)));
    }
    return new NetworkState(cells, waking, mustBeAwake, mustSleep, Sets.copy(failed), spent);
  }
}
