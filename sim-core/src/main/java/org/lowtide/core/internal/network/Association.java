package org.lowtide.core.internal.network;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/**
 * The rule by which a point picks a cell: the one that it hears best, after bias. Of two that it
 * hears exactly alike, it takes the one that draws less, and then the first in order.
 */
public final class Association {
  private static final Comparator<PowerModel> THRIFTIER =
      Comparator.comparingDouble(PowerModel::loadW).thenComparingDouble(PowerModel::fixedW);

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
    int byPower = THRIFTIER.compare(cells.get(one).power(), cells.get(other).power());
    boolean first = byPower == 0 ? order.place(one) < order.place(other) : byPower < 0;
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
