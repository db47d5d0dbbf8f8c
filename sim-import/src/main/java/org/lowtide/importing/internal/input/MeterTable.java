package org.lowtide.importing.internal.input;

import java.time.ZoneId;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.lowtide.app.InputException;
import org.lowtide.config.internal.config.Range;
import org.lowtide.config.internal.settings.TableSettings;
import org.lowtide.config.internal.settings.TrafficFileSettings;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.internal.network.Radio;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.importing.internal.tables.Role;
import org.lowtide.importing.internal.tables.Row;
import org.lowtide.importing.internal.tables.Table;
import org.lowtide.importing.internal.tables.TimeReader;
import org.lowtide.importing.internal.tables.Unit;

/** Reads metered energy, as each radio's mean power over time. */
public final class MeterTable {
  private static final Role RADIO = Roles.widened(Label.RADIO.role, "bs", "station", "site", "id");
  private static final Role CELL = Role.of("cell", "cell_id", "cell_name");
  private static final Role ENERGY =
      Role.of("energy_wh", "energy", "consumption", "power_w")
          .measuring(Unit.Kind.ENERGY, Unit.Kind.POWER);

  private static final double JOULES_PER_WH = 3600;

  public final Table table;
  public final long intervalMs;

  /** By radio, the start of each interval and the mean watts in it. */
  public final Map<Integer, Samples.Sorted> watts = new TreeMap<>();

  /** The radios whose energy stood again on each of their cells' rows. */
  public final BitSet repeated = new BitSet();

  public MeterTable(
      TableSettings spec,
      TrafficFileSettings traffic,
      RadioNetwork network,
      ZoneId zone,
      Notes notes) {
    table =
        Table.open(
            spec,
            List.of(TimeReader.TIME, TimeReader.DATE, TimeReader.HOUR, RADIO, CELL, ENERGY),
            notes);
    Map<Integer, Samples.Sorted> energies = new TreeMap<>();
    read(traffic, network, zone)
        .forEach((radio, rows) -> energies.put(radio, combined(radio, rows, network)));
    if (!repeated.isEmpty()) {
      table.warn(
          "for "
              + Words.count(repeated.cardinality(), "radio")
              + ", several rows repeat one energy, as on each of a radio's cells. It was counted"
              + " once");
    }
    long[] spacings = Cadence.spacings(energies.values());
    if (spacings.length == 0) {
      throw table.error("no radio of the network has two readings");
    }
    intervalMs = Cadence.median(spacings);
    double toWatts = toWatts();
    long lagMs = traffic.stampLagMs(intervalMs);
    energies.forEach((radio, rows) -> watts.put(radio, rows.shifted(-lagMs).scaled(toWatts)));
  }

  /** The table has already turned any unit of energy into Wh. */
  private double toWatts() {
    Optional<Unit> unit = table.columns.unit(ENERGY);
    if (unit.isEmpty() && !table.isMapped(ENERGY)) {
      table.warn(
          "its header gives no unit, so the values were read as Wh. Set "
              + table.key("columns.energy_wh.unit"));
    }
    return unit.filter(own -> own.kind() == Unit.Kind.POWER)
        .map(Unit::factor)
        .orElse(JOULES_PER_WH * 1000 / intervalMs);
  }

  private Map<Integer, Samples> read(
      TrafficFileSettings traffic, RadioNetwork network, ZoneId zone) {
    if (network.radioCount() == 0) {
      throw table.error(
          "a meter belongs to a radio, and the network has none. Give the cells a column 'radio'");
    }
    boolean byCell =
        table.has(CELL) && (!table.has(RADIO) || (table.isMapped(CELL) && !table.isMapped(RADIO)));
    IdColumn id =
        byCell
            ? new IdColumn(table, CELL, Ids.cells(network))
            : new IdColumn(
                table, RADIO, new Ids("radio", network.radios().stream().map(Radio::id).toList()));
    TimeReader times = new TimeReader(table, traffic.timeFormat(), zone);
    int column = table.column(ENERGY);
    Map<Integer, Samples> samples = new TreeMap<>();
    table.read(
        "meter",
        row -> {
          int index = id.read(row);
          int radio = index >= 0 && byCell ? network.radio(index) : index;
          if (radio < 0) {
            return;
          }
          boolean usable = hasReading(row, column, traffic);
          TimeReader.Moment moment = times.read(row);
          if (!usable || moment.epochMs() != moment.laterMs()) {
            table.passOver(row, "without a usable reading dropped");
          } else {
            samples
                .computeIfAbsent(radio, first -> new Samples(1))
                .add(
                    moment.epochMs(),
                    new double[] {row.number(column, new Range(0, 1e12, false))},
                    row.line());
          }
        });
    id.finish();
    return samples;
  }

  /** An empty field, a mark of no value and a negative number are no reading. */
  private static boolean hasReading(Row row, int column, TrafficFileSettings traffic) {
    boolean marked =
        Double.isNaN(row.numberOrNaN(column))
            && (row.lacks(column) || traffic.missing().contains(row.text(column)));
    return !marked && row.number(column) >= 0;
  }

  /**
   * Rows that are always equal repeat the radio's energy. Others are its cells' parts, if the table
   * has cells.
   */
  private Samples.Sorted combined(int radio, Samples rows, RadioNetwork network) {
    Samples.Clash clash =
        (first, line, timeMs) ->
            table.error(
                line,
                "the radio "
                    + Words.quote(network.radioId(radio))
                    + " has another energy for this time on line "
                    + first
                    + ". If the rows are its cells' parts, name their column with "
                    + table.key("columns.cell"));
    try {
      Samples.Sorted once = rows.sorted(TrafficFileSettings.Duplicates.DROP, clash).get(0);
      repeated.set(radio, rows.repeats > 0);
      return once;
    } catch (InputException e) {
      if (!table.has(CELL)) {
        throw e;
      }
      return rows.sorted(TrafficFileSettings.Duplicates.SUM, clash).get(0);
    }
  }
}
