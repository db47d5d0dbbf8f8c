package org.lowtide.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.CoordinateTransformFactory;
import org.locationtech.proj4j.ProjCoordinate;
import org.lowtide.app.testing.Cli;
import org.lowtide.config.internal.text.Json;

/** One network gives one result, in whatever system its places are written. */
class PlacesTest {
  @TempDir Path folder;

  /** Writes the example's table around a centre, in degrees or else in a system. */
  private static String placed(String table, double lat, double lon, String system)
      throws IOException {
    CRSFactory systems = new CRSFactory();
    List<String> lines = Files.readAllLines(Cli.ROOT.resolve("configs/example/" + table));
    List<String> header = List.of(lines.get(0).split(","));
    lines.set(
        0, lines.get(0).replace("x_m,y_m", system.isEmpty() ? "lon,lat" : "easting,northing"));
    for (int row = 1; row < lines.size(); row++) {
      String[] fields = lines.get(row).split(",", -1);
      int x = header.indexOf("x_m");
      ProjCoordinate at =
          new ProjCoordinate(
              lon + Math.rint(Double.parseDouble(fields[x]) * 13) / 1e6,
              lat + Math.rint(Double.parseDouble(fields[x + 1]) * 9) / 1e6);
      if (!system.isEmpty()) {
        at =
            new CoordinateTransformFactory()
                .createTransform(
                    systems.createFromName("EPSG:4326"), systems.createFromName(system))
                .transform(at, new ProjCoordinate());
      }
      fields[x] = BigDecimal.valueOf(at.x).toPlainString();
      fields[x + 1] = BigDecimal.valueOf(at.y).toPlainString();
      lines.set(row, String.join(",", fields));
    }
    return String.join("\n", lines);
  }

  private JsonNode run(double lat, double lon, String system) throws IOException {
    Cli cli = new Cli(Files.createDirectory(folder.resolve("in" + system.replace(":", ""))));
    for (String table : List.of("cells.csv", "points.csv")) {
      cli.write(table, placed(table, lat, lon, system));
    }
    Files.copy(
        Cli.ROOT.resolve("configs/example/traffic.csv"), cli.folder().resolve("traffic.csv"));
    String crs = system.isEmpty() ? "" : ", crs: '" + system + "'";
    cli.write(
        "config.yaml",
        Files.readString(Cli.ROOT.resolve("configs/example/example.yaml"))
            .replaceAll("(cells|points).csv", "{path: $0" + crs + "}"));
    return cli.run("out", "strategies=[sleep-only, always-on]");
  }

  /**
   * UTM at a zone's edge, Lambert 93 far from its meridian, Web Mercator, axes to the west and
   * south, and a northing called X.
   */
  @ParameterizedTest
  @CsvSource({
    "EPSG:32632, 60, 6.1",
    "EPSG:2154, 48.39, -4.49",
    "EPSG:3857, 48.1, 11.3",
    "EPSG:2048, -33.9, 18.4",
    "EPSG:2180, 52.2, 21"
  })
  void theExampleGivesTheSameInDegreesAndProjected(String system, double lat, double lon)
      throws IOException {
    JsonNode degrees = run(lat, lon, "");
    JsonNode projected = run(lat, lon, system);
    for (String strategy : List.of("sleep-only", "always-on")) {
      for (String figure : List.of("energy_kwh", "served_gbit", "mean_throughput_mbps")) {
        assertThat(Json.number(projected.get(strategy), figure))
            .isCloseTo(Json.number(degrees.get(strategy), figure), withinPercentage(1e-4));
      }
    }
  }

  private Cli with(String cells, String keys) {
    Cli cli = new Cli(folder);
    cli.write("cells.csv", cells.replace(';', '\n'));
    cli.write(
        "config.yaml",
        "network: {default_tier: macro, pixels: {size_m: 200}, cells: {path: cells.csv"
            + keys
            + "}}");
    return cli;
  }

  @Test
  void aBoxMayCross180Degrees() {
    assertThat(
            with(
                    "cell,lat,lon;A,-16.8,179.99;B,-16.8,-179.99;C,-16.8,170",
                    ", bbox: {south: -17, north: -16, west: 179, east: -179}")
                .check()
                .ok()
                .out())
        .contains("2 inside 'bbox', 1 outside");
  }

  @Test
  void aChannelOfNoBandIsRefused() {
    assertThat(
            with("cell,x,y,ch;A,0,0,68961;B,0,0,69866", ", columns: {earfcn: ch}")
                .check()
                .ok()
                .out())
        .contains("at 463.5 MHz", "at 1472 MHz");
    with("cell,x,y,ch;A,0,0,5000", ", columns: {earfcn: ch}").check().refused("5000");
  }
}
