package org.lowtide.core.internal.service;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.lowtide.core.internal.network.Order;

/**
 * A place that a lower mode could leave without coverage.
 *
 * @param cells those that cover it while they are fully awake, in the order of the network
 * @param modes for each of them, the modes in which it does, as bits
 */
public record Margin(int[] cells, int[] modes) {
  /** Returns whether a cell covers the place, given each one's mode. */
  public boolean isCovered(IntUnaryOperator mode) {
    for (int i = 0; i < cells.length; i++) {
      if ((modes[i] >> mode.applyAsInt(cells[i]) & 1) != 0) {
        return true;
      }
    }
    return false;
  }

  Margin sorted(Order order) {
    return new Margin(Arrays.stream(cells).map(order::place).toArray(), modes);
  }
}
