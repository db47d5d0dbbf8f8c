package org.lowtide.importing.internal.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowtide.app.InputException;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.importing.testing.Workbooks;
import org.lowtide.importing.testing.Workspace;

/** Each format of file, as the header and the rows that it is read as. */
class FormatsTest {
  @TempDir Path folder;
  private final Notes notes = new Notes();

  private String read(byte[] bytes) {
    Table table =
        new Workspace(folder)
            .write("t", bytes)
            .open("t", List.of(Role.of("cell"), Role.of("power")), notes);
    List<String> lines = new ArrayList<>(List.of(String.join(",", table.header())));
    table.read(
        "rows",
        row ->
            lines.add(
                row.line()
                    + ":"
                    + IntStream.range(0, table.header().size())
                        .mapToObj(row::text)
                        .collect(Collectors.joining(","))));
    return String.join(" ", lines);
  }

  private String read(String text) {
    return read(text.replace('~', '\n').getBytes(StandardCharsets.UTF_8));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          cell;power~a;1,5~~b;2               # cell,power 2:a,1,5 4:b,2 # semicolon-separated # ``
          cell|power~ a | 1~b|2               # cell,power 2:a,1 3:b,2   # pipe-separated      # ``
          u;v,w~1;2,3~4;5,6                   # u,v,w 2:1,2,3 3:4,5,6    # semicolon-separated # ``
          Report~of today~cell,power~a,1      # cell,power 4:a,1         # comma-separated     # line 3 was taken as the header, and the 2 lines
          Report~u,v~1,2~3,4                  # u,v 3:1,2 4:3,4          # comma-separated     # line 2 was taken as the header
          cell,power~a,1~cell,power~b,2       # cell,power 2:a,1 4:b,2   # comma-separated     # the header is repeated
          cell,power~"a, b",1~c,2,,           # cell,power 2:a, b,1 3:c,2 # comma-separated    # ``
          """)
  void delimitedTextIsSplitWhereItsHeaderSays(
      String text, String rows, String fact, String warning) {
    assertThat(read(text)).isEqualTo(rows);
    assertThat(String.join("\n", notes.facts())).contains(fact);
    assertThat(notes.warnings())
        .hasSize(warning.isEmpty() ? 0 : 1)
        .allMatch(own -> own.contains(warning));
  }

  @Test
  void aPlacemarkStandsAtItsPinOrElseAmidItsShape() {
    String ring = "<outerBoundaryIs><coordinates>0,0 3,0 6,0 0,3</coordinates></outerBoundaryIs>";
    String hole = "<innerBoundaryIs><coordinates>9,9</coordinates></innerBoundaryIs>";
    assertThat(
            read(
                "<kml><Folder><name>North</name>~<Placemark><name>a</name><Data"
                    + " name='w'><value>5</value></Data>"
                    + ring
                    + "<k:Point><coordinates>7,"
                    + " 8</coordinates></k:Point></Placemark>~<Placemark><name>b</name><SimpleData"
                    + " name='w'>6</SimpleData>"
                    + ring
                    + hole
                    + "</Placemark></Folder></kml>"))
        .isEqualTo(
            "lon,lat,properties.folder,properties.name,properties.w 2:7.0,8.0,North,a,5"
                + " 3:2.0,1.0,North,b,6");
    assertThat(
            read(
                "<kml><Placemark><LineString><coordinates>0,0"
                    + " 2,4</coordinates></LineString></Placemark></kml>"))
        .contains("1:1.0,2.0");
    assertThat(notes.facts().get(0)).contains("KML");
  }

  @Test
  void aFeatureStandsAmidItsGeometry() {
    String triangle = "[[[0,0],[6,0],[0,3]]]";
    assertThat(
            read(
                ("{'type': 'x', 'bbox': [0, 1], 'crs': {'properties': {'code': 2154}}, 'features':"
                        + " [~{'id': 7, 'properties': {'w': 1.50}, 'geometry': {'type':"
                        + " 'MultiPolygon', 'coordinates': ["
                        + triangle
                        + "]}},~{'geometry': {'type': 'MultiLineString', 'coordinates': [[[0,0]],"
                        + " [[2,4]]]}},~{'geometry': {'type': 'GeometryCollection', 'geometries':"
                        + " [{'type': 'Point', 'coordinates': [3,5]}]}}]}")
                    .replace('\'', '"')))
        .isEqualTo("x,y,feature_id,properties.w 2:2.0,1.0,7,1.50 3:1.0,2.0,, 4:3.0,5.0,,");
    assertThat(notes.facts().get(0)).contains("GeoJSON");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          {"type": "Point"}                                                  # no list of 'features'
          {"features": [~{]}                                                 # line 2: not valid JSON
          {"features": [{}, 5]}                                              # feature 2: not usable as GeoJSON
          {"features": [{"geometry": {"type": "Ring", "coordinates": [1]}}]} # no geometry of the type 'Ring'
          {"features": [{"geometry": {"type": "Point", "coordinates": [1]}}]} # must be 2 or more
          {"features": [{"geometry": {"type": "Point"}}]}                    # a list of coordinates is missing
          <kml>~~<Placemark></kml>                                           # line 3: the KML is damaged
          <kml>~<Placemark><coordinates>1</coordinates></Placemark></kml>    # line 2: the placemark's coordinates
          <!DOCTYPE html><html>                                              # is a web page
          cell,power~a,1~"b,2                                                # line 3: a quoted field is not closed
          cell,power,~a,1,5                                                  # has 3 fields, but the table has 2 columns
          ~~                                                                 # has no rows
          """)
  void aBrokenFileIsRefusedWithItsPlace(String text, String cause) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  /** The built-in formats 14 to 17, 22, 27 to 31, 57 and 58 are dates, and 9 and 10 per cent. */
  @Test
  void aWorkbooksNumbersAreReadAsTheirFormatsShowThem() throws IOException {
    Map<String, List<Integer>> formats =
        Map.of(
            "1899-12-30T12:00",
            List.of(14, 17, 22, 27, 31, 57, 58),
            "12:00",
            List.of(18, 21, 45, 47),
            "50%",
            List.of(9, 10),
            "0.5",
            List.of(0, 2, 13, 26, 32, 48));
    for (Map.Entry<String, List<Integer>> shown : formats.entrySet()) {
      String fields =
          shown.getValue().stream().map(id -> "s" + id + ":0.5").collect(Collectors.joining("\n"));
      assertThat(read(Workbooks.xlsx("S", "power\n" + fields)).replaceAll(" \\d+:", " "))
          .isEqualTo("power" + (" " + shown.getKey()).repeat(shown.getValue().size()));
    }
    assertThat(read(Workbooks.xlsx("S", "cell,power,end\nz:7,s20:1,s20:1.5")))
        .isEqualTo("cell,power,end 2:007,24:00,1899-12-31T12:00");
  }

