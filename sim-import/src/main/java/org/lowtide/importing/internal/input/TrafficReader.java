package org.lowtide.importing.internal.input;

import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.lowtide.app.InputException;
import org.lowtide.config.internal.settings.TrafficFileSettings;
import org.lowtide.config.internal.text.Limits;
import org.lowtide.config.internal.text.Words;
import org.lowtide.importing.internal.tables.Role;
import org.lowtide.importing.internal.tables.Row;
import org.lowtide.importing.internal.tables.Table;
import org.lowtide.importing.internal.tables.TimeReader;
import org.lowtide.importing.internal.tables.Unit;

/** Reads the rows of a table of traffic into a series in time order for each point or cell. */
final class TrafficReader {
  /** A larger number is no measurement, and sums of such numbers could overflow. */
  private static final double MOST = 1e18;

  private final TrafficFileSettings keys;
  private final Table table;
  private final TrafficLayout layout;
  private final TimeReader times;
  private final ZoneId zone;
  private final Ids ids;
  private final boolean oneSeries;
  private final Map<Integer, Samples> samples = new HashMap<>();
  private long values;
  private long[] usualTimes = new long[0];
  private double mostAvailable;

  TrafficReader(
      TrafficFileSettings keys, Table table, TrafficLayout layout, TimeReader times, ZoneId zone) {
    this.keys = keys;
    this.table = table;
    this.layout = layout;
    this.times = times;
    this.zone = zone;
    ids = layout.ids();
    oneSeries = layout.per() == TrafficLayout.Per.NETWORK;
  }

  /** Returns by the index of each point or cell a series for each column of the layout. */
  Map<Integer, List<Samples.Sorted>> read() {
    if (layout.wide()) {
      readWide();
    } else {
      readLong();
    }
    zeroWhereUnavailable();
    // Counters say for themselves what their empty rows were read as.
    if (!layout.read().contains(Roles.LOAD)) {
      warnOfEmptyFields();
    }
    return sortedSeries();
  }

  private Optional<TimeReader.Moment> moment(Row row) {
    try {
      return Optional.of(times.read(row));
    } catch (InputException e) {
      if (!row.isTotal()) {
        throw e;
      }
      table.passOver(row, "of totals dropped");
      return Optional.empty();
    }
  }

  private void readLong() {
    List<Role> read = layout.read();
    Optional<IdColumn> id =
        oneSeries ? Optional.empty() : Optional.of(new IdColumn(table, layout.idRole(), ids));
    int[] columns = read.stream().mapToInt(table::column).toArray();
    int available = read.indexOf(Roles.AVAILABLE);
    boolean[] shares = new boolean[columns.length];
    IntStream.range(0, shares.length)
        .forEach(i -> shares[i] = read.get(i).kinds().contains(Unit.Kind.SHARE));
    double[] fields = new double[columns.length];
    table.read(
        "traffic",
        row -> {
          int index = id.isEmpty() ? 0 : id.get().read(row);
          Optional<TimeReader.Moment> moment = index < 0 ? Optional.empty() : moment(row);
          if (moment.isEmpty()) {
            return;
          }
          Arrays.setAll(fields, i -> value(row, columns[i], shares[i], i > 0));
          if (available >= 0 && fields[available] > mostAvailable) {
            mostAvailable = fields[available];
          }
          add(index, row, moment.get(), fields);
        });
    id.ifPresent(IdColumn::finish);
  }

  private void readWide() {
    WideColumns wide = new WideColumns(table, ids, layout::name);
    table.read("traffic", row -> moment(row).ifPresent(moment -> readWideRow(wide, row, moment)));
    wide.finish();
  }

  private void readWideRow(WideColumns wide, Row row, TimeReader.Moment moment) {
    wide.read(
        row,
        (column, index) ->
            add(index, row, moment, new double[] {value(row, column, false, false)}));
  }

  /**
   * Returns a field's number, or NaN for none. Beside the traffic, the usual marks of no value need
   * no key.
   */
  private double value(Row row, int column, boolean share, boolean further) {
    String text = row.text(column);
    if (text.isEmpty()
        || text.equals("NIL")
        || (!keys.missing().isEmpty() && keys.missing().contains(text))) {
      return Double.NaN;
    }
    double value = share && text.endsWith("%") ? row.percentage(column) : row.numberOrNaN(column);
    if (value >= 0 && value <= MOST) {
      return value;
    }
    if (further && row.lacks(column)) {
      return Double.NaN;
    }
    row.refuseFormula(column);
    String advice =
        text.endsWith("%")
            ? ". A percentage is no traffic"
            : ". If it stands for no value, list it in traffic.missing";
    throw row.error(column, Words.quote(text) + fault(value) + advice);
  }

  private static String fault(double value) {
    if (Double.isNaN(value)) {
      return " is not a finite number";
    }
    return value < 0 ? " is negative" : " is too large";
  }

  private void add(int index, Row row, TimeReader.Moment moment, double[] fields) {
    Samples rows = samples.computeIfAbsent(index, first -> new Samples(fields.length));

    if (++values > Limits.TRAFFIC_VALUES) {
      throw table.error(Limits.exceeded("values", Limits.TRAFFIC_VALUES));
    }
    rows.add(
        moment.epochMs() == moment.laterMs() ? moment.epochMs() : repeated(rows, row, moment),
        fields,
        row.line());
  }

