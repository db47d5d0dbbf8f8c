package org.lowtide.importing.internal.tables;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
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
import org.lowtide.config.internal.text.TextFile;

/**
 * KML as a table: a row per placemark, with its position, its name, its folder and its extended
 * data.
 */
final class KmlSource implements RowSource {
  private interface PlacemarkVisitor {
    boolean visit(long line, double[] position, Map<String, String> data);
  }

  private final TextFile file;
  private final Set<String> properties = new LinkedHashSet<>();

  KmlSource(TextFile file) {
    this.file = file;
    read(
        (line, position, data) -> {
          properties.addAll(data.keySet());
          return true;
        });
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
        (line, position, data) ->
            visitor.visit(
                line,
                Stream.concat(
                        Shapes.fields(position).stream(),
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
      String folder = "";
      String parent = "";
      while (xml.hasNext()) {
        if (xml.next() != XMLStreamConstants.START_ELEMENT) {
          continue;
        }
        line = xml.getLocation().getLineNumber();
        String tag = tag(xml);
        if (tag.equals("name") && parent.equals("Folder")) {
          folder = xml.getElementText().strip();
        }
        parent = tag;
        Map<String, String> data =
            new LinkedHashMap<>(folder.isEmpty() ? Map.of() : Map.of("folder", folder));
        if (tag.equals("Placemark") && !visitor.visit(line, placemark(xml, data), data)) {
          return;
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

  /** Returns the position. A site drawn as a pin with its sectors' shapes stands at the pin. */
  private static double[] placemark(XMLStreamReader xml, Map<String, String> data)
      throws XMLStreamException {
    List<double[]> pins = new ArrayList<>();
    List<double[]> others = new ArrayList<>();
    String shape = "";
    String field = "";
    for (int event = xml.next();
        event != XMLStreamConstants.END_ELEMENT || !tag(xml).equals("Placemark");
        event = xml.next()) {
      String tag = event == XMLStreamConstants.START_ELEMENT ? tag(xml) : "";
      if (tag.matches("Data|SimpleData")) {
        field = Objects.requireNonNullElse(xml.getAttributeValue(null, "name"), "");
      }
      if (tag.matches("Point|LineString|outerBoundaryIs|innerBoundaryIs")) {
        shape = tag;
      } else if (tag.matches("name|value|SimpleData")) {
        data.put(tag.equals("name") ? tag : field, xml.getElementText().strip());
      } else if (tag.equals("coordinates") && !shape.equals("innerBoundaryIs")) {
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
    return Shapes.mean(pins.isEmpty() ? others : pins);
  }

  @Override
  public boolean holdsFeatures() {
    return true;
  }
}
