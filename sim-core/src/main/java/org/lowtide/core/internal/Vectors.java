package org.lowtide.core.internal;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Whole-array arithmetic. Sums run in index order, so that results repeat exactly. */
public final class Vectors {
  private Vectors() {}

  public static double sum(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }

  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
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

  /** Returns 0, 1, ..., {@code length - 1}. */
  public static int[] indices(int length) {
    return IntStream.range(0, length).toArray();
  }

  /** Returns {@code items} by falling score. Ties keep their order. */
  public static int[] descending(int[] items, IntToDoubleFunction score) {
    double[] scores = of(items.length, i -> score.applyAsDouble(items[i]));
    return IntStream.range(0, items.length)
        .boxed()
        .sorted((a, b) -> Double.compare(scores[b], scores[a]))
        .mapToInt(i -> items[i])
        .toArray();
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
}
