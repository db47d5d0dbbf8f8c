package org.lowtide.importing.internal.tables;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.HashMap;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lowtide.config.internal.config.Given;
import org.lowtide.config.internal.text.Words;
import org.lowtide.config.internal.text.Zones;

/**
 * Reads a table's times: ISO, day-first, month-first, epoch or by a pattern. A date such as
 * 03/04/2023 is read only if another date in the file, or the config, settles its order.
 */
public final class TimeReader {
  /** The columns that hold a time. */
  public static final Role TIME =
      Role.of(
          "time",
          "timestamp",
          "datetime",
          "start_time",
          "time_utc",
          "period_start",
          "ts",
          "zeit",
          "period_start_time",
          "result_time",
          "begin_time");

  public static final Role DATE = Role.of("date", "day", "datum", "date_id");
  public static final Role HOUR = Role.of("hour", "hr", "hour_of_day", "hour_id");
  public static final Role MINUTE = Role.of("minute", "min_id", "minute_id");

  static final Pattern NUMERIC = Pattern.compile("\\d{1,16}([.,]\\d{1,20})?");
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
  private final TimeColumns columns;
  private final @Nullable DateTimeFormatter pattern;
  private final Map<String, Moment> cache = new HashMap<>();
  private @Nullable Boolean dayFirst;
  private @Nullable ZoneId firstZone;
  private Stamps.@Nullable Fault unsettled;
  private ShortYears.@Nullable Order shortYears;
  private boolean local;
  private boolean marksEnds;

  public TimeReader(Table table, Given<String> format, ZoneId zone) {
    this(TimeColumns.of(table), format, zone);
  }

  public TimeReader(TimeColumns columns, Given<String> format, ZoneId zone) {
    this.columns = columns;
    table = columns.table;
    this.format = format;
    this.zone = zone;
    dayFirst = format.value().endsWith("-first") ? format.value().equals("day-first") : null;
    try {
      pattern =
          NAMED_FORMATS.contains(format.value())
              ? null
              : new DateTimeFormatterBuilder()
                  .parseCaseInsensitive()
                  .appendPattern(format.value().replace('y', 'u'))
                  .toFormatter(Locale.ENGLISH)
                  .withResolverStyle(java.time.format.ResolverStyle.STRICT);
    } catch (IllegalArgumentException e) {
      throw format.error(
          Words.quote(format.value())
              + " is neither one of "
              + new TreeSet<>(NAMED_FORMATS)
              + " nor a pattern such as 'dd.MM.yyyy HH:mm'");
    }
  }

  /**
   * Takes times as the ends of rows. A row that ends as the clocks change may be stamped by the old
   * clock, or the new.
   */
  public void markEnds() {
    marksEnds = true;
  }

  /** Returns whether any time stated no offset, and so was read in the given zone. */
  public boolean sawLocalTimes() {
    return local;
  }

  /** Returns the first zone or offset that a time stated. */
  public Optional<ZoneId> statedZone() {
    return Optional.ofNullable(firstZone);
  }

  public Moment read(Row row) {
    String text = columns.text(row);
    Moment moment = cache.get(text);
    if (moment == null) {
      try {
        moment = parse(text.replace('\u202F', ' ').replace('\u00A0', ' '));
      } catch (DateTimeException e) {
        throw row.error(
            columns.timeColumn, "cannot read the time " + Words.quote(text) + ": " + cause(e));
      }
      if (cache.size() >= CACHED) {
        cache.clear();
      }
      cache.put(text, moment);
    }
    return moment;
  }

  private String cause(DateTimeException failure) {
    if (failure instanceof Stamps.Fault) {
      return String.valueOf(failure.getMessage());
    }
    if (pattern != null) {
      return "it does not fit the pattern in " + format.key() + ", or there is no such day";
    }
    String cause = "there is no such day, time of day or offset";
    if (dayFirst == null) {
      return cause;
    }
    return cause + ", with the " + (dayFirst ? "day" : "month") + " first. See " + format.key();
  }

  private LocalDate date(Matcher stamp) {
    int a = Integer.parseInt(stamp.group(1));
    int b = Integer.parseInt(stamp.group(3));
    int c = Integer.parseInt(stamp.group(4));
    if (stamp.group(1).length() == 4) {
      return LocalDate.of(a, b, c);
    }
    if (stamp.group(4).length() != 4) {
      return shortYears().date(ShortYears.parts(stamp));
    }
    return isDayFirst() ? LocalDate.of(c, b, a) : LocalDate.of(c, a, b);
  }

