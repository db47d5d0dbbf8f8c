package org.lowtide.importing.internal.tables;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.lowtide.config.internal.config.Origin;
import org.lowtide.config.internal.settings.TableSettings;
import org.lowtide.config.internal.text.Words;

/** Finds a table's column by its header or its position. */
final class ColumnFinder {
  private final Table table;
  private final TableSettings spec;
  private final List<String> header;

  ColumnFinder(Table table, TableSettings spec, List<String> header) {
    this.table = table;
    this.spec = spec;
    this.header = header;
  }

  /** Returns the column of that name, or -1. A GeoJSON property may be named without its prefix. */
  int named(String plainName) {
    for (String wanted : List.of(plainName, Role.plain(GeoJsonSource.PROPERTY) + plainName)) {
      int[] found =
          IntStream.range(0, header.size())
              .filter(i -> !wanted.isEmpty() && Role.plain(header.get(i)).equals(wanted))
              .toArray();
      if (found.length > 1) {
        throw table.error(
            "columns "
                + (found[0] + 1)
                + " and "
                + (found[1] + 1)
                + " are both named "
                + Words.quote(header.get(found[0]))
                + ". Pick one by its position under "
                + table.key("columns"));
      }
      if (found.length == 1) {
        return found[0];
      }
    }
    return -1;
  }

  int find(String name, Origin place) {
    boolean exact = !name.isEmpty() && Collections.frequency(header, name) == 1;
    int column = exact ? header.indexOf(name) : named(Role.plain(name));
    if (column < 0 && name.matches("\\d{1,9}")) {
      column = Integer.parseInt(name) - 1;
    }
    if (column < 0 || column >= header.size()) {
      throw place.error(
          spec.path().value() + " has no column " + Words.quote(name) + ". " + list());
    }
    return column;
  }

  String list() {
    return spec.form().header()
        ? "Its columns are " + Words.some(header)
        : "It has " + Words.count(header.size(), "column");
  }
}
