package org.lowtide.optimizer.internal.city;

import java.util.Arrays;
import org.lowtide.core.internal.Vectors;
import org.lowtide.optimizer.internal.pricing.Field;

/** How one cell shares one slot among its points, at estimated rates. Never changed once made. */
record Grant(int[] points, double[] shares, double[] ratesMbps) {
  static final Grant NONE = new Grant(new int[0], new double[0], new double[0]);

  double load() {
    return Vectors.sum(shares);
  }

  /** Makes a cell's best grant at the market's prices, by water-filling. */
  static final class Filler {
    private final int[] points;
    private final double[] rates;
    private final double[] gains;
    private final double[] widths;

    Filler(int pointCount) {
      points = new int[pointCount];
      rates = new double[pointCount];
      gains = new double[pointCount];
      widths = new double[pointCount];
    }

    /** The market must not hold the cell's old grant in this slot. */
    Grant fill(
        Market market, Field slot, int cell, int[] candidates, double loadCost, double room) {
      int count = 0;
      for (int k : candidates) {
        double price = market.price(k);
        double rate = price > 0 ? slot.rateMbps(k, cell) : 0;
        if (price * rate > loadCost) {
          points[count] = k;
          rates[count] = rate;
          gains[count] = price * rate - loadCost;
          widths[count++] = 1 / (market.slope(k) * rate * rate);
        }
      }
      // Raise the rent on the slot until what the points want fits, dropping those priced out.
      double rent = 0;
      for (int before = -1; count != before && count > 0; ) {
        double width = 0;
        for (int i = 0; i < count; i++) {
          width += widths[i];
        }
        rent = Math.max(rent, (Vectors.dot(gains, widths, 0, count) - room) / width);
        before = count;
        count = 0;
        for (int i = 0; i < before; i++) {
          if (gains[i] > rent) {
            points[count] = points[i];
            rates[count] = rates[i];
            gains[count] = gains[i];
            widths[count++] = widths[i];
          }
        }
      }
      if (count == 0) {
        return NONE;
      }
      double[] shares = new double[count];
      for (int i = 0; i < count; i++) {
        shares[i] = Math.min(room, (gains[i] - rent) * widths[i]);
      }
      return new Grant(Arrays.copyOf(points, count), shares, Arrays.copyOf(rates, count));
    }
  }
}
