package org.lowtide.importing.internal.counters;

import java.util.BitSet;
import org.lowtide.core.internal.Vectors;

/**
 * What one cell's rows were read as. None of it is to be changed.
 *
 * @param asleep by row, the share for which it slept; empty if it never did
 * @param failed likewise, the share for which it was out of service
 * @param muted likewise, the share for which it was muted
 * @param lost the rows whose report is lost. They have the state of the day before
 * @param filled the empty rows that stand for no traffic
 * @param guessed those of them for which nothing but their emptiness says why
 */
record Downtime(
    float[] asleep, float[] failed, float[] muted, BitSet lost, BitSet filled, BitSet guessed) {
  static final Downtime NONE =
      new Downtime(
          new float[0], new float[0], new float[0], new BitSet(), new BitSet(), new BitSet());

  static Downtime of(double[] asleep, double[] failed, BitSet lost, BitSet filled, BitSet guessed) {
    return new Downtime(compact(asleep), compact(failed), new float[0], lost, filled, guessed);
  }

  /**
   * Returns the same with the shares for which it says that it was muted, or NaN. It can only have
   * been while it was awake.
   */
  Downtime withMuted(double[] shares) {
    return new Downtime(
        asleep,
        failed,
        compact(
            Vectors.of(
                shares.length, row -> shares[row] > 0 ? Math.min(shares[row], awake(row)) : 0)),
        lost,
        filled,
        guessed);
  }

  double muted(int row) {
    return row >= 0 && row < muted.length ? muted[row] : 0;
  }

  private static float[] compact(double[] shares) {
    float[] kept = new float[Vectors.sum(shares) > 0 ? shares.length : 0];
    for (int row = 0; row < kept.length; row++) {
      kept[row] = (float) shares[row];
    }
    return kept;
  }

  double asleep(int row) {
    return row >= 0 && row < asleep.length ? asleep[row] : 0;
  }

  double failed(int row) {
    return row >= 0 && row < failed.length ? failed[row] : 0;
  }

  double awake(int row) {
    return Math.max(0, 1 - asleep(row) - failed(row));
  }
}
