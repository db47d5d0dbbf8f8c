package org.lowtide.optimizer.internal.large;

/**
 * Who serves each point in one slot, for finding those whom a cell disturbs without asking every
 * other cell.
 */
final class SlotUsers {
  private final byte[] count;

  /** Sums over a point's links, which are the link's own values wherever there is just one. */
  private final int[] cellSum;

  private final double[] shareSum;

  SlotUsers(int points) {
    count = new byte[points];
    cellSum = new int[points];
    shareSum = new double[points];
  }

  /** Counts a cell's shares, or with a sign of -1 takes them away. */
  void add(int cell, SlotShares own, int sign) {
    for (int i = 0; i < own.points().length; i++) {
      int k = own.points()[i];
      count[k] = (byte) (count[k] + sign);
      cellSum[k] += sign * cell;
      shareSum[k] = count[k] == 0 ? 0 : shareSum[k] + sign * own.shares()[i];
    }
  }

  int links(int point) {
    return count[point];
  }

  int onlyCell(int point) {
    return cellSum[point];
  }

  double onlyShare(int point) {
    return shareSum[point];
  }
}
