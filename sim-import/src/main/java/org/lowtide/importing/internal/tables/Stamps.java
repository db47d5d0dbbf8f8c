package org.lowtide.importing.internal.tables;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The forms of a date and time that need no pattern. */
final class Stamps {
  /**
   * Groups: the date's three numbers around a separator (1 to 4), the clock (5 to 8), AM or PM, and
   * an offset.
   */
  static final Pattern STAMP =
      Pattern.compile(
          "(\\d{1,4})([-/.])(\\d{1,2})\\2(\\d{1,4})(?:[Tt"
              + " ,_]+(\\d{1,2}):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d{1,9}))?)?\\s*([AaPp][Mm])?)?\\s*(?:UTC|GMT)?([Zz]|[-+]\\d\\d?(?::?\\d\\d)?)?");

  private static final List<String> MONTHS =
      List.of("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec");
  private static final String MONTH =
      "(?<month>(?:" + String.join("|", MONTHS) + ")[a-z]{0,6})\\.?";
  private static final String WEEKDAY = "(?i)^(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?";
  private static final List<Pattern> NAMED =
      List.of(
          Pattern.compile(
              WEEKDAY
                  + "(?<day>\\d\\d?)\\.?[-/ ]?"
                  + MONTH
                  + "[-/ ]?(?<year>\\d{4}|\\d\\d(?!\\d))"),
          Pattern.compile(WEEKDAY + MONTH + "[-/ ](?<day>\\d\\d?),?[-/ ](?<year>\\d{4})"),
          Pattern.compile("(?i)^(?<year>\\d{4})[-/ ]" + MONTH + "[-/ ](?<day>\\d\\d?)"));
  private static final Pattern SPAN_END = Pattern.compile("\\s+[~–-]\\s+\\d[\\d:/. -]+$");

  /** A fault in a time, in words for the user. */
  static final class Fault extends DateTimeException {
    private static final long serialVersionUID = 1;

    Fault(String cause) {
      super(cause);
    }
  }

  private Stamps() {}

  /** Returns a time with its month's name as a number, and a span of time as its start. */
  static String numeric(String text) {
    String start = SPAN_END.matcher(text).replaceFirst("");
    for (Pattern form : NAMED) {
      Matcher date = form.matcher(start);
      if (date.find()) {
        return (date.group("year").length() == 2 ? "20" : "")
            + date.group("year")
            + "-"
            + (1 + MONTHS.indexOf(date.group("month").substring(0, 3).toLowerCase(Locale.ROOT)))
            + "-"
            + date.group("day")
            + start.substring(date.end());
      }
    }
    return start;
  }

  static LocalDateTime withClock(LocalDate date, Matcher m) {
    if (m.group(5) == null) {
      return date.atStartOfDay();
    }
    int hour = Integer.parseInt(m.group(5));
    if (m.group(9) != null) {
      if (hour > 12) {
        throw new Fault("the hour does not fit a 12-hour clock");
      }
      hour = hour % 12 + (m.group(9).equalsIgnoreCase("pm") ? 12 : 0);
    }
    int nanos =
        m.group(8) == null ? 0 : (int) Math.round(Double.parseDouble("0." + m.group(8)) * 1e9);
    LocalTime rest =
        LocalTime.of(
            0,
            Integer.parseInt(m.group(6)),
            m.group(7) == null ? 0 : Integer.parseInt(m.group(7)),
            nanos);
    return hour == 24 && rest.equals(LocalTime.MIDNIGHT)
        ? date.plusDays(1).atStartOfDay()
        : date.atTime(rest.withHour(hour));
  }

  /**
   * Returns whether the day comes first. A number above 12 settles it. Failing that, rows by the
   * hour or finer must make an unbroken run of days under just one order.
   */
  static boolean isDayFirst(Table table, Function<Row, String> times, String key) {
    Set<List<Integer>> dates = new HashSet<>();
    Set<String> texts = new HashSet<>();
    boolean[] dotted = {false};
    table.peek(
        row -> {
          String text = times.apply(row);
          if (!texts.add(text)) {
            return true;
          }
          Matcher m = STAMP.matcher(text);
          if (!m.lookingAt() || m.group(1).length() > 2 || m.group(4).length() != 4) {
            return true;
          }
          dotted[0] = m.group(2).equals(".");
          List<Integer> date =
              List.of(
                  Integer.parseInt(m.group(1)),
                  Integer.parseInt(m.group(3)),
                  Integer.parseInt(m.group(4)));
          dates.add(date);
          return date.get(0) <= 12 && date.get(1) <= 12;
        });
    boolean dayFirst = dates.stream().anyMatch(date -> date.get(0) > 12);
    if (dayFirst
        || dates.stream().anyMatch(date -> date.get(1) > 12)
        || dates.stream().allMatch(date -> date.get(0).equals(date.get(1)))) {
      return dayFirst;
    }
    dayFirst = isUnbroken(dates, 0);
    if (texts.size() > dates.size() && dayFirst != isUnbroken(dates, 1)) {
      table.warn(
          "dates were read "
              + (dayFirst ? "day" : "month")
              + " first, since only that gives an unbroken run of days. "
              + key
              + " states the order");
      return dayFirst;
    }
    if (dotted[0] && dates.size() == 1) {
      table.warn(
          "dates with dots were read day first. If they are not, set " + key + " to month-first");
      return true;
    }
    throw new Fault(
        "no date in the file shows whether the day or the month comes first. Set "
            + key
            + " to day-first or month-first");
  }

  private static boolean isUnbroken(Set<List<Integer>> dates, int dayAt) {
    LongSummaryStatistics days =
        dates.stream()
            .mapToLong(
                date ->
                    LocalDate.of(date.get(2), date.get(1 - dayAt), date.get(dayAt)).toEpochDay())
            .summaryStatistics();
    return days.getMax() - days.getMin() < days.getCount();
  }
}
