package org.lowtide.app.internal.input;

import java.util.Arrays;
import org.eclipse.collections.impl.list.mutable.primitive.DoubleArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;
import org.eclipse.collections.impl.set.mutable.primitive.LongHashSet;
import org.jspecify.annotations.Nullable;
import org.lowtide.app.internal.settings.TrafficFileSettings;
import org.lowtide.app.internal.tables.Table;

/** One series' rows as they come, in any order. */
final class Samples {
  /** The rows in time order, one value for each time. */
  record Sorted(long[] timesMs, double[] values) {}

  private final LongArrayList times = new LongArrayList();
  private final DoubleArrayList values = new DoubleArrayList();
  private final IntArrayList lines = new IntArrayList();
  private @Nullable LongHashSet repeatedTimesSeen;

  void add(long timeMs, double value, long line) {
    times.add(timeMs);
    values.add(value);
    lines.add((int) line);
  }

  boolean isEmpty() {
    return times.isEmpty();
  }

  /** Returns whether this is the series' first row at a local time that occurs twice. */
  boolean isFirstAt(long timeMs) {
    if (repeatedTimesSeen == null) {
      repeatedTimesSeen = new LongHashSet();
    }
    return repeatedTimesSeen.add(timeMs);
  }

  /** Sorts the rows, and treats several at one time as {@code policy} says. */
  Sorted sorted(TrafficFileSettings.Duplicates policy, Table table, String name) {
    long[] distinct = distinct(times.toArray());
    double[] sums = new double[distinct.length];
    int[] counts = new int[distinct.length];
    boolean refuse = policy == TrafficFileSettings.Duplicates.ERROR;
    for (int i = 0; i < times.size(); i++) {
      int at =
          i < distinct.length && distinct[i] == times.get(i)
              ? i
              : Arrays.binarySearch(distinct, times.get(i));
      if (counts[at]++ > 0 && refuse) {
        throw table.error(
            lines.get(i),
            "a duplicate time for "
                + name
                + ": line "
                + lines.get(times.indexOf(times.get(i)))
                + " has it too. Set traffic.duplicates to 'sum' or 'mean'. If the clocks went back,"
                + " set traffic.time_zone");
      }
      sums[at] += values.get(i);
    }
    if (policy == TrafficFileSettings.Duplicates.MEAN) {
      Arrays.setAll(sums, i -> sums[i] / counts[i]);
    }
    return new Sorted(distinct, sums);
  }

  /** Sorts the array in place, and returns its distinct values. */
  static long[] distinct(long[] values) {
    Arrays.sort(values);
    int count = 0;
    for (long value : values) {
      if (count == 0 || value != values[count - 1]) {
        values[count++] = value;
      }
    }
    return count == values.length ? values : Arrays.copyOf(values, count);
  }
}
