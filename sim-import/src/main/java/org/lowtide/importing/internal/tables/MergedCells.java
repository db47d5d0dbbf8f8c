package org.lowtide.importing.internal.tables;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A sheet's merged cells. A value holds for its whole range. */
final class MergedCells {
  /** Rows count from one and columns from zero. Both ends belong to it. */
  record Range(int top, int bottom, int left, int right) {}

  private final List<Range> ranges;

  MergedCells(List<Range> ranges) {
    this.ranges = ranges.stream().sorted(Comparator.comparingInt(Range::top)).toList();
  }

  /**
   * Returns a visitor of one pass through the rows, which hands them on with their ranges filled.
   */
  RowSource.Visitor filling(RowSource.Visitor visitor) {
    Map<Range, String> open = new LinkedHashMap<>();
    Deque<Range> coming = new ArrayDeque<>(ranges);
    return (line, fields) -> {
      open.keySet().removeIf(range -> range.bottom < line);
      while (!coming.isEmpty() && coming.getFirst().top <= line) {
        Range range = coming.removeFirst();
        if (range.top == line && range.left < fields.length && !fields[range.left].isEmpty()) {
          open.put(range, fields[range.left]);
        }
      }
      return visitor.visit(line, open.isEmpty() ? fields : filled(fields, open));
    };
  }

  private static String[] filled(String[] fields, Map<Range, String> open) {
    int width =
        Math.max(
            fields.length,
            open.keySet().stream().mapToInt(range -> range.right + 1).max().orElse(0));
    String[] all =
        IntStream.range(0, width)
            .mapToObj(i -> i < fields.length ? fields[i] : "")
            .toArray(String[]::new);
    open.forEach(
        (range, value) ->
            Arrays.fill(all, range.left, Math.max(range.left, range.right + 1), value));
    return all;
  }

  /**
   * Returns the header of which a line is a part. Cells that are merged downwards tie several rows
   * into one. A column then has the name in its last row where that is expected and its own, and
   * else all of its names.
   */
  Headers.Line header(List<Headers.Line> lines, Headers.Line found, Predicate<String> expected) {
    List<Range> tall =
        ranges.stream()
            .filter(range -> range.top <= found.number() && found.number() <= range.bottom)
            .toList();
    long top = tall.stream().mapToLong(Range::top).min().orElse(found.number());
    long bottom = tall.stream().mapToLong(Range::bottom).max().orElse(found.number());
    List<Headers.Line> rows =
        lines.stream().filter(line -> line.number() >= top && line.number() <= bottom).toList();
    List<String> last = List.of(rows.get(rows.size() - 1).fields());
    String[] names = new String[found.fields().length];
    for (int i = 0; i < names.length; i++) {
      int column = i;
      boolean own = expected.test(last.get(i)) && Collections.frequency(last, last.get(i)) == 1;
      boolean repeats =
          ranges.stream()
              .anyMatch(
                  range ->
                      range.top <= bottom
                          && bottom <= range.bottom
                          && range.left < column
                          && column <= range.right);
      String joined =
          rows.stream()
              .map(row -> row.at(column))
              .filter(name -> !name.isEmpty())
              .distinct()
              .collect(Collectors.joining(" "));
      names[i] = own ? last.get(i) : joined;
      names[i] = repeats ? "" : names[i];
    }
    return new Headers.Line(bottom, names);
  }
}
