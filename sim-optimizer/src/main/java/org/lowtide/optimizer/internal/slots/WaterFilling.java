package org.lowtide.optimizer.internal.slots;

import java.util.Arrays;
import org.lowtide.core.internal.Vectors;
import org.lowtide.optimizer.internal.pricing.Interference;

/**
 * Shares a slot among a cell's points at their prices. The worth of a point's share is a concave
 * quadratic, so the optimum gives every served point the same marginal worth: the water level (Boyd
 * and Vandenberghe, <i>Convex Optimization</i>, example 5.2).
 */
final class WaterFilling {
  private final AugmentedLagrangian prices;
  private final int[] points;
  private final double[] rates;
  private final double[] gains;
  private final double[] widths;
  private int offered;

  WaterFilling(AugmentedLagrangian prices, int pointCount) {
    this.prices = prices;
    points = new int[pointCount];
    rates = new double[pointCount];
    gains = new double[pointCount];
    widths = new double[pointCount];
  }

  /**
   * Notes the points that are worth more than a load costs, and returns the most by which one is.
   * The prices must not count the cell's old shares.
   */
  double offer(Interference slot, int cell, int[] candidates, double loadCost) {
    int count = 0;
    // The processor cannot predict these tests, so each keeps or overwrites its entry by a sign
    // bit.
    for (int k : candidates) {
      points[count] = k;
      count += isNegative(0 - prices.price(k));
    }
    int priced = count;
    count = 0;
    for (int i = 0; i < priced; i++) {
      int k = points[i];
      double rate = slot.rateMbps(k, cell);
      double worth = prices.price(k) * rate;
      points[count] = k;
      rates[count] = rate;
      gains[count] = worth - loadCost;
      widths[count] = 1 / (prices.slope(k) * rate * rate);
      count += isNegative(loadCost - worth);
    }
    offered = count;
    double most = 0;
    for (int i = 0; i < count; i++) {
      most = Math.max(most, gains[i]);
    }
    return most;
  }

  /**
   * Returns the best shares of a slot of the given size among those points, at a further cost of
   * load.
   */
  SlotShares fill(double furtherCost, double room) {
    int count = offered;
    // Raise the level until what the points want fits, dropping those that fall below it.
    double level = Math.max(0, furtherCost);
    for (int before = -1; count != before && count > 0; ) {
      double width = 0;
      for (int i = 0; i < count; i++) {
        width += widths[i];
      }
      level = Math.max(level, (Vectors.dot(gains, widths, 0, count) - room) / width);
      before = count;
      count = 0;
      for (int i = 0; i < before; i++) {
        double gain = gains[i];
        points[count] = points[i];
        rates[count] = rates[i];
        gains[count] = gain;
        widths[count] = widths[i];
        count += isNegative(level - gain);
      }
    }
    if (count == 0) {
      return SlotShares.NONE;
    }
    double[] shares = new double[count];
    for (int i = 0; i < count; i++) {
      shares[i] = Math.min(room, (gains[i] - level) * widths[i]);
    }
    return new SlotShares(Arrays.copyOf(points, count), shares, Arrays.copyOf(rates, count));
  }

  /** Returns one for a value below zero, and else zero. */
  static int isNegative(double value) {
    return (int) (Double.doubleToRawLongBits(value) >>> 63);
  }
}
