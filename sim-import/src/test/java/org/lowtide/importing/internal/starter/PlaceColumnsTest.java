package org.lowtide.importing.internal.starter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;

/** How a draft reads a table of cells or points: positions, ids and hardware. */
class PlaceColumnsTest extends Drafting {
  /** The second cell lies 0.01 degrees, or 1,112 m, north of the first. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          lat,lon      | 48°00'00"N,2°00'00"E | 48°00'36"N,2°00'00"E | lat: lat lon: lon
          geo_point_2d | "48.00, 2.00"        | "48.01, 2.00"        | lat_lon: geo_point_2d
          x,y          | 2.5,48.00            | 2.5,48.01            | 'y' is taken as the latitude
          x (m),y (m)  | 2.5,0.5              | 2.5,1112.5           | x_m: "x (m)"
          lon,lat      | 500,1000             | 500,2112             | x_m: lon? y_m: lat?
          Easting,Northing | 450000,5400000   | 450000,5401112       | name its system with 'crs'
          """)
  void eachFormOfPositionGivesTheSameDistance(String header, String a, String b, String keys) {
    assertThat(draft("s", "cell," + header + ";a," + a + ";b," + b)).contains(keys);
    RadioNetwork network = load().network;
    assertThat(network.cellPositionM(1)[1] - network.cellPositionM(0)[1])
        .isCloseTo(1112, within(2.0));
    assertThat(network.cellPositionM(1)[0] - network.cellPositionM(0)[0]).isCloseTo(0, within(1.0));
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 2, 2", "1.5, 1.5, 4.5, 2.5", "181.5, 1.5, 182.5, 2.5"})
  void plainXAndYAreMetresIfWholeOrFarApartOrLarge(String x, String y, String x2, String y2) {
    assertThat(draft("s", "cell,x,y;a," + x + "," + y + ";b," + x2 + "," + y2))
        .doesNotContain("lat:", "x_m", "questions");
  }

  @Test
  void plainXAndYAreNamedBesideALatitude() {
    assertThat(draft("s", "cell,x,y,lat;a,0,0,48.5;b,900,0,48.5")).contains("x_m: x y_m: y");
  }

  @Test
  void wholeDegreesAreAskedAbout() {
    assertThat(draft("s", "cell,lat,lon;a,48,2")).contains("whole degrees");
    assertThat(draft("s", "cell,lat,lon;a,48.5,2")).doesNotContain("questions");
  }

  @Test
  void aRowThatStandsTwiceCountsOnceAndAnIdThatDoesIsAFurtherCell() {
    assertThat(draft("s", "cell,x,y;a,0,0;a,0,0;b,900,0"))
        .contains("duplicate_ids: first?")
        .doesNotContain("questions");
    assertThat(load().network.cellCount()).isEqualTo(2);
    assertThat(draft("s", "cell,x,y;a,0,0;a,400,0;b,900,0"))
        .contains("duplicate_ids: number?", "1 row repeat");
    assertThat(load().network.cellCount()).isEqualTo(3);
    assertThat(draft("s", "x,y;0,0;400,0")).doesNotContain("duplicate_ids");
  }

  @Test
  void anAzimuthPartsTheCellsOfASite() {
    assertThat(draft("s", "site,x,y,azimuth;A,0,0,0;A,0,0,120;B,900,0,0"))
        .contains("cell: [site, azimuth]?");
    assertThat(draft("s", "cell,x,y,azimuth;a,0,0,900")).contains("azimuth_deg: off?");
  }

  @Test
  void theColumnThatTheTrafficUsesIsTheId() {
    assertThat(
            draft(
                "s",
                "cell,aaa,x,y;1,Oak,0,0;2,Elm,900,0",
                "t",
                hours("cell,mbps", "Oak,1", "Elm,2")))
        .contains("path: s columns: cell: aaa?")
        .doesNotContain("unknown_ids", "per: network");
    assertThat(Vectors.sum(load().demand(0))).isCloseTo(3, within(1e-9));
  }

  @Test
  void trafficOfUnknownCellsIsLeftOutAndAskedAbout() {
    assertThat(draft("s", "cell,x,y;a,0,0", "t", hours("cell,mbps", "a,1", "b,2")))
        .contains("unknown_ids: skip?", "some of its ids are no cell");
    assertThat(Vectors.sum(load().demand(0))).isCloseTo(1, within(1e-9));
  }

  @Test
  void trafficThatNoIdPlacesIsAddedUp() {
    assertThat(draft("s", "cell,x,y;a,0,0", "t", hours("cell,mbps", "u,1", "v,2")))
        .contains("per: network?", "duplicates: sum?");
    assertThat(Vectors.sum(load().demand(0))).isCloseTo(3, within(1e-9));
  }

  @Test
  void trafficMayNameThePointsOrHaveAColumnForEachCell() {
    String points = "point,x,y;p,50,50;q,90,9";
    assertThat(draft("s", "cell,x,y;a,0,0", "u", points, "t", hours("cell,mbps", "p,1", "q,2")))
        .contains("point: cell? cell: off?");
    assertThat(load().demand(0)).containsExactly(1, 2);
    assertThat(draft("s", "cell,x,y;a,0,0;b,900,0", "t", hours("a,b", "1,2")))
        .doesNotContain("demand_mbps", "per: network");
  }

  @Test
  void countersWithPositionsAreTheirOwnTableOfCells() {
    assertThat(draft("t", hours("cell,x,y,mbps", "a,0,0,1", "b,900,0,2")))
        .contains("cells: path: t", "duplicate_ids: first?", "file: path: t")
        .doesNotContain("questions");
    assertThat(load().network.cellCount()).isEqualTo(2);
    assertThat(Vectors.sum(load().demand(0))).isCloseTo(3, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({
    "macro, tier: layer",
    "pico, tier: layer",
    "Small Cell, tier: layer",
    "L800, tier: off? carrier: layer"
  })
  void aLayerIsATierOrACarrierByItsValues(String layer, String keys) {
    assertThat(draft("s", "cell,x,y,layer;a,0,0," + layer)).contains(keys, "model: earth");
  }

  @Test
  void aRadioThatIsATechnologyIsNoHardware() {
    String counters = hours("cell,mbps,load", "a,@,0.@", "b,@,0.@");
    assertThat(draft("t", counters, "c", "cell,sector,radio;a,s,LTE;b,s,NR"))
        .contains("radio: off?");
    assertThat(
            draft(
                "t",
                counters,
                "c",
                "cell,sector,radio;a,s,R;b,s,R",
                "r",
                "radio,shared_power_w;R,90"))
        .contains("radios: path: r columns: radio: radio", "sector: sector radio: radio")
        .doesNotContain("questions");
    assertThat(load().network.radioSharedPowerW(0)).isEqualTo(90);
  }

  /** The size is 0.434 m for each cell, in steps of 50 m from 100 to 400. */
  @ParameterizedTest
  @CsvSource({"400, 150", "700, 300", "1200, 400"})
  void pixelsGrowWithTheCells(int cells, int sizeM) {
    String rows =
        IntStream.range(0, cells)
            .mapToObj(i -> ";c" + i + "," + 10 * i + ",0")
            .collect(Collectors.joining());
    assertThat(draft("s", "cell,x,y" + rows)).contains("size_m: " + sizeM + "}");
  }
}
