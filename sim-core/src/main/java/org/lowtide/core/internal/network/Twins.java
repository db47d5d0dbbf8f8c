package org.lowtide.core.internal.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.lowtide.core.internal.Vectors;

/**
 * The points in their order, with those that have the same position and signals in one group. Only
 * their traffic and their names tell such twins apart, so a planner sees each group as one point.
 */
public final class Twins {
  private final Order order;

  /** The place in the order at which each group starts, and then the count of points. */
  private final int[] starts;

  private final List<int[]> proper = new ArrayList<>();

  /** Takes over the places at which a group starts, and after them the count of points. */
  Twins(Order order, int[] starts) {
    this.order = order;
    this.starts = starts;
    for (int group = 0; group < groupCount(); group++) {
      if (starts[group + 1] - starts[group] > 1) {
        proper.add(members(group));
      }
    }
  }

  /** Returns the points each in a group of its own. */
  static Twins none(Order order) {
    return new Twins(order, Vectors.indices(order.all().length + 1));
  }

  Order order() {
    return order;
  }

  private int groupCount() {
    return starts.length - 1;
  }

  /** Returns whether any point has a twin. */
  boolean exist() {
    return !proper.isEmpty();
  }

  /** Returns the points of a group. */
  public int[] members(int group) {
    return Arrays.copyOfRange(order.all(), starts[group], starts[group + 1]);
  }

  /** Returns the groups that have more than one point. They are not to be changed. */
  public List<int[]> proper() {
    return proper;
  }

  /** Returns one point of each group. */
  int[] firsts() {
    return Arrays.stream(starts, 0, groupCount()).map(order::at).toArray();
  }

  /** Returns each group's sum. It is taken in rising order, so that names cannot round it. */
  public double[] sum(double[] byPoint) {
    return merged(byPoint, values -> values.sorted().sum());
  }

  /** Returns each group's highest value. */
  public double[] most(double[] byPoint) {
    return merged(byPoint, values -> values.max().orElseThrow());
  }

  private double[] merged(double[] byPoint, ToDoubleFunction<DoubleStream> merge) {
    double[] byPlace = order.sort(byPoint);
    if (!exist()) {
      return byPlace;
    }
    return Vectors.of(
        groupCount(),
        group -> merge.applyAsDouble(Arrays.stream(byPlace, starts[group], starts[group + 1])));
  }

  /** Returns each point's part of its group's demand; equal parts where the group has none. */
  public double[] parts(double[] demandMbps) {
    double[] totalMbps = sum(demandMbps);
    double[] parts = new double[demandMbps.length];
    for (int group = 0; group < totalMbps.length; group++) {
      int[] own = members(group);
      for (int k : own) {
        parts[k] = totalMbps[group] > 0 ? demandMbps[k] / totalMbps[group] : 1.0 / own.length;
      }
    }
    return parts;
  }
}
