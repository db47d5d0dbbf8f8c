package org.lowtide.core.internal.state;

import java.util.BitSet;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.RadioNetwork;

/**
 * The cells at one moment. The sets are not to be changed.
 *
 * @param awake awake or waking
 * @param waking awake, but not yet able to transmit
 * @param mustBeAwake pinned, or woken too recently to sleep
 * @param mustSleep failed, or gone to sleep too recently to wake
 * @param failed out of service
 */
public record NetworkState(
    BitSet awake, BitSet waking, BitSet mustBeAwake, BitSet mustSleep, BitSet failed) {
  /** Returns the state before a run's first plan: all asleep, and only the pinned cells bound. */
  public static NetworkState initial(RadioNetwork network) {
    return new SleepStates(network).at(0);
  }

  /** Returns the cells that can transmit. */
  public BitSet ready() {
    return Sets.minus(awake, waking);
  }
}
