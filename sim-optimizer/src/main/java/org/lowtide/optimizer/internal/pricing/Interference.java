package org.lowtide.optimizer.internal.pricing;

import java.util.Arrays;
import java.util.BitSet;
import org.lowtide.core.internal.network.Mode;

/**
 * The interference that one pattern causes at every point, kept up as its cells' activity changes.
 */
public final class Interference {
  private final RateEstimate estimate;
  private final double[] sum;
  private final double[] squares;

  /** The share of its power that each cell radiates. */
  private final double[] activity;

  private final BitSet on = new BitSet();

  public Interference(RateEstimate estimate) {
    this.estimate = estimate;
    sum = new double[estimate.pointCount];
    squares = sum.clone();
    activity = new double[estimate.snr.length];
  }

  /** Makes this the same as another on its carrier. */
  public void copyFrom(Interference other) {
    System.arraycopy(other.sum, 0, sum, 0, sum.length);
    System.arraycopy(other.squares, 0, squares, 0, sum.length);
    System.arraycopy(other.activity, 0, activity, 0, activity.length);
    on.clear();
    on.or(other.on);
  }

  /** Returns whether the cell is in the pattern. One that is not may still radiate. */
  public boolean isOn(int cell) {
    return on.get(cell);
  }

  /** Returns the first transmitting cell from the given one on, or -1. */
  public int nextOn(int cell) {
    return on.nextSetBit(cell);
  }

  public int[] cells() {
    return on.stream().toArray();
  }

  public double activity(int cell) {
    return activity[cell];
  }

  /**
   * Puts a cell in the pattern or takes it out, and sets the share of its power that it radiates.
   */
  public void set(int cell, boolean member, double share) {
    on.set(cell, member);
    if (share != activity[cell]) {
      add(cell, share - activity[cell], share * share - activity[cell] * activity[cell]);
      activity[cell] = share;
    }
  }

  private void add(int cell, double change, double squareChange) {
    float[] levels = estimate.snr[cell];
    for (int k = 0; k < levels.length; k++) {
      double level = levels[k];
      sum[k] += change * level;
      squares[k] += squareChange * level * level;
    }
  }

  /** Sums afresh, which clears the rounding that many changes leave behind. */
  public void refresh() {
    Arrays.fill(sum, 0);
    Arrays.fill(squares, 0);
    for (int cell = 0; cell < activity.length; cell++) {
      if (activity[cell] > 0) {
        add(cell, activity[cell], activity[cell] * activity[cell]);
      }
    }
  }

  /** Returns the estimated rate from a cell, as if it transmitted at full power. */
  public double rateMbps(int point, int cell) {
    double signal = estimate.snr[cell][point];
    double own = signal * activity[cell];
    return estimate.rates.rateMbps(signal, sum[point] - own, squares[point] - own * own);
  }

  /** The same from a cell in a lower mode. */
  public double rateMbps(int point, int cell, Mode mode) {
    double own = estimate.snr[cell][point] * activity[cell];
    return estimate.rates.rateMbps(
        mode.layersRatio(),
        estimate.snr[cell][point] * mode.signalRatio(),
        sum[point] - own,
        squares[point] - own * own);
  }

  /** Returns {@link #rateMbps}, were another cell to radiate the given share of its power. */
  public double rateIf(int point, int serving, int other, double share) {
    return rateAt(point, serving, snr(point, serving), snr(point, other), activity[other], share);
  }

  /** The same, given both cells' SNRs and what the other radiates now. */
  public double rateAt(
      int point, int serving, double signal, double level, double now, double share) {
    double own = signal * activity[serving];
    return estimate.rates.rateMbps(
        signal,
        sum[point] - own + (share - now) * level,
        squares[point] - own * own + (share * share - now * now) * level * level);
  }

  /**
   * Returns whether another cell's full power is more than a share of what disturbs a serving one.
   */
  public boolean disturbs(int point, int serving, int other, double share) {
    return snr(point, other) > share * disturbance(point, serving, snr(point, serving));
  }

  /** Returns the noise and interference on a link with the given SNR, over the noise. */
  public double disturbance(int point, int serving, double signal) {
    return 1 + sum[point] - signal * activity[serving];
  }

  public float snr(int point, int cell) {
    return estimate.snr[cell][point];
  }
}
