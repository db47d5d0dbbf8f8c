package org.lowtide.importing.internal.starter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowtide.importing.testing.Imported;
import org.lowtide.importing.testing.Workspace;

/** Drafts are compared on one line, with a question mark in place of each guess's reason. */
class StarterTest {
  @TempDir Path folder;

  /** Takes each file's name, and then its rows. */
  private String draft(String... namesAndRows) {
    List<Path> paths = new ArrayList<>();
    for (int i = 0; i < namesAndRows.length; i += 2) {
      new Workspace(folder).table(namesAndRows[i], namesAndRows[i + 1]);
      paths.add(folder.resolve(namesAndRows[i]));
    }
    String config = Starter.config(paths, folder);
    new Workspace(folder).config(config);
    return config
        .replaceAll(" *# GUESS: .*", "?")
        .replaceAll("#.*", "")
        .strip()
        .replaceAll("\\s+", " ");
  }

  private Imported load() {
    return new Workspace(folder).load();
  }

  @Test
  void sitesAloneGetPixelsAndAProfile() {
    assertThat(draft("s", "Cell Name,Geo.lat,Geo.lon,Antenna bearing;a,48.1,2.1,0;a,48.101,2.1,90"))
        .isEqualTo(
            "version: 1 seed: 1 network: cells: path: s columns: cell: \"Cell Name\" azimuth_deg:"
                + " \"Antenna bearing\"? lat: Geo.lat? lon: Geo.lon? duplicate_ids: number?"
                + " default_tier: macro? pixels: {size_m: 100}? traffic: profile: earth?"
                + " peak_total_mbps: 6? simulation: {duration: 24h, period: 1h, step: 15m} power:"
                + " model: earth? strategies: [sleep-only, always-on]");
    assertThat(load().network.cellCount()).isEqualTo(2);
  }

  /** 500 discs of 300 m hold 1.5 million pairs of a cell and a pixel at a size of 217 m. */
  @Test
  void theLargestOperatorIsKeptAndSizesThePixels() {
    String rows =
        IntStream.range(0, 502)
            .mapToObj(i -> ";" + i + "," + (i < 2 ? "Small" : "Large") + ",macro," + 10 * i + ",0")
            .collect(Collectors.joining());
    assertThat(draft("s", "cell,operator,tier,x,y" + rows))
        .contains("where: {operator: Large}?", "size_m: 200}", "peak_total_mbps: 1500?")
        .doesNotContain("default_tier", "duplicate_ids");
  }

  @Test
  void pointsAreToldFromCellsInAnyOrder() {
    String users = "id,x,y;p,5,500;q,900,5";
    String masts = "id,x,y;a,0,0";
    assertThat(draft("users", users, "masts", masts))
        .contains("cells: path: masts", "points: path: users columns: x_m: x y_m: y traffic:");
    assertThat(draft("u", "point,x,y;p,5,500", "m", masts))
        .contains("cells: path: m ", "points: path: u ");
    assertThat(draft("u", users, "m", "id,x,y,azimuth;a,0,0,90"))
        .contains("cells: path: m ", "points: path: u ");
    assertThatThrownBy(() -> draft("u", users, "m", masts, "more", masts))
        .hasMessageContaining("no place for it in the config");
  }

  @Test
  void levelsGiveTheCellsUnlessAListDoes() {
    String levels = "point,cell,rsrp;p,a,-90;q,a,-95;q,b,-99";
    assertThat(draft("rx", levels))
        .contains(
            "cells: path: rx columns: cell: cell duplicate_ids: first?",
            "rx_power: path: rx columns: point: point cell: cell rx_power_dbm: rsrp",
            "peak_total_mbps: 6?")
        .doesNotContain("pixels");
    assertThat(load().network.pointCount()).isEqualTo(2);
    assertThat(draft("rx", levels, "list", "cell,band;a,800;b,800"))
        .contains("cells: path: list columns: cell: cell carrier: band? default_tier");
  }

