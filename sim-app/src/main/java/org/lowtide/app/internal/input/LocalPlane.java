package org.lowtide.app.internal.input;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.lowtide.app.internal.text.Words;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.Position;

/**
 * Turns the tables' coordinates into metres on one plane. Degrees are projected on the plane that
 * touches the WGS 84 ellipsoid near the network's middle, which is true to 0.01 % within 100 km.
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
  private final double east;
  private final double north;
  private final double originEast;
  private final double originNorth;

  /** The plane lies amid {@code anchors}: the points if they have a table, since those stay. */
  public LocalPlane(PlaceTable cells, PlaceTable anchors) {
    this.cells = cells;
    east = median(cells, Place::east);
    north = median(cells, Place::north);
    PlaceTable amid = anchors.coordinates == cells.coordinates ? anchors : cells;
    originEast = GRID_DEG * Math.rint(median(amid, Place::east) / GRID_DEG);
    originNorth = GRID_DEG * Math.rint(median(amid, Place::north) / GRID_DEG);
  }

  private static double median(PlaceTable table, ToDoubleFunction<Place> coordinate) {
    return table.places.stream()
        .mapToDouble(coordinate)
        .sorted()
        .toArray()[table.places.size() / 2];
  }

  /** Says where the network lies. */
  public String describe() {
    return cells.coordinates == PlaceTable.Coordinates.DEGREES
        ? Words.format(" around latitude %.5f, longitude %.5f", north, east)
        : "";
  }

  /** Returns the table's positions; none if it or the cells have none. */
  public List<Position> positions(PlaceTable table) {
    if (table.coordinates == PlaceTable.Coordinates.NONE
        || cells.coordinates == PlaceTable.Coordinates.NONE) {
      return List.of();
    }
    if (table.coordinates != cells.coordinates) {
      throw table.table.error(
          "one of the tables of cells and of points is in degrees and the other in metres. Give"
              + " both as lat and lon, or both as x_m and y_m");
    }
    for (Place place : table.places) {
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
    List<Position> positions = table.places.stream().map(this::project).toList();
    double spanM = positions.stream().mapToDouble(positions.get(0)::distanceM).max().orElse(0);
    if (table.coordinates == PlaceTable.Coordinates.METRES
        && spanM > 0
        && spanM < 1
        && Math.abs(east) <= 180
        && Math.abs(north) <= 180) {
      throw table.table.error(
          "as metres, all positions lie within 1 m. If they are degrees, name the columns with "
              + table.table.key("columns.lat")
              + " and 'lon'");
    }
    return positions;
  }

  private double distanceM(double toEast, double toNorth) {
    if (cells.coordinates == PlaceTable.Coordinates.METRES) {
      return Math.hypot(toEast - east, toNorth - north);
    }
    double[] chord = chord(east, north, toEast, toNorth);
    return 2
        * RADIUS_M
        * Math.asin(Math.min(1, Math.sqrt(Vectors.dot(chord, chord)) / (2 * RADIUS_M)));
  }

  private Position project(Place place) {
    if (cells.coordinates == PlaceTable.Coordinates.METRES) {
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
