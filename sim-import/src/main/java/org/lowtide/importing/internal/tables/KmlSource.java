package org.lowtide.importing.internal.tables;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.lowtide.app.InputException;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.config.internal.text.TextFile;

/**
 * KML as a table: a row per placemark, with its position, its name, its folder and its extended
 * data.
 */
final class KmlSource implements RowSource {
  private interface PlacemarkVisitor {
    boolean visit(long line, Geometry geometry, Map<String, String> data);
  }

  private record Geometry(Drawings.Kind kind, double[] position) {}

  private final TextFile file;
  private final Set<String> properties = new LinkedHashSet<>();

  private final Drawings drawings = new Drawings();

  KmlSource(TextFile file, Notes notes) {
    this.file = file;
    List<Map.Entry<Drawings.Kind, String>> all = new ArrayList<>();
    read(
        (line, geometry, data) -> {
          properties.addAll(data.keySet());
          drawings.add(geometry.kind, name(data));
          return all.add(Map.entry(geometry.kind, name(data)));
        });
    Drawings.warn(
        all.stream().filter(own -> drawings.isOne(own.getKey(), own.getValue())).count(),
        file.path(),
        notes);
  }

  private static String name(Map<String, String> data) {
    return data.getOrDefault("name", "");
  }

  @Override
  public List<String> header() {
    return Stream.concat(
            Stream.of("lon", "lat"), properties.stream().map(name -> GeoJsonSource.PROPERTY + name))
        .toList();
  }

  @Override
  public String describe() {
    return "KML";
  }

  @Override
  public Optional<String> decimalMark() {
    return Optional.of("point");
  }

  @Override
  public void forEach(Visitor visitor) {
    read(
        (line, geometry, data) ->
            drawings.isOne(geometry.kind, name(data))
                || visitor.visit(
                    line,
                    Stream.concat(
                            Shapes.fields(geometry.position).stream(),
                            properties.stream().map(name -> data.getOrDefault(name, "")))
                        .toArray(String[]::new)));
  }

  private void read(PlacemarkVisitor visitor) {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    long line = 1;
    try (Reader text = file.open()) {
      XMLStreamReader xml = factory.createXMLStreamReader(text);
      // The open elements, the innermost first, each with the name of the folder that it is or lies
      // in.
      Deque<String[]> open = new ArrayDeque<>();
      open.push(new String[] {"", ""});
      while (xml.hasNext()) {
        int event = xml.next();
        if (event == XMLStreamConstants.END_ELEMENT) {
          open.pop();
        }
        if (event != XMLStreamConstants.START_ELEMENT) {
          continue;
        }
        line = xml.getLocation().getLineNumber();
        String[] parent = open.getFirst();
        if (tag(xml).equals("name") && parent[0].equals("Folder")) {
          parent[1] = xml.getElementText().strip();
        } else if (tag(xml).equals("Placemark")) {
          Map<String, String> data =
              new LinkedHashMap<>(parent[1].isEmpty() ? Map.of() : Map.of("folder", parent[1]));
          if (!visitor.visit(line, placemark(xml, data), data)) {
            return;
          }
        } else {
          open.push(new String[] {tag(xml), parent[1]});
        }
      }
    } catch (XMLStreamException e) {
      throw new InputException(
          file.path()
              + ", line "
              + (e.getLocation() == null ? line : e.getLocation().getLineNumber())
              + ": the KML is damaged or cut short here");
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new InputException(
          file.path()
              + ", line "
              + line
              + ": the placemark's coordinates are not 'longitude,latitude', or enclose no area");
    } catch (IOException e) {
      throw TextFile.unreadable(file.path(), e);
    }
  }

  private static String tag(XMLStreamReader xml) {
    return xml.getLocalName().substring(xml.getLocalName().indexOf(':') + 1);
  }

  /** Returns the geometry. A site drawn as a pin with its sectors' shapes stands at the pin. */
  private static Geometry placemark(XMLStreamReader xml, Map<String, String> data)
      throws XMLStreamException {
    List<double[]> pins = new ArrayList<>();
    List<double[]> others = new ArrayList<>();
    String shape = "";
    String field = "";
    int depth = 0;
    for (int event = xml.next();
        event != XMLStreamConstants.END_ELEMENT || !tag(xml).equals("Placemark");
        event = xml.next()) {
      String tag = event == XMLStreamConstants.START_ELEMENT ? tag(xml) : "";
      depth += (tag.isEmpty() ? 0 : 1) - (event == XMLStreamConstants.END_ELEMENT ? 1 : 0);
      if (tag.matches("Data|SimpleData")) {
        field = Objects.requireNonNullElse(xml.getAttributeValue(null, "name"), "");
      }
      if (tag.matches("Point|LineString|outerBoundaryIs|innerBoundaryIs")) {
        shape = tag;
      } else if (tag.matches("value|SimpleData") || (tag.equals("name") && depth == 1)) {
        depth--;
        data.put(tag.equals("name") ? tag : field, xml.getElementText().strip());
      } else if (tag.equals("coordinates") && !shape.equals("innerBoundaryIs")) {
        depth--;
        List<double[]> corners =
            Stream.of(xml.getElementText().strip().replaceAll("\\s*,\\s*", ",").split("\\s+", -1))
                .filter(tuple -> !tuple.isEmpty())
                .map(tuple -> tuple.split(",", -1))
                .map(
                    parts ->
                        new double[] {Double.parseDouble(parts[0]), Double.parseDouble(parts[1])})
                .toList();
        (shape.equals("Point") ? pins : others)
            .add(
                shape.equals("outerBoundaryIs")
                    ? Shapes.centroid(List.of(List.of(corners)))
                    : Shapes.mean(corners));
      }
    }
    if (others.isEmpty() || !pins.isEmpty()) {
      return new Geometry(
          pins.isEmpty() ? Drawings.Kind.NONE : Drawings.Kind.PIN, Shapes.mean(pins));
    }
    return new Geometry(
        shape.equals("LineString") ? Drawings.Kind.LINE : Drawings.Kind.AREA, Shapes.mean(others));
  }

  @Override
  public boolean holdsFeatures() {
    return true;
  }
}
