package org.lowtide.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lowtide.app.testing.Cli;
import org.lowtide.app.testing.Sketch;
import org.lowtide.config.internal.text.Json;

/** Presets and users' tables of rates, from the config to the figures. */
class LinksTest {
  @TempDir Path folder;

  /** The point asks for 5 Mbit/s, and hears its cell at 10 dB. */
  private Cli oneCell(String table) {
    Cli cli = new Sketch(folder, "cell,tier;A,pico", "p,5").hears("p", "A", 10).with();
    cli.write("link.csv", table.replace('|', '\n'));
    return cli;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"sinr_db,bits_per_hz|0,1|20,3", "SINR (dB);Spectral efficiency|20;3,0|-5;0|0;1,0"})
  void aTableIsJoinedByStraightLinesOverDecibels(String table) {
    // Halfway between the rows, 10 MHz carry 20 Mbit/s.
    Cli cli = oneCell(table);
    assertThat(cli.figure("mean_throughput_mbps", "always-on", "radio.link={table: link.csv}"))
        .isCloseTo(15, within(1e-9));
    assertThat(cli.read("out/summary.json")).contains("the rates of the table link.csv");
  }

  @ParameterizedTest
  @CsvSource({
    "'0,1|10,2|5,2.5', line 3, falls to 2 from the 2.5 on line 4",
    "'0,1|-0,2', line 3, also on line 2",
    "'0,0|5,0', line 3, no row has a rate",
    "'0,-1', line 2, negative",
    "'-95,1', line 2, sinr_db"
  })
  void aBadTableIsRefusedWithItsRow(String rows, String line, String cause) {
    oneCell("sinr_db,bits_per_hz|" + rows)
        .check("radio.link={table: link.csv}")
        .refused("link.csv", line, cause);
  }

  @Test
  void aLinkIsATypeOrATable() {
    oneCell("").check("radio.link={type: capped, table: link.csv}").refused("radio.link", "both");
  }

  @Test
  void eachCarrierHasItsOwnLink() {
    // At 40 dB both have reached their caps, of 3.43 and 17.6 bit/s/Hz.
    Cli cli =
        new Sketch(folder, "cell,tier,carrier;A,pico,low;B,pico,high", "p,5")
            .hears("p", "A", 1e4)
            .hears("p", "B", 1e4)
            .with("carriers: {low: {}, high: {link: massive-32x4, downlink_share: 0.5}}");
    assertThat(cli.figure("mean_throughput_mbps", "always-on", "radio.link=lte-1x1"))
        .isCloseTo(34.3 + 88 - 5, within(1e-9));
    assertThat(cli.read("out/summary.json"))
        .contains("low: 10 MHz at 2000 MHz, LTE with one antenna", "an assumed rate of 32x4");
  }

  @ParameterizedTest
  @CsvSource({"none, lte-2x2", "rayleigh, '{table: link.csv}'"})
  void everyStrategyCarriesTheTrafficOverCarriersThatDifferInLink(String fading, String link) {
    Cli cli = new Cli(folder).withSample();
    cli.write("link.csv", "sinr_db,bits_per_hz\n-4,0.2\n10,2\n25,5\n");
    JsonNode all =
        cli.run(
            "out",
            "radio.fading=" + fading,
            "simulation.duration=1h",
            "carriers={low: {}, high: {link: " + link + "}}",
            "tiers={macro: {carriers: [low, high]}, pico: {carriers: high}}",
            "strategies=[exact, search, reweighted, reuse1, reuse1-adaptive, blank-subframes,"
                + " sleep-only, threshold, carrier-shutdown, always-on]");
    double leastKwh = Json.number(all.get("exact"), "energy_kwh");
    for (JsonNode own : all) {
      assertThat(Json.number(own, "unmet_ratio")).isZero();
      assertThat(Json.number(own, "energy_kwh")).isGreaterThan(leastKwh * (1 - 1e-4));
    }
    assertThat(Json.number(all.get("search"), "energy_kwh"))
        .isCloseTo(leastKwh, withinPercentage(1));
  }
}
