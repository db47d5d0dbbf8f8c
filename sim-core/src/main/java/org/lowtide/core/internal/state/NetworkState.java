package org.lowtide.core.internal.state;

import java.util.BitSet;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.Order;
import org.lowtide.core.internal.network.RadioNetwork;

/**
 * The cells at one moment. The sets are not to be changed.
 *
 * @param cells their modes. A waking cell counts as awake
 * @param waking awake, but not yet able to transmit
 * @param mustBeAwake pinned, spent, or woken too recently to sleep
 * @param mustSleep failed, or gone to sleep too recently to wake
 * @param failed out of service
 * @param spent awake, with too few of the day's switches left to sleep
 */
public record NetworkState(
    CellStates cells,
    BitSet waking,
    BitSet mustBeAwake,
    BitSet mustSleep,
    BitSet failed,
    BitSet spent) {
  /** A state in which no cell is spent or in a lower mode. */
  public NetworkState(
      BitSet awake, BitSet waking, BitSet mustBeAwake, BitSet mustSleep, BitSet failed) {
    this(CellStates.of(awake), waking, mustBeAwake, mustSleep, failed, new BitSet());
  }

  /** Returns the state before a run's first plan: all asleep, and only the pinned cells bound. */
  public static NetworkState initial(RadioNetwork network) {
    return new SleepStates(network, timeMs -> 0).at(0);
  }

  /** Returns a state in which these cells are awake and nothing binds any. */
  public static NetworkState free(BitSet awake) {
    return new NetworkState(awake, new BitSet(), new BitSet(), new BitSet(), new BitSet());
  }

  /** Returns the same state with no rule but that failed cells sleep. */
  public NetworkState unlocked() {
    return new NetworkState(cells, waking, new BitSet(), failed, failed, new BitSet());
  }

  /** Returns the same state with the cells numbered by their places in an order. */
  public NetworkState sorted(Order order) {
    return new NetworkState(
        cells.at(order.all()),
        order.sort(waking),
        order.sort(mustBeAwake),
        order.sort(mustSleep),
        order.sort(failed),
        order.sort(spent));
  }

  public BitSet awake() {
    return cells.awake();
  }

  /** Returns the cells that can transmit. */
  public BitSet ready() {
    return Sets.minus(awake(), waking);
  }
}
