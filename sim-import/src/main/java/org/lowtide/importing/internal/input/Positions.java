package org.lowtide.importing.internal.input;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.lowtide.config.internal.text.Words;
import org.lowtide.importing.internal.tables.Role;
import org.lowtide.importing.internal.tables.Row;
import org.lowtide.importing.internal.tables.Sexagesimal;
import org.lowtide.importing.internal.tables.Table;

/** Reads the positions of a table's rows, as the file gives them. */
final class Positions {
  private static final List<Role> ALL =
      List.of(Roles.LAT, Roles.LON, Roles.LAT_LON, Roles.X, Roles.Y);
  private static final Pattern HEMISPHERES =
      Pattern.compile("([^NS]+[NS])[,;\\s]*(.+[EW])|([NS].+?)[,;\\s]*([EW].+)");

  final PlaceTable.Coordinates coordinates;
  private final Table table;
  private final List<Role> used;

  Positions(Table table) {
    this.table = table;
    boolean metres =
        table.isMapped(Roles.X)
            || table.isMapped(Roles.Y)
            || Stream.of(Roles.LAT, Roles.LON, Roles.LAT_LON).noneMatch(table::has);
    if (metres) {
      used = List.of(Roles.X, Roles.Y);
      coordinates =
          used.stream().anyMatch(table::has)
              ? PlaceTable.Coordinates.METRES
              : PlaceTable.Coordinates.NONE;
    } else {
      boolean paired =
          table.isMapped(Roles.LAT_LON) || !(table.has(Roles.LAT) || table.has(Roles.LON));
      used = paired ? List.of(Roles.LAT_LON) : List.of(Roles.LON, Roles.LAT);
      coordinates = PlaceTable.Coordinates.DEGREES;
    }
    ALL.stream().filter(role -> !used.contains(role)).forEach(table::release);
  }

  /** Returns whether the table has positions, and this row lacks one. */
  boolean isMissing(Row row) {
    return coordinates != PlaceTable.Coordinates.NONE
        && used.stream().anyMatch(role -> row.lacks(table.column(role)));
  }

  /** Returns east, then north. */
  double[] of(Row row) {
    if (coordinates == PlaceTable.Coordinates.NONE) {
      return new double[] {Double.NaN, Double.NaN};
    }
    if (coordinates == PlaceTable.Coordinates.METRES) {
      double[] at = {row.number(table.column(Roles.X)), row.number(table.column(Roles.Y))};
      if (Math.abs(at[0]) + Math.abs(at[1]) > 1e9) {
        throw table.error(row.line(), "the position is too large to be metres on Earth");
      }
      return at;
    }
    double[] at =
        table.has(Roles.LAT_LON)
            ? pair(row, table.column(Roles.LAT_LON))
            : new double[] {angle(row, Roles.LON, "NS"), angle(row, Roles.LAT, "EW")};
    // A GeoJSON file calls its coordinates degrees, unless it names a system.
    if ((Math.abs(at[1]) > 90 || Math.abs(at[0]) > 180) && table.crs().isEmpty()) {
      String advice =
          Math.abs(at[0]) <= 90 && Math.abs(at[1]) <= 180
              ? "If latitude and longitude are swapped, name them with "
                  + table.key("columns.lat")
                  + " and 'lon'"
              : "If these are metres, name them with "
                  + table.key("columns.x_m")
                  + " and 'y_m', or their system with "
                  + table.key("crs");
      throw table.error(
          row.line(),
          "latitude "
              + Words.number(at[1])
              + ", longitude "
              + Words.number(at[0])
              + " is no place on Earth. "
              + advice);
    }
    return at;
  }

  private double angle(Row row, Role role, String otherAxis) {
    int column = table.column(role);
    if (!Double.isNaN(Sexagesimal.degrees(row.text(column)))
        && row.text(column).chars().anyMatch(letter -> otherAxis.indexOf(letter) >= 0)) {
      throw row.error(
          column,
          Words.quote(row.text(column))
              + " is no '"
              + role.name()
              + "'. Latitude and longitude look swapped: name them with "
              + table.key("columns"));
    }
    return row.degrees(column);
  }

  private static double[] pair(Row row, int column) {
    String text = row.text(column).replaceAll("^[(\\[]\\s*|\\s*[)\\]]$", "");
    Matcher named = HEMISPHERES.matcher(text.length() > 120 ? "" : text);
    if (named.matches()) {
      int first = named.group(1) != null ? 1 : 3;
      double[] at = {
        Sexagesimal.degrees(named.group(first + 1)), Sexagesimal.degrees(named.group(first))
      };
      if (!Double.isNaN(at[0] + at[1])) {
        return at;
      }
    }
    String[] parts =
        text.split(text.contains(";") || text.contains(" ") ? "\\s*[,;]?\\s+|;" : ",", -1);
    if (parts.length != 2
        || !Stream.of(parts).allMatch(part -> part.matches("[-+]?\\d{1,3}([.,]\\d{1,30})?"))) {
      throw row.error(
          column, Words.quote(text) + " is not a latitude and a longitude, such as '48.86, 2.33'");
    }
    return new double[] {
      Double.parseDouble(parts[1].replace(',', '.')), Double.parseDouble(parts[0].replace(',', '.'))
    };
  }
}
