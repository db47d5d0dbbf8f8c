package org.lowtide.importing.internal.input;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.lowtide.config.internal.text.Limits;
import org.lowtide.config.internal.text.Words;
import org.lowtide.importing.internal.tables.Row;
import org.lowtide.importing.internal.tables.Table;

/** The columns of a wide table, each of which is one point's or cell's series. */
final class WideColumns {
  /** Takes one field's column, and the index of its point or cell. */
  interface Reader {
    void read(int column, int index);
  }

  private final Table table;
  private final Ids ids;
  private final int[] columns;
  private final int[] indices;
  private final Set<String> skipped = new LinkedHashSet<>();

  WideColumns(Table table, Ids ids, IntFunction<String> names) {
    this.table = table;
    this.ids = ids;
    columns =
        Arrays.stream(table.otherColumns())
            .filter(column -> !ids.isElsewhere(Row.normalId(table.header().get(column))))
            .toArray();
    indices = Arrays.stream(columns).map(ids.headerFinder(table.header())::apply).toArray();
    Set<Integer> seen = new HashSet<>();
    for (int i = 0; i < columns.length; i++) {
      if (indices[i] >= 0 && !seen.add(indices[i])) {
        throw table.error(
            "a duplicate column for "
                + names.apply(indices[i])
                + ", at position "
                + (columns[i] + 1));
      }
    }
    if (seen.isEmpty()) {
      throw table.error(
          "none of its columns "
              + Words.some(table.header())
              + " is a value, or the id of a point or cell. Name the value's column with "
              + table.key("columns.demand_mbps"));
    }
    if ((table.lines() - 2) * seen.size() > Limits.TRAFFIC_VALUES) {
      throw table.error(Limits.exceeded("values", Limits.TRAFFIC_VALUES));
    }
  }

  /** Returns how many of a table's headers are among the ids. */
  static long count(Table table, Ids known) {
    IntFunction<Integer> finder = known.headerFinder(table.header());
    return known.grows()
        ? 0
        : IntStream.range(0, table.header().size())
            .filter(column -> finder.apply(column) >= 0)
            .count();
  }

  void read(Row row, Reader reader) {
    for (int i = 0; i < columns.length; i++) {
      String name = table.header().get(columns[i]);
      if (indices[i] >= 0) {
        reader.read(columns[i], indices[i]);
      } else if (!row.text(columns[i]).matches("([-+]?\\d[\\d.,]*([eE][-+]?\\d+)?)?")) {
        table.warn("the column " + Words.quote(name) + " holds text and is not used");
      } else if (table.spec().skipUnknownIds() || name.matches("(?i)total|sum")) {
        skipped.add(name);
      } else if (!row.text(columns[i]).isEmpty()) {
        throw row.error(
            columns[i],
            ids.unknown(name)
                + ". If it is no part of the network, set "
                + table.key("unknown_ids")
                + " to 'skip'");
      }
    }
  }

  void finish() {
    if (!skipped.isEmpty()) {
      table.warn("the traffic of unknown ids was skipped: " + Words.some(skipped));
    }
  }
}
