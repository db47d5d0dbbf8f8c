package org.lowtide.core.internal.propagation;

import java.util.Arrays;
import org.lowtide.core.internal.Decibels;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.Order;
import org.lowtide.core.internal.network.SparseMap;

/**
 * Each point's strongest links on each carrier, out of a network too large for all to be worked
 * out. The nearest sites are taken whole. Those beyond are sampled, the more thinly the further
 * they are, and each sample is weighted by the inverse of its chance (Horvitz and Thompson, 1952).
 */
public final class NearLinks {
  /** The sites of each size that a point takes whole, for each link that it keeps. */
  private static final double SITES_PER_LINK = 0.75;

  private final int width;

  /**
   * Of cells that are heard alike, as through the back lobes of a site, the earlier one counts as
   * stronger.
   */
  private final Order order;

  /**
   * By carrier, then point: the cells from the weakest up, their count, and the mW of all other
   * cells.
   */
  private final int[][][] cells;

  private final double[][][] milliwatts;
  private final int[][] count;
  private final double[][] restMw;

  NearLinks(int carriers, int points, int width, Order order) {
    this.width = width;
    this.order = order;
    cells = new int[carriers][points][width];
    milliwatts = new double[carriers][points][width];
    count = new int[carriers][points];
    restMw = new double[carriers][points];
  }

  int nearSites() {
    return (int) Math.ceil(SITES_PER_LINK * width);
  }

  void add(int carrier, int point, int cell, double mw, double chance) {
    double[] levels = milliwatts[carrier][point];
    int[] own = cells[carrier][point];
    int size = count[carrier][point];
    if (chance < 1 || (size == width && isStronger(own[0], levels[0], cell, mw))) {
      restMw[carrier][point] += mw / chance;
      return;
    }
    // The list is short and most links are too weak for it, so it is simply kept in rising order.
    if (size == width) {
      restMw[carrier][point] += levels[0];
      System.arraycopy(levels, 1, levels, 0, --size);
      System.arraycopy(own, 1, own, 0, size);
    }
    int at = size;
    for (; at > 0 && isStronger(own[at - 1], levels[at - 1], cell, mw); at--) {
      levels[at] = levels[at - 1];
      own[at] = own[at - 1];
    }
    levels[at] = mw;
    own[at] = cell;
    count[carrier][point] = size + 1;
  }

  private boolean isStronger(int cell, double mw, int other, double otherMw) {
    return mw > otherMw || (mw == otherMw && order.place(cell) < order.place(other));
  }

  /**
   * Returns the map, in which the weaker half of a point's cells also send what all the others do.
   */
  public SparseMap toMap(int[] carrierOf, double[] noiseDbm) {
    for (int c = 0; c < cells.length; c++) {
      for (int k = 0; k < cells[c].length; k++) {
        int[] own = Arrays.copyOf(cells[c][k], count[c][k]);
        double[] levels = lumped(Arrays.copyOf(milliwatts[c][k], own.length), restMw[c][k]);
        int[] rising = Vectors.descending(Vectors.indices(own.length), i -> -own[i]);
        double noiseMw = Decibels.ratio(noiseDbm[c]);
        cells[c][k] = Arrays.stream(rising).map(i -> own[i]).toArray();
        milliwatts[c][k] = Arrays.stream(rising).mapToDouble(i -> levels[i] / noiseMw).toArray();
      }
    }
    return new SparseMap(cells, milliwatts, carrierOf);
  }

  /** The rest is shared evenly, so that no one stand-in becomes strong enough to serve. */
  private static double[] lumped(double[] rising, double restMw) {
    int weak = (rising.length + 1) / 2;
    return Vectors.of(rising.length, i -> i < weak ? rising[i] + restMw / weak : rising[i]);
  }
}
