package org.lowtide.optimizer.internal.sets;

import org.lowtide.optimizer.internal.pricing.RateTables;

/**
 * A Benders cut: one price vector, with the value that it gives the patterns open to each set. An
 * awake set costs at least its fixed cost, plus the worth of the demand, less that value.
 */
final class Cut {
  final double[] prices;

  /** By carrier, then by the carrier's own mask. Infinite where it was not worked out. */
  final float[][] values;

  Cut(double[] prices, float[][] values) {
    this.prices = prices;
    this.values = values;
  }

  double value(RateTables tables, int set) {
    if (values.length == 1) {
      return values[0][set];
    }
    double value = 0;
    for (int c = 0; c < values.length; c++) {
      value += values[c][tables.part(set, c)];
    }
    return value;
  }
}
