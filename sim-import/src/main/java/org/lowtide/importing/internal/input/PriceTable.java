package org.lowtide.importing.internal.input;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lowtide.config.internal.config.Given;
import org.lowtide.config.internal.config.Range;
import org.lowtide.config.internal.settings.ReportSettings;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.internal.engine.Timeline;
import org.lowtide.importing.internal.tables.Role;
import org.lowtide.importing.internal.tables.Row;
import org.lowtide.importing.internal.tables.Table;
import org.lowtide.importing.internal.tables.TimeReader;
import org.lowtide.traffic.internal.source.Series;

/**
 * Reads what a kWh costs over time, in money or in CO2. Each row holds until the next. Times of day
 * repeat daily.
 */
public final class PriceTable {
  public static final Role TARIFF =
      Role.of("tariff_per_kwh", "tariff", "price", "price_per_kwh").measuring();
  public static final Role CO2 =
      Role.of("co2_g_per_kwh", "co2", "carbon_intensity", "intensity").measuring();

  private static final Pattern CLOCK = Pattern.compile("(\\d\\d?)(?::(\\d\\d)(?::00)?)?");

  private final Table table;
  private final Role role;
  private final Timeline timeline;
  private final NavigableMap<Long, Double> rows = new TreeMap<>();

  private PriceTable(Table table, Role role, Timeline timeline) {
    this.table = table;
    this.role = role;
    this.timeline = timeline;
  }

  /** Returns the mean in each step of the window; NaN if the config gives none. */
  public static IntToDoubleFunction read(
      ReportSettings.PerKwh keys, Role role, Timeline timeline, Notes notes) {
    if (keys.table().isEmpty()) {
      return step -> keys.constant();
    }
    Table table =
        Table.open(
            keys.table().get(),
            List.of(TimeReader.TIME, TimeReader.DATE, TimeReader.HOUR, TimeReader.MINUTE, role),
            notes);
    Series series = new PriceTable(table, role, timeline).read(keys.timeFormat());
    notes.fact(
        "",
        Words.format(
            "%s is %.4g on average in the window",
            role.name(),
            series.meanMbps(timeline.epochMs(0), timeline.epochMs(timeline.durationMs()))));
    return step ->
        series.meanMbps(
            timeline.epochMs(step * timeline.stepMs()),
            timeline.epochMs((step + 1) * timeline.stepMs()));
  }

  private Series read(Given<String> format) {
    if (!table.has(role) && table.otherColumns().length == 1) {
      table.columns.assign(role, Optional.empty(), table.otherColumns()[0]);
    }
    table.warnOfUnusedColumns();
    Role when =
        table.has(TimeReader.TIME) || !table.has(TimeReader.HOUR)
            ? TimeReader.TIME
            : TimeReader.HOUR;
    boolean daily =
        !table.has(TimeReader.DATE)
            && table.sample(1).stream()
                .allMatch(row -> CLOCK.matcher(row.text(table.column(when))).matches());
    if (daily) {
      readDaily(table.column(when));
    } else {
      readDated(format);
    }
    double factor = perKwh();
    return new Series(
        rows.keySet().stream().mapToLong(time -> time).toArray(),
        rows.values().stream().mapToDouble(value -> factor * value).toArray(),
        0,
        Series.Gaps.HOLD);
  }

  /** Markets quote a price per MWh, and retailers one in cents. */
  private double perKwh() {
    String header = table.columns.name(table.column(role)).toLowerCase(Locale.ROOT);
    double factor = header.contains("mwh") ? 1e-3 : 1;
    if (role.equals(TARIFF)) {
      factor *= header.matches("(.*[^a-z])?(c|ct|cents?|p|pence)[ _]?(/|per).*") ? 0.01 : 1;
    } else {
      factor *= header.matches("(.*[^a-z])?kg.*") ? 1e3 : 1;
      factor *= header.matches("(.*[^a-z])?t(onnes?)?[ _]?(co2|/|per).*") ? 1e6 : 1;
    }
    if (factor == 1 || table.columns.isStated(role)) {
      return 1;
    }
    table.warn(
        "by its header, "
            + table.columns.label(table.column(role))
            + " was multiplied by "
            + Words.number(factor)
            + " to give "
            + role.name()
            + ". "
            + table.key("columns." + role.name() + ".scale")
            + " says otherwise");
    return factor;
  }

  private <T> void put(Map<T, Double> values, T time, Row row) {
    double value =
        row.number(table.column(role), new Range(role.equals(TARIFF) ? -1e9 : 0, 1e9, false));
    if (values.put(time, value) != null) {
      throw table.error(
          row.line(),
          "an earlier row has the same time. Pick one tariff's or one region's rows with "
              + table.key("where"));
    }
  }

  private void readDaily(int column) {
    Map<LocalTime, Double> day = new TreeMap<>();
    table.read("prices", row -> put(day, withMinute(clock(row, column), row), row));
    LocalDate last = timeline.at(timeline.durationMs()).toLocalDate();
    timeline
        .start()
        .toLocalDate()
        .minusDays(1)
        .datesUntil(last.plusDays(1))
        .forEach(
            date ->
                day.forEach(
                    (time, value) ->
                        rows.put(
                            date.atTime(time)
                                .atZone(timeline.start().getZone())
                                .toInstant()
                                .toEpochMilli(),
                            value)));
  }

  private LocalTime withMinute(LocalTime time, Row row) {
    if (!table.has(TimeReader.MINUTE) || time.getMinute() > 0) {
      return time;
    }
    return time.withMinute(
        (int) row.number(table.column(TimeReader.MINUTE), new Range(0, 59, true)));
  }

  private static LocalTime clock(Row row, int column) {
    Matcher clock = CLOCK.matcher(row.text(column));
    try {
      if (clock.matches()) {
        return LocalTime.of(
            Integer.parseInt(clock.group(1)),
            Integer.parseInt(Objects.requireNonNullElse(clock.group(2), "0")));
      }
    } catch (DateTimeException e) {
      throw row.error(
          column,
          Words.quote(row.text(column))
              + " is no time from 00:00 to 23:59. Each row gives the time at which it begins");
    }
    throw row.error(
        column, Words.quote(row.text(column)) + " is no time of day, as the first row's is");
  }

  private void readDated(Given<String> format) {
    TimeReader times = new TimeReader(table, format, timeline.start().getZone());
    Samples order = new Samples(0);
    table.read("prices", row -> put(rows, order.firstFree(times.read(row)), row));
    if (rows.firstKey() > timeline.epochMs(0)) {
      throw table.error(
          "it begins after the simulated window does, at "
              + Words.time(timeline.start())
              + ". Add an earlier row");
    }
    Long before = rows.lowerKey(rows.lastKey());
    if (before != null && 2 * rows.lastKey() - before < timeline.epochMs(timeline.durationMs())) {
      table.warn(
          "its last row holds on to the end of the simulated window, for longer than the row before"
              + " it did");
    }
  }
}
