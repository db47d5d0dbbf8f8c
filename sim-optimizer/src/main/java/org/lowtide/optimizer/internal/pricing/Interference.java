package org.lowtide.optimizer.internal.pricing;

import java.util.Arrays;
import java.util.BitSet;

/** The interference that one pattern causes at every point, kept up as cells join and leave it. */
public final class Interference {
  private final RateEstimate estimate;
  private final double[] sum;
  private final double[] squares;
  private final BitSet on = new BitSet();

  public Interference(RateEstimate estimate) {
    this.estimate = estimate;
    sum = new double[estimate.pointCount];
    squares = sum.clone();
  }

  public boolean isOn(int cell) {
    return on.get(cell);
  }

  /** Returns the first transmitting cell from the given one on, or -1. */
  public int nextOn(int cell) {
    return on.nextSetBit(cell);
  }

  /** Returns those of the given cells that transmit. */
  public BitSet onAmong(BitSet cells) {
    BitSet both = (BitSet) on.clone();
    both.and(cells);
    return both;
  }

  public int[] cells() {
    return on.stream().toArray();
  }

  public void flip(int cell) {
    on.flip(cell);
    add(cell, on.get(cell) ? 1 : -1);
  }

  private void add(int cell, double sign) {
    float[] levels = estimate.snr[cell];
    for (int k = 0; k < levels.length; k++) {
      double level = levels[k];
      sum[k] += sign * level;
      squares[k] += sign * level * level;
    }
  }

  /** Sums afresh, which clears the rounding that many flips leave behind. */
  public void refresh() {
    Arrays.fill(sum, 0);
    Arrays.fill(squares, 0);
    on.stream().forEach(cell -> add(cell, 1));
  }

  /** Returns the estimated rate from a cell, as if it transmitted. */
  public double rateMbps(int point, int cell) {
    double signal = estimate.snr[cell][point];
    double own = on.get(cell) ? signal : 0;
    return estimate.rateMbps(signal, sum[point] - own, squares[point] - own * own);
  }

  /** Returns the estimated rate from a transmitting cell, were another cell flipped. */
  public double rateAfterFlip(int point, int serving, int flipped) {
    double signal = estimate.snr[serving][point];
    double level = estimate.snr[flipped][point];
    double change = on.get(flipped) ? -level : level;
    return estimate.rateMbps(
        signal, sum[point] - signal + change, squares[point] - signal * signal + change * level);
  }

  /**
   * Returns whether another cell makes up more than a share of what disturbs a transmitting one.
   */
  public boolean disturbs(int point, int serving, int flipped, double share) {
    return estimate.snr[flipped][point] > share * (1 + sum[point] - estimate.snr[serving][point]);
  }
}
