package org.lowtide.importing.internal.input;

import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.lowtide.config.internal.config.Given;
import org.lowtide.config.internal.settings.TrafficFileSettings;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.internal.Vectors;
import org.lowtide.importing.internal.tables.Role;
import org.lowtide.importing.internal.tables.Table;
import org.lowtide.importing.internal.tables.Unit;
import org.lowtide.traffic.internal.source.Series;

/**
 * A traffic table as rates over time: its interval, unit and gaps settled, and its figures noted.
 */
public final class Measurements {

  private static final int SUSPECT_ZERO_ROWS = 12;

  public final TrafficTable source;
  public final Map<Integer, Series> series = new TreeMap<>();
  public final long firstMs;
  public final long endMs;

  /** Whether the rows are samples at a steady pace, rather than a few changes of demand. */
  public final boolean sampled;

  private final TrafficFileSettings keys;
  private final ZoneId zone;
  public final long intervalMs;
  private final Map<Integer, Samples.Sorted> rowsByIndex;
  private String gapsFound = "";
  private final long[] allTimes;

  public Measurements(TrafficFileSettings keys, TrafficTable source, ZoneId zone, Notes notes) {
    this.keys = keys;
    this.source = source;
    this.zone = zone;
    rowsByIndex = source.series(source.read.get(0));
    long[] reference = rowsByIndex.values().iterator().next().timesMs();
    allTimes =
        Samples.distinct(
            LongStream.concat(
                    Arrays.stream(reference),
                    rowsByIndex.values().stream()
                        .map(Samples.Sorted::timesMs)
                        .filter(times -> !Arrays.equals(times, reference))
                        .flatMapToLong(Arrays::stream))
                .toArray());
    long[] spacings =
        rowsByIndex.values().stream()
            .flatMapToLong(rows -> spacings(rows.timesMs()))
            .sorted()
            .toArray();
    intervalMs =
        keys.intervalMs().orElse(spacings.length == 0 ? 0 : spacings[(spacings.length - 1) / 2]);
    long steady =
        Arrays.stream(spacings)
            .filter(spacing -> Math.abs(spacing - intervalMs) <= intervalMs / 10)
            .count();
    sampled =
        intervalMs > 0
            && (keys.intervalMs().isPresent()
                || (allTimes.length > 3 && 3 * steady > 2L * spacings.length));
    long shiftMs = keys.stampedAtEnd() ? intervalMs : 0;
    firstMs = allTimes[0] - shiftMs;
    endMs = allTimes[allTimes.length - 1] - shiftMs + intervalMs;
    describe(notes);
    describeGaps(notes);
    double toMbps = source.read.get(0).equals(Roles.TRAFFIC) ? toMbps() : 1;
    Series.Gaps gaps = keys.gaps().orElse(Series.Gaps.HOLD);
    rowsByIndex.forEach(
        (index, rows) -> {
          long lastMs = rows.timesMs()[rows.timesMs().length - 1];
          // A series that stops before the others has a gap too, with nothing to end it.
          int count =
              rows.values().length
                  + (gaps == Series.Gaps.ZERO
                          && lastMs + intervalMs <= allTimes[allTimes.length - 1]
                          && intervalMs > 0
                      ? 1
                      : 0);
          long[] times =
              count == rows.values().length && shiftMs == 0
                  ? rows.timesMs()
                  : Arrays.copyOf(rows.timesMs(), count);
          double[] mbps =
              count == rows.values().length ? rows.values() : Arrays.copyOf(rows.values(), count);
          Arrays.setAll(
              times, i -> (i < rows.values().length ? times[i] : lastMs + intervalMs) - shiftMs);
          Arrays.setAll(mbps, i -> mbps[i] * toMbps);
          series.put(index, new Series(times, mbps, intervalMs, gaps));
        });
  }

  /**
   * Returns a further column's series by cell, each value mapped as given, and zero in its gaps.
   */
  public Map<Integer, Series> further(Role role, DoubleUnaryOperator mapping) {
    Map<Integer, Series> own = new TreeMap<>();
    source
        .series(role)
        .forEach(
            (index, rows) -> {
              Arrays.setAll(rows.values(), i -> mapping.applyAsDouble(rows.values()[i]));
              own.put(
                  index,
                  new Series(
                      !keys.stampedAtEnd()
                          ? rows.timesMs()
                          : Arrays.stream(rows.timesMs()).map(time -> time - intervalMs).toArray(),
                      rows.values(),
                      intervalMs,
                      Series.Gaps.ZERO));
            });
    return own;
  }

