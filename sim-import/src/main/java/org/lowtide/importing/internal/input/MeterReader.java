package org.lowtide.importing.internal.input;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.lowtide.app.InputException;
import org.lowtide.config.internal.config.Range;
import org.lowtide.config.internal.settings.TrafficFileSettings;
import org.lowtide.config.internal.text.Words;
import org.lowtide.importing.internal.tables.Role;
import org.lowtide.importing.internal.tables.Row;
import org.lowtide.importing.internal.tables.Table;
import org.lowtide.importing.internal.tables.TimeReader;
import org.lowtide.importing.internal.tables.Unit;

/** Reads the rows of a meter's table into a series for each meter, in the file's unit. */
final class MeterReader {
  static final Role ENERGY =
      Role.of("energy_wh", "energy", "consumption", "power_w")
          .measuring(Unit.Kind.ENERGY, Unit.Kind.POWER);

  /** A reading at a local time that occurs twice. */
  private record Twice(int meter, TimeReader.Moment moment, double value, Row row) {}

  /** The meters whose energy stood again on each of their cells' rows. */
  final BitSet repeated = new BitSet();

  private final Table table;
  private final MeterIds ids;
  private final TrafficFileSettings traffic;
  private final Map<Integer, Samples> samples = new TreeMap<>();
  private final Map<Integer, String> names = new HashMap<>();
  private final Map<String, List<Twice>> twice = new LinkedHashMap<>();

  MeterReader(Table table, MeterIds ids, TrafficFileSettings traffic) {
    this.table = table;
    this.ids = ids;
    this.traffic = traffic;
  }

  Map<Integer, Samples.Sorted> read(ZoneId zone) {
    IdColumn id = new IdColumn(table, ids.role(), ids.ids());
    TimeReader times = new TimeReader(table, traffic.timeFormat(), zone);
    if (traffic.stampedAtEnd()) {
      times.markEnds();
    }
    table.read(
        "meter",
        row -> {
          int index = id.read(row);
          if (index >= 0 && ids.meterOf().applyAsInt(index) >= 0) {
            take(row, index, times.read(row));
          }
        });
    id.finish();
    twice.values().forEach(this::addInFileOrder);
    Map<Integer, Samples.Sorted> series = new TreeMap<>();
    samples.forEach((meter, rows) -> series.put(meter, combined(meter, rows)));
    return series;
  }

  private void take(Row row, int index, TimeReader.Moment moment) {
    int column = table.column(ENERGY);
    int meter = ids.meterOf().applyAsInt(index);
    names.putIfAbsent(meter, ids.ids().names().get(index));
    double value =
        hasReading(row, column) ? row.number(column, new Range(0, 1e15, false)) : Double.NaN;
    if (Double.isNaN(value)) {
      table.passOver(row, "without a usable reading dropped");
    }
    if (moment.epochMs() != moment.laterMs()) {
      String part = table.has(MeterIds.CELL) ? row.text(table.column(MeterIds.CELL)) : "";
      twice
          .computeIfAbsent(index + " " + part, key -> new ArrayList<>())
          .add(new Twice(meter, moment, value, row));
    } else {
      add(meter, moment.epochMs(), value, row);
    }
  }

  private void add(int meter, long timeMs, double value, Row row) {
    if (!Double.isNaN(value)) {
      samples
          .computeIfAbsent(meter, first -> new Samples(1))
          .add(timeMs, new double[] {value}, row.line());
    }
  }

  /**
   * As the clocks go back, the first row at a time is the earlier. With more than two, their order
   * says nothing.
   */
  private void addInFileOrder(List<Twice> rows) {
    Samples order = new Samples(0);
    long[] timesMs = rows.stream().mapToLong(own -> order.firstFree(own.moment)).toArray();
    if (Arrays.stream(timesMs).distinct().count() < timesMs.length) {
      table.warn(
          "rows at a local time that occurs twice were dropped, since their order cannot tell which"
              + " is meant");
      return;
    }
    IntStream.range(0, timesMs.length)
        .forEach(i -> add(rows.get(i).meter, timesMs[i], rows.get(i).value, rows.get(i).row));
  }

  /** An empty field, a mark of no value and a negative number are no reading. */
  private boolean hasReading(Row row, int column) {
    boolean marked =
        Double.isNaN(row.numberOrNaN(column))
            && (row.lacks(column) || traffic.missing().contains(row.text(column)));
    return !marked && row.number(column) >= 0;
  }

  /**
   * Rows that are always equal repeat the meter's energy. Others are its cells' parts, if the table
   * has cells.
   */
  private Samples.Sorted combined(int meter, Samples rows) {
    Samples.Clash clash =
        (first, line, timeMs) ->
            table.error(
                line,
                (ids.bySite() ? "the site " : "the radio ")
                    + Words.quote(String.valueOf(names.get(meter)))
                    + " has another energy for this time on line "
                    + first
                    + ". If the rows are its cells' parts, name their column with "
                    + table.key("columns.cell"));
    try {
      Samples.Sorted once = rows.sorted(TrafficFileSettings.Duplicates.DROP, clash).get(0);
      repeated.set(meter, rows.repeats > 0);
      return once;
    } catch (InputException e) {
      if (!table.has(MeterIds.CELL)) {
        throw e;
      }
      return rows.sorted(TrafficFileSettings.Duplicates.SUM, clash).get(0);
    }
  }
}
