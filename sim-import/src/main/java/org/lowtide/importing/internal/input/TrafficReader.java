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
import java.util.stream.Stream;
import org.lowtide.app.InputException;
import org.lowtide.config.internal.settings.TrafficFileSettings;
import org.lowtide.config.internal.text.Limits;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.config.internal.text.Words;
import org.lowtide.importing.internal.tables.Role;
import org.lowtide.importing.internal.tables.Row;
import org.lowtide.importing.internal.tables.Table;
import org.lowtide.importing.internal.tables.TimeReader;
import org.lowtide.importing.internal.tables.Unit;

/** Reads a table of traffic, long, wide or of one series, into a series for each point or cell. */
public final class TrafficTable {
  private static final double MOST = 1e18;

  public final Table table;

  /** What a series measures: point, cell or network. */
  public final String per;

  public final TimeReader times;
  private Ids ids;

  /**
   * The columns that are read. The first is the traffic, or else the load that stands in for it.
   */
  public final List<Role> read = new ArrayList<>();

  /**
   * By the index of their point or cell, a series for each of those columns. The network's is
   * number zero.
   */
  private final Map<Integer, List<Samples.Sorted>> series = new TreeMap<>();

  private final TrafficFileSettings keys;
  private final Map<Integer, Samples> samples = new HashMap<>();
  private final ZoneId zone;
  private final Role idRole;
  private long values;
  private long[] usualTimes = new long[0];
  private double mostAvailable = 1;

  /** With {@code counters}, each cell's load and user throughput are read too. */
  public TrafficTable(
      TrafficFileSettings keys, Ids points, Ids cells, ZoneId zone, boolean counters, Notes notes) {
    this.keys = keys;
    this.zone = zone;
    Role point = Roles.widened(Roles.POINT, "id");
    List<Role> roles =
        new ArrayList<>(
            List.of(
                TimeReader.TIME,
                TimeReader.DATE,
                TimeReader.HOUR,
                point,
                Roles.CELL,
                Roles.TRAFFIC,
                Roles.AVAILABLE));
    roles.addAll(counters ? List.of(Roles.LOAD, Roles.USER_RATE) : List.of());
    table = Table.open(keys.table(), roles, notes);
    times = new TimeReader(table, keys.timeFormat(), zone);
    boolean mapped =
        counters || Stream.of(point, Roles.CELL, Roles.TRAFFIC).anyMatch(table::isMapped);
    long pointColumns = WideColumns.count(table, points);
    long cellColumns = WideColumns.count(table, cells);
    if (!keys.per().equals("network") && pointColumns + cellColumns == 0) {
      findIds(point, points, cells);
    }
    boolean hasIds = table.has(point) || table.has(Roles.CELL);
    boolean wide =
        !mapped
            && !keys.per().equals("network")
            && (table.has(Roles.TRAFFIC)
                ? !hasIds && pointColumns + cellColumns > 0
                : !hasIds || pointColumns + cellColumns > 1);
    if (counters || !keys.per().equals("auto")) {
      per = counters ? "cell" : keys.per();
    } else if (wide) {
      per = cellColumns > pointColumns ? "cell" : "point";
    } else {
      per =
          table.has(point) && (table.isMapped(point) || !table.isMapped(Roles.CELL))
              ? "point"
              : hasIds ? "cell" : "network";
    }
    ids = per.equals("cell") ? cells : points;
    // A column called 'cell' may hold points, and 'id' cells, if 'per' says so.
    idRole =
        !hasIds && per.equals("point")
            ? point
            : !table.has(point) || (per.equals("cell") && table.has(Roles.CELL))
                ? Roles.CELL
                : point;
    Stream.of(point, Roles.CELL)
        .filter(role -> wide || per.equals("network") || !role.equals(idRole))
        .forEach(table::release);
    if (counters) {
      table.column(Roles.LOAD);
    }
    read.add(counters && !table.has(Roles.TRAFFIC) ? Roles.LOAD : Roles.TRAFFIC);
    if (wide) {
      Stream.of(Roles.TRAFFIC, Roles.AVAILABLE).forEach(table::release);
      readWide();
    } else {
      Stream.of(Roles.LOAD, Roles.AVAILABLE, Roles.USER_RATE)
          .filter(role -> table.has(role) && !read.contains(role))
          .forEach(read::add);
      readLong();
    }
    finish();
  }

