package org.lowtide.importing.internal.tables;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import org.lowtide.config.internal.text.Words;

/** Dates such as 5/14/26, of which any number could be the year, the month or the day. */
final class ShortYears {
  /** Where the three stand. */
  enum Order {
    DAY_FIRST(2, 1, 0),
    MONTH_FIRST(2, 0, 1),
    YEAR_FIRST(0, 1, 2);

    private final int year;
    private final int month;
    private final int day;

    Order(int year, int month, int day) {
      this.year = year;
      this.month = month;
      this.day = day;
    }

    LocalDate date(List<String> parts) {
      if (parts.get(year).length() != 2) {
        throw new Stamps.Fault("its year has neither two digits nor four");
      }
      return LocalDate.of(
          2000 + Integer.parseInt(parts.get(year)),
          Integer.parseInt(parts.get(month)),
          Integer.parseInt(parts.get(day)));
    }

    /** Returns the days from the first date to the last; the largest number if one is no date. */
    long span(Set<List<String>> dates) {
      try {
        LongSummaryStatistics days =
            dates.stream().mapToLong(parts -> date(parts).toEpochDay()).summaryStatistics();
        return days.getMax() - days.getMin();
      } catch (DateTimeException e) {
        return Long.MAX_VALUE;
      }
    }
  }

  private ShortYears() {}

  static List<String> parts(Matcher stamp) {
    return List.of(stamp.group(1), stamp.group(3), stamp.group(4));
  }

  /**
   * Returns the one order under which all are dates, or else the one under which they are an
   * unbroken run of days.
   */
  static Order order(Table table, Function<Row, String> times, String key) {
    Set<List<String>> dates = new HashSet<>();
    table.peek(
        row -> {
          Matcher stamp = Stamps.STAMP.matcher(times.apply(row));
          if (stamp.lookingAt()) {
            dates.add(parts(stamp));
          }
          return true;
        });
    List<Order> fitting =
        Stream.of(Order.values()).filter(order -> order.span(dates) < Long.MAX_VALUE).toList();
    if (fitting.size() > 1) {
      fitting = fitting.stream().filter(order -> order.span(dates) < dates.size()).toList();
    }
    if (fitting.size() != 1) {
      throw new Stamps.Fault(
          "no date in the file shows whether the day or the month comes first, or the year. Set "
              + key
              + " to day-first, month-first or a pattern");
    }
    table.warn(
        "dates with two-digit years were read "
            + Words.keyword(fitting.get(0)).replace('-', ' ')
            + ", from 2000 on. "
            + key
            + " states the order");
    return fitting.get(0);
  }
}
