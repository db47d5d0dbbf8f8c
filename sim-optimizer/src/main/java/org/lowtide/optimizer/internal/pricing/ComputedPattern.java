package org.lowtide.optimizer.internal.pricing;

import java.util.BitSet;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.rate.Rates;

/** A pattern whose rates come straight from the rate model, counting every cell that transmits. */
public final class ComputedPattern implements PatternRates {
  private final int carrier;
  private final int[] cells;
  private final Rates rates;

  /** The awake cells outside the pattern add their idle radiation. */
  public ComputedPattern(RadioNetwork network, int carrier, int[] cells, BitSet awake) {
    this.carrier = carrier;
    this.cells = cells;
    rates = network.rates().besideIdle(cells, awake).cached(network.pointCount());
  }

  @Override
  public int carrier() {
    return carrier;
  }

  @Override
  public int[] cells() {
    return cells;
  }

  @Override
  public double rateMbps(int point, int cell) {
    return Rates.usable(rates.mbps(point, cell));
  }
}
