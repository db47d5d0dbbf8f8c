package org.lowtide.optimizer.internal.pricing;

import java.util.BitSet;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.RadioNetwork;

/**
 * Makes one carrier's patterns for the cells that are not barred. With idle radiation all of those
 * are heard in every pattern, so a pattern that was made for other cells no longer holds.
 */
final class Radiating {
  private final RadioNetwork network;
  private final int carrier;
  private BitSet cells = new BitSet();

  private record Made(BitSet awake, PatternRates rates) implements PatternRates {
    @Override
    public int carrier() {
      return rates.carrier();
    }

    @Override
    public int[] cells() {
      return rates.cells();
    }

    @Override
    public double rateMbps(int point, int cell) {
      return rates.rateMbps(point, cell);
    }
  }

  Radiating(RadioNetwork network, int carrier) {
    this.network = network;
    this.carrier = carrier;
  }

  /**
   * Takes the cells with a finite cost for the awake ones, and returns whether they have changed.
   */
  boolean follow(double[] loadCost) {
    BitSet before = cells;
    cells = Sets.of(Pricer.allowed(network.cellsOn(carrier), loadCost));
    return !cells.equals(before);
  }

  BitSet cells() {
    return cells;
  }

  boolean matters() {
    return network.carriers().get(carrier).idleRadiation() > 0;
  }

  PatternRates pattern(int[] members) {
    return current(new ComputedPattern(network, carrier, members, cells));
  }

  /** Marks a pattern as made for the present cells. */
  PatternRates current(PatternRates pattern) {
    return matters() ? new Made(cells, pattern) : pattern;
  }

  boolean isCurrent(PatternRates pattern) {
    return !matters() || (pattern instanceof Made made && made.awake.equals(cells));
  }

  /** Returns the pattern without its barred cells, at rates that hold now. */
  PatternRates fit(PatternRates pattern) {
    int[] members = Sets.within(pattern.cells(), cells);
    return members.length == pattern.cells().length && isCurrent(pattern)
        ? pattern
        : pattern(members);
  }
}
