package org.lowtide.core.internal.running;

import java.util.Arrays;
import org.eclipse.collections.impl.map.mutable.primitive.IntDoubleHashMap;

/**
 * Tables of numbers whose changes can be undone. A row is logged when it first changes after a
 * mark.
 */
final class Journal {
  /** The columns of every table: one line of the processor's cache. */
  private static final int WIDTH = 8;

  private Table[] tables = new Table[64];
  private int[] rows = new int[tables.length];
  private double[] saved = new double[WIDTH * tables.length];
  private int size;
  private long epoch = 1;

  /** Rows of numbers, which start at zero. */
  final class Table {
    private final double[] values;
    private final long[] loggedIn;

    Table(int count) {
      values = new double[WIDTH * count];
      loggedIn = new long[count];
    }

    double get(int row, int column) {
      return values[WIDTH * row + column];
    }

    void set(int row, int column, double value) {
      if (loggedIn[row] != epoch) {
        log(this, row);
      }
      values[WIDTH * row + column] = value;
    }

    void add(int row, int column, double change) {
      if (change != 0) {
        set(row, column, get(row, column) + change);
      }
    }

    /** Sets a value, and returns by how much that changed it. */
    double replace(int row, int column, double value) {
      double change = value - get(row, column);
      if (change != 0) {
        set(row, column, value);
      }
      return change;
    }

    /** Returns what a column held when the log began, in the rows that have changed since. */
    IntDoubleHashMap before(int column) {
      IntDoubleHashMap before = new IntDoubleHashMap();
      for (int i = size - 1; i >= 0; i--) {
        if (tables[i].equals(this)) {
          before.put(rows[i], saved[WIDTH * i + column]);
        }
      }
      return before;
    }
  }

  private void log(Table table, int row) {
    if (size == rows.length) {
      tables = Arrays.copyOf(tables, 2 * size);
      rows = Arrays.copyOf(rows, 2 * size);
      saved = Arrays.copyOf(saved, 2 * size * WIDTH);
    }
    table.loggedIn[row] = epoch;
    System.arraycopy(table.values, WIDTH * row, saved, WIDTH * size, WIDTH);
    tables[size] = table;
    rows[size++] = row;
  }

  /** Returns a mark for the present values. */
  int mark() {
    epoch++;
    return size;
  }

  /** Goes back to the values of a mark. */
  void undo(int mark) {
    epoch++;
    while (size > mark) {
      size--;
      System.arraycopy(saved, WIDTH * size, tables[size].values, WIDTH * rows[size], WIDTH);
    }
  }

  /** Begins a new log, which voids all marks. */
  void clear() {
    epoch++;
    size = 0;
  }
}
