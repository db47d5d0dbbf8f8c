package org.lowtide.importing.internal.starter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowtide.core.internal.Vectors;
import org.lowtide.importing.internal.demand.Traffic;
import org.lowtide.importing.testing.Imported;
import org.lowtide.importing.testing.Workbooks;
import org.lowtide.importing.testing.Workspace;

/** Drafts are read on one line, with a question mark in place of each guess's reason. */
class StarterTest extends Drafting {
  @Test
  void sitesAloneGetPixelsAndALoadThatFollowsTheCellsThatRemain() {
    assertThat(draft("s", "Cell Name,Geo.lat,Geo.lon,Antenna bearing;a,48.1,2.1,0;b,48.101,2.1,90"))
        .contains(
            "cell: \"Cell Name\" lat: Geo.lat? lon: Geo.lon? azimuth_deg: \"Antenna bearing\"?",
            "pixels: {size_m: 100}?",
            "model: earth?")
        .doesNotContain("questions");
    assertThat(load().network.cellCount()).isEqualTo(2);
    assertThat(peak(load())).isCloseTo(6, within(1e-9));
    assertThat(peak(load("network.cells.where={Cell Name: a}"))).isCloseTo(3, within(1e-9));
  }

  private static double peak(Imported imported) {
    Traffic traffic =
        new Traffic(
            imported.settings,
            imported.traffic,
            imported.loaded,
            imported.timeline,
            List.of(),
            imported.notes);
    return Vectors.sum(traffic.peakMbps());
  }

  /** 500 discs of 300 m hold 1.5 million pairs of a cell and a pixel at a size of 217 m. */
  @Test
  void theLargestOperatorIsKeptAndSizesThePixels() {
    String rows =
        IntStream.range(0, 502)
            .mapToObj(i -> ";" + i + "," + (i < 2 ? "Small" : "Large") + ",macro," + 10 * i + ",0")
            .collect(Collectors.joining());
    assertThat(draft("s", "cell,operator,tier,x,y" + rows))
        .contains("where: {operator: Large}?", "size_m: 200}", "networks of 'Small', 'Large'")
        .doesNotContain("default_tier", "duplicate_ids");
  }

  @Test
  void pointsAreToldFromCellsInAnyOrder() {
    String users = "id,x,y;p,5,500;q,900,5";
    String masts = "id,x,y;a,0,0";
    assertThat(draft("users", users, "masts", masts))
        .contains("cells: path: masts", "points: path: users");
    assertThat(draft("u", "point,x_m,y_m;station,5,500;site,9,9", "m", masts))
        .contains("cells: path: m ", "points: path: u ");
    assertThat(load().network.pointCount()).isEqualTo(2);
    assertThat(draft("u", users, "m", "id,x,y,azimuth;a,0,0,90"))
        .contains("cells: path: m ", "points: path: u ");
    assertThat(draft("u", users, "m", masts, "more", masts)).contains("more: it is left out");
    assertThat(draft("users", users)).contains("If they are test points");
  }

  @Test
  void ownPowersAndRadiosAreKept() {
    assertThat(
            draft("r", "radio,shared_power_w;R,100", "c", "cell,x,y,radio,max_power_w;a,0,0,R,300"))
        .contains("radios: path: r", "model: earth?")
        .doesNotContain("questions");
    assertThat(load().network.radioCount()).isOne();
    assertThat(load().network.cells().get(0).power().fullW()).isEqualTo(300);
  }

  @Test
  void levelsGiveTheCellsUnlessAListDoes() {
    String levels = "point,cell,rsrp;p,a,-90;q,a,-95;q,b,-99";
    assertThat(draft("rx", levels))
        .contains("cells: path: rx", "rx_power: path: rx")
        .doesNotContain("pixels");
    assertThat(load().network.pointCount()).isEqualTo(2);
    assertThat(draft("rx", levels, "list", "cell,band;a,800;b,800"))
        .contains("cells: path: list columns: cell: cell carrier: band");
  }

  @Test
  void aRegisterHasNoTimeSeriesAndItsIdMayTakeTwoColumns() {
    assertThat(
            draft(
                "t",
                "area,cell,lat,lon,updated;1,7,45.1,9.1,1773619200;2,7,45.11,9.1,1773697000;2,8,45.1,9.11,1773699999"))
        .contains("cell: [area, cell]?", "profile: earth?");
    assertThat(load().network.cellCount()).isEqualTo(3);
  }