  @Test
  void aWorkbookSaysWhichOfItsLikeSheetsWasRead() throws IOException {
    assertThat(
            read(
                Workbooks.xlsx(
                    "Empty",
                    "cell,power",
                    "A",
                    "Title\ncell,power\na,1\ncell,power\nb,2",
                    "B",
                    "cell,power\nc,3",
                    "C",
                    "u,v\nc,3")))
        .isEqualTo("cell,power 3:a,1 5:b,2");
    assertThat(String.join("\n", notes.warnings()))
        .contains("only the sheet 'A' was read, though 'B' has", "line 2 was taken as the header");
    assertThat(notes.facts().get(0)).contains("workbook, sheet 'A'");
    assertThatThrownBy(() -> read(Workbooks.xlsx("S", "cell,power")))
        .hasMessageContaining("no rows below its header");
  }

  @Test
  void anArchiveWithoutOneTableSaysWhatItHolds() {
    assertThatThrownBy(() -> read(Workbooks.zip("a.shp", "x", "a.dbf", "x")))
        .hasMessageContaining("holds a shapefile");
  }

  @Test
  void mergedCellsHoldForTheirWholeRangeInHeadersToo() throws IOException {
    assertThat(read(Workbooks.xlsx("S", "cell,power\na,5\nb,\nc,\nmerge B2:B3")))
        .isEqualTo("cell,power 2:a,5 3:b,5 4:c,");
    assertThat(
            read(
                Workbooks.xlsx(
                    "S", "cell,Volume,,Radio\n,DL,UL,power\na,1,2,3\nmerge A1:A2\nmerge B1:C1")))
        .isEqualTo("cell,Volume DL,Volume UL,power 3:a,1,2,3");
    assertThat(read(Workbooks.xlsx("S", "cell,power,peak\na,5\nb\nmerge B2:C3")))
        .isEqualTo("cell,power,peak 2:a,5,5 3:b,5,5");
  }

