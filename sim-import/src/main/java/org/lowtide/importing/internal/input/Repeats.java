package org.lowtide.importing.internal.input;

import java.time.DayOfWeek;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.internal.Sets;
import org.lowtide.importing.internal.tables.Role;
import org.lowtide.importing.internal.tables.Row;
import org.lowtide.importing.internal.tables.Table;
import org.lowtide.importing.internal.tables.TimeColumns;

/** Says why two rows of a table claim the same place, and what would be right to do. */
final class Repeats {
  private Repeats() {}

  /**
   * Returns the unused columns among those given that hold text, or whole numbers under an id's
   * header.
   */
  private static int[] telling(Table table, int[] differing, long line) {
    BitSet free = Sets.of(table.otherColumns());
    Stream.of(Label.values())
        .filter(label -> table.has(label.role))
        .forEach(label -> free.set(table.column(label.role)));
    List<Row> found = new ArrayList<>();
    table.peek(row -> row.line() != line || !found.add(row));
    return Arrays.stream(differing)
        .filter(free::get)
        .filter(
            i ->
                found.stream()
                    .anyMatch(
                        row ->
                            row.text(i).matches("\\D*\\p{L}.*")
                                || (row.text(i).matches("\\d+")
                                    && table
                                        .header()
                                        .get(i)
                                        .matches(
                                            "(?i).*(id|cell|sector|site|enb|gnb|carrier|band|freq|arfcn|hour).*"))))
        .toArray();
  }

  private static String joining(Table table, Role role, int other) {
    return table.key("columns." + role.name())
        + " to "
        + (table.has(role)
            ? "[" + table.columns.name(other) + ", " + table.columns.name(table.column(role)) + "]"
            : Words.quote(table.columns.name(other)));
  }

  /** For two places with one id. */
  static String ofId(Table table, Role role, long firstLine, long line) {
    int[] differing = table.differences(firstLine, line);
    int[] telling = telling(table, differing, line);
    String first = table.key("duplicate_ids") + " to 'first'";
    if (differing.length == 0) {
      return "The rows are equal: set " + first;
    }
    String joined =
        telling.length == 0
            ? ""
            : "They differ in "
                + table.columns.label(telling[0])
                + ". If that is part of the id, set "
                + joining(table, role, telling[0])
                + ", here and in the tables that name them. ";
    return joined
        + (Sets.minus(Sets.of(differing), Sets.of(table.otherColumns())).isEmpty()
            ? "If they are one " + role.name() + " listed again, set " + first
            : "Only if no other table names them, set "
                + table.key("duplicate_ids")
                + " to 'number'");
  }

  /** For two rows of one series at one time. */
  static String ofTime(Table table, Role idRole, long firstLine, long line, ZonedDateTime time) {
    int[] differing = table.differences(firstLine, line);
    int[] telling = telling(table, differing, line);
    boolean clocksGoBack =
        time.getDayOfWeek() == DayOfWeek.SUNDAY
            && time.getHour() >= 1
            && time.getHour() <= 3
            && Set.of(4, 10, 11).contains(time.getMonthValue());
    for (int column : differing) {
      if (TimeColumns.namesPart(table.header().get(column))) {
        return TimeColumns.adviceOnPart(table.columns.label(column));
      }
    }
    if (telling.length > 0) {
      return "They differ in "
          + table.columns.label(telling[0])
          + ". If that tells cells apart, set "
          + joining(table, idRole, telling[0])
          + "; else pick rows by it with "
          + table.key("where");
    }
    if (clocksGoBack) {
      return "Clocks go back at such an hour: set traffic.time_zone to the file's zone";
    }
    return differing.length == 0
        ? "The rows are equal: set traffic.duplicates to 'drop'"
        : "If the rows are parts of one total, set traffic.duplicates to 'sum'; if they are"
            + " readings of the same thing, to 'mean'";
  }
}
