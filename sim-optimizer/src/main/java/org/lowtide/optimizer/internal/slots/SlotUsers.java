package org.lowtide.optimizer.internal.slots;

import org.lowtide.optimizer.internal.pricing.Interference;

/**
 * Who serves each point in one slot, for finding those whom a cell disturbs without asking every
 * other cell.
 */
final class SlotUsers {
  private final Interference heard;
  private final byte[] count;

  /** Sums over a point's links, which are the link's own values wherever there is just one. */
  private final int[] cellSum;

  private final double[] shareSum;

  /** Where a point has just one link, its cell and its SNR. Elsewhere any valid cell. */
  private final int[] onlyCell;

  private final float[] onlySignal;

  /** A bit for each point that has a link. */
  private final long[] served;

  SlotUsers(Interference heard, int points) {
    this.heard = heard;
    count = new byte[points];
    cellSum = new int[points];
    shareSum = new double[points];
    onlyCell = new int[points];
    onlySignal = new float[points];
    served = new long[(points + 63) / 64];
  }

  void copyFrom(SlotUsers other) {
    System.arraycopy(other.count, 0, count, 0, count.length);
    System.arraycopy(other.cellSum, 0, cellSum, 0, count.length);
    System.arraycopy(other.shareSum, 0, shareSum, 0, count.length);
    System.arraycopy(other.onlyCell, 0, onlyCell, 0, count.length);
    System.arraycopy(other.onlySignal, 0, onlySignal, 0, count.length);
    System.arraycopy(other.served, 0, served, 0, served.length);
  }

  /** Counts a cell's shares, or with a sign of -1 takes them away. */
  void add(int cell, SlotShares own, int sign) {
    for (int i = 0; i < own.points().length; i++) {
      int k = own.points()[i];
      count[k] = (byte) (count[k] + sign);
      cellSum[k] += sign * cell;
      shareSum[k] = count[k] == 0 ? 0 : shareSum[k] + sign * own.shares()[i];
      served[k >> 6] = count[k] == 0 ? served[k >> 6] & ~(1L << k) : served[k >> 6] | 1L << k;
      if (count[k] == 1) {
        onlyCell[k] = cellSum[k];
        onlySignal[k] = heard.snr(k, cellSum[k]);
      }
    }
  }

  /**
   * Lists those of some points, given as the words of a bit set, where a cell matters, and returns
   * how many. It does where a point has several links, and where its level is more than a share of
   * what disturbs the only one.
   */
  int disturbed(int cell, long[] among, double share, int[] points) {
    int found = 0;
    for (int word = 0; word < among.length; word++) {
      for (long bits = among[word] & served[word]; bits != 0; bits &= bits - 1) {
        int k = 64 * word + Long.numberOfTrailingZeros(bits);
        double margin =
            share * heard.disturbance(k, onlyCell[k], onlySignal[k]) - heard.snr(k, cell);
        // The processor cannot predict this test, so it is a sum and not a branch.
        points[found] = k;
        found += (1 - count[k] - WaterFilling.isNegative(margin)) >>> 31;
      }
    }
    return found;
  }

  int links(int point) {
    return count[point];
  }

  int onlyCell(int point) {
    return onlyCell[point];
  }

  double onlyShare(int point) {
    return shareSum[point];
  }

  double onlySignal(int point) {
    return onlySignal[point];
  }
}
