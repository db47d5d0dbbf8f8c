package org.lowtide.optimizer.internal.rules;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.Mode;
import org.lowtide.core.internal.network.RadioNetwork;

/**
 * For how long each cell's load has called for muting or unmuting. A cell waits as long as it would
 * to sleep or to wake.
 */
final class MuteTimers {
  private final int[] able;
  private final List<ShutdownRule> rules;
  private final long[] heldMs;

  MuteTimers(RadioNetwork network, List<ShutdownRule> rules) {
    this.rules = rules;
    able = Sets.members(network.modes().free(Mode.MUTED));
    heldMs = new long[network.modes().free(Mode.MUTED).length()];
    clear();
  }

  /** Takes in the loads that cells in these states had for a time. */
  void observe(CellStates cells, double[] load, long lengthMs) {
    for (int b : able) {
      ShutdownRule.MuteLoads limits = rules.get(b).muting();
      boolean holds =
          cells.mode(b) == Mode.MUTED ? load[b] > limits.above() : load[b] < limits.below();
      heldMs[b] = ShutdownTimers.held(heldMs[b], holds && cells.awake().get(b), lengthMs);
    }
  }

  /** Returns the muted cells that have been busy for long enough. */
  BitSet busy(CellStates cells) {
    return Sets.of(
        Arrays.stream(able)
            .filter(
                b -> cells.mode(b) == Mode.MUTED && heldMs[b] >= rules.get(b).waking().durationMs())
            .toArray());
  }

  /** Returns the unmuted cells that have been quiet for long enough. */
  BitSet quiet(CellStates cells) {
    return Sets.of(
        Arrays.stream(able)
            .filter(
                b -> cells.mode(b) != Mode.MUTED && heldMs[b] >= rules.get(b).own().durationMs())
            .toArray());
  }

  void restart(BitSet cells) {
    Arrays.stream(Sets.within(able, cells)).forEach(b -> heldMs[b] = ShutdownTimers.NOT_HOLDING);
  }

  void clear() {
    Arrays.fill(heldMs, ShutdownTimers.NOT_HOLDING);
  }
}