  @Test
  void trafficWithoutPlacesShapesThePapersNetwork() {
    assertThat(
            draft(
                "t",
                "time,cell,mbps;03/04/2026 00:00,a,1;03/04/2026 00:05,a,1;03/04/2026"
                    + " 00:10,a,1;03/04/2026 00:30,a,1;Total,,4"))
        .contains(
            "network: layout: {type: hex, rings: 0}? traffic: file: path: t columns: time: time"
                + " demand_mbps: mbps time_format: day-first? per: network? duplicates: sum?"
                + " peak_total_mbps: 45? time_zone: UTC? simulation: {duration: 35m, period: 15m,"
                + " step: 5m}");
  }

  @Test
  void placedTrafficKeepsItsUnitAndItsRepeatsAreAdded() {
    String sites = "cell,x,y;a,0,0";
    assertThat(
            draft(
                "s",
                sites,
                "t",
                "time,cell,mbps;2026-03-16T00:00Z,a,1;2026-03-16T00:00Z,a,2;2026-03-18T00:00Z,a,1"))
        .contains(
            "cell: cell demand_mbps: mbps duplicates: sum? simulation: {duration: 2d, period: 2d,"
                + " step: 2d}");
    assertThat(draft("s", sites, "t", "time,cell,value;T0,a,1"))
        .contains(
            "demand_mbps: value peak_total_mbps: 3? time_zone: UTC? simulation: {duration: 1h,");
    assertThat(draft("s", sites, "t", "time,a;T0,1"))
        .contains("columns: time: time peak_total_mbps: 3?");
  }

  /** 1,575 MB an hour at a tenth of the load are a capacity of 35 Mbit/s. */
  @ParameterizedTest
  @CsvSource({"1575, 10, 20000, MB, kbit/s", "12.6, 0.1, 1000, Gbit, Mbit/s"})
  void countersGetTheirSectorsUnitsAndMeter(
      String volume, String load, String speed, String unit, String speedUnit) {
    String values = "," + volume + "," + load + ",1," + speed;
    assertThat(
            draft(
                "m",
                "Stamp,Station,Energy used;T0,S1,5;T1,S1,5",
                "t",
                "time,cell,DL volume,DL PRB util,Avail rate,DL user thp;T0,S1"
                    + values
                    + ";T1,S1"
                    + values
                    + ";T1,S4"
                    + values))
        .contains(
            "rates: measured? cell_names: {pattern:",
            "demand_mbps: \"DL volume\" load: \"DL PRB util\"? available: \"Avail rate\"?"
                + " user_mbps: {name: \"DL user thp\", unit: "
                + speedUnit
                + "}? unit: "
                + unit
                + "? time_zone",
            "meter: path: m columns: time: Stamp? radio: Station? energy_wh: \"Energy used\"?",
            "[sleep-only, carrier-shutdown, as-operated, always-on]")
        .doesNotContain("duplicates", "peak_total");
  }

  @Test
  void countersTakeAListOfCellsAndGuessNoSectorsFromWords() {
    String counters = "time,cell,mbps,load;T0,north,1,0.1";
    assertThat(draft("t", counters)).contains("rates: measured? traffic:").doesNotContain("unit");
    assertThat(draft("t", counters, "list", "cell,sector;north,n"))
        .contains("rates: measured? cells: path: list columns: cell: cell traffic:");
  }

  @Test
  void aTableWithoutAHeaderIsKnownByItsValues() {
    assertThat(
            draft("s", "7,48.1,2.1;8,48.2,2.1", "t", "1773619200,7,3.5,1.5;1773622800,7,3.5,2.5"))
        .contains(
            "path: s header: false? columns: cell: 1? lat: 2? lon: 3?",
            "path: t header: false? columns: time: 1? cell: 2? demand_mbps: 4?");
    assertThatThrownBy(() -> draft("s", "cell,x,y"))
        .hasMessageContaining("no rows below its header");
  }
}
