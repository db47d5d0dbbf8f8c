package org.lowtide.app.internal.input;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lowtide.app.internal.settings.TrafficFileSettings;
import org.lowtide.app.internal.tables.Role;
import org.lowtide.app.internal.tables.Row;
import org.lowtide.app.internal.tables.Table;
import org.lowtide.app.internal.tables.TimeReader;
import org.lowtide.app.internal.text.Limits;
import org.lowtide.app.internal.text.Notes;
import org.lowtide.app.internal.text.Words;
import org.lowtide.core.internal.network.RadioNetwork;

/** Reads a table of traffic, long, wide or of one series, into a series for each point or cell. */
public final class TrafficTable {
  private static final double MOST = 1e18;

  public final Table table;

  /** What a series measures: point, cell or network. */
  public final String per;

  /** The series by the index of their point or cell; the network's is number zero. */
  final Map<Integer, Samples.Sorted> series = new TreeMap<>();

  public final TimeReader times;

  private final TrafficFileSettings keys;
  private final RadioNetwork network;
  private final Ids ids;
  private final Set<String> missing;
  private final Set<String> skipped = new LinkedHashSet<>();
  private final @Nullable Samples[] samples;
  private long empty;
  private long firstEmptyLine;

  public TrafficTable(TrafficFileSettings keys, RadioNetwork network, ZoneId zone, Notes notes) {
    this.keys = keys;
    this.network = network;
    missing = keys.missing();
    Role point = Roles.widened(Roles.POINT, "id");
    table =
        Table.open(
            keys.table(), List.of(Roles.TIME, Roles.DATE, point, Roles.CELL, Roles.TRAFFIC), notes);
    boolean dateOnly = !table.has(Roles.TIME) && table.has(Roles.DATE);
    times =
        new TimeReader(
            table,
            table.column(dateOnly ? Roles.DATE : Roles.TIME),
            table.has(Roles.DATE) && !dateOnly ? table.column(Roles.DATE) : -1,
            keys.timeFormat(),
            zone);

    boolean mapped = Stream.of(point, Roles.CELL, Roles.TRAFFIC).anyMatch(table::isMapped);
    long pointColumns = columnsNaming(Ids.points(network));
    long cellColumns = columnsNaming(Ids.cells(network));
    boolean hasIds = table.has(point) || table.has(Roles.CELL);
    boolean wide =
        !mapped
            && !keys.per().equals("network")
            && (table.has(Roles.TRAFFIC)
                ? !hasIds && pointColumns + cellColumns > 0
                : !hasIds || pointColumns + cellColumns > 1);
    if (!keys.per().equals("auto")) {
      per = keys.per();
    } else if (wide) {
      per = cellColumns > pointColumns ? "cell" : "point";
    } else {
      per =
          table.has(point) && (table.isMapped(point) || !table.isMapped(Roles.CELL))
              ? "point"
              : hasIds ? "cell" : "network";
    }
    ids = per.equals("cell") ? Ids.cells(network) : Ids.points(network);
    samples = new Samples[ids.size()];
    if (wide) {
      Stream.of(point, Roles.CELL, Roles.TRAFFIC).forEach(table::release);
      readWide();
    } else {
      // A column called 'cell' may hold points, and 'id' cells, if 'per' says so.
      Role idRole =
          !table.has(point) || (per.equals("cell") && table.has(Roles.CELL)) ? Roles.CELL : point;
      Stream.of(point, Roles.CELL)
          .filter(role -> per.equals("network") || !role.equals(idRole))
          .forEach(table::release);
      readLong(
          per.equals("network") ? -1 : table.column(hasIds || per.equals("cell") ? idRole : point));
    }
    finish();
  }

  private long columnsNaming(Ids known) {
    IntFunction<Integer> finder = known.headerFinder(table.header());
    return IntStream.range(0, table.header().size())
        .filter(column -> finder.apply(column) >= 0)
        .count();
  }

  private void readLong(int idColumn) {
    int valueColumn = table.column(Roles.TRAFFIC);
    table.read(
        "traffic",
        row -> {
          int index = idColumn < 0 ? 0 : ids.find(row.id(idColumn));
          if (index < 0) {
            ids.skipOrRefuse(row.id(idColumn), table, cause -> row.error(idColumn, cause), skipped);
          } else {
            add(index, row, times.read(row), valueColumn);
          }
        });
  }