  private long repeated(Samples rows, Row row, TimeReader.Moment moment) {
    TrafficFileSettings.RepeatedHour policy = keys.repeatedHour();
    if (policy != TrafficFileSettings.RepeatedHour.FILE_ORDER) {
      return policy == TrafficFileSettings.RepeatedHour.FIRST ? moment.epochMs() : moment.laterMs();
    }
    if (keys.duplicates() != TrafficFileSettings.Duplicates.ERROR) {
      throw table.error(
          row.line(),
          "this local time occurs twice as the clocks go back, and with rows to be combined their"
              + " order cannot tell which is meant. Set traffic.repeated_hour to 'first' or"
              + " 'second'");
    }
    table.warn(
        "some local times occur twice as the clocks go back. A series' first row at such a time was"
            + " taken as the earlier. See traffic.repeated_hour");
    return rows.firstFree(moment);
  }

  /** An empty counter of a cell that was shut down for most of a row means no traffic. */
  private void zeroWhereUnavailable() {
    int available = layout.read().indexOf(Roles.AVAILABLE);
    if (available < 0 || layout.read().contains(Roles.LOAD)) {
      return;
    }
    int[] counters =
        IntStream.of(0, layout.read().indexOf(Roles.LOAD)).filter(column -> column >= 0).toArray();
    double half = mostAvailable > Roles.HIGHEST_SHARE ? 50 : 0.5;
    long down =
        samples.values().stream()
            .mapToLong(rows -> rows.zeroWhereBelow(available, half, counters))
            .sum();
    if (down > 0) {
      table.warn(
          Words.count(down, "row")
              + " without a value counted as no traffic, since the cell was not available");
    }
  }

  private void warnOfEmptyFields() {
    IntSummaryStatistics empty =
        samples.values().stream().flatMapToInt(Samples::emptyLines).summaryStatistics();
    if (empty.getCount() > 0) {
      table.warn(
          Words.count(empty.getCount(), "field")
              + " without a value, the first on line "
              + empty.getMin()
              + ", count as missing rows");
    }
  }

  private Map<Integer, List<Samples.Sorted>> sortedSeries() {
    Map<Integer, List<Samples.Sorted>> series = new TreeMap<>();
    List<String> silent = new ArrayList<>();
    long repeats = 0;
    for (int index = 0; index < (oneSeries ? 1 : ids.size()); index++) {
      Samples rows = samples.remove(index);
      List<Samples.Sorted> own =
          rows == null ? List.of() : sorted(index, rows).stream().map(this::sharingTimes).toList();
      repeats += rows == null ? 0 : rows.repeats;
      if (!own.isEmpty() && own.get(0).values().length > 0) {
        series.put(index, own);
      } else if (!oneSeries) {
        silent.add(ids.names().get(index));
      }
    }
    if (series.isEmpty()) {
      throw table.error(
          "holds no value for any "
              + layout.noun()
              + " of the network"
              + (ids.isPart() ? "'s part. Take fewer parts" : ""));
    }
    if (!silent.isEmpty()) {
      table.warn(
          "no values for these "
              + layout.noun()
              + "s, so they have no demand: "
              + Words.some(silent));
    }
    if (repeats > 0 && keys.duplicates() == TrafficFileSettings.Duplicates.DROP) {
      table.warn(Words.count(repeats, "row") + " dropped as exact duplicates");
    }
    return series;
  }

  /** Most series have the same times, and one copy of those is enough. */
  private Samples.Sorted sharingTimes(Samples.Sorted rows) {
    usualTimes = rows.timesMs().length > usualTimes.length ? rows.timesMs() : usualTimes;
    return Arrays.equals(usualTimes, rows.timesMs())
        ? new Samples.Sorted(usualTimes, rows.values(), rows.emptyMs())
        : rows;
  }

  private List<Samples.Sorted> sorted(int index, Samples rows) {
    if (!isNumbered(index)) {
      return rows.sorted(keys.duplicates(), clash(index, ""));
    }
    String noun = layout.noun();
    String advice =
        Words.format(
            ". The network has several %ss of this id, which 'duplicate_ids' only numbers: give"
                + " network.%ss.columns.%s the same list of columns",
            noun, noun, noun);
    return rows.sorted(TrafficFileSettings.Duplicates.ERROR, clash(index, advice));
  }

  /** An id that was numbered stands for several places, so its rows must never be combined. */
  private boolean isNumbered(int index) {
    if (oneSeries || ids.grows()) {
      return false;
    }
    int second = ids.find(ids.names().get(index) + "#2");
    return second >= 0 && !samples.containsKey(second);
  }

  private Samples.Clash clash(int index, String advice) {
    return (first, line, timeMs) -> {
      String cause =
          Repeats.ofTime(
              table, layout.idRole(), first, line, Instant.ofEpochMilli(timeMs).atZone(zone));
      return table.error(
          line,
          "a duplicate time for "
              + layout.name(index)
              + ": line "
              + first
              + " has it too. "
              + cause
              + advice);
    };
  }
}
