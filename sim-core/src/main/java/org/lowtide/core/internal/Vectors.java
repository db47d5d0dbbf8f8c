package org.lowtide.core.internal;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/** Whole-array arithmetic. Sums run in a fixed order, so that results repeat exactly. */
public final class Vectors {
  private Vectors() {}

  public static double sum(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }

  /** Returns the middle value, or the higher of two; nothing if there are no values. */
  public static OptionalDouble median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return sorted.length == 0
        ? OptionalDouble.empty()
        : OptionalDouble.of(sorted[sorted.length / 2]);
  }

  public static double dot(double[] a, double[] b) {
    return dot(a, b, 0, a.length);
  }

  /** Multiplies the first {@code count} weights with the values from {@code offset} on. */
  public static double dot(double[] weights, double[] values, int offset, int count) {
    // Four sums, since the JIT may not reorder one.
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int j = 0;
    for (; j + 3 < count; j += 4) {
      a += weights[j] * values[offset + j];
      b += weights[j + 1] * values[offset + j + 1];
      c += weights[j + 2] * values[offset + j + 2];
      d += weights[j + 3] * values[offset + j + 3];
    }
    for (; j < count; j++) {
      a += weights[j] * values[offset + j];
    }
    return (a + b) + (c + d);
  }

  public static double[] scaled(double[] values, double factor) {
    return of(values.length, i -> values[i] * factor);
  }

  /** Adds {@code factor} times {@code values} to {@code target}. */
  public static void add(double[] target, double[] values, double factor) {
    for (int i = 0; i < target.length; i++) {
      target[i] += factor * values[i];
    }
  }

  public static double[] of(int length, IntToDoubleFunction entry) {
    double[] values = new double[length];
    Arrays.setAll(values, entry);
    return values;
  }

  /** Returns the values at some places; none if there are none. */
  public static double[] pick(double[] values, int[] places) {
    return values.length == 0 ? values : of(places.length, i -> values[places[i]]);
  }

  /** Returns 0, 1, ..., {@code length - 1}. */
  public static int[] indices(int length) {
    int[] all = new int[length];
    Arrays.setAll(all, i -> i);
    return all;
  }

  /** Returns {@code items} by falling score. Ties keep their order. */
  public static int[] descending(int[] items, IntToDoubleFunction score) {
    double[] scores = of(items.length, i -> score.applyAsDouble(items[i]));
    int[] order = indices(items.length);
    int[] merged = new int[order.length];
    // A merge sort, since the library sorts primitives by their own value only.
    for (int width = 1; width < order.length; width *= 2) {
      for (int from = 0; from < order.length; from += 2 * width) {
        int middle = Math.min(from + width, order.length);
        int end = Math.min(middle + width, order.length);
        for (int i = from, left = from, right = middle; i < end; i++) {
          merged[i] =
              right == end
                      || (left < middle
                          && Double.compare(scores[order[left]], scores[order[right]]) >= 0)
                  ? order[left++]
                  : order[right++];
        }
      }
      System.arraycopy(merged, 0, order, 0, order.length);
    }
    Arrays.setAll(merged, i -> items[order[i]]);
    return merged;
  }

  /** Returns the {@code count} best of the items with a score above zero, best first. */
  public static int[] best(int[] items, int count, IntToDoubleFunction score) {
    int[] kept = new int[Math.min(count, items.length)];
    double[] scores = new double[kept.length];
    int size = 0;
    for (int item : items) {
      double value = score.applyAsDouble(item);
      if (value > 0 && kept.length > 0 && (size < kept.length || value > scores[size - 1])) {
        int at = size < kept.length ? size++ : size - 1;
        for (; at > 0 && scores[at - 1] < value; at--) {
          scores[at] = scores[at - 1];
          kept[at] = kept[at - 1];
        }
        scores[at] = value;
        kept[at] = item;
      }
    }
    return Arrays.copyOf(kept, size);
  }

  /**
   * Splits items by a number below {@code count}, keeping their order. A negative number drops one.
   */
  public static int[][] groups(int[] items, int count, IntUnaryOperator group) {
    IntArrayList[] members = new IntArrayList[count];
    Arrays.setAll(members, i -> new IntArrayList());
    for (int item : items) {
      int own = group.applyAsInt(item);
      if (own >= 0) {
        members[own].add(item);
      }
    }
    return Arrays.stream(members).map(IntArrayList::toArray).toArray(int[][]::new);
  }
}
