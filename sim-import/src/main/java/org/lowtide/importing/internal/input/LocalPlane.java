package org.lowtide.importing.internal.input;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.Position;

/**
 * Turns the tables' coordinates into metres on one plane. Degrees are projected on the plane that
 * touches the WGS 84 ellipsoid near the network's middle, which is true to 0.01 % within 100 km. A
 * declared system goes through degrees, so that north is true north.
 */
public final class LocalPlane {
  private static final double RADIUS_M = 6_378_137;
  private static final double ECCENTRICITY_SQUARED = 6.69437999014e-3;

  /** No radio network that is planned as one reaches further from its middle. */
  private static final double FARTHEST_M = 300_000;

  /**
   * The plane touches at a whole multiple of this, so that adding or removing a row moves nothing.
   */
  private static final double GRID_DEG = 0.25;

  private final PlaceTable cells;
  private final Map<PlaceTable, List<Place>> places = new HashMap<>();
  private final boolean degrees;
  private final double east;
  private final double north;
  private final double originEast;
  private final double originNorth;

  /** The plane lies amid {@code anchors}: the points if they have a table, since those stay. */
  public LocalPlane(PlaceTable cells, PlaceTable anchors) {
    this.cells = cells;
    List<PlaceTable> tables =
        Stream.of(cells, anchors)
            .distinct()
            .filter(table -> table.coordinates != PlaceTable.Coordinates.NONE)
            .toList();
    Map<PlaceTable, Projection> systems = new LinkedHashMap<>();
    tables.forEach(
        table ->
            table
                .table
                .crs()
                .ifPresent(name -> systems.put(table, new Projection(table.table, name))));
    boolean metres =
        tables.stream().allMatch(table -> table.coordinates == PlaceTable.Coordinates.METRES);
    if (metres && systems.size() == 1) {
      Projection common = systems.values().iterator().next();
      tables.stream()
          .filter(table -> !common.geographic)
          .forEach(table -> systems.putIfAbsent(table, common));
    }
    degrees = !metres || !systems.isEmpty();
    for (PlaceTable table : tables) {
      Projection system = systems.get(table);
      if (system == null && degrees && table.coordinates == PlaceTable.Coordinates.METRES) {
        throw anchors.table.error(
            "one of the tables of cells and of points is in degrees or a declared system, and the"
                + " other in metres. Give both as lat and lon, or both as x_m and y_m, or name the"
                + " system of the metres with "
                + table.table.key("crs"));
      }
      if (table.coordinates == PlaceTable.Coordinates.METRES
          && (system == null || !system.geographic)) {
        noticeDegrees(table);
      }
      places.put(
          table,
          system == null
              ? table.places
              : AxisOrder.apply(table, system).stream().map(system::inDegrees).toList());
    }
    List<Place> own = places.getOrDefault(cells, cells.places);
    List<Place> amid = places.getOrDefault(anchors, own);
    east = median(own, Place::east);
    north = median(own, Place::north);
    originEast = GRID_DEG * Math.rint(median(amid, Place::east) / GRID_DEG);
    originNorth = GRID_DEG * Math.rint(median(amid, Place::north) / GRID_DEG);
  }

