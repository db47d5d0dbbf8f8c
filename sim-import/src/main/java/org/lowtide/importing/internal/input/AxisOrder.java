package org.lowtide.importing.internal.input;

import java.util.List;
import java.util.Set;
import org.lowtide.config.internal.text.Version;
import org.lowtide.importing.internal.tables.Table;

/**
 * Which of the columns X and Y is the easting. Surveyors in many countries call the northing X, and
 * GIS programs never do.
 */
final class AxisOrder {
  /** EPSG's codes of the axes among which X runs along the meridian. */
  private static final Set<String> X_ALONG_MERIDIAN =
      Set.of("4498", "4530", "4531", "4533", "6501", "6503");

  private static final String SOUTH_WEST_KROVAK = "6501";

  /** No zone reaches further from its central meridian. */
  private static final double ZONE_M = 500_000;

  private AxisOrder() {}

  /** Returns the code of a system's axes, from the EPSG dataset; nothing if that lacks it. */
  private static String axes(String system) {
    return Version.resource("/proj4/pcs.csv")
        .lines()
        .filter(
            line ->
                system.startsWith("EPSG:")
                    && line.startsWith(system.substring("EPSG:".length()) + ","))
        .map(line -> line.replaceAll("\"[^\"]*\"", "").split(",", -1)[8])
        .findFirst()
        .orElse("");
  }

  /** Returns a table's places in the order and with the signs that the projection takes. */
  static List<Place> apply(PlaceTable places, Projection system) {
    Table table = places.table;
    if (system.geographic
        || table.holdsFeatures()
        || places.coordinates != PlaceTable.Coordinates.METRES) {
      return places.places;
    }
    String axes = axes(system.name);
    Place first = places.places.get(0);
    if (axes.equals(SOUTH_WEST_KROVAK) && first.east() > 0) {
      // The southing is always the larger, and Proj4J counts both the other way.
      return places.places.stream()
          .map(
              own -> own.at(-Math.min(own.east(), own.north()), -Math.max(own.east(), own.north())))
          .toList();
    }
    if (!X_ALONG_MERIDIAN.contains(axes)
        || !table.columns.name(table.column(Roles.X)).matches("(?i)(.*[^a-z])?x(_m| ?.m.)?")) {
      return places.places;
    }
    boolean xFits = Math.abs(first.east() - system.falseEastingM) < ZONE_M;
    boolean yFits = Math.abs(first.north() - system.falseEastingM) < ZONE_M;
    boolean swapped = yFits && !table.isMapped(Roles.X);
    if (yFits) {
      String reading =
          system.name
              + " defines X as the northing, and X was read as the "
              + (swapped ? "northing" : "easting")
              + (xFits ? ". Either is possible here, so look at the network's centre. " : ". ")
              + table.key("columns.x_m")
              + " names the easting, and 'y_m' the northing";
      if (xFits && swapped) {
        table.doubt(reading);
      } else {
        table.warn(reading);
      }
    }
    return swapped
        ? places.places.stream().map(own -> own.at(own.north(), own.east())).toList()
        : places.places;
  }
}
