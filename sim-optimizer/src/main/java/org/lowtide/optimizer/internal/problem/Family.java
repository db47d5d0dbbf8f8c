package org.lowtide.optimizer.internal.problem;

import java.util.BitSet;
import java.util.List;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.RadioNetwork;

/**
 * The patterns that an awake set may use on each carrier: any of its subsets, or else only its
 * parts within some given sets.
 *
 * @param within the given sets, the first being all cells; none for any subset
 */
public record Family(List<BitSet> within) {
  /** Problem (6). */
  public static final Family ANY = new Family(List.of());

  /** The awake cells together. */
  public static Family fullReuse(RadioNetwork network) {
    return new Family(List.of(Sets.where(network.cellCount(), b -> true)));
  }

  /** LTE's almost blank subframes: all awake cells, and the small cells alone. */
  public static Family blankSubframes(RadioNetwork network, BitSet macros) {
    BitSet all = Sets.where(network.cellCount(), b -> true);
    return macros.isEmpty() || macros.equals(all)
        ? fullReuse(network)
        : new Family(List.of(all, Sets.minus(all, macros)));
  }

  public boolean isAny() {
    return within.isEmpty();
  }

  /** Returns whether one more awake cell can never lower what a network carries. */
  public boolean isMonotone(RadioNetwork network) {
    return isAny() && !network.hasIdleRadiation();
  }
}
