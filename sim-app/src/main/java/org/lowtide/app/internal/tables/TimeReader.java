package org.lowtide.app.internal.tables;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lowtide.app.internal.config.Given;
import org.lowtide.app.internal.text.Words;

/**
 * Reads a table's times: ISO, day-first, month-first, epoch or by a pattern. A date such as
 * 03/04/2023 is read only if another date in the file, or the config, settles its order.
 */
public final class TimeReader {
  private static final Pattern STAMP =
      Pattern.compile(
          "(\\d{1,4})([-/.])(\\d{1,2})\\2(\\d{1,4})(?:[Tt"
              + " ,_]+(\\d{1,2}):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d{1,9}))?)?\\s*([AaPp][Mm])?)?\\s*(?:UTC|GMT)?([Zz]|[-+]\\d\\d?(?::?\\d\\d)?)?");
  private static final Pattern CLOCK = Pattern.compile("\\d{1,2}:\\d\\d.*");
  private static final Pattern NUMERIC = Pattern.compile("\\d{1,16}([.,]\\d{1,20})?");
  private static final Set<String> NAMED_FORMATS =
      Set.of("auto", "day-first", "month-first", "epoch-s", "epoch-ms", "excel");
  private static final int CACHED = 200_000;

  /**
   * A time as read.
   *
   * @param epochMs the instant; the earlier one if the local time occurs twice
   * @param laterMs the later one, else the same
   */
  public record Moment(long epochMs, long laterMs) {}

  private final Table table;
  private final Given<String> format;
  private final ZoneId zone;
  private final int timeColumn;
  private final int dateColumn;
  private final @Nullable DateTimeFormatter pattern;
  private final Map<String, Moment> cache = new HashMap<>();
  private @Nullable Boolean dayFirst;
  private @Nullable ZoneOffset firstOffset;
  private boolean local;

  /** Times of day alone take their date from {@code dateColumn}, which is -1 if there is none. */
  public TimeReader(
      Table table, int timeColumn, int dateColumn, Given<String> format, ZoneId zone) {
    this.table = table;
    this.timeColumn = timeColumn;
    this.dateColumn = dateColumn;
    this.format = format;
    this.zone = zone;
    dayFirst = format.value().endsWith("-first") ? format.value().equals("day-first") : null;
    try {
      pattern =
          NAMED_FORMATS.contains(format.value())
              ? null
              : DateTimeFormatter.ofPattern(format.value().replace('y', 'u'), Locale.ENGLISH)
                  .withResolverStyle(java.time.format.ResolverStyle.STRICT);
    } catch (IllegalArgumentException e) {
      throw format.error(
          Words.quote(format.value())
              + " is neither one of "
              + new TreeSet<>(NAMED_FORMATS)
              + " nor a pattern: "
              + e.getMessage());
    }
  }

  /** Returns whether any time stated no offset, and so was read in the given zone. */
  public boolean sawLocalTimes() {
    return local;
  }

  /** Returns the first offset that a time stated. */
  public Optional<ZoneId> statedZone() {
    return Optional.ofNullable(firstOffset);
  }

  private String textOf(Row row) {
    String time = row.text(timeColumn);
    return dateColumn >= 0 && CLOCK.matcher(time).matches()
        ? row.text(dateColumn) + " " + time
        : time;
  }

  public Moment read(Row row) {
    String text = textOf(row);
    Moment moment = cache.get(text);
    if (moment == null) {
      try {
        moment = parse(text.replace('\u202F', ' ').replace('\u00A0', ' '));
      } catch (DateTimeException e) {
        throw row.error(
            timeColumn, "cannot read the time " + Words.quote(text) + ": " + e.getMessage());
      }
      if (cache.size() >= CACHED) {
        cache.clear();
      }
      cache.put(text, moment);
    }
    return moment;
  }

