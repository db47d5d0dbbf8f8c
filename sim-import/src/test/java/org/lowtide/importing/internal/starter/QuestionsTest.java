package org.lowtide.importing.internal.starter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.importing.testing.Imported;
import org.lowtide.importing.testing.Workbooks;
import org.lowtide.importing.testing.Workspace;

/** Exports that a draft would misread, and that it reads rightly or asks about. */
class QuestionsTest extends Drafting {

  @Test
  void aSiteIsNoCarrier() {
    assertThat(
            draft(
                "t",
                hours(
                    "cell,mbps,load",
                    "SITE01_L1800_1,@,0.@",
                    "SITE01_L1800_2,@,0.@",
                    "SITE02_L1800_1,@,0.@")))
        .doesNotContain("questions");
    assertThat(load().network.pointCount()).isEqualTo(3);
    draft(
        "t",
        hours(
            "cell,mbps,load",
            IntStream.range(0, 12)
                .mapToObj(n -> "LON10" + (n / 6 + 1) + (n / 3 % 2 + 1) + (n % 3 + 1) + ",@,0.@")
                .toArray(String[]::new)));
    assertThat(load().network.carrierCount()).isEqualTo(2);
    assertThat(load().network.pointCount()).isEqualTo(6);
  }

  /** Each of two sites has three sectors on two carriers. In a row, # stands for the sector. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          eNodeB ID,Cell ID | 412031,1# 412031,2# 418893,1# 418893,2#
          eNodeB ID,Cell ID | 101,1# 101,2# 305,1# 305,2#
          cell              | 2101_1# 2101_2# 2236_1# 2236_2#
          cell              | 1101_Oak_1# 1101_Oak_2# 1315_Elm_1# 1315_Elm_2#
          cell              | AB1_L08_# AB1_L18_# AB2_L08_# AB2_L18_#
          cell              | L800_Oak_# L1800_Oak_# L800_Elm_# L1800_Elm_#
          cell              | Oak_#_6300 Oak_#_1300 Elm_#_6300 Elm_#_1300
          """)
  void aSitesNumberIsNoChannel(String header, String ids) {
    String[] rows =
        Stream.of(ids.split(" "))
            .flatMap(id -> Stream.of("1", "2", "3").map(n -> id.replace("#", n) + ",@,0.@"))
            .toArray(String[]::new);
    String draft = draft("t", hours(header + ",mbps,load", rows));
    RadioNetwork network = load().network;
    assertThat(network.carrierCount()).isEqualTo(2);
    assertThat(network.pointCount()).isEqualTo(6);
    List<String> first =
        Stream.of(ids.replace("#", "1").replace(",", "/").split(" ")).limit(2).toList();
    assertThat(network.cells())
        .filteredOn(cell -> first.contains(cell.id()))
        .map(cell -> cell.mount().sector())
        .hasSize(2)
        .satisfies(sectors -> assertThat(sectors.get(0)).isEqualTo(sectors.get(1)));
    assertThat(draft).doesNotContain("questions");
  }

  @Test
  void noSectorSpansTwoSites() {
    String[] rows = {"11,101,@,0.@", "12,101,@,0.@", "11,305,@,0.@", "12,305,@,0.@"};
    draft("t", hours("Cell ID,eNodeB ID,mbps,load", rows));
    RadioNetwork network = load().network;
    assertThat(network.sectorId(0)).isNotEqualTo(network.sectorId(2));
  }

  @ParameterizedTest
  @CsvSource({
    "PUSCH PRB Utilization (%), PDSCH PRB Utilization (%)",
    "ULPRBUtil (%), PRBUtil (%)",
    "上りPRB使用率(%), 下りPRB使用率(%)"
  })
  void theUplinksLoadIsPassedOver(String uplink, String downlink) {
    draft("t", hours("cell,mbps," + uplink + "," + downlink, "a,@,@,@0"));
    assertThat(load().counters().load(0, Imported.at(0), Imported.at(1))).isEqualTo(0.1);
  }

  @Test
  void theUplinksChannelIsPassedOver() {
    assertThat(draft("s", "cell,lat,lon,earfcnUL,earfcnDL;a,48,2,24300,6300;b,48,2,19300,1300"))
        .contains("earfcnDL")
        .doesNotContain("earfcnUL");
  }

  @Test
  void twoColumnsThatFitAlikeAreAskedAbout() {
    String loads = "cell,mbps,PRB usage A (%),PRB usage B (%)";
    assertThat(draft("t", hours(loads, "a,@,@,@0"))).contains("If that is 'PRB usage B (%)'");
    assertThat(draft("t", hours(loads, "a,@,@0,@0"))).doesNotContain("If that is");
    String counters = hours("cell,mbps,load", "a,@,0.@");
    assertThat(draft("t", counters, "m", hours("cell,Energy L1 (kWh),Energy L2 (kWh)", "a,1,1")))
        .contains("all of the energy, beside 'Energy L2 (kWh)'");
    assertThat(draft("t", counters, "m", hours("cell,Reactive energy,Energy (kWh)", "a,1,3")))
        .contains("energy_wh: \"Energy (kWh)\"")
        .doesNotContain("all of the energy");
  }

  /** 450 and 1,350 MB in an hour are 1 and 3 Mbit/s. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"1.350 | ,", "1,350 | ."})
  void thousandsAreGroupedByTheMarkThatIsNotTheDecimalOne(String volume, String mark) {
    new Workspace(folder)
        .write(
            "t",
            "time;cell;DL volume (MB);DL PRB usage (%)\n"
                + ("2026-03-16 00:00;a;450;10" + mark + "5\n")
                + ("2026-03-16 01:00;a;" + volume + ";31" + mark + "5\n")
                + ("2026-03-16 02:00;a;450;10" + mark + "5\n"));
    draft(List.of(folder.resolve("t")));
    assertThat(load("traffic.interval=1h").offeredGbit()).isCloseTo(5 * 3.6, within(1e-9));
  }

  /** Four quarters of an hour at 1, 2, 3 and 4 Mbit/s. */
  @Test
  void hoursAndMinutesAreTimeAndNoPartOfAnId() {
    draft(
        "t",
        "DATE_ID,HOUR_ID,Minute,cell,mbps,load"
            + IntStream.range(0, 4)
                .mapToObj(i -> ";2026-03-16,7," + 15 * i + ",a," + (i + 1) + ",0." + (i + 1))
                .collect(Collectors.joining()));
    assertThat(load().network.cellCount()).isOne();
    assertThat(load().offeredGbit()).isCloseTo(9, within(1e-9));
  }

