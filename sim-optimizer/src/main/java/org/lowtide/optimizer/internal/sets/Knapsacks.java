package org.lowtide.optimizer.internal.sets;

import java.util.Arrays;
import org.lowtide.core.internal.Vectors;

/**
 * Each cell's continuous knapsack: the demand that is worth most to it at given prices, as far as
 * its band holds.
 */
final class Knapsacks {
  /** A cell's short list holds the best points for this many times its band. */
  private static final double LISTED_BANDS = 3;

  private final float[][] rateMbps;
  private final int[] everyPoint;
  private final int[][] listed;

  /** The points that the last call took, and the part of each one's demand. */
  final int[] taken;

  final double[] part;
  int count;

  private final double[] worth;
  private final double[] load;

  Knapsacks(float[][] rateMbps, int points) {
    this.rateMbps = rateMbps;
    everyPoint = Vectors.indices(points);
    listed = new int[rateMbps.length][];
    Arrays.fill(listed, everyPoint);
    taken = new int[points];
    part = new double[points];
    worth = new double[points];
    load = new double[points];
  }

  /** Shortens a cell's list to the points that may soon be among its best. */
  void shortlist(int cell, double[] prices, double[] demandMbps, double loadCostW) {
    fill(cell, everyPoint, prices, demandMbps, loadCostW / 2, LISTED_BANDS);
    listed[cell] = Arrays.copyOf(taken, count);
  }

  /**
   * Returns what a cell's band is worth beyond its load cost. Only the value over every point is
   * exact.
   */
  double valueW(int cell, boolean exact, double[] prices, double[] demandMbps, double loadCostW) {
    return fill(cell, exact ? everyPoint : listed[cell], prices, demandMbps, loadCostW, 1);
  }

  private double fill(
      int cell, int[] points, double[] prices, double[] demandMbps, double loadCostW, double room) {
    float[] rates = rateMbps[cell];
    int size = 0;
    for (int k : points) {
      double perBand = prices[k] * rates[k] - loadCostW;
      if (perBand > 0 && demandMbps[k] > 0) {
        taken[size] = k;
        worth[size] = perBand;
        load[size++] = demandMbps[k] / rates[k];
      }
    }
    double valueW = 0;
    double left = room;
    count = 0;
    // Balas and Zemel's (1980) search for the item that no longer fits, which needs no sorting.
    while (count < size && left > 0) {
      int pivot = partition(count, size);
      double above = 0;
      for (int i = count; i < pivot; i++) {
        above += load[i];
      }
      if (above >= left) {
        size = pivot;
        continue;
      }
      for (; count <= pivot; count++) {
        double used = Math.max(0, Math.min(left, load[count]));
        part[count] = used / load[count];
        valueW += used * worth[count];
        left -= used;
      }
    }
    return valueW;
  }

  /**
   * Moves the middle item to its place, with the better ones before it, and returns that place.
   * Equal ones go to either side in turn.
   */
  private int partition(int from, int to) {
    swap((from + to) / 2, to - 1);
    double pivot = worth[to - 1];
    int place = from;
    for (int i = from; i < to - 1; i++) {
      if (worth[i] > pivot || (worth[i] == pivot && i % 2 == 0)) {
        swap(i, place++);
      }
    }
    swap(place, to - 1);
    return place;
  }

  private void swap(int i, int j) {
    int point = taken[i];
    taken[i] = taken[j];
    taken[j] = point;
    double value = worth[i];
    worth[i] = worth[j];
    worth[j] = value;
    value = load[i];
    load[i] = load[j];
    load[j] = value;
  }
}
