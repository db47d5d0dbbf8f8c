package org.lowtide.importing.internal.starter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lowtide.importing.testing.Imported.at;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowtide.importing.testing.Workspace;

/** How a draft reads counters: their load, states, units, ids and carriers. */
class CounterColumnsTest extends Drafting {
  /** Each is a load of a tenth in the first hour. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          RRU.PrbUsedDl,RRU.PrbAvailDl | @00,1000 | over: RRU.PrbAvailDl   | false
          RRU.PrbUsedDl                | @0       | unit: '%'              | true
          DL PRB usage (%)             | 0.@      | unit: ratio            | false
          DL PRB usage                 | @0%      | load: "DL PRB usage"   | false
          DL PRB used,PRB usage (%)    | @,@0     | load: "PRB usage (%)"  | false
          PRB load,PRB usage (%)       | @000,@0  | load: "PRB usage (%)"  | false
          """)
  void eachFormOfLoadGivesTheSameShare(String header, String values, String keys, boolean asked) {
    String draft = draft("t", hours("cell,mbps," + header, "a,@," + values));
    assertThat(draft).contains(keys);
    assertThat(draft.contains("If it counts blocks")).isEqualTo(asked);
    assertThat(load().counters().load(0, at(0), at(1))).isCloseTo(0.1, within(1e-7));
  }

  @ParameterizedTest
  @CsvSource({"100, true", "@0, true", "~0, false", "151, false"})
  void anAvailabilityIsAShareThatDoesNotFallWithLoad(String values, boolean taken) {
    String draft = draft("t", hours("cell,mbps,load,availability", "a,@,0.@," + values));
    assertThat(draft.contains("available: off")).isNotEqualTo(taken);
  }

  @ParameterizedTest
  @CsvSource({"s, @00, true", "s, 5400, true", "s, 5401, false", "W, 100, false"})
  void mutingMayRiseWithLoadAndFitsIntoItsRow(String unit, String values, boolean taken) {
    String header = "cell,mbps,load,Muting (" + unit + ")";
    assertThat(draft("t", hours(header, "a,@,0.@," + values)).contains("muted: ")).isEqualTo(taken);
  }

  /** An hour at 3.5 Mbit/s is 12.6 Gbit, and the load is a tenth. */
  @ParameterizedTest
  @CsvSource({
    "DL thp, 3500, kbit/s, false",
    "DL thp, 3.5, Mbit/s, false",
    "DL volume, 1575000, kB, true",
    "pmPdcpVolDlDrb, 12600000, kbit, false",
    "pmPdcpVolDlDrb, 12.6, Gbit, true"
  })
  void aUnitIsTheVendorsUnlessThatGivesNoCellsCapacity(
      String header, String value, String unit, boolean asked) {
    String draft = draft("t", hours("cell," + header + ",load", "a," + value + ",0.1"));
    assertThat(draft).contains("unit: " + unit + "?");
    assertThat(draft.contains("Confirm traffic.unit")).isEqualTo(asked);
    assertThat(load().offeredGbit()).isCloseTo(4 * 12.6, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({"0.25, true", "0.5, false", "1500, false", "1501, true"})
  void aStatedUnitThatGivesAnAbsurdCapacityIsAskedAbout(String mbps, boolean asked) {
    String draft = draft("t", hours("cell,DL thp (Mbps),load", "a," + mbps + ",0.5"));
    assertThat(draft.contains("Confirm traffic.unit")).isEqualTo(asked);
  }

  /** 450 MB in an hour are 1 Mbit/s. */
  @ParameterizedTest
  @CsvSource({"450, false", "460, false", "470, true"})
  void twoColumnsOfTrafficAreRivalsIfTheirTotalsDiffer(String megabytes, boolean asked) {
    String draft =
        draft(
            "t",
            hours("cell,DL traffic A (Mbps),DL traffic B (MB),load", "a,1," + megabytes + ",0.1"));
    assertThat(draft.contains("could be the traffic")).isEqualTo(asked);
  }

  @Test
  void withoutAHeaderForItTheTrafficIsARateThatRisesWithLoad() {
    assertThat(draft("t", hours("cell,load,aaa (MB/s),bbb (MB/s),ccc,UL (MB/s)", "a,0.@,@,~,@0,@")))
        .contains("'aaa (MB/s)' is taken for it");
    assertThat(load().offeredGbit()).isCloseTo(8 * 36, within(1e-9));
  }

  @Test
  void aSpeedBesideAFlatLoadIsNoTraffic() {
    assertThat(draft("t", hours("cell,DL user thp (Mbps),DL volume (MB),load", "a,30,450,0.1")))
        .contains("user_mbps: \"DL user thp (Mbps)\"?");
    assertThat(load().offeredGbit()).isCloseTo(4 * 3.6, within(1e-9));
  }

  /**
   * A volume that falls in one hour of 24 is still a running total, and one that falls in three is
   * none.
   */
  @ParameterizedTest
  @CsvSource({"24, 12, true", "24, 6, false", "21, 99, true", "20, 99, false"})
  void aRunningTotalHardlyEverFalls(int rows, int resetEvery, boolean asked) {
    String table =
        IntStream.range(0, rows)
            .mapToObj(i -> ";2026-03-16 " + i + ":00,a," + (1 + i % resetEvery))
            .collect(Collectors.joining());
    String draft = draft("s", "cell,x,y;a,0,0", "t", "time,cell,DL volume (GB)" + table);
    assertThat(draft.contains("only rises")).isEqualTo(asked);
  }

  @Test
  void aPartOfADistinguishedNameIsTheId() {
    String[] rows = {"\"Node=7, Cell Name=Oak1\",@,0.@", "\"Node=7, Cell Name=Oak4\",@,0.@"};
    assertThat(draft("t", hours("Object,mbps,load", rows))).contains("pattern:");
    assertThat(load().network.cellId(1)).isEqualTo("Oak4");
    assertThat(load().network.pointCount()).isOne();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"Name,Band | Oak,L800 | Oak,L1800", "Band,Name | L800,Oak | L1800,Oak"})
  void besideItsCarrierTheRestOfAnIdIsTheSector(String header, String low, String high) {
    String[] rows = {low, high, low.replace("Oak", "Elm"), high.replace("Oak", "Elm")};
    Arrays.setAll(rows, i -> rows[i] + ",@,0.@");
    assertThat(draft("t", hours(header + ",mbps,load", rows)))
        .contains("L800: {frequency_mhz: 800, always_awake: true}?")
        .doesNotContain("questions");
    assertThat(load().network.pointCount()).isEqualTo(2);
  }

  /** The channels 6300 and 1300 lie at 806 and 1,815 MHz. */
  @Test
  void theLowestChannelCoversIfAllAreKnown() {
    String header = "cell,sector,EARFCN,mbps,load";
    assertThat(draft("t", hours(header, "a,s,1300,@,0.@", "b,s,6300,@,0.@")))
        .contains("{frequency_mhz: 806, always_awake: true}?", "{frequency_mhz: 1815}");
    assertThat(draft("t", hours(header, "a,s,1300,@,0.@", "b,s,high,@,0.@")))
        .doesNotContain("carriers:");
    assertThat(draft("t", hours(header, "a,s,1300,@,0.@"))).doesNotContain("carriers:");
  }

  @Test
  void unusualNamesAreReadAndAskedAbout() {
    assertThat(draft("t", hours("cell,mbps,load", "Oak_1_low,@,0.@", "Oak_1_high,@,0.@")))
        .contains("do 'Oak_1_high', 'Oak_1_low' share a sector? If not");
  }

  @ParameterizedTest
  @CsvSource({
    "GBK, '时间,小区名,下行流量(MB),下行PRB利用率(%)'",
    "windows-1251, 'Время,Имя соты,Трафик (MB),Загрузка (%)'"
  })
  void theCodePageIsTheOneUnderWhichTheHeadersMeanSomething(String page, String header) {
    String rows =
        "\n"
            + "2026-03-16 00:00,a,450,10\n"
            + "2026-03-16 01:00,a,900,20\n"
            + "2026-03-16 02:00,a,450,10\n"
            + "2026-03-16 03:00,a,450,10";
    new Workspace(folder).write("t", (header + rows).getBytes(Charset.forName(page)));
    assertThat(draft(List.of(folder.resolve("t")))).contains("encoding: " + page + "?");
    assertThat(load().offeredGbit()).isCloseTo(5 * 3.6, within(1e-9));
  }

  @Test
  void aFileThatIsMissingIsLeftOutAndNamed() {
    new Workspace(folder).table("t", hours("cell,mbps,load", "a,@,0.@"));
    assertThat(draft(List.of(folder.resolve("t"), folder.resolve("gone"))))
        .contains("a file is left out", "gone: there is no such file", "rates: measured");
  }

  /** Each table has 1, 2, 3 and 4 Mbit/s, beside a column that is no traffic. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          DL traffic load,Volume (Mbps)       | 0.@,@
          load,DL traffic (s),Volume (Mbps)   | 0.@,@0,@
          """)
  void neitherTheLoadNorATimeIsTheTraffic(String header, String values) {
    draft("t", hours("cell," + header, "a," + values));
    assertThat(load().offeredGbit()).isCloseTo(36, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"@000, DL thp (Mbps)", "@001, DL volume"})
  void aVolumeComesBeforeARateUnlessItRepeatsThat(String volume, String taken) {
    assertThat(draft("t", hours("cell,DL volume,DL thp (Mbps),load", "a," + volume + ",@,0.@")))
        .contains("demand_mbps: \"" + taken);
  }

  @Test
  void withoutALoadAColumnWithTheUnitOfTrafficComesFirst() {
    assertThat(draft("t", hours("aaa (MB/s),bbb", "@,@"))).contains("'aaa (MB/s)' is taken for it");
  }

  @Test
  void rowsWithoutTrafficSayNothingOfTheUnit() {
    assertThat(draft("t", hours("cell,DL thp,load", "a,3500,0.1", "b,0,0.1", "c,0,0.1")))
        .contains("unit: kbit/s?");
  }

  @Test
  void aColumnOfSpeedThatRisesWithLoadIsSwitchedOff() {
    assertThat(draft("t", hours("cell,mbps,load,user_mbps", "a,@,0.@,@0")))
        .contains("user_mbps: off?");
  }
}
