package org.lowtide.optimizer.internal.slots;

import org.lowtide.core.internal.Vectors;

/** How one cell shares one slot among its points, at estimated rates. Never changed once made. */
record SlotShares(int[] points, double[] shares, double[] ratesMbps) {
  static final SlotShares NONE = new SlotShares(new int[0], new double[0], new double[0]);

  double load() {
    return Vectors.sum(shares);
  }

  /** Returns a point's share; zero if it has none. */
  double shareOf(int point) {
    for (int i = 0; i < points.length; i++) {
      if (points[i] == point) {
        return shares[i];
      }
    }
    return 0;
  }
}
