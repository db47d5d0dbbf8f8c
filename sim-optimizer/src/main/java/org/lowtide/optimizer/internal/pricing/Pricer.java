package org.lowtide.optimizer.internal.pricing;

import java.util.Arrays;
import java.util.List;

/**
 * A family of patterns on one carrier, searched by value. At prices μ, a pattern's value is v(A):
 * the sum over its cells of the best μ r - w, or zero if that is negative. This is Proposition 2.
 */
public interface Pricer {
  /**
   * The outcome of one search.
   *
   * @param patterns patterns worth more than the threshold, best first
   * @param valueBound no pattern is worth more; infinite if the search proves nothing
   */
  record Offer(List<PatternRates> patterns, double valueBound) {}

  /** Sets each cell's cost w per unit of load. An infinite cost bars the cell. */
  void setCosts(double[] loadCost);

  /** Returns the points that the cell may serve. */
  int[] candidates(int cell);

  /** Returns what stands in for a pattern under the present costs; the same object if it fits. */
  PatternRates fit(PatternRates pattern);

  /** Returns the family's pattern that differs least from the given cells. */
  PatternRates nearest(int[] cells);

  /** Returns patterns to start from when there are none. */
  List<PatternRates> starters();

  /** Searches the whole family, as far as this pricer can, for at most {@code count} patterns. */
  Offer price(double[] prices, double threshold, int count, List<PatternRates> inUse);

  /** Searches quickly near the patterns in use, if that is cheaper than {@link #price}. */
  default List<PatternRates> priceNearby(
      double[] prices, double threshold, int count, List<PatternRates> inUse) {
    return List.of();
  }

  /** Returns those of the cells whose cost is finite, in rising order. */
  static int[] allowed(int[] cells, double[] loadCost) {
    return Arrays.stream(cells).filter(b -> Double.isFinite(loadCost[b])).sorted().toArray();
  }
}
