package org.lowtide.optimizer.internal.pricing;

import java.util.Arrays;
import java.util.List;

/** The few best patterns seen so far that are worth more than a threshold. */
final class BestPatterns {
  private final int[] masks;
  private final double[] values;
  private int size;

  BestPatterns(int count, double threshold) {
    masks = new int[count];
    values = new double[count];
    Arrays.fill(values, threshold);
  }

  /** Returns the value that a pattern must exceed to join. */
  double entryValue() {
    return values[values.length - 1];
  }

  /** Returns the best value seen, or the threshold if none beat it. */
  double bestValue() {
    return values[0];
  }

  void add(int mask, double value) {
    int at = values.length - 1;
    for (; at > 0 && values[at - 1] < value; at--) {
      values[at] = values[at - 1];
      masks[at] = masks[at - 1];
    }
    values[at] = value;
    masks[at] = mask;
    size = Math.min(size + 1, values.length);
  }

  List<PatternRates> patterns(RateTable table) {
    return Arrays.stream(masks, 0, size).<PatternRates>mapToObj(table::pattern).toList();
  }
}
