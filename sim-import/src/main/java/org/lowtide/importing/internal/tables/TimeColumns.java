package org.lowtide.importing.internal.tables;

import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lowtide.config.internal.text.Words;

/**
 * Joins the columns that hold a row's time into one text. A time of day, or an hour's number, takes
 * its date from another column.
 */
public final class TimeColumns {
  private static final Pattern HOUR_NUMBER = Pattern.compile("\\d\\d?");

  /** A time of day that a column of minutes completes. */
  public static final Pattern FULL_HOUR = Pattern.compile("\\d\\d?:00(:00)?");

  private static final Pattern CLOCK = Pattern.compile("\\d{1,2}:\\d\\d.*");

  /** What databases and spreadsheets add to a plain date. Any offset stays. */
  private static final Pattern MIDNIGHT =
      Pattern.compile(
          "(?i)(?:[T ]0?0:00(?::00(?:\\.0+)?)?| 12:00(?::00)? ?AM)(Z|[+-]\\d\\d:?\\d\\d|)$");

  /** So many rows show plain dates, unless all of them have one value, which may be a midnight. */
  private static final int ENOUGH_ROWS = 100;

  final Table table;
  final int timeColumn;
  private final int dateColumn;
  private final boolean hourly;
  private @Nullable Integer firstHour;

  /** {@code hourly} says whether the column of hours gives the time of day. */
  public TimeColumns(Table table, boolean hourly) {
    this.table = table;
    this.hourly = hourly;
    if (hourly) {
      timeColumn = table.column(TimeReader.HOUR);
      dateColumn = mainColumn(table);
    } else {
      timeColumn = mainColumn(table);
      boolean both = table.has(TimeReader.TIME) && table.has(TimeReader.DATE);
      dateColumn = both ? table.column(TimeReader.DATE) : -1;
    }
  }

  /** A column of hours counts if the config names it, or if no other has a time of day. */
  static TimeColumns of(Table table) {
    return new TimeColumns(
        table,
        table.isMapped(TimeReader.HOUR) || (table.has(TimeReader.HOUR) && holdsPlainDates(table)));
  }

  private static int mainColumn(Table table) {
    boolean dateAlone = table.has(TimeReader.DATE) && !table.has(TimeReader.TIME);
    return table.column(dateAlone ? TimeReader.DATE : TimeReader.TIME);
  }

  private static boolean holdsPlainDates(Table table) {
    int column = mainColumn(table);
    Set<String> first = new HashSet<>();
    int[] rows = {0};
    table.peek(
        row -> {
          first.add(row.text(column));
          return ++rows[0] < ENOUGH_ROWS || first.size() < 2;
        });
    return first.stream()
        .noneMatch(text -> hasTimeOfDay(text) || TimeReader.NUMERIC.matcher(text).matches());
  }

  /** Returns whether a text has a time of day other than midnight. */
  public static boolean hasTimeOfDay(String text) {
    return MIDNIGHT.matcher(text).replaceFirst("").contains(":");
  }

  /** Returns whether a header is that of hours or of minutes. */
  public static boolean namesPart(String header) {
    return TimeReader.HOUR.rank(header) >= 0 || TimeReader.MINUTE.rank(header) >= 0;
  }

  /** Says what to do about such a column, if rows of one time differ in it. */
  public static String adviceOnPart(String label) {
    return label
        + " is not read as part of the time. Join the time into one column, or name a date, hours"
        + " and any minutes of the hour as the columns 'date', 'hour' and 'minute'";
  }

  String text(Row row) {
    String time = hourly ? whole(row, timeColumn) : row.text(timeColumn);
    if (dateColumn < 0) {
      return time;
    }
    if (HOUR_NUMBER.matcher(time).matches()) {
      time = Words.format("%02d:%s", Integer.parseInt(time) - firstHour(), minute(row));
    } else if (hourly && table.has(TimeReader.MINUTE)) {
      time = FULL_HOUR.matcher(time).matches() ? time.split(":", 2)[0] + ":" + minute(row) : time;
    }
    if (!CLOCK.matcher(time).matches()) {
      return time;
    }
    String date = row.text(dateColumn);
    Matcher midnight = MIDNIGHT.matcher(date);
    return midnight.find()
        ? date.substring(0, midnight.start()) + " " + time + midnight.group(1)
        : date + " " + time;
  }

  /** Data frames write the hour 7 as 7.0. */
  private static String whole(Row row, int column) {
    String text = row.text(column);
    return text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
  }

  private String minute(Row row) {
    String minute =
        table.has(TimeReader.MINUTE) ? whole(row, table.column(TimeReader.MINUTE)) : "00";
    return minute.length() == 1 ? "0" + minute : minute;
  }

  private int firstHour() {
    if (firstHour == null) {
      BitSet hours = new BitSet();
      table.peek(
          row -> {
            if (HOUR_NUMBER.matcher(whole(row, timeColumn)).matches()) {
              hours.set(Integer.parseInt(whole(row, timeColumn)));
            }
            return !hours.get(0);
          });
      firstHour = hours.get(24) && !hours.get(0) ? 1 : 0;
      if (firstHour == 1) {
        table.warn("hours are numbered from 1 to 24, so hour 1 was read as the one from 00:00");
      }
    }
    return firstHour;
  }
}