  @Test
  void trafficWithoutPlacesShapesThePapersNetworkAndSaysSo() {
    assertThat(
            draft(
                "t",
                "time,cell,mbps;03/04/2026 00:00,a,1;03/04/2026 00:05,a,1;03/04/2026"
                    + " 00:10,a,1;03/04/2026 00:30,a,1;Total,,4"))
        .contains(
            "layout: {type: hex, rings: 0}?",
            "per: network?",
            "time_format: day-first?",
            "whether the day or the month",
            "only its shape is used",
            "{duration: 35m, period: 15m, step: 5m}");
    assertThat(load().settings.warnings()).anyMatch(text -> text.contains("open question"));
  }

  @Test
  void aDateThatCannotBeReadStillGivesADraft() {
    assertThat(draft("t", "time,mbps;day one,1;day two,2"))
        .contains("'day one' is in no known form", "time_format:");
  }

  @Test
  void repeatedRowsAreSummedOnlyWithEvidence() {
    String sites = "cell,x,y;a,0,0";
    assertThat(draft("s", sites, "t", hours("cell,QCI,mbps", "a,8,1", "a,9,2")))
        .contains("duplicates: sum?")
        .doesNotContain("questions");
    assertThat(load().demand(0))
        .satisfies(mbps -> assertThat(Vectors.sum(mbps)).isCloseTo(3, within(1e-9)));
    assertThat(draft("s", sites, "t", hours("cell,link,mbps", "a,DL,1", "a,UL,2")))
        .contains("where: {link: DL}?")
        .doesNotContain("duplicates");
    assertThat(draft("s", sites, "t", hours("cell,mbps", "a,@") + ";T3,a,4"))
        .contains("duplicates: drop?")
        .doesNotContain("questions");
    assertThat(draft("s", sites, "t", hours("cell,mbps", "a,1", "a,2")))
        .contains("duplicates: mean?", "4 rows repeat the id and time");
  }

  @Test
  void anHourThatStandsTwiceGivesTheZone() {
    String rows =
        Stream.of(0, 1, 2, 2, 3, 4)
            .map(hour -> ";2026-10-25 0" + hour + ":00,a,8")
            .collect(Collectors.joining());
    assertThat(draft("s", "cell,x,y;a,0,0", "t", "time,cell,mbps" + rows))
        .contains("time_zone: Europe/Berlin?")
        .doesNotContain("duplicates");
    assertThat(Vectors.sum(load().demand(2))).isCloseTo(8, within(1e-9));
    assertThat(
            draft(
                "s",
                "cell,x,y;a,0,0",
                "t",
                "time,cell,mbps;2026-03-29 00:00,a,1;2026-03-29 02:00,a,1;2026-03-29"
                    + " 03:00,a,1;2026-03-29 04:00,a,1"))
        .contains("time_zone: Europe/London?");
  }

  @Test
  void trafficRisesWithLoadAndASpeedFalls() {
    assertThat(
            draft(
                "t",
                hours(
                    "cell,DL throughput (Mbps),DL data (Mbps),load",
                    "A_1_L800,~0,@,0.@",
                    "A_1_L2100,~0,@,0.@")))
        .contains(
            "demand_mbps: \"DL data (Mbps)\"",
            "L800: {frequency_mhz: 800, always_awake: true}? L2100: {frequency_mhz: 2100}");
    // Two cells at 1, 2, 3 and 4 Mbit/s for an hour each.
    assertThat(load().offeredGbit()).isCloseTo(72, within(1e-9));
    assertThat(draft("t", hours("cell,DL traffic A (Mbps),DL traffic B (Mbps),load", "a,@,@0,0.@")))
        .contains("could be the traffic");
    assertThat(draft("t", hours("cell,DL throughput (Mbps),load", "a,~0,0.@")))
        .contains("no column rises with the load");
  }

