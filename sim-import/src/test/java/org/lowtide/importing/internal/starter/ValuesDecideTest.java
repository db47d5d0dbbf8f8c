package org.lowtide.importing.internal.starter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lowtide.importing.testing.Imported.at;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Columns that a draft takes or leaves by their values. Traffic is 1, 2, 3 and 4 Mbit/s. */
class ValuesDecideTest extends Drafting {
  @Test
  void inAnUnknownLanguageTheLoadIsThePerCentThatTrafficFollows() {
    draft("t", hours("cell,aaa (Mbps),bbb (%),ccc (%)", "a,@,~0,@0"));
    assertThat(load().counters().load(0, at(0), at(1))).isEqualTo(0.1);
    assertThat(load().offeredGbit()).isCloseTo(36, within(1e-9));
  }

  @Test
  void aVolumeThatIsAThousandTimesARateIsOnlyThatRate() {
    draft("t", hours("cell,DL volume,DL thp (Mbps),load", "a,@000,@,0.@"));
    assertThat(load().offeredGbit()).isCloseTo(36, within(1e-9));
  }

  /** Time asleep falls as the load rises, and fits into its row. */
  @ParameterizedTest
  @CsvSource({"~00, true", "@00, false", "~0000, false"})
  void aColumnOfSleepMustBehaveAsOne(String seconds, boolean taken) {
    String draft = draft("t", hours("cell,mbps,load,Night sleep (s)", "a,@,0.@," + seconds));
    assertThat(draft.contains("asleep: \"Night sleep (s)\"")).isEqualTo(taken);
  }

  @ParameterizedTest
  @CsvSource({
    "DL user speed (Mbps), ~0, true",
    "DL user speed (Mbps), @0, false",
    "DL user speed (s), ~0, false"
  })
  void aSpeedIsARateThatDoesNotRiseWithLoad(String header, String values, boolean taken) {
    String draft = draft("t", hours("cell,demand_mbps,load," + header, "a,@,0.@," + values));
    assertThat(draft.contains("user_mbps:")).isEqualTo(taken);
  }

  @ParameterizedTest
  @CsvSource({"dBm, true", "W, true", "s, false"})
  void aTransmitPowerNeedsTheUnitOfOne(String unit, boolean taken) {
    String draft = draft("s", "cell,lat,lon,Max transmit power (" + unit + ");a,48.1,2.1,40");
    assertThat(draft.contains("tx_power_dbm:")).isEqualTo(taken);
  }

  @Test
  void withoutAHeaderTheFirstTwoAnglesAreThePosition() {
    assertThat(draft("s", "1,48.11,2.11;2,48.12,2.12"))
        .contains("header: false", "lat: 2", "lon: 3");
    assertThat(load().network.cellCount()).isEqualTo(2);
  }

  @Test
  void pricesAndCarbonEachFindTheirKey() {
    assertThat(
            draft(
                "t", hours("cell,mbps,load", "a,@,0.@"),
                "p", "time,price;00:00,0.1;07:00,0.3",
                "c", "time,carbon;00:00,200;07:00,300"))
        .contains("report: co2_file: path: c", "tariff_file: path: p")
        .doesNotContain("left out");
  }
}