  static LongStream spacings(long[] times) {
    return IntStream.range(1, times.length).mapToLong(i -> times[i] - times[i - 1]);
  }

  public String time(long epochMs) {
    return Words.time(Instant.ofEpochMilli(epochMs).atZone(zone));
  }

  private double toMbps() {
    Optional<Unit> found = unit();
    if (found.isEmpty() || found.get().kind() == Unit.Kind.RATE) {
      return found.map(Unit::factor).orElse(1.0);
    }
    double megabits = found.get().factor();
    if (!sampled) {
      throw keys.unit()
          .map(Given::origin)
          .orElse(keys.table().origin())
          .error(
              "a volume needs the time that each row covers, and the rows of "
                  + keys.table().path().value()
                  + " are too few or too uneven to show it. Set traffic.interval");
    }
    rowsByIndex.forEach(
        (index, rows) -> {
          long least = spacings(rows.timesMs()).min().orElse(intervalMs);
          if (2 * least <= intervalMs
              || (keys.intervalMs().isEmpty() && 2 * least > 3 * intervalMs)) {
            throw source.table.error(
                "rows are taken to cover "
                    + Words.duration(intervalMs)
                    + ", but the nearest two of "
                    + source.name(index)
                    + " lie "
                    + Words.duration(least)
                    + " apart. Set traffic.interval to the time that a row covers");
          }
        });
    return megabits * 1000 / intervalMs;
  }

  /** The config's unit holds, but never silently against the header's. */
  private Optional<Unit> unit() {
    Table table = source.table;
    Optional<Unit> given = keys.unit().flatMap(name -> Unit.of(name.value()));
    if (!table.has(Roles.TRAFFIC)) {
      return given;
    }
    String column = table.columns.label(table.column(Roles.TRAFFIC));
    if (column.matches("(?i).*([^a-z]ul[^a-z]|uplink).*")) {
      table.warn(column + " looks like uplink traffic, and Lowtide models the downlink");
    }
    Optional<Unit> stated = table.columns.unit(Roles.TRAFFIC);
    if (stated.isEmpty()) {
      if (given.isEmpty() && !keys.scaled()) {
        table.warn(
            "its header gives no clear unit, so the values were read as Mbit/s. Set traffic.unit");
      }
      return given;
    }
    String header = column + " is in " + Words.quote(stated.get().name());
    boolean traffic = Roles.TRAFFIC.kinds().contains(stated.get().kind());
    if (!traffic && given.isEmpty() && !keys.scaled()) {
      throw table.error(
          header
              + ", which is no traffic. Name another with "
              + table.key("columns.demand_mbps")
              + ", or use it as a profile with traffic.peak_total_mbps");
    }
    if (!traffic
        || given
            .filter(
                own -> own.kind() != stated.get().kind() || own.factor() != stated.get().factor())
            .isPresent()) {
      table.warn(
          header
              + ", but is read as "
              + given
                  .map(own -> own.name() + ", as traffic.unit says")
                  .orElse("a profile of traffic"));
    }
    return given.or(() -> stated.filter(own -> traffic && (sampled || !keys.scaled())));
  }

  /** Warns of the gaps, and says how much traffic filling them adds between two times. */
  public void warnOfGaps(long fromMs, long toMs) {
    if (gapsFound.isEmpty()) {
      return;
    }
    double filledMbps = 0;
    double bareMbps = 0;
    for (Series own : series.values()) {
      filledMbps += own.meanMbps(fromMs, toMs);
      long untilMs = Math.min(toMs, own.timesMs()[own.timesMs().length - 1] + intervalMs);
      bareMbps +=
          untilMs <= fromMs
              ? 0
              : new Series(own.timesMs(), own.mbps(), intervalMs, Series.Gaps.ZERO)
                      .meanMbps(fromMs, untilMs)
                  * (untilMs - fromMs)
                  / (toMs - fromMs);
    }
    double addedMbps = Math.max(0, filledMbps - bareMbps);
    source.table.warn(
        gapsFound
            + ". They are filled by traffic.gaps: "
            + Words.keyword(keys.gaps().orElseThrow())
            + ", and with zero before a series begins. That adds "
            + (source.read.get(0).equals(Roles.TRAFFIC) && !keys.scaled()
                ? Words.format("%,.3f Gbit, ", addedMbps * (toMs - fromMs) / 1e6)
                : "")
            + Words.format(
                "%.1f %% of the window's traffic",
                filledMbps > 0 ? 100 * addedMbps / filledMbps : 0)
            + (addedMbps > 0.01 * filledMbps
                ? ". If the cells were shut down, set it to 'zero', or name a column with "
                    + source.table.key("columns.available")
                : ""));
  }

