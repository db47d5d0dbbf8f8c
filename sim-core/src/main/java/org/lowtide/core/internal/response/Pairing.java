package org.lowtide.core.internal.response;

import java.util.BitSet;

/**
 * A cell that may serve a point in one pattern.
 *
 * @param point the point
 * @param cell the cell
 * @param pattern the pattern
 */
public record Pairing(int point, int cell, Band pattern) {
  /**
   * A pattern as it is on air.
   *
   * @param number its place among the patterns
   * @param carrier the carrier whose band it is a part of
   * @param share how large that part is
   * @param cells the cells that transmit in it; not to be changed
   */
  public record Band(int number, int carrier, double share, BitSet cells) {}
}
