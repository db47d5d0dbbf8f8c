package org.lowtide.core.internal.service;

import java.util.Arrays;
import java.util.BitSet;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.Order;

/**
 * A place that muting could leave without coverage.
 *
 * @param cells those that cover it, in the order of the network
 * @param evenMuted those of them that still do while they are muted
 */
public record Margin(int[] cells, int[] evenMuted) {
  /**
   * Returns a cell that must be unmuted for the place to stay covered; -1 if none must, or none is
   * awake.
   */
  int needed(BitSet awake, BitSet muted) {
    int[] covering = Sets.within(cells, awake);
    boolean covered = Sets.any(evenMuted, awake) || !Arrays.stream(covering).allMatch(muted::get);
    return covered || covering.length == 0 ? -1 : covering[0];
  }

  Margin sorted(Order order) {
    return new Margin(Arrays.stream(cells).map(order::place).toArray(), order.places(evenMuted));
  }
}