  @Test
  void isoDatesStrictNamesAndAMissingPartOfStylesAreValid() throws IOException {
    assertThat(read(Workbooks.xlsx("S", "cell,power\ni:2026-03-02T05:00:00,1")))
        .isEqualTo("cell,power 2:2026-03-02T05:00:00,1");
    List<String> parts = new ArrayList<>();
    try (ZipInputStream zip =
        new ZipInputStream(new ByteArrayInputStream(Workbooks.xlsx("S", "cell,power\na,1")))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        String strict =
            new String(zip.readAllBytes(), StandardCharsets.UTF_8)
                .replace(
                    "http://schemas.openxmlformats.org/officeDocument/2006/",
                    "http://purl.oclc.org/ooxml/officeDocument/")
                .replaceAll("<Override PartName='/xl/styles.xml'[^>]*>", "");
        parts.addAll(
            entry.getName().contains("styles") ? List.of() : List.of(entry.getName(), strict));
      }
    }
    assertThat(read(Workbooks.zip(parts.toArray(String[]::new)))).isEqualTo("cell,power 2:a,1");
  }

  @Test
  void aFooterIsDroppedButProseAmongRowsIsARow() {
    assertThat(read("cell,power~a,1~Total 1 records~Exported by someone"))
        .isEqualTo("cell,power 2:a,1");
    assertThat(notes.warnings())
        .anyMatch(text -> text.contains("2 rows of a footer dropped, the first on line 3"));
    assertThat(read("cell,power~a,1~Page 1~b,2~c,3"))
        .isEqualTo("cell,power 2:a,1 3:Page 1, 4:b,2 5:c,3");
    assertThat(read("cell,x,y~a,1,2~For internal use")).isEqualTo("cell,x,y 2:a,1,2");
    assertThat(read("cell,power~a,1~Old mill,")).isEqualTo("cell,power 2:a,1 3:Old mill,");
  }

  @ParameterizedTest
  @CsvSource({
    "GBK, 北京市朝阳区第一小区",
    "windows-1251, Северная улица базовая станция",
    "windows-1252, Größe Café"
  })
  void aCodePageIsKnownByItsWords(String charset, String name) {
    assertThat(read(("cell,power\n" + name + ",1").getBytes(Charset.forName(charset))))
        .isEqualTo("cell,power 2:" + name + ",1");
  }

  @Test
  void aFolderEndsWithItsTagAndAnAuthorNamesNothing() {
    String pin = "<Point><coordinates>1,2</coordinates></Point></Placemark>";
    assertThat(
            read(
                "<kml><Folder><name>Live</name><Folder><name>Planned</name></Folder><Placemark><atom:author><atom:name>Office</atom:name></atom:author><name>a</name>"
                    + pin
                    + "</Folder></kml>"))
        .isEqualTo("lon,lat,properties.folder,properties.name 1:1.0,2.0,Live,a");
  }

  @Test
  void drawingsAmongPinsAreLeftOut() {
    String area =
        "<outerBoundaryIs><coordinates>0,0 3,0 0,3</coordinates></outerBoundaryIs></Placemark>";
    assertThat(
            read(
                "<kml><Placemark><name>a</name><Point><coordinates>1,2</coordinates></Point></Placemark><Placemark><name>mast</name><LineString><coordinates>0,0"
                    + " 2,4</coordinates></LineString></Placemark><Placemark><name>a sector"
                    + " 1</name>"
                    + area
                    + "<Placemark><name>ab</name>"
                    + area
                    + "</kml>"))
        .contains(",a ", ",ab")
        .doesNotContain("mast", "sector");
    assertThat(notes.warnings()).anyMatch(text -> text.contains("2 drawings left out"));
  }
}