  private static @Nullable String statedOffset(Matcher stamp, String text) {
    if (stamp.group(10) != null) {
      return stamp.group(10).toUpperCase(Locale.ROOT).replaceFirst("^([-+])(\\d:)", "$10$2");
    }
    return text.matches(".*(UTC|GMT)") ? "Z" : null;
  }

  private Moment parse(String text) {
    if (pattern != null) {
      java.time.temporal.TemporalAccessor parsed =
          pattern.parseBest(text, ZonedDateTime::from, LocalDateTime::from, LocalDate::from);
      if (parsed instanceof ZonedDateTime stated) {
        firstZone = firstZone == null ? stated.getZone() : firstZone;
        return moment(
            stated.toLocalDateTime(),
            format.value().matches(".*[XxZOz].*") ? stated.getOffset() : stated.getZone());
      }
      if (parsed instanceof LocalDate && format.value().matches(".*[hHkK].*")) {
        throw new Stamps.Fault(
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
    Zones.Split named = Zones.split(Stamps.numeric(text));
    if (!named.name().isEmpty() && named.zone().isEmpty()) {
      throw new Stamps.Fault(
          "the zone "
              + Words.quote(named.name())
              + " is unknown, or has several meanings. Set traffic.time_zone, and put the name in"
              + " quotes within a pattern in "
              + format.key());
    }
    Matcher m = Stamps.STAMP.matcher(named.time());
    if (!m.matches()) {
      throw new Stamps.Fault(
          "it is in no known form. Use ISO, as in 2026-01-05T08:00, or give its pattern in "
              + format.key());
    }
    LocalDate date = date(m);
    String stated = statedOffset(m, text);
    firstZone = firstZone == null ? named.zone().orElse(null) : firstZone;
    return moment(
        Stamps.withClock(date, m),
        stated == null ? named.zone().orElse(null) : ZoneOffset.of(stated));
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
    throw new Stamps.Fault(
        "a number could mean several things. Set "
            + format.key()
            + " to epoch-s, epoch-ms, excel or a pattern");
  }

  private ShortYears.Order shortYears() {
    if (format.value().endsWith("-first")) {
      return isDayFirst() ? ShortYears.Order.DAY_FIRST : ShortYears.Order.MONTH_FIRST;
    }
    ShortYears.Order order =
        shortYears != null
            ? shortYears
            : settled(() -> ShortYears.order(table, columns::text, format.key()));
    shortYears = order;
    return order;
  }

  /** Looks through the file once only, even if that settles nothing. */
  private <T> T settled(Supplier<T> search) {
    if (unsettled != null) {
      throw unsettled;
    }
    try {
      return search.get();
    } catch (Stamps.Fault fault) {
      unsettled = fault;
      throw fault;
    }
  }

  private boolean isDayFirst() {
    boolean first =
        dayFirst != null
            ? dayFirst
            : settled(() -> Stamps.isDayFirst(table, columns::text, format.key()));
    dayFirst = first;
    return first;
  }

  private Moment moment(LocalDateTime time, @Nullable ZoneId stated) {
    if (time.getYear() < 1900 || time.getYear() > 2999) {
      throw new Stamps.Fault("the year is not from 1900 to 2999");
    }
    local |= stated == null;
    firstZone = firstZone == null ? stated : firstZone;
    ZoneId own = stated == null ? zone : stated;
    LongSummaryStatistics instants =
        Stream.of(time, marksEnds ? time.minusNanos(1) : time)
            .flatMap(clock -> own.getRules().getValidOffsets(clock).stream())
            .mapToLong(offset -> time.toInstant(offset).toEpochMilli())
            .summaryStatistics();
    if (instants.getCount() == 0) {
      throw new Stamps.Fault(
          "the clocks of "
              + own
              + " skip it. If the file ignores summer time, set traffic.time_zone to a fixed offset"
              + " such as '+01:00'");
    }
    return checked(instants.getMin(), instants.getMax() - instants.getMin());
  }

  private static Moment checked(long epochMs, long repeatMs) {
    if (epochMs > 3.3e13) {
      throw new Stamps.Fault("it lies after the year 3000");
    }
    return new Moment(epochMs, epochMs + repeatMs);
  }
}
