package org.lowtide.importing.internal.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowtide.config.internal.text.Limits;
import org.lowtide.core.internal.network.Cell;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.importing.testing.Workspace;

class PlacesTest {
  @TempDir Path folder;
  private Workspace files;

  @BeforeEach
  void writeSample() {
    files =
        new Workspace(folder)
            .table("cells.csv", "cell,tier,x_m,y_m;a,macro,0,0;b,pico,180,20")
            .table("points.csv", "point,x_m,y_m;p,170,35");
    files.write("config.yaml", "network: {cells: cells.csv, points: points.csv}");
  }

  private RadioNetwork network(String... overrides) {
    return new Workspace(folder).load(overrides).network;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "point;x;y;demand_mbps\\n"
            + "a;1;2;1,234 | line 2, column 'demand_mbps': '1,234' | network.points.decimal",
        "point;x;y;demand_mbps\\na;1,5;2;1.234 | line 2 | network.points.decimal",
        "point,x,y,demand_mbps\\na,1,2,1,5 | line 2: the row has 5 fields | decimal comma",
        "point,x,y\\na,1,2\\n\\na,3,4 | line 4 | duplicate_ids",
        "point,x,y,demand_mbps\\na,1,2,#N/A | line 2, column 'demand_mbps' | '#N/A'",
        "point,x,y,demand_mbps\\na,1,2,-1 | line 2 | negative",
        "point,x,y,demand_mbps\\na,1,2 | line 2 | empty",
        "point,x,y\\na,1,2\\n\"b,3,4 | line 3 | not closed",
        "point,x,X,y\\na,1,2,3 | both named | network.points.columns",
        "point,east,north\\na,1,2 | no positions | network.points.columns",
        "point,lat,lon\\na,144.9,-37.8 | line 2 | swapped",
        "point,lat,lon\\na,45,9 | degrees | metres",
        "point,x,y\\na,1,2\\nTotal,1,2 | line 3 | totals",
        "point,x,y | no rows | header"
      })
  void anAmbiguousOrBrokenTableIsRefusedWithItsRemedy(String table, String place, String remedy) {
    files.write("points.csv", table.replace("\\n", "\n"));
    files.check().refused("points.csv", place, remedy);
  }

  @Test
  void degreesBecomeTrueMetresAndASwapIsNoticed() {
    files.write(
        "cells.csv", "Site ID;Opérateur;geo_point_2d\nA;ORANGE;45.0, 9.0\nB;Other;45.5, 9.0\n");
    files.write("points.csv", "Latitude,lng\n45.01,9.0\n45.0,9.01\n");
    RadioNetwork network = network("network.cells.where={operateur: Orange}");
    assertThat(network.cells()).extracting(Cell::id).containsExactly("A");
    // A degree at 45° north is 111,132 m of latitude and 78,847 m of longitude.
    assertThat(network.points().get(0).position().yM()).isCloseTo(1111.32, within(0.05));
    assertThat(network.points().get(1).position().xM()).isCloseTo(788.47, within(0.05));
    files.check("network.points.columns={lat: 2, lon: 1}").refused("points.csv, line 2", "swapped");
  }

  @Test
  void aTableWithoutAHeaderIsMappedByPositionAndCutToABox() {
    files.write("cells.csv", "500100\t5030000\tx\n500300\t5030000\tx\n900000\t5030000\ty\n");
    files.write("points.csv", "easting,northing\n500200,5030050\n");
    RadioNetwork network =
        network(
            "network.cells={path: cells.csv, header: false, columns: {x_m: 1, y_m: 2, cell: 3},"
                + " bbox: {east: 600000}, duplicate_ids: number}");
    assertThat(network.cells()).extracting(Cell::id).containsExactly("x", "x#2");
    assertThat(network.pointId(0)).isEqualTo("p1");
  }

  @Test
  void geoJsonGivesPointsAndCentroids() {
    files.write(
        "cells.csv",
        """
        {"features": [{"id": 0, "properties": {"cellId": 7, "lat": 0}, "geometry": {"type": "Point", "coordinates": [9.001, 45.001]}}]}\
        """);
    files.write(
        "points.csv",
        """
        {"type": "FeatureCollection", "features": [{"id": 0, "properties": {"cellId": 12, "demand_mbps": 1.234}, "geometry":
          {"type": "Polygon", "coordinates": [[[9, 45], [9.001, 45], [9.003, 45], [9, 45.003], [9, 45]]]}}]}\
        """);
    RadioNetwork network = network();
    assertThat(List.of(network.cellId(0), network.pointId(0))).containsExactly("7", "12");
    assertThat(network.points().get(0).position().distanceM(network.cells().get(0).position()))
        .isLessThan(0.01);
    files.write("points.csv", "{\"features\": [\n{\"geometry\": null}]}");
    files.check().refused("no row has a position");
  }

  @Test
  void pixelsCoverTheCellsSurroundings() {
    files.write("cells.csv", "cell,x,y\na,0,0\n");
    assertThat(
            network("network.points=null", "network.pixels={size_m: 100, reach_m: 160}")
                .pointCount())
        .isEqualTo(12);
  }

  @Test
  void signalLevelsFollowTheLinkBudget() {
    files.write(
        "cells.csv", "cell,tier,x,y,azimuth,tx_power_dbm\na,Macro,0,0,90,\nb,macro,0,0,270,40\n");
    files.write("points.csv", "point,x,y\np,1000,0\n");
    RadioNetwork network = network("tiers.macro.shadowing_db=0");
    assertThat(10 * Math.log10(network.snr(0, 0)))
        .isCloseTo(46 + 14 - 128.1 - 20 + 95, within(1e-9));
    assertThat(10 * Math.log10(network.snr(0, 1)))
        .isCloseTo(40 + 14 - 25 - 128.1 - 20 + 95, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({
    "macro, 260, 448, 150",
    "micro, 112, 144.76, 78",
    "pico, 13.6, 14.64, 8.6",
    "femto, 9.6, 10.4, 5.8"
  })
  void theEarthModelGivesItsPublishedPowers(String tier, double idle, double full, double asleep) {
    files.write("cells.csv", "cell,tier,x,y\na," + tier + ",0,0\n");
    RadioNetwork network = network("power.model=earth");
    assertThat(
            new double[] {
              network.fixedPowerW(0),
              network.fixedPowerW(0) + network.loadPowerW(0),
              network.sleepPowerW(0)
            })
        .containsExactly(new double[] {idle, full, asleep}, within(1e-9));
  }

  @Test
  void tooManyCellsAreRefused() {
    files.write("cells.csv", "x,y\n" + "1,2\n".repeat(Limits.CELLS + 1));
    files.check().refused("line 20002", "too many cells");
  }
}