  private void readWide() {
    int[] columns = table.otherColumns();
    IntFunction<Integer> finder = ids.headerFinder(table.header());
    int[] indices = Arrays.stream(columns).map(finder::apply).toArray();
    Set<Integer> seen = new HashSet<>();
    for (int i = 0; i < columns.length; i++) {
      if (indices[i] >= 0 && !seen.add(indices[i])) {
        throw table.error(
            "a duplicate column for " + name(indices[i]) + ", at position " + (columns[i] + 1));
      }
    }
    if (seen.isEmpty()) {
      throw table.error(
          "none of its columns "
              + Words.some(table.header())
              + " is a value, or the id of a point or cell. Name the value's column with "
              + table.key("columns.demand_mbps"));
    }
    if ((table.lines() - 2) * seen.size() > Limits.TRAFFIC_VALUES) {
      throw table.error(Limits.exceeded("values", Limits.TRAFFIC_VALUES));
    }
    table.read(
        "traffic",
        row -> {
          TimeReader.Moment moment = times.read(row);
          for (int i = 0; i < columns.length; i++) {
            int column = columns[i];
            String name = table.header().get(column);
            if (indices[i] >= 0) {
              add(indices[i], row, moment, column);
            } else if (row.text(column).matches("[-+]?\\d[\\d.,]*([eE][-+]?\\d+)?")) {
              ids.skipOrRefuse(name, table, cause -> row.error(column, cause), skipped);
            } else if (!row.text(column).isEmpty()) {
              table.warn("the column " + Words.quote(name) + " holds text and is not used");
            }
          }
        });
  }

  private void add(int index, Row row, TimeReader.Moment moment, int column) {
    Samples rows = samples[index];
    if (rows == null) {
      rows = new Samples();
      samples[index] = rows;
    }
    long timeMs =
        moment.epochMs() == moment.laterMs() ? moment.epochMs() : repeated(rows, row, moment);
    String text = row.text(column);
    if (text.isEmpty() || (!missing.isEmpty() && missing.contains(text))) {
      firstEmptyLine = empty++ == 0 ? row.line() : firstEmptyLine;
      return;
    }
    double value = row.numberOrNaN(column);
    if (!(value >= 0 && value <= MOST)) {
      throw row.error(
          column,
          Words.quote(text)
              + (value < 0
                  ? " is negative"
                  : value > MOST ? " is too large" : " is not a finite number")
              + ". If it stands for no value, list it in traffic.missing");
    }
    rows.add(timeMs, value, row.line());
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
              + " order cannot tell which is meant. Set traffic.repeated_hour"
              + " to 'first' or 'second'");
    }
    table.warn(
        "some local times occur twice as the clocks go back. A series' first row at such a time was"
            + " taken as the earlier. See traffic.repeated_hour");
    return rows.isFirstAt(moment.epochMs()) ? moment.epochMs() : moment.laterMs();
  }

  private void finish() {
    List<String> silent = new ArrayList<>();
    for (int index = 0; index < (per.equals("network") ? 1 : samples.length); index++) {
      Samples rows = samples[index];
      samples[index] = null;
      if (rows == null || rows.isEmpty()) {
        silent.add(per.equals("cell") ? network.cellId(index) : network.pointId(index));
      } else {
        series.put(index, rows.sorted(keys.duplicates(), table, name(index)));
      }
    }
    if (series.isEmpty()) {
      throw table.error("holds no value for any " + per + " of the network");
    }
    if (!silent.isEmpty()) {
      table.warn("no values for these " + per + "s, so they have no demand: " + Words.some(silent));
    }
    if (!skipped.isEmpty()) {
      table.warn("the traffic of unknown ids was skipped: " + Words.some(skipped));
    }
    if (empty > 0) {
      table.warn(
          Words.count(empty, "field")
              + " without a value, the first on line "
              + firstEmptyLine
              + ", count as missing rows");
    }
  }

  /** Names a series in a message. */
  public String name(int index) {
    return per.equals("network")
        ? "the network"
        : per
            + " "
            + Words.quote(per.equals("cell") ? network.cellId(index) : network.pointId(index));
  }
}
