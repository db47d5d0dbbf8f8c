package org.lowtide.importing.internal.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.eclipse.collections.impl.list.mutable.primitive.DoubleArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;
import org.eclipse.collections.impl.set.mutable.primitive.LongHashSet;
import org.jspecify.annotations.Nullable;
import org.lowtide.app.InputException;
import org.lowtide.config.internal.settings.TrafficFileSettings;
import org.lowtide.core.internal.Vectors;
import org.lowtide.importing.internal.tables.TimeReader;

/**
 * One series' rows as they come, in any order. A row has a value, or NaN, in each of some columns.
 */
public final class Samples {
  /**
   * One column's rows in time order, one value for each time, and the times whose rows have none.
   */
  public record Sorted(long[] timesMs, double[] values, long[] emptyMs) {
    private static final long[] NONE = new long[0];

    public Sorted(long[] timesMs, double[] values) {
      this(timesMs, values, NONE);
    }

    long lastMs() {
      return timesMs[timesMs.length - 1];
    }

    /** Returns the rows at times that are so much later. */
    public Sorted shifted(long byMs) {
      return byMs == 0
          ? this
          : new Sorted(Arrays.stream(timesMs).map(time -> time + byMs).toArray(), values);
    }

    Sorted scaled(double factor) {
      return factor == 1 ? this : new Sorted(timesMs, Vectors.scaled(values, factor));
    }

    /** Returns the rows, and zeros at those of some more times that have none. */
    Sorted withZeros(long... moreMs) {
      long[] times =
          distinct(LongStream.concat(Arrays.stream(timesMs), Arrays.stream(moreMs)).toArray());
      double[] all = new double[times.length];
      for (int i = 0; i < values.length; i++) {
        all[Arrays.binarySearch(times, timesMs[i])] = values[i];
      }
      return new Sorted(times, all);
    }
  }

  /** Says what is wrong with two rows at one time. */
  interface Clash {
    InputException between(long firstLine, long line, long timeMs);
  }

  private final LongArrayList times = new LongArrayList();
  private final DoubleArrayList[] values;
  private final IntArrayList lines = new IntArrayList();
  private @Nullable LongHashSet repeatedTimesSeen;

  /** The rows that repeated another's time. */
  long repeats;

  Samples(int columns) {
    values = new DoubleArrayList[columns];
    Arrays.setAll(values, i -> new DoubleArrayList());
  }

  void add(long timeMs, double[] row, long line) {
    times.add(timeMs);
    lines.add((int) line);
    for (int i = 0; i < values.length; i++) {
      values[i].add(row[i]);
    }
  }

  /**
   * Returns the earlier instant of a local time that occurs twice, unless a row of the series has
   * it already.
   */
  long firstFree(TimeReader.Moment moment) {
    if (repeatedTimesSeen == null) {
      repeatedTimesSeen = new LongHashSet();
    }
    long timeMs =
        repeatedTimesSeen.contains(moment.epochMs()) ? moment.laterMs() : moment.epochMs();
    repeatedTimesSeen.add(timeMs);
    return timeMs;
  }

  /**
   * Sorts the rows, and treats several at one time as {@code policy} says. Only the first column is
   * ever summed.
   */
  List<Sorted> sorted(TrafficFileSettings.Duplicates policy, Clash clash) {
    long[] distinct = distinct(times.toArray());
    List<Sorted> columns = new ArrayList<>();
    for (DoubleArrayList column : values) {
      boolean main = columns.isEmpty();
      double[] sums = new double[distinct.length];
      int[] counts = new int[distinct.length];
      int[] first = new int[distinct.length];
      for (int i = 0; i < times.size(); i++) {
        if (Double.isNaN(column.get(i))) {
          continue;
        }
        int at =
            i < distinct.length && distinct[i] == times.get(i)
                ? i
                : Arrays.binarySearch(distinct, times.get(i));
        if (counts[at]++ == 0) {
          first[at] = i;
        } else if (main) {
          repeats++;
          if (policy == TrafficFileSettings.Duplicates.ERROR
              || (policy == TrafficFileSettings.Duplicates.DROP
                  && column.get(i) != column.get(first[at]))) {
            throw clash.between(lines.get(first[at]), lines.get(i), distinct[at]);
          }
        }
        sums[at] += column.get(i);
      }
      int[] kept = IntStream.range(0, counts.length).filter(i -> counts[i] > 0).toArray();
      boolean summed = main && policy == TrafficFileSettings.Duplicates.SUM;
      columns.add(
          new Sorted(
              kept.length == distinct.length
                  ? distinct
                  : Arrays.stream(kept).mapToLong(i -> distinct[i]).toArray(),
              Vectors.of(kept.length, i -> sums[kept[i]] / (summed ? 1 : counts[kept[i]])),
              main
                  ? IntStream.range(0, counts.length)
                      .filter(i -> counts[i] == 0)
                      .mapToLong(i -> distinct[i])
                      .toArray()
                  : Sorted.NONE));
    }
    return columns;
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

  /**
   * Fills some columns' empty fields with zero where another column is low. Returns how many of the
   * first column's.
   */
  long zeroWhereBelow(int column, double least, int[] filled) {
    long before = emptyLines().count();
    for (int i = 0; i < times.size(); i++) {
      for (int own : filled) {
        if (values[column].get(i) < least && Double.isNaN(values[own].get(i))) {
          values[own].set(i, 0);
        }
      }
    }
    return before - emptyLines().count();
  }

  /** Returns the lines whose first column has no value. */
  IntStream emptyLines() {
    return IntStream.range(0, times.size())
        .filter(i -> Double.isNaN(values[0].get(i)))
        .map(lines::get);
  }
}
