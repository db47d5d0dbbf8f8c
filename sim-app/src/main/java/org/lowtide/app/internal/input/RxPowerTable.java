package org.lowtide.app.internal.input;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.lowtide.app.internal.settings.Quantity;
import org.lowtide.app.internal.settings.TableSettings;
import org.lowtide.app.internal.tables.Table;
import org.lowtide.app.internal.text.Limits;
import org.lowtide.app.internal.text.Notes;
import org.lowtide.app.internal.text.Words;

/** Reads received powers, one row for each pair of a point and a cell. */
public final class RxPowerTable {
  private final Table table;

  private final Notes notes;

  public RxPowerTable(TableSettings spec, Notes notes) {
    this.notes = notes;
    table = Table.open(spec, List.of(Roles.POINT, Roles.CELL, Roles.RX_POWER), notes);
  }

  /** Returns the points that the table names, in order. */
  public List<String> pointIds() {
    Set<String> ids = new LinkedHashSet<>();
    table.peek(
        row -> {
          ids.add(row.id(table.column(Roles.POINT)));
          if (ids.size() > Limits.POINTS) {
            throw table.error(row.line(), Limits.exceeded("points", Limits.POINTS));
          }
          return true;
        });
    return List.copyOf(ids);
  }

  /** Returns dBm by point, then cell; minus infinity for a pair without a row. */
  public double[][] read(Ids points, Ids cells) {
    int pointColumn = table.column(Roles.POINT);
    int cellColumn = table.column(Roles.CELL);
    int powerColumn = table.column(Roles.RX_POWER);
    double[][] dbm = new double[points.size()][cells.size()];
    Arrays.stream(dbm).forEach(row -> Arrays.fill(row, Double.NEGATIVE_INFINITY));
    Set<String> skipped = new LinkedHashSet<>();
    table.read(
        "rx_power",
        row -> {
          int k = points.find(row.id(pointColumn));
          int b = cells.find(row.id(cellColumn));
          if (k < 0 || b < 0) {
            int column = k < 0 ? pointColumn : cellColumn;
            (k < 0 ? points : cells)
                .skipOrRefuse(row.id(column), table, cause -> row.error(column, cause), skipped);
          } else if (Double.isFinite(dbm[k][b])) {
            throw table.error(
                row.line(),
                "a duplicate row for point "
                    + Words.quote(row.id(pointColumn))
                    + " and cell "
                    + Words.quote(row.id(cellColumn))
                    + ". Remove one, or pick rows with "
                    + table.key("where"));
          } else {
            double value = row.number(powerColumn);
            // Tools write values such as -999 for no signal.
            dbm[k][b] = value < 0 ? value : row.number(powerColumn, Quantity.RX_POWER_DBM.range());
          }
        });
    if (!skipped.isEmpty()) {
      table.warn("rows with unknown ids were skipped: " + Words.some(skipped));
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