  @Test
  void totalsAndOverlapsCountOnce() {
    draft(
        "t",
        hours("cell,QCI,mbps,load", "a,8,@,0.@", "a,9,@,0.@", "a,All,@0,0.@", "a,Total,@0,0.@"));
    assertThat(load().offeredGbit()).isCloseTo(72, within(1e-9));
    assertThat(draft("t", hours("cell,file,mbps,load", "a,x,@,0.@") + ";T3,a,y,4,0.4"))
        .contains("duplicates: drop?");
    assertThat(load().network.cellCount()).isOne();
    assertThat(
            draft("t", hours("cell,mbps,load", "A,@,0.@", "A_1,@,0.@", "A_2,@,0.@", "A_3,@,0.@")))
        .contains("'A' look like totals");
    assertThat(draft("t", hours("cell,PLMN,mbps,load", "a,1,@,0.@", "a,2,@,0.0@")))
        .contains("differ in their load");
  }

  @Test
  void aColumnThatMayBeNoDownlinkTrafficIsAskedAbout() {
    assertThat(draft("t", hours("cell,Total traffic (GB),load", "a,@,0.@")))
        .contains("may include the uplink");
    assertThat(draft("t", hours("cell,DL throughput (Mbps),load", "a,1@,0.@")))
        .contains("the speed while sending");
    String rising =
        IntStream.range(0, 24)
            .mapToObj(i -> ";2026-03-16 " + i + ":00,a," + (i + 1))
            .collect(Collectors.joining());
    assertThat(draft("s", "cell,x,y;a,0,0", "t", "time,cell,DL volume (GB)" + rising))
        .contains("only rises");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Azimuth 1,Azimuth 2 | 0,120     | several azimuths
          Azimuths            | 0/120/240 | several azimuths
          LTE800,LTE1800      | Y,N       | which carriers a row has
          Status              | Planned   | Keep those on air
          """)
  void aRowThatIsNotOneCellIsAskedAbout(String header, String values, String question) {
    assertThat(draft("s", "site,lat,lon," + header + ";a,48.1,2.1," + values)).contains(question);
  }

  @Test
  void whatIsLeftUnreadIsNamed() throws IOException {
    assertThat(
            draft(
                "one",
                hours("cell,mbps,load", "a,@,0.@"),
                "two",
                hours("cell,mbps,load", "b,@,0.@")))
        .contains("has the columns of one. Join");
    new Workspace(folder)
        .write(
            "w",
            Workbooks.xlsx("A", "cell,x,y,height\na,0,0,u:1+1", "B", "cell,x,y,height\nb,9,9,2"));
    assertThat(draft(List.of(folder.resolve("w"))))
        .contains(
            "'height' holds formulas", "one sheet is read, and not 'B' with the same columns");
  }
}
