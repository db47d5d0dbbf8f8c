package org.lowtide.importing.internal.starter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lowtide.config.internal.settings.CarrierSettings;
import org.lowtide.config.internal.settings.Technology;
import org.lowtide.importing.testing.Imported;
import org.lowtide.importing.testing.Workspace;

class DraftedCarriersTest extends Drafting {
  @Test
  void aWidthThatNoColumnGivesIsTheUsualOneForItsBand() {
    assertThat(draft("sites.csv", "cell,x_m,y_m,band;a,0,0,N3500;b,0,0,L800;c,0,0,L1800;d,0,0,B42"))
        .contains(
            "carriers: L800: {bandwidth_mhz: 10}? L1800: {bandwidth_mhz: 20}? B42: {bandwidth_mhz:"
                + " 20, downlink_share: 0.74}? N3500: {bandwidth_mhz: 100, downlink_share: 0.74}?");
    assertThat(load().loaded.carriers())
        .extracting(CarrierSettings::frequencyMhz)
        .containsExactly(800.0, 1800.0, 3500.0, 3500.0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"band,bandwidth;a,0,0,L800,5;b,0,0,L1800,5", "band;a,0,0,A;b,0,0,L1800"})
  void noWidthIsGuessedBesideAColumnOrForAnUnknownBand(String rest) {
    assertThat(draft("sites.csv", "cell,x_m,y_m," + rest)).doesNotContain("carriers:");
  }

  /** TS 36.101, table 5.6-1, and TS 38.104, table 5.3.2-1. */
  @ParameterizedTest
  @CsvSource({
    "L800, 25, 5, LTE",
    "L1800, 100, 20, LTE",
    "B42, 75, 15, LTE",
    "L2100, 106, 20, NR",
    "N700, 52, 10, NR",
    "N3500, 273, 100, NR",
    "N3500, 24, 10, NR"
  })
  void theAvailableBlocksGiveTheWidth(String band, int blocks, double mhz, Technology technology) {
    draft(
        "sites.csv",
        "cell,x_m,y_m,band,RRU.PrbAvailDl;a,0,0," + band + "," + blocks + ";b,0,0,L450,50");
    CarrierSettings carrier = load().loaded.carriers().get(1);
    assertThat(carrier.bandwidthMhz()).isEqualTo(mhz);
    assertThat(carrier.technology()).isEqualTo(technology);
  }

  @Test
  void cellsWhoseRadiosAreUnknownGetAnIdlePower() {
    String cells = "cell,x_m,y_m,radio,max_power_w,fixed_share;a,0,0,r1,896,0;b,500,0,r2,896,0";
    assertThat(draft("sites.csv", cells))
        .contains("fixed_share: off?", "leave their idle power to radios");
    assertThat(load().network.fixedPowerW(0)).isEqualTo(520);
    assertThat(draft("sites.csv", cells, "radios.csv", "radio,shared_power_w;r1,100;r2,100"))
        .doesNotContain("fixed_share: off");
  }

  @Test
  void theValuesThatADraftShowsAreThoseInForce() throws IOException {
    draft("sites.csv", "cell,x_m,y_m;a,0,0;b,500,0");
    Imported assumed = load();
    String text = Files.readString(folder.resolve("config.yaml"));
    assertThat(text).contains("version: 2\nassumptions: field");
    String switchedOn = text.replaceAll("(?m)^# (?=\\w+:$|  )", "");
    assertThat(switchedOn)
        .contains(
            "\n  link: lte-2x2",
            "\n  interference: load",
            "\n  idle_radiation: 0.095",
            "\n  min_user_mbps: 10",
            "\n  keep_ratio: 0.8",
            "\n  keep_lowest_carrier: true",
            "\n  coverage_uplink_loss_db: 130");
    Imported stated = new Workspace(folder).config(switchedOn).load();
    assertThat(stated.settings.departsFromAssumptions()).isFalse();
    assertThat(stated.network.fixedPowerW(0))
        .isCloseTo(assumed.network.fixedPowerW(0), within(0.5));
    assertThat(stated.network.sleepPowerW(0)).isEqualTo(assumed.network.sleepPowerW(0));
  }
}
