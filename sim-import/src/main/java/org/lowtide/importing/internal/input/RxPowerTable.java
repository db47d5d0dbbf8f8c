package org.lowtide.importing.internal.input;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.lowtide.config.internal.settings.Quantity;
import org.lowtide.config.internal.settings.TableSettings;
import org.lowtide.config.internal.text.Limits;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.internal.Decibels;
import org.lowtide.core.internal.Vectors;
import org.lowtide.importing.internal.tables.Table;
import org.lowtide.importing.internal.tables.Unit;

/** Reads received powers, one row for each pair of a point and a cell. */
public final class RxPowerTable {
  private final Table table;
  private final Notes notes;

  public RxPowerTable(TableSettings spec, Notes notes) {
    this.notes = notes;
    table =
        Table.open(
            spec,
            List.of(
                Roles.POINT, Roles.CELL, Roles.RX_POWER, Roles.LAT, Roles.LON, Roles.X, Roles.Y),
            notes);
    int[] position =
        Stream.of(List.of(Roles.LAT, Roles.LON), List.of(Roles.X, Roles.Y))
            .filter(pair -> pair.stream().allMatch(table::has))
            .limit(1)
            .flatMap(List::stream)
            .mapToInt(table::column)
            .toArray();
    Stream.of(Roles.LAT, Roles.LON, Roles.X, Roles.Y).forEach(table::release);
    if (!table.has(Roles.POINT) && position.length > 0) {
      table.columns.assign(Roles.POINT, Optional.empty(), position);
    }
  }

  /** Returns the points that the table names, in order. */
  public List<String> pointIds() {
    Ids ids = Ids.growing("point", Limits.POINTS);
    table.peek(
        row -> {
          String id = row.id(table.column(Roles.POINT));
          if (ids.find(id) < 0) {
            throw table.error(row.line(), ids.unknown(id));
          }
          return true;
        });
    return ids.names();
  }

  /**
   * Received powers in dBm are negative, but for a rare point at the antenna. Watts, linear gains
   * and losses never are, and a bare zero stands for no signal. Gains in dB show by their header.
   */
  private void refuseOtherQuantities(int column) {
    if (table.columns.isStated(Roles.RX_POWER)
        || table
            .columns
            .unit(Roles.RX_POWER)
            .filter(unit -> unit.kind() == Unit.Kind.POWER)
            .isPresent()) {
      return;
    }
    String key = table.key("columns.rx_power_dbm");
    boolean[] negative = {false};
    boolean[] positive = {false};
    long[] zeroLine = {-1};
    table.peek(
        row -> {
          double value = row.numberOrNaN(column);
          negative[0] |= value < 0;
          positive[0] |= value >= 0;
          zeroLine[0] = value == 0 && zeroLine[0] < 0 ? row.line() : zeroLine[0];
          return true;
        });
    boolean gain =
        table.columns.name(column).matches("(?i).*(gain|loss|attenuation).*")
            && table.columns.unit(Roles.RX_POWER).isEmpty();
    if (gain || (positive[0] && !negative[0])) {
      throw table.error(
          table.columns.label(column)
              + (gain
                  ? " is no received power by its header"
                  : " has no negative value, so it is no received power in dBm")
              + ". Give its unit, such as W, mW or dBm, in "
              + key
              + ".unit. For a path gain in dB, give the transmit power in dBm as its 'offset'; for"
              + " a loss, add 'scale: -1'; for a linear gain, give the transmit power as its"
              + " 'scale', with the unit W");
    }
    if (zeroLine[0] >= 0) {
      throw table.error(
          zeroLine[0],
          table.columns.label(column)
              + " has a level of 0, which is stronger than any real signal. If that means no"
              + " signal, drop such rows with "
              + table.key("where")
              + ". Else set "
              + key
              + ".unit to dBm");
    }
  }

  /** Returns the subcarriers in a band: LTE's up to 20 MHz, and NR's at 30 kHz above. */
  private static double subcarriers(double bandwidthMhz) {
    double blocksPerMhz = bandwidthMhz <= 20 ? 5 : 2.7;
    double blocks = bandwidthMhz < 2 ? 6 : Math.rint(bandwidthMhz * blocksPerMhz);
    return 12 * blocks;
  }

  /**
   * Returns dBm over the whole band by point, then cell; minus infinity for a pair without a row.
   */
  public double[][] read(Ids points, Ids cells, double[] bandwidthMhz) {
    if (!table.isNamed(Roles.CELL) && !IdColumn.fits(table, Roles.CELL, cells)) {
      IdColumn.recognise(table, Roles.CELL, cells);
    }
    IdColumn point = new IdColumn(table, Roles.POINT, points);
    IdColumn cell = new IdColumn(table, Roles.CELL, cells);
    int powerColumn = table.column(Roles.RX_POWER);
    boolean rsrp =
        table
            .columns
            .unit(Roles.RX_POWER)
            .filter(unit -> unit.kind() == Unit.Kind.RSRP)
            .isPresent();
    double[] addedDb =
        Vectors.of(cells.size(), b -> rsrp ? Decibels.of(subcarriers(bandwidthMhz[b])) : 0);
    double[][] dbm = new double[points.size()][cells.size()];
    Arrays.stream(dbm).forEach(row -> Arrays.fill(row, Double.NEGATIVE_INFINITY));
    refuseOtherQuantities(powerColumn);
    table.read(
        "rx_power",
        row -> {
          int k = point.read(row);
          int b = k < 0 ? -1 : cell.read(row);
          if (b < 0) {
            return;
          }
          double value =
              row.numberOrNaN(powerColumn) == Double.NEGATIVE_INFINITY
                  ? -999
                  : row.number(powerColumn);
          // Tools write values such as -999 for no signal.
          value =
              addedDb[b]
                  + (value < 0 ? value : row.number(powerColumn, Quantity.RX_POWER_DBM.range()));
          if (dbm[k][b] == value) {
            table.passOver(row, "dropped as exact duplicates");
          } else if (Double.isFinite(dbm[k][b])) {
            throw table.error(
                row.line(),
                "a duplicate row for point "
                    + Words.quote(row.id(point.column))
                    + " and cell "
                    + Words.quote(row.id(cell.column))
                    + ". Remove one, or pick rows with "
                    + table.key("where"));
          }
          dbm[k][b] = value;
        });
    point.finish();
    cell.finish();
    if (rsrp) {
      table.warn(
          Words.format(
              "RSRP is the power of one subcarrier, so %.1f dB were added for the whole band of a"
                  + " %s MHz cell. If it is over the band already, set %s to dBm",
              addedDb[0], Words.number(bandwidthMhz[0]), table.key("columns.rx_power_dbm.unit")));
    }
    long missing =
        Arrays.stream(dbm).flatMapToDouble(Arrays::stream).filter(Double::isInfinite).count();
    if (missing > 0) {
      table.warn(
          "no row for "
              + Words.count(missing, "pair")
              + " of a point and a cell. Those neither serve nor interfere");
    }
    notes.fact("", "received powers replace the propagation model");
    return dbm;
  }
}
