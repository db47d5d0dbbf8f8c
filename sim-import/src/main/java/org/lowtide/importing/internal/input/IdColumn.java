package org.lowtide.importing.internal.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lowtide.config.internal.text.Limits;
import org.lowtide.config.internal.text.Words;
import org.lowtide.importing.internal.tables.Role;
import org.lowtide.importing.internal.tables.Row;
import org.lowtide.importing.internal.tables.Table;

/** A table's column of ids: found by its values where need be, and matched to the network's. */
final class IdColumn {
  private static final int SAMPLE_ROWS = 300;
  private static final Pattern KEYED = Pattern.compile("(?:^|[,;/])\\s*([^,;/=]+)=");

  final int column;
  private final Table table;
  private final Role role;
  private final Ids ids;
  private final Set<String> skipped = new LinkedHashSet<>();
  private long skippedRows;
  private @Nullable Boolean anyKnown;

  IdColumn(Table table, Role role, Ids ids) {
    this.table = table;
    this.role = role;
    this.ids = ids;
    column = table.column(role);
  }

  /**
   * Returns whether most of a column's first values are ids, or hold one where the pattern says.
   */
  private static boolean holds(List<Row> rows, Function<Row, String> value, Ids ids) {
    long known =
        rows.stream()
            .map(value)
            .filter(text -> !text.isEmpty() && ids.knows(Row.normalId(text)))
            .count();
    // Numbers match by chance, so all of those must.
    return known > 0
        && (rows.stream().map(value).allMatch(text -> text.matches("\\d*"))
            ? known == rows.size() && rows.stream().map(value).distinct().count() > 1
            : 2 * known > rows.size());
  }

  /** Returns whether any of the first values of a role's column is an id. */
  static boolean fits(Table table, Role role, Ids ids) {
    return table.has(role)
        && (ids.grows()
            || table.sample(SAMPLE_ROWS).stream()
                .anyMatch(row -> ids.knows(Row.normalId(row.text(table.column(role))))));
  }

  /**
   * Gives the role the column that holds these ids, whole or as in {@code Name=id}. Returns whether
   * there is one.
   */
  static boolean recognise(Table table, Role role, Ids ids) {
    List<Row> rows = ids.grows() ? List.of() : table.sample(SAMPLE_ROWS);
    if (rows.isEmpty()) {
      return false;
    }
    IntStream named = table.has(role) ? IntStream.of(table.column(role)) : IntStream.empty();
    int[] candidates = IntStream.concat(named, Arrays.stream(table.otherColumns())).toArray();
    for (int column : candidates) {
      List<Optional<Pattern>> patterns = new ArrayList<>(List.of(Optional.empty()));
      KEYED
          .matcher(rows.get(0).text(column))
          .results()
          .forEach(
              key ->
                  patterns.add(
                      Optional.of(
                          Pattern.compile(
                              "(?:^|[,;/])\\s*" + Pattern.quote(key.group(1)) + "=([^,;/]*)"))));
      for (Optional<Pattern> pattern : patterns) {
        if (holds(
            rows,
            row ->
                pattern
                    .map(
                        own ->
                            own.matcher(row.text(column))
                                .results()
                                .findFirst()
                                .map(found -> found.group(1).strip())
                                .orElse(""))
                    .orElse(row.text(column)),
            ids)) {
          table.columns.assign(role, pattern, column);
          table.warn(
              (pattern.isPresent() ? "a part of " : "")
                  + table.columns.label(column)
                  + " holds the network's ids, and was read as '"
                  + role.name()
                  + "'. "
                  + table.key("columns." + role.name())
                  + " names another");
          return true;
        }
      }
    }
    return false;
  }

  /** Returns the index of a row's id, or -1 for a row to pass over. */
  int read(Row row) {
    String text = row.text(column);
    String id = Row.normalId(text);
    if (ids.isElsewhere(id)) {
      return -1;
    }
    int index = text.isEmpty() ? -1 : ids.find(id);
    if (index >= 0) {
      return index;
    }
    if (row.isTotal()) {
      table.passOver(row, "of totals dropped");
    } else if (table.spec().skipUnknownIds() && !ids.grows()) {
      skippedRows++;
      if (skipped.size() < Limits.POINTS) {
        skipped.add(row.id(column));
      }
    } else {
      throw row.error(column, ids.unknown(row.id(column)) + (ids.grows() ? "" : advice(text)));
    }
    return -1;
  }

  /** Returns whether any value of a column is an id. It may read the whole table. */
  static boolean hasAny(Table table, int column, Ids ids) {
    boolean[] found = {false};
    table.peek(
        row -> {
          found[0] = ids.find(Row.normalId(row.text(column))) >= 0;
          return !found[0];
        });
    return found[0];
  }

  private String advice(String id) {
    if (anyKnown == null) {
      anyKnown = hasAny(table, column, ids);
    }
    String key = table.key("columns." + role.name());
    if (ids.lookalike(id).isPresent()) {
      return ". It differs from "
          + Words.quote(ids.lookalike(id).orElseThrow())
          + " only in case, zeros or punctuation. Spell them alike, or cut both to size with "
          + key
          + ".pattern";
    }
    return anyKnown
        ? ". If it is no part of the network, set " + table.key("unknown_ids") + " to 'skip'"
        : ". No value of this column is one of the network's ids. Name the right column with "
            + key
            + ", several as a list, or a part of one with "
            + key
            + ".pattern";
  }

  void finish() {
    if (!skipped.isEmpty()) {
      table.warn(
          Words.count(skippedRows, "row") + " with unknown ids skipped: " + Words.some(skipped));
    }
  }
}
