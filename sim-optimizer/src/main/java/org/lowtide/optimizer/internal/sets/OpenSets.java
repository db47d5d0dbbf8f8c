package org.lowtide.optimizer.internal.sets;

import java.util.Arrays;
import org.lowtide.optimizer.internal.pricing.RateTables;

/**
 * Awake sets in rising order, each with its fixed cost and a lower bound on its whole cost. If
 * there are too many, those with the least bounds are kept, and {@link #unlistedFromW} bounds the
 * rest.
 */
final class OpenSets {
  private final int capacity;
  private int[] sets = new int[64];
  private double[] fixedW = new double[64];
  private double[] boundW = new double[64];
  private int count;
  private double unlistedFromW;

  OpenSets(int capacity) {
    this.capacity = capacity;
  }

  /** Empties the list, and says what bounds the sets that will not be added. */
  void clear(double othersFromW) {
    count = 0;
    unlistedFromW = othersFromW;
  }

  double unlistedFromW() {
    return unlistedFromW;
  }

  int count() {
    return count;
  }

  int set(int index) {
    return sets[index];
  }

  double boundW(int index) {
    return boundW[index];
  }

  /** Returns a set's index, or a negative number. */
  int find(int set) {
    return Arrays.binarySearch(sets, 0, count, set);
  }

  int[] toArray() {
    return Arrays.copyOf(sets, count);
  }

  void add(int set, double fixed, double bound) {
    if (count == sets.length) {
      sets = Arrays.copyOf(sets, 2 * count);
      fixedW = Arrays.copyOf(fixedW, 2 * count);
      boundW = Arrays.copyOf(boundW, 2 * count);
    }
    sets[count] = set;
    fixedW[count] = fixed;
    boundW[count++] = bound;
    if (count > capacity) {
      keepBetterHalf();
    }
  }

  private void keepBetterHalf() {
    double[] sorted = Arrays.copyOf(boundW, count);
    Arrays.sort(sorted);
    unlistedFromW = sorted[count / 2];
    // Some of the sets that tie with the median stay, so that the list never empties.
    long ties = Arrays.stream(sorted, 0, count / 2).filter(bound -> bound == unlistedFromW).count();
    int kept = 0;
    for (int i = 0; i < count; i++) {
      if (boundW[i] < unlistedFromW || (boundW[i] == unlistedFromW && ties-- > 0)) {
        move(i, kept++);
      }
    }
    count = kept;
  }

  void raise(int index, double bound) {
    boundW[index] = Math.max(boundW[index], bound);
  }

  /** Raises every bound by a cut, and then does as {@link #dropFrom}. */
  boolean apply(Cut cut, RateTables tables, double worth, double costW) {
    boolean reached = false;
    for (int i = 0; i < count; i++) {
      double bound = fixedW[i] + worth - cut.value(tables, sets[i]);
      if (bound > boundW[i]) {
        boundW[i] = bound;
        reached |= bound >= costW;
      }
    }
    return reached && dropFrom(costW);
  }

  /**
   * Marks as closed the sets that a cut bounds at a cost or more. The others keep their bounds, and
   * so their order.
   */
  void closeBy(Cut cut, RateTables tables, double worth, double costW) {
    for (int i = 0; i < count; i++) {
      if (fixedW[i] + worth - cut.value(tables, sets[i]) >= costW) {
        boundW[i] = Double.POSITIVE_INFINITY;
      }
    }
  }

  /** Drops the sets whose bound reaches a cost, and returns whether there were any. */
  boolean dropFrom(double costW) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      if (boundW[i] < costW) {
        move(i, kept++);
      }
    }
    boolean dropped = kept < count;
    count = kept;
    return dropped;
  }

  private void move(int from, int to) {
    sets[to] = sets[from];
    fixedW[to] = fixedW[from];
    boundW[to] = boundW[from];
  }
}