  /** Where no key names the ids and no header leads to them, their values may. */
  private void findIds(Role point, Ids points, Ids cells) {
    boolean found =
        Stream.of(point, Roles.CELL)
            .anyMatch(
                role ->
                    table.isNamed(role)
                        || IdColumn.fits(table, role, points)
                        || IdColumn.fits(table, role, cells));
    if (!found && IdColumn.recognise(table, Roles.CELL, cells)) {
      table.release(point);
    } else if (!found && IdColumn.recognise(table, point, points)) {
      table.release(Roles.CELL);
    }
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
    Optional<IdColumn> id =
        per.equals("network") ? Optional.empty() : Optional.of(new IdColumn(table, idRole, ids));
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
          if (available >= 0) {
            mostAvailable = fields[available] > mostAvailable ? fields[available] : mostAvailable;
          }
          add(index, row, moment.get(), fields);
        });
    id.ifPresent(IdColumn::finish);
  }

  private void readWide() {
    WideColumns wide = new WideColumns(table, ids, this::name);
    table.read(
        "traffic",
        row ->
            moment(row)
                .ifPresent(
                    moment ->
                        wide.read(
                            row,
                            (column, index) ->
                                add(
                                    index,
                                    row,
                                    moment,
                                    new double[] {value(row, column, false, false)}))));
    wide.finish();
  }

  /**
   * Returns a field's number, or NaN for none. Beside the traffic, the usual marks of no value need
   * no key.
   */
  private double value(Row row, int column, boolean share, boolean further) {
    String text = row.text(column);
    if (text.isEmpty() || (!keys.missing().isEmpty() && keys.missing().contains(text))) {
      return Double.NaN;
    }
    double value = share && text.endsWith("%") ? row.percentage(column) : row.numberOrNaN(column);
    if (value >= 0 && value <= MOST) {
      return value;
    }
    if (further && row.lacks(column)) {
      return Double.NaN;
    }
    throw row.error(
        column,
        Words.quote(text)
            + (value < 0
                ? " is negative"
                : value > MOST ? " is too large" : " is not a finite number")
            + (text.endsWith("%")
                ? ". A percentage is no traffic"
                : ". If it stands for no value, list it in traffic.missing"));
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
    return rows.isFirstAt(moment.epochMs()) ? moment.epochMs() : moment.laterMs();
  }

  /**
   * An empty counter of a cell that was mostly shut down means no traffic. Any other is a missing
   * row.
   */
  private void settleEmptyFields() {
    int available = read.indexOf(Roles.AVAILABLE);
    int[] counters =
        IntStream.of(0, read.indexOf(Roles.LOAD)).filter(column -> column >= 0).toArray();
    long down =
        available < 0
            ? 0
            : samples.values().stream()
                .mapToLong(
                    rows ->
                        rows.zeroWhereBelow(available, mostAvailable > 1.5 ? 50 : 0.5, counters))
                .sum();
    if (down > 0) {
      table.warn(
          Words.count(down, "row")
              + " without a value counted as no traffic, since the cell was not available");
    }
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

  private void finish() {
    settleEmptyFields();
    List<String> silent = new ArrayList<>();
    long repeats = 0;
    for (int index = 0; index < (per.equals("network") ? 1 : ids.size()); index++) {
      Samples rows = samples.remove(index);
      List<Samples.Sorted> own =
          rows == null ? List.of() : sorted(index, rows).stream().map(this::sharingTimes).toList();
      repeats += rows == null ? 0 : rows.repeats;
      if (!own.isEmpty() && own.get(0).values().length > 0) {
        series.put(index, own);
      } else if (!per.equals("network")) {
        silent.add(ids.names().get(index));
      }
    }
    if (series.isEmpty()) {
      throw table.error("holds no value for any " + per + " of the network");
    }
    if (!silent.isEmpty()) {
      table.warn("no values for these " + per + "s, so they have no demand: " + Words.some(silent));
    }
    if (repeats > 0 && keys.duplicates() == TrafficFileSettings.Duplicates.DROP) {
      table.warn(Words.count(repeats, "row") + " dropped as exact duplicates");
    }
  }

  /** Most series have the same times, and one copy of those is enough. */
  private Samples.Sorted sharingTimes(Samples.Sorted rows) {
    usualTimes = rows.timesMs().length > usualTimes.length ? rows.timesMs() : usualTimes;
    return Arrays.equals(usualTimes, rows.timesMs())
        ? new Samples.Sorted(usualTimes, rows.values())
        : rows;
  }

  /** An id that was numbered stands for several places, so its rows must never be combined. */
  private List<Samples.Sorted> sorted(int index, Samples rows) {
    boolean numbered =
        !per.equals("network")
            && !ids.grows()
            && ids.find(ids.names().get(index) + "#2") >= 0
            && !samples.containsKey(ids.find(ids.names().get(index) + "#2"));
    return rows.sorted(
        numbered ? TrafficFileSettings.Duplicates.ERROR : keys.duplicates(),
        (first, line, timeMs) ->
            table.error(
                line,
                "a duplicate time for "
                    + name(index)
                    + ": line "
                    + first
                    + " has it too. "
                    + Repeats.ofTime(
                        table, idRole, first, line, Instant.ofEpochMilli(timeMs).atZone(zone))
                    + (numbered
                        ? ". The network has several "
                            + per
                            + "s of this id, which 'duplicate_ids' only numbers: give network."
                            + per
                            + "s.columns."
                            + per
                            + " the same list of columns"
                        : "")));
  }

  /** Returns a column's series by the index of their point or cell; none if it was not read. */
  public Map<Integer, Samples.Sorted> series(Role role) {
    Map<Integer, Samples.Sorted> own = new TreeMap<>();
    int place = read.indexOf(role);
    series.forEach(
        (index, columns) -> {
          if (place >= 0 && columns.get(place).values().length > 0) {
            own.put(index, columns.get(place));
          }
        });
    return own;
  }

  public List<String> idNames() {
    return ids.names();
  }

  /** Numbers the series as the network that was built from them numbers its cells. */
  public void renumber(Ids cells) {
    Map<Integer, List<Samples.Sorted>> old = new HashMap<>(series);
    series.clear();
    old.forEach((index, columns) -> series.put(cells.find(ids.names().get(index)), columns));
    ids = cells;
  }

  /** Names a series in a message. */
  public String name(int index) {
    return per.equals("network") ? "the network" : per + " " + Words.quote(ids.names().get(index));
  }
}
