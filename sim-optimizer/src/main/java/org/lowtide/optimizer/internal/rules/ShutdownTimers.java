package org.lowtide.optimizer.internal.rules;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.lowtide.core.internal.Sets;

/** For how long each capacity cell's three load conditions have held without a break. */
final class ShutdownTimers {
  static final long NOT_HOLDING = -1;

  private final CoverRelation relation;
  private final List<ShutdownRule> rules;
  private final long[] ownLowMs;
  private final long[] coveringLowMs;
  private final long[] coveringHighMs;

  ShutdownTimers(CoverRelation relation, List<ShutdownRule> rules) {
    this.relation = relation;
    this.rules = rules;
    ownLowMs = new long[rules.size()];
    coveringLowMs = new long[rules.size()];
    coveringHighMs = new long[rules.size()];
    clear();
  }

  /** Takes in the loads that these awake cells had for a time. */
  void observe(BitSet awake, double[] load, long lengthMs) {
    for (int b : relation.capacityCells()) {
      ShutdownRule rule = rules.get(b);
      double covering = relation.busiestCovering(b, awake, load);
      ownLowMs[b] = held(ownLowMs[b], awake.get(b) && load[b] < rule.own().load(), lengthMs);
      coveringLowMs[b] =
          held(coveringLowMs[b], awake.get(b) && covering < rule.covering().load(), lengthMs);
      coveringHighMs[b] =
          held(coveringHighMs[b], !awake.get(b) && covering > rule.waking().load(), lengthMs);
    }
  }

  static long held(long soFarMs, boolean holds, long lengthMs) {
    return holds ? Math.max(0, soFarMs) + lengthMs : NOT_HOLDING;
  }

  /** Returns whether an awake cell and those that cover it have been quiet for long enough. */
  boolean isQuiet(int cell) {
    return ownLowMs[cell] >= rules.get(cell).own().durationMs()
        && coveringLowMs[cell] >= rules.get(cell).covering().durationMs();
  }

  /** Returns whether a cell that covers a sleeping one has been busy for long enough. */
  boolean isNeeded(int cell) {
    return coveringHighMs[cell] >= rules.get(cell).waking().durationMs();
  }

  /** What was measured before these cells switched says nothing of the cells that they touch. */
  void restartAround(BitSet switched) {
    BitSet touched = new BitSet();
    switched.stream().forEach(b -> relation.addTouched(b, touched));
    for (int b : relation.capacityCells()) {
      if (touched.get(b) || Sets.any(relation.covers(b), touched)) {
        restart(b);
      }
    }
  }

  void clear() {
    Arrays.stream(relation.capacityCells()).forEach(this::restart);
  }

  private void restart(int cell) {
    ownLowMs[cell] = NOT_HOLDING;
    coveringLowMs[cell] = NOT_HOLDING;
    coveringHighMs[cell] = NOT_HOLDING;
  }
}
