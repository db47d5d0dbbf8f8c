package org.lowtide.importing.internal.input;

import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.CoordinateReferenceSystem;
import org.locationtech.proj4j.CoordinateTransform;
import org.locationtech.proj4j.CoordinateTransformFactory;
import org.locationtech.proj4j.Proj4jException;
import org.locationtech.proj4j.ProjCoordinate;
import org.lowtide.app.InputException;
import org.lowtide.config.internal.text.Words;
import org.lowtide.importing.internal.tables.Table;

/** Turns a declared coordinate system's positions into WGS 84 degrees, through Proj4J. */
final class Projection {
  private static final Pattern CODE = Pattern.compile("(?i)(?:.*?(EPSG|ESRI)\\b.*[:/])?(\\d{4,6})");

  final String name;
  final boolean geographic;
  final double falseEastingM;
  private final Table table;
  private final CoordinateTransform transform;

  Projection(Table table, String declared) {
    this.table = table;
    Matcher code = CODE.matcher(declared.strip());
    name =
        code.matches()
            ? Objects.requireNonNullElse(code.group(1), "EPSG").toUpperCase(Locale.ROOT)
                + ":"
                + code.group(2).replace("900913", "3857")
            : declared;
    CRSFactory systems = new CRSFactory();
    String listed = code.matches() ? name : "EPSG:0";
    try {
      CoordinateReferenceSystem system =
          name.startsWith("+")
              ? systems.createFromParameters(null, name)
              : systems.createFromName(listed);
      geographic = system.isGeographic();
      falseEastingM = system.getProjection().getFalseEasting();
      transform =
          new CoordinateTransformFactory()
              .createTransform(
                  system, systems.createFromParameters(null, "+proj=longlat +datum=WGS84"));
    } catch (RuntimeException e) {
      throw (InputException)
          table
              .error(
                  "the coordinate system "
                      + Words.quote(declared)
                      + " is unknown. Give its EPSG code or its PROJ string with "
                      + table.key("crs"))
              .initCause(e);
    }
  }

  Place inDegrees(Place place) {
    try {
      ProjCoordinate at =
          transform.transform(
              new ProjCoordinate(place.east(), place.north()), new ProjCoordinate());
      if (Math.abs(at.x) <= 180 && Math.abs(at.y) <= 90) {
        return place.at(rounded(at.x), rounded(at.y));
      }
    } catch (Proj4jException | IllegalStateException e) {
      throw (InputException) outside(place).initCause(e);
    }
    throw outside(place);
  }

  /**
   * Random shadowing goes by the centimetre. So degrees that were projected and rounded are given
   * back their own last digit.
   */
  private static double rounded(double degrees) {
    double coarse = Math.rint(degrees * 1e6) / 1e6;
    return Math.abs(degrees - coarse) < 0.9e-7 ? coarse : Math.rint(degrees * 1e7) / 1e7;
  }

  private InputException outside(Place place) {
    return table.error(
        place.line(),
        "the position lies outside "
            + name
            + ". Check "
            + table.key("crs")
            + ", and that x and y are not swapped");
  }
}
