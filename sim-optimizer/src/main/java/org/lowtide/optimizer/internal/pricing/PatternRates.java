package org.lowtide.optimizer.internal.pricing;

import java.util.function.IntToDoubleFunction;

/** An interference pattern and the rates r(k, b, A) within it. */
public interface PatternRates {

  /** Returns the carrier that all its cells are on. */
  int carrier();

  /** Returns the transmitting cells in rising order. The array is not to be changed. */
  int[] cells();

  /** Returns the rate over the whole band from one of the pattern's cells. */
  double rateMbps(int point, int cell);

  /** Returns one cell's rates, by point. */
  default IntToDoubleFunction from(int cell) {
    return point -> rateMbps(point, cell);
  }
}
