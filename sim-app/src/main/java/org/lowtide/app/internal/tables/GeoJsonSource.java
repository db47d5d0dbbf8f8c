package org.lowtide.app.internal.tables;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.lowtide.app.InputException;
import org.lowtide.app.internal.text.Json;
import org.lowtide.app.internal.text.TextFile;
import org.lowtide.app.internal.text.Words;
import org.lowtide.core.internal.Require;
import org.lowtide.core.internal.Vectors;

/**
 * A GeoJSON feature collection as a table: a row per feature, with the position of its point or its
 * polygon's centroid, its properties as {@code properties.NAME}, and its id as {@code feature_id}.
 */
final class GeoJsonSource implements RowSource {
  static final String PROPERTY = "properties.";

  private interface FeatureVisitor {
    boolean visit(long line, Json feature);
  }

  private final TextFile file;
  private final Set<String> properties = new LinkedHashSet<>();
  private boolean projected;
  private boolean hasIds;

  GeoJsonSource(TextFile file) {
    this.file = file;
    read(
        (line, feature) -> {
          properties.addAll(feature.get("properties").names());
          hasIds |= !feature.get("id").isNull();
          return true;
        });
  }

  @Override
  public List<String> header() {
    List<String> header =
        new ArrayList<>(projected ? List.of("x_m", "y_m") : List.of("lon", "lat"));
    header.add(hasIds ? "feature_id" : "");
    properties.forEach(name -> header.add(PROPERTY + name));
    return header;
  }

  @Override
  public String describe() {
    return "GeoJSON";
  }

  @Override
  public Optional<String> decimalMark() {
    return Optional.of("point");
  }

  @Override
  public void forEach(Visitor visitor) {
    read(
        (line, feature) -> {
          double[] centre = centre(feature.get("geometry"));
          List<String> fields =
              new ArrayList<>(
                  List.of(
                      Double.toString(centre[0]),
                      Double.toString(centre[1]),
                      text(feature.get("id"))));
          properties.forEach(name -> fields.add(text(feature.get("properties").get(name))));
          return visitor.visit(line, fields.toArray(String[]::new));
        });
  }

  private static String text(Json value) {
    return value.value() instanceof String text ? text.strip() : "";
  }

  private void read(FeatureVisitor visitor) {
    String place = file.path().toString();
    try (JsonParser parser = Json.FACTORY.createParser(file.open())) {
      boolean found = false;
      parser.nextToken();
      while (parser.nextToken() == JsonToken.FIELD_NAME) {
        String name = parser.currentName();
        if (parser.nextToken() == JsonToken.START_ARRAY && name.equals("features")) {
          found = true;
          for (int number = 1; parser.nextToken() != JsonToken.END_ARRAY; number++) {
            int line = parser.currentTokenLocation().getLineNr();
            place = file.path() + ", line " + line + ", feature " + number;
            if (!visitor.visit(line, new Json(Json.read(parser, true)))) {
              return;
            }
          }
        } else if (name.equals("crs")) {
          readSystem(text(new Json(Json.read(parser, true)).get("properties").get("name")));
        } else {
          parser.skipChildren();
        }
      }
      if (!found) {
        throw new InputException(
            file.path()
                + ": is JSON, but no GeoJSON FeatureCollection: it has no list of 'features'");
      }
    } catch (JsonProcessingException e) {
      throw new InputException(
          file.path()
              + (e.getLocation() == null ? "" : ", line " + e.getLocation().getLineNr())
              + ": not valid JSON: "
              + e.getOriginalMessage());
    } catch (IOException e) {
      throw TextFile.unreadable(file.path(), e);
    } catch (IllegalArgumentException e) {
      throw new InputException(place + ": not usable as GeoJSON: " + e.getMessage());
    }
  }

  private void readSystem(String name) {
    if (name.matches(".*\\D(3857|900913|3395)")) {
      throw new IllegalArgumentException(
          "Mercator coordinates are not true metres. Export the file in WGS 84 or UTM");
    }
    projected = !name.isEmpty() && !name.matches(".*(CRS:?84|\\D(4326|4258|4269|4283|4171|7844))");
  }

  private static double[] centre(Json geometry) {
    String type = text(geometry.get("type"));
    Json coordinates = geometry.get("coordinates");
    return switch (type) {
      case "Point" -> position(coordinates);
      case "Polygon" -> centroid(List.of(coordinates));
      case "MultiPolygon" -> centroid(coordinates.items());
      default ->
          throw new IllegalArgumentException(
              "the geometry must be a Point, Polygon or MultiPolygon, but is "
                  + (type.isEmpty() ? "missing" : Words.quote(type)));
    };
  }

  private static double[] position(Json pair) {
    List<Json> numbers = pair.items();
    Require.that(
        numbers.size() >= 2, "a position's count of numbers must be 2 or more", numbers.size());
    return new double[] {
      Double.parseDouble(numbers.get(0).text()), Double.parseDouble(numbers.get(1).text())
    };
  }

  /** The shoelace formula, taken about a corner to keep its precision. Inner rings are holes. */
  private static double[] centroid(List<Json> polygons) {
    double[] total = new double[3];
    double[] origin = null;
    for (Json polygon : polygons) {
      int hole = 1;
      for (Json ring : polygon.items()) {
        List<double[]> corners = ring.items().stream().map(GeoJsonSource::position).toList();
        double[] moments = new double[3];
        for (int i = 0; i < corners.size(); i++) {
          origin = origin == null ? corners.get(0) : origin;
          double[] a = corners.get(i);
          double[] b = corners.get((i + 1) % corners.size());
          double cross =
              (a[0] - origin[0]) * (b[1] - origin[1]) - (b[0] - origin[0]) * (a[1] - origin[1]);
          Vectors.add(
              moments,
              new double[] {a[0] + b[0] - 2 * origin[0], a[1] + b[1] - 2 * origin[1], 3},
              cross);
        }
        Vectors.add(total, moments, hole * Math.signum(moments[2]));
        hole = -1;
      }
    }
    if (origin == null || !(total[2] > 0)) {
      throw new IllegalArgumentException("the polygon has no area");
    }
    return new double[] {origin[0] + total[0] / total[2], origin[1] + total[1] / total[2]};
  }
}
