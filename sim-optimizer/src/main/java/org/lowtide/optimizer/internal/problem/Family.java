package org.lowtide.optimizer.internal.problem;

import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.optimizer.internal.pricing.AwakeSetPricer;
import org.lowtide.optimizer.internal.pricing.Pricer;
import org.lowtide.optimizer.internal.pricing.RateTables;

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

  /** Returns a new pricer for each carrier, which searches the whole family. */
  public List<? extends Pricer> pricers(RadioNetwork network, Supplier<RateTables> tables) {
    if (isMonotone(network)) {
      return tables.get().pricers();
    }
    return isAny() ? AwakeSetPricer.allPatterns(network) : AwakeSetPricer.within(network, within);
  }

  /**
   * Returns whether a cell that is awake but left out of a pattern changes none of its rates. Then
   * one more awake cell can never lower what a network carries. The methods ask this, and not
   * whether there is idle radiation.
   */
  public boolean isMonotone(RadioNetwork network) {
    return isAny() && !network.hasIdleRadiation();
  }
}
