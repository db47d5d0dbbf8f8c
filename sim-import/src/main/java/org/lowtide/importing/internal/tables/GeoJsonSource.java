package org.lowtide.importing.internal.tables;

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
import org.lowtide.config.internal.text.Json;
import org.lowtide.config.internal.text.TextFile;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.internal.Require;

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
  private String system = "";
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
        new ArrayList<>(crs().isPresent() ? List.of("x", "y") : List.of("lon", "lat"));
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
          List<String> fields = new ArrayList<>(Shapes.fields(centre(feature.get("geometry"))));
          fields.add(text(feature.get("id")));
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
          Json declared = new Json(Json.read(parser, true)).get("properties");
          system =
              declared.get("code").isNull()
                  ? text(declared.get("name")) + text(declared.get("href"))
                  : "EPSG:" + text(declared.get("code"));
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

  @Override
  public Optional<String> crs() {
    return Optional.of(system)
        .filter(
            name ->
                !name.isEmpty() && !name.matches(".*(CRS:?84|\\D(4326|4258|4269|4283|4171|7844))"));
  }

  /** A feature without a geometry, or with an empty one, has no position. */
  private static double[] centre(Json geometry) {
    String type = text(geometry.get("type"));
    Json parts = geometry.get(type.equals("GeometryCollection") ? "geometries" : "coordinates");
    if (geometry.isNull() || parts.items().isEmpty()) {
      return Shapes.mean(List.of());
    }
    return switch (type) {
      case "Point" -> position(parts);
      case "MultiPoint", "LineString" -> Shapes.mean(line(parts));
      case "MultiLineString" -> Shapes.mean(lines(parts).stream().flatMap(List::stream).toList());
      case "Polygon" -> Shapes.centroid(List.of(lines(parts)));
      case "MultiPolygon" ->
          Shapes.centroid(parts.items().stream().map(GeoJsonSource::lines).toList());
      case "GeometryCollection" ->
          Shapes.mean(parts.items().stream().map(GeoJsonSource::centre).toList());
      default ->
          throw new IllegalArgumentException(
              "there is no geometry of the type " + Words.quote(type));
    };
  }

  private static List<double[]> line(Json positions) {
    return positions.items().stream().map(GeoJsonSource::position).toList();
  }

  private static List<List<double[]>> lines(Json lines) {
    return lines.items().stream().map(GeoJsonSource::line).toList();
  }

  private static double[] position(Json pair) {
    List<Json> numbers = pair.items();
    Require.that(
        numbers.size() >= 2, "a position's count of numbers must be 2 or more", numbers.size());
    return new double[] {
      Double.parseDouble(numbers.get(0).text()), Double.parseDouble(numbers.get(1).text())
    };
  }

  @Override
  public boolean holdsFeatures() {
    return true;
  }
}