  /**
   * Masts do not stand less than a metre apart, and a network in metres seldom fits within the
   * range of degrees.
   */
  private void noticeDegrees(PlaceTable table) {
    List<Position> all =
        table.places.stream()
            .map(place -> new Position(place.east(), place.north()))
            .distinct()
            .toList();
    if (all.size() < 2
        || all.stream()
            .anyMatch(
                at ->
                    Math.max(Math.abs(at.xM()), Math.abs(at.yM())) > 180
                        || Math.min(Math.abs(at.xM()), Math.abs(at.yM())) > 90)) {
      return;
    }
    String advice =
        " If they are degrees, name the columns with "
            + table.table.key("columns.lat")
            + " and 'lon'";
    if (all.stream().allMatch(at -> at.distanceM(all.get(0)) < 1)) {
      throw table.table.error("as metres, all positions lie within 1 m." + advice);
    }
    boolean bare = !table.table.isMapped(Roles.X) && table.table.columns.unit(Roles.X).isEmpty();
    long crowded =
        all.stream()
            .limit(200)
            .filter(
                at -> all.stream().anyMatch(other -> !other.equals(at) && other.distanceM(at) < 1))
            .count();
    if (bare && table == cells && 2 * crowded > Math.min(200, all.size())) {
      throw table.table.error("as metres, most cells lie within 1 m of another." + advice);
    }
    if (bare && all.stream().anyMatch(at -> at.xM() % 1 != 0)) {
      table.table.doubt(
          "x and y were read as metres, but all lie within the range of degrees."
              + advice
              + ", and else with 'x_m' and 'y_m'");
    }
  }

  private static double median(List<Place> all, ToDoubleFunction<Place> coordinate) {
    return Vectors.median(all.stream().mapToDouble(coordinate)).orElseThrow();
  }

  /** Says where the network lies. */
  public String describe() {
    if (!places.containsKey(cells)) {
      return "";
    }
    return degrees
        ? Words.format(" around latitude %.5f, longitude %.5f", north, east)
        : Words.format(" around x = %,.0f m, y = %,.0f m", east, north);
  }

  /** Returns the table's positions; none if it or the cells have none. */
  public List<Position> positions(PlaceTable table) {
    List<Place> own = places.containsKey(cells) ? places.getOrDefault(table, List.of()) : List.of();
    for (Place place : own) {
      double distanceM = distanceM(place.east(), place.north());
      if (distanceM > FARTHEST_M) {
        String advice =
            distanceM(place.north(), place.east()) < FARTHEST_M
                ? "Its latitude and longitude, or x and y, look swapped. Correct the row, or name"
                    + " the columns with "
                    + table.table.key("columns")
                : "Correct the row, or leave it out with " + table.table.key("bbox");
        throw table.table.error(
            place.line(),
            Words.format(
                "%s lies %,.0f km from the middle of the cells. %s",
                Words.quote(place.id()), distanceM / 1000, advice));
      }
    }
    return own.stream().map(this::project).toList();
  }

  private double distanceM(double toEast, double toNorth) {
    return degrees
        ? arcM(east, north, toEast, toNorth)
        : Math.hypot(toEast - east, toNorth - north);
  }

  private static double arcM(double east, double north, double toEast, double toNorth) {
    double[] chord = chord(east, north, toEast, toNorth);
    return 2
        * RADIUS_M
        * Math.asin(Math.min(1, Math.sqrt(Vectors.dot(chord, chord)) / (2 * RADIUS_M)));
  }

  private Position project(Place place) {
    if (!degrees) {
      return new Position(place.east() + 0.0, place.north() + 0.0);
    }
    double[] chord = chord(originEast, originNorth, place.east(), place.north());
    double latitude = Math.toRadians(originNorth);
    return new Position(chord[1], chord[2] * Math.cos(latitude) - chord[0] * Math.sin(latitude));
  }

  /**
   * Returns the Earth-centred vector between two places, with the first's meridian as the first
   * axis.
   */
  private static double[] chord(double east, double north, double longitude, double latitude) {
    double[] chord = earthCentred(longitude - east, latitude);
    Vectors.add(chord, earthCentred(0, north), -1);
    return chord;
  }

  private static double[] earthCentred(double longitude, double latitude) {
    double sin = Math.sin(Math.toRadians(latitude));
    double normal = RADIUS_M / Math.sqrt(1 - ECCENTRICITY_SQUARED * sin * sin);
    Position equatorial = Position.polar(normal * Math.cos(Math.toRadians(latitude)), longitude);
    return new double[] {
      equatorial.xM(), equatorial.yM(), normal * (1 - ECCENTRICITY_SQUARED) * sin
    };
  }
}