  /** 1,575 MB an hour at a tenth of the load are a capacity of 35 Mbit/s. */
  @ParameterizedTest
  @CsvSource({"1575, 10, 20000, MB, kbit/s", "12.6, 0.1, 30, Gbit, Mbit/s"})
  void aUnitThatIsGuessedIsAskedAbout(
      String volume, String load, String speed, String unit, String speedUnit) {
    String values = "," + volume + "," + load + ",1," + speed;
    assertThat(
            draft(
                "t",
                hours(
                    "cell,DL volume,DL PRB util,Avail rate,DL user thp",
                    "S1" + values,
                    "S4" + values)))
        .contains(
            "rates: measured? cell_names: {pattern:",
            "available: \"Avail rate\"?",
            "user_mbps: {name: \"DL user thp\", unit: " + speedUnit + "}?",
            "unit: " + unit + "?",
            "a capacity of about 35.0 Mbit/s. Confirm traffic.unit");
    assertThat(load().offeredGbit()).isCloseTo(8 * 12.6, within(1e-9));
  }

  @Test
  void aMetersValuesSayWhatItMeasures() {
    String counters = hours("cell,mbps,load", "a,@,0.@", "b,@,0.@");
    String cells = "cell,sector,carrier,radio,site;a,s,low,R1,Oak;b,s,high,R2,Oak";
    assertThat(
            draft("m", hours("unit,Energy (kWh)", "R1,0.2", "R2,0.3"), "t", counters, "c", cells))
        .contains("meter: path: m columns: time: time radio: unit?");
    assertThat(draft("c", cells, "t", counters, "m", hours("name,Energy (kWh)", "Oak,0.5")))
        .contains("time: time site: name?");
    assertThat(draft("t", counters, "m", hours("name,Energy", "a,5", "b,5"), "c", cells))
        .contains("time: time cell: name?", "'Energy' has no unit");
  }

  @Test
  void namesMustMakeSenseAsSectors() {
    assertThat(draft("t", hours("cell,mbps,load", "north,@,0.@", "south,@,0.@")))
        .contains("nothing says which cells share a sector");
    // Carriers 1 and 2 have 10 and 100 Mbit/s, which tells the two digits apart.
    String[] rows =
        Stream.of(11, 12, 13, 21, 22, 23)
            .map(n -> "Elm" + n + (n < 20 ? ",@,0.@" : ",@0,0.@"))
            .toArray(String[]::new);
    assertThat(draft("t", hours("cell,mbps,load", rows)))
        .contains("(?<carrier>\\d)(?<sector>\\d)")
        .doesNotContain("questions");
    assertThat(load().network.pointCount()).isEqualTo(3);
    String[] square =
        IntStream.range(0, 9)
            .mapToObj(n -> "Elm" + (n / 3 + 1) + (n % 3 + 1) + ",@,0.@")
            .toArray(String[]::new);
    assertThat(draft("t", hours("cell,mbps,load", square))).contains("share a sector? If it is");
  }

  @Test
  void twoHeadersThatBothFitAndTablesInAZipGiveADraft() throws IOException {
    assertThat(draft("s", "Cell ID,cellId,x,y;a,1,0,0;b,1,900,0")).contains("cell: \"Cell ID\"");
    assertThat(load().network.cellCount()).isEqualTo(2);
    new Workspace(folder)
        .write(
            "z.zip",
            Workbooks.zip(
                "sites.csv", "cell,x,y\na,0,0", "users.csv", "point,x,y\np,50,50\nq,90,9"));
    assertThat(draft(List.of(folder.resolve("z.zip"))))
        .contains("entry: sites.csv", "entry: users.csv");
    assertThat(load().network.pointCount()).isEqualTo(2);
  }

  @Test
  void aTableWithoutAHeaderIsKnownByItsValues() {
    assertThat(
            draft(
                "s",
                "7,48.1,2.1;8,48.2,2.1",
                "t",
                "1773619200,7,3.5,1.5;1773619200,8,3.5,1.5;1773622800,7,3.5,2.5"))
        .contains(
            "path: s header: false? columns: cell: 1? lat: 2? lon: 3?",
            "time: 1? cell: 2?",
            "demand_mbps: 4?",
            "no header names the traffic");
    assertThatThrownBy(() -> draft("s", "cell,x,y"))
        .hasMessageContaining("no rows below its header");
  }
}
