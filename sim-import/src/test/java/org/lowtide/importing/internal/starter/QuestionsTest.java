package org.lowtide.importing.internal.starter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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
        .contains("'height' holds formulas", "only the sheet 'A'");
  }
}
