package org.lowtide.importing.internal.tables;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.lowtide.app.InputException;
import org.lowtide.config.internal.text.Json;
import org.lowtide.config.internal.text.Notes;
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
    boolean visit(long line, JsonNode feature);
  }

  private final TextFile file;
  private final Set<String> properties = new LinkedHashSet<>();
  private String system = "";
  private boolean hasIds;

  private final Drawings drawings = new Drawings();

  GeoJsonSource(TextFile file, Notes notes) {
    this.file = file;
    List<Map.Entry<Drawings.Kind, String>> all = new ArrayList<>();
    read(
        (line, feature) -> {
          properties.addAll(Json.names(feature.path("properties")));
          hasIds |= feature.hasNonNull("id");
          drawings.add(kind(feature), name(feature));
          return all.add(Map.entry(kind(feature), name(feature)));
        });
    Drawings.warn(
        all.stream().filter(own -> drawings.isOne(own.getKey(), own.getValue())).count(),
        file.path(),
        notes);
  }

  private static Drawings.Kind kind(JsonNode feature) {
    return switch (text(feature.path("geometry").path("type"))) {
      case "Point", "MultiPoint" -> Drawings.Kind.PIN;
      case "LineString", "MultiLineString" -> Drawings.Kind.LINE;
      case "Polygon", "MultiPolygon" -> Drawings.Kind.AREA;
      default -> Drawings.Kind.NONE;
    };
  }

  private static String name(JsonNode feature) {
    return text(feature.path("properties").path("name"));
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
          if (drawings.isOne(kind(feature), name(feature))) {
            return true;
          }
          List<String> fields = new ArrayList<>(Shapes.fields(centre(feature.path("geometry"))));
          fields.add(text(feature.path("id")));
          properties.forEach(name -> fields.add(text(feature.path("properties").path(name))));
          return visitor.visit(line, fields.toArray(String[]::new));
        });
  }

  private static String text(JsonNode value) {
    return value.isTextual() ? value.textValue().strip() : "";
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
            JsonNode feature = Json.read(parser, true);
            if (!feature.isObject() && !feature.isNull()) {
              throw new IllegalArgumentException("a feature must be an object");
            }
            if (!visitor.visit(line, feature)) {
              return;
            }
          }
        } else if (name.equals("crs")) {
          JsonNode declared = Json.read(parser, true).path("properties");
          system =
              declared.hasNonNull("code")
                  ? "EPSG:" + text(declared.path("code"))
                  : text(declared.path("name")) + text(declared.path("href"));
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
  private static double[] centre(JsonNode geometry) {
    if (geometry.isNull() || geometry.isMissingNode()) {
      return Shapes.mean(List.of());
    }
    String type = text(geometry.path("type"));
    JsonNode parts =
        geometry.path(type.equals("GeometryCollection") ? "geometries" : "coordinates");
    if (items(parts).isEmpty()) {
      return Shapes.mean(List.of());
    }
    return switch (type) {
      case "Point" -> position(parts);
      case "MultiPoint", "LineString" -> Shapes.mean(line(parts));
      case "MultiLineString" -> Shapes.mean(lines(parts).stream().flatMap(List::stream).toList());
      case "Polygon" -> Shapes.centroid(List.of(lines(parts)));
      case "MultiPolygon" ->
          Shapes.centroid(items(parts).stream().map(GeoJsonSource::lines).toList());
      case "GeometryCollection" ->
          Shapes.mean(items(parts).stream().map(GeoJsonSource::centre).toList());
      default ->
          throw new IllegalArgumentException(
              "there is no geometry of the type " + Words.quote(type));
    };
  }

  private static List<JsonNode> items(JsonNode list) {
    if (!list.isArray()) {
      throw new IllegalArgumentException("a list of coordinates is missing");
    }
    List<JsonNode> items = new ArrayList<>();
    list.forEach(items::add);
    return items;
  }

  private static List<double[]> line(JsonNode positions) {
    return items(positions).stream().map(GeoJsonSource::position).toList();
  }

  private static List<List<double[]>> lines(JsonNode lines) {
    return items(lines).stream().map(GeoJsonSource::line).toList();
  }

  private static double[] position(JsonNode pair) {
    List<JsonNode> numbers = items(pair);
    Require.that(
        numbers.size() >= 2, "a position's count of numbers must be 2 or more", numbers.size());
    return new double[] {
      Double.parseDouble(text(numbers.get(0))), Double.parseDouble(text(numbers.get(1)))
    };
  }

  @Override
  public boolean holdsFeatures() {
    return true;
  }
}