  private void describe(Notes notes) {
    double[] totals = new double[allTimes.length];
    double highest = 0;
    long values = 0;
    for (Samples.Sorted rows : rowsByIndex.values()) {
      for (int i = 0; i < rows.values().length; i++) {
        totals[
                allTimes[i] == rows.timesMs()[i]
                    ? i
                    : Arrays.binarySearch(allTimes, rows.timesMs()[i])] +=
            rows.values()[i];
        highest = Math.max(highest, rows.values()[i]);
      }
      values += rows.values().length;
    }
    int peak = 0;
    int zeros = 0;
    int longestZeros = 0;
    int zerosEnd = 0;
    for (int i = 0; i < totals.length; i++) {
      peak = totals[i] > totals[peak] ? i : peak;
      zeros = totals[i] == 0 ? zeros + 1 : 0;
      zerosEnd = zeros > longestZeros ? i : zerosEnd;
      longestZeros = Math.max(zeros, longestZeros);
    }
    notes.fact(
        "",
        Words.format(
            "%,d series per %s, %s, %s%s",
            series(),
            source.per,
            Words.count(allTimes.length, "time"),
            Words.count(values, "value"),
            intervalMs > 0 ? ", every " + Words.duration(intervalMs) : ""));
    notes.fact("", "from " + time(allTimes[0]) + " to " + time(allTimes[allTimes.length - 1]));
    notes.fact(
        "",
        Words.format(
            "in the file's unit: total %,.3f; peak %,.3f at %s; highest single value %,.3f",
            Vectors.sum(totals), totals[peak], time(allTimes[peak]), highest));
    if (longestZeros >= SUSPECT_ZERO_ROWS && totals[peak] > 0) {
      source.table.warn(
          "all traffic is zero for "
              + Words.duration(longestZeros * intervalMs)
              + " from "
              + time(allTimes[zerosEnd - longestZeros + 1])
              + ". If that is missing data, list the zero as it is spelt in traffic.missing");
    }
  }

  private int series() {
    return rowsByIndex.size();
  }

  private void describeGaps(Notes notes) {
    long missing = 0;
    String first = "";
    for (var entry : rowsByIndex.entrySet()) {
      long[] times = entry.getValue().timesMs();
      for (int i = 0; sampled && i <= times.length; i++) {
        long afterMs = i == 0 ? allTimes[0] - intervalMs : times[i - 1];
        long absent =
            absentBetween(
                afterMs, i == times.length ? allTimes[allTimes.length - 1] + intervalMs : times[i]);
        if (absent > 0 && missing == 0) {
          first = source.name(entry.getKey()) + " at " + time(afterMs + intervalMs);
        }
        missing += absent;
      }
    }
    if (missing == 0) {
      notes.fact("", sampled ? "no gaps" : "rows at no steady pace: each holds until the next");
      return;
    }
    long everywhere =
        IntStream.range(1, allTimes.length)
            .mapToLong(i -> absentBetween(allTimes[i - 1], allTimes[i]))
            .sum();
    String gaps =
        "gaps: "
            + Words.count(missing, "value")
            + " missing, among them "
            + Words.count(everywhere, "time")
            + " in every series; first for "
            + first;
    if (keys.gaps().isEmpty()) {
      throw source.table.error(gaps + ". Set traffic.gaps to hold, zero or interpolate");
    }
    notes.fact("", gaps);
    gapsFound = gaps;
  }

  private long absentBetween(long fromMs, long toMs) {
    return Math.max(0, (2 * (toMs - fromMs) + intervalMs - 1) / (2 * intervalMs) - 1);
  }
}