  private Moment parse(String text) {
    if (pattern != null) {
      java.time.temporal.TemporalAccessor parsed =
          pattern.parseBest(text, OffsetDateTime::from, LocalDateTime::from, LocalDate::from);
      if (parsed instanceof OffsetDateTime stated) {
        return moment(stated.toLocalDateTime(), stated.getOffset());
      }
      if (parsed instanceof LocalDate && format.value().matches(".*[hHkK].*")) {
        throw new DateTimeException(
            "the pattern in "
                + format.key()
                + " gives no time of day. HH is the hour from 0 to 23");
      }
      return moment(
          parsed instanceof LocalDate date ? date.atStartOfDay() : (LocalDateTime) parsed, null);
    }
    if (NUMERIC.matcher(text).matches()) {
      return fromNumber(Double.parseDouble(text.replace(',', '.')));
    }
    Matcher m = STAMP.matcher(text);
    if (!m.matches() || (m.group(1).length() != 4 && m.group(4).length() != 4)) {
      throw new DateTimeException(
          "it is in no known form. Use ISO, as in 2026-01-05T08:00, or give its pattern in "
              + format.key());
    }
    int a = Integer.parseInt(m.group(1));
    int b = Integer.parseInt(m.group(3));
    int c = Integer.parseInt(m.group(4));
    LocalDate date =
        m.group(1).length() == 4
            ? LocalDate.of(a, b, c)
            : isDayFirst(m.group(2)) ? LocalDate.of(c, b, a) : LocalDate.of(c, a, b);
    String stated =
        m.group(10) != null
            ? m.group(10).toUpperCase(Locale.ROOT).replaceFirst("^([-+])(\\d:)", "$10$2")
            : text.matches(".*(UTC|GMT)") ? "Z" : null;
    return moment(withClock(date, m), stated == null ? null : ZoneOffset.of(stated));
  }

  private static LocalDateTime withClock(LocalDate date, Matcher m) {
    if (m.group(5) == null) {
      return date.atStartOfDay();
    }
    int hour = Integer.parseInt(m.group(5));
    if (m.group(9) != null) {
      if (hour > 12) {
        throw new DateTimeException("the hour does not fit a 12-hour clock");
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

  /** Without a stated format, only numbers that are plainly epoch times from 1973 to 2033 pass. */
  private Moment fromNumber(double number) {
    boolean seconds =
        format.value().equals("epoch-s")
            || (format.value().equals("auto") && number >= 1e8 && number < 1.99e9);
    if (format.value().equals("excel") && number < 1e6) {
      return moment(
          LocalDate.of(1899, 12, 30).atStartOfDay().plusSeconds(Math.round(number * 86_400)), null);
    }
    if (seconds
        || format.value().equals("epoch-ms")
        || (format.value().equals("auto") && number >= 1e12 && number < 1.99e12)) {
      return checked(Math.round(number * (seconds ? 1000 : 1)), 0);
    }
    throw new DateTimeException(
        "a number could mean several things. Set "
            + format.key()
            + " to epoch-s, epoch-ms, excel or a pattern");
  }

  private boolean isDayFirst(String separator) {
    if (dayFirst == null) {
      table.peek(
          row -> {
            Matcher m = STAMP.matcher(textOf(row));
            if (m.lookingAt()
                && m.group(1).length() <= 2
                && Math.max(Integer.parseInt(m.group(1)), Integer.parseInt(m.group(3))) > 12) {
              dayFirst = Integer.parseInt(m.group(1)) > 12;
            }
            return dayFirst == null;
          });
    }
    if (dayFirst == null && separator.equals(".")) {
      table.warn(
          "dates with dots were read day first. If they are not, set "
              + format.key()
              + " to month-first");
      dayFirst = true;
    }
    if (dayFirst == null) {
      throw new DateTimeException(
          "no date in the file shows whether the day or the month comes first. Set "
              + format.key()
              + " to day-first or month-first");
    }
    return dayFirst;
  }

  private Moment moment(LocalDateTime time, @Nullable ZoneOffset stated) {
    if (time.getYear() < 1900 || time.getYear() > 2999) {
      throw new DateTimeException("the year is not from 1900 to 2999");
    }
    local |= stated == null;
    firstOffset = firstOffset == null ? stated : firstOffset;
    List<ZoneOffset> offsets =
        stated == null ? zone.getRules().getValidOffsets(time) : List.of(stated);
    if (offsets.isEmpty()) {
      throw new DateTimeException(
          "the clocks of "
              + zone
              + " skip it. If the file ignores summer time, set traffic.time_zone to a fixed offset"
              + " such as '+01:00'");
    }
    long epochMs = time.toInstant(offsets.get(0)).toEpochMilli();
    return checked(
        epochMs, time.toInstant(offsets.get(offsets.size() - 1)).toEpochMilli() - epochMs);
  }

  private static Moment checked(long epochMs, long repeatMs) {
    if (epochMs > 3.3e13) {
      throw new DateTimeException("it lies after the year 3000");
    }
    return new Moment(epochMs, epochMs + repeatMs);
  }
}
