package org.lowtide.core.internal.network;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.lowtide.core.internal.Sets;

/**
 * The rule by which a point picks a cell: the one that it hears best, after bias. Of two that it
 * hears exactly alike, it takes the one that draws less, and then the one with the smaller
 * audience, which is likely the less busy. Only between cells that are alike in all that does their
 * order decide.
 */
public final class Association {
  private static final Comparator<Cell> PREFERRED =
      Comparator.comparingDouble((Cell cell) -> cell.power().loadW())
          .thenComparingDouble(cell -> cell.power().fixedW())
          .thenComparingLong(Cell::audience);

  /** An audience is counted in such parts, so that the order of its sum cannot change it. */
  private static final double PARTS_PER_NAT = 1e6;

  private static final BitSet UNMUTED = new BitSet();

  private final Reach reach;
  private final List<Cell> cells;
  private final Order order;
  private final double[] bias;
  private final boolean unbiased;

  /** The biases are plain ratios, by cell. */
  Association(Reach reach, List<Cell> cells, Order order, double[] bias) {
    this.order = order;
    this.reach = reach;
    this.cells = cells;
    this.bias = bias;
    unbiased = Arrays.stream(bias).allMatch(own -> own == 1);
  }

  /**
   * Returns the network with each cell's audience: the sum of ln(1 + SNR) over all points. A
   * generated layout needs none, since no user has named its cells.
   */
  public static RadioNetwork withAudiences(RadioNetwork network) {
    int[] all = network.cellOrder().all();
    BitSet set = Sets.of(all);
    long[] audiences = new long[all.length];
    for (int k = 0; k < network.pointCount(); k++) {
      for (int b : network.audible(k, all, set)) {
        audiences[b] += Math.round(PARTS_PER_NAT * Math.log1p(network.snr(k, b)));
      }
    }
    return network.withHardware(
        IntStream.range(0, all.length)
            .mapToObj(b -> network.cells().get(b).withAudience(audiences[b]))
            .toList(),
        network.radios());
  }

  /**
   * Returns the one of two cells that the point picks, or -1 if it hears neither. Either may be -1.
   */
  public int better(int point, int one, int other) {
    return better(point, one, other, UNMUTED);
  }

  /** The same while some cells are muted. */
  public int better(int point, int one, int other, BitSet muted) {
    double oneLevel = level(point, one, muted);
    double otherLevel = level(point, other, muted);
    if (oneLevel != otherLevel) {
      return oneLevel > otherLevel ? one : other;
    }
    if (oneLevel == 0) {
      return -1;
    }
    int byMerit = PREFERRED.compare(cells.get(one), cells.get(other));
    boolean first = byMerit == 0 ? order.place(one) < order.place(other) : byMerit < 0;
    return first ? one : other;
  }

  /** Returns the one of these cells that the point picks, or -1 if it hears none. */
  public int best(int point, int[] candidates) {
    int best = -1;
    for (int cell : candidates) {
      best = better(point, best, cell);
    }
    return best;
  }

  /**
   * Returns the cell that a point picks among its own, which may be -1, and those candidates that
   * are awake.
   */
  public int best(int point, int own, int[] candidates, BitSet awake, BitSet muted) {
    int best = own;
    double bestLevel = level(point, best, muted);
    for (int cell : candidates) {
      if (reach.snr(point, cell) * bias[cell] >= bestLevel && awake.get(cell)) {
        best = better(point, best, cell, muted);
        bestLevel = level(point, best, muted);
      }
    }
    return best;
  }

  /** Returns whether points simply pick the strongest cell. */
  public boolean isUnbiased() {
    return unbiased;
  }

  private double level(int point, int cell, BitSet muted) {
    if (cell < 0) {
      return 0;
    }
    double level = reach.snr(point, cell) * bias[cell];
    return muted.get(cell) ? level * cells.get(cell).muting().orElseThrow().signalRatio() : level;
  }
}
