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

  private static final CellStates NONE_LOWER = CellStates.of(new BitSet());

  private final Reach reach;
  private final List<Cell> cells;
  private final Order order;
  private final Modes table;
  private final double[] bias;
  private final boolean unbiased;

  /** The biases are plain ratios, by cell. */
  Association(Reach reach, List<Cell> cells, Modes table, Order order, double[] bias) {
    this.table = table;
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
    return better(point, one, other, NONE_LOWER);
  }

  /** The same while some cells are in lower modes. */
  public int better(int point, int one, int other, CellStates modes) {
    double oneLevel = level(point, one, modes);
    double otherLevel = level(point, other, modes);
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
  public int best(int point, int own, int[] candidates, BitSet awake, CellStates modes) {
    int best = own;
    double bestLevel = level(point, best, modes);
    for (int cell : candidates) {
      if (reach.snr(point, cell) * bias[cell] >= bestLevel && awake.get(cell)) {
        best = better(point, best, cell, modes);
        bestLevel = level(point, best, modes);
      }
    }
    return best;
  }

  /** Returns cells that a point hears, in the order in which it would pick them. */
  public int[] ranked(int point, int[] heard) {
    Comparator<Integer> byChoice = (one, other) -> better(point, one, other) == one ? -1 : 1;
    return Arrays.stream(heard).boxed().sorted(byChoice).mapToInt(b -> b).toArray();
  }

  /** Returns how many times stronger a cell seems to a point that picks one. */
  public double bias(int cell) {
    return bias[cell];
  }

  /** Returns whether points simply pick the strongest cell. */
  public boolean isUnbiased() {
    return unbiased;
  }

  private double level(int point, int cell, CellStates modes) {
    if (cell < 0) {
      return 0;
    }
    double level = reach.snr(point, cell) * bias[cell];
    return level * table.signalRatio(cell, modes);
  }
}
