package org.lowtide.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lowtide.app.testing.Cli;
import org.lowtide.app.testing.Sketch;
import org.lowtide.config.internal.text.Json;

/**
 * One sector with two carriers on a radio that draws 100 W, or 30 W dormant. Each cell draws 10 W,
 * 40 W more at full load and 2 W asleep, and gives the point 40 Mbit/s.
 */
class SharedRadiosTest {
  @TempDir Path folder;

  private Cli sector(double demandMbps, String... keys) {
    Cli cli =
        new Sketch(
                folder,
                "cell,tier,carrier,radio;low,macro,A,unit;high,macro,B,unit",
                "p," + demandMbps)
            .hears("p", "low", 15)
            .hears("p", "high", 15)
            .with(
                "carriers: {A: {}, B: {}}",
                "tiers: {macro: {max_power_w: 50, fixed_share: 0.2, sleep_power_w: 2}}",
                String.join("\n", keys));
    cli.write(
        "radios.csv",
        "radio,shared_power_w,sleep_power_w,wake_delay_s,switch_energy_j\nunit,100,30,90,900\n");
    cli.write(
        "config.yaml",
        cli.read("config.yaml").replace("rx_power:", "radios: radios.csv, rx_power:"));
    return cli;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"exact", "search", "reweighted", "reuse1", "reuse1-adaptive", "threshold"})
  void withOneCarrierAsleepTheRadioStillDrawsItsSharedPower(String strategy) {
    assertThat(sector(10).figure("mean_power_w", strategy))
        .isCloseTo(100 + 10 + 40 * 0.25 + 2, within(1e-6));
  }

  @Test
  void withBothAsleepTheRadioIsDormant() {
    ToDoubleFunction<String> figure = sector(0).figures("exact");
    assertThat(figure.applyAsDouble("sleep_energy_kwh")).isCloseTo(0.034, within(1e-12));
    assertThat(figure.applyAsDouble("energy_kwh")).isCloseTo(0.034, within(1e-12));
    assertThat(figure.applyAsDouble("radio_dormant_ratio")).isEqualTo(1);
  }

  @Test
  void wakingFromDormancyTakesTheRadiosDelayAndEnergy() {
    // Demand comes at 0:30. For 90 s the radio and one cell draw their fixed power and serve
    // nobody.
    ToDoubleFunction<String> figure =
        sector(0, "events: [{type: crowd, at: 30m, duration: 1h, extra_mbps: 10}]")
            .figures("exact");
    assertThat(figure.applyAsDouble("energy_kwh") * 3.6e6)
        .isCloseTo(34 * 1800 + 900 + 112 * 90 + 122 * 1710, within(1e-3));
    assertThat(figure.applyAsDouble("unmet_gbit")).isCloseTo(0.9, within(1e-9));
  }

  @Test
  void aSecondCarrierWakesAtOnceOnARadioThatIsAwake() {
    ToDoubleFunction<String> figure =
        sector(10, "events: [{type: crowd, at: 30m, duration: 1h, factor: 6}]").figures("exact");
    assertThat(figure.applyAsDouble("mean_power_w"))
        .isCloseTo((122 + 120 + 40 * 1.5) / 2, within(1e-6));
    assertThat(figure.applyAsDouble("unmet_gbit")).isZero();
  }

  @Test
  void carriersDoNotInterfereAndShareTheTrafficEvenly() throws IOException {
    Cli cli = sector(60);
    assertThat(cli.figure("mean_power_w", "always-on", "tiers.macro.site_overhead_w=7"))
        .isCloseTo(120 + 40 * 1.5 + 2 * 7, within(1e-9));
    assertThat(
            Json.number(
                cli.json("out/summary.json")
                    .get("strategies")
                    .get("always-on")
                    .get("carriers")
                    .get("B"),
                "energy_kwh"))
        .isCloseTo(0.097, within(1e-12));
    assertThat(Json.number(cli.json("out/summary.json"), "sleep_to_idle_power_ratio"))
        .isCloseTo(34.0 / 120, within(1e-12));
    assertThat(cli.read("out/metrics.om"))
        .contains("lowtide_carrier_energy_joules_total{carrier=\"B\"");
    cli.command("capacity", "most", "carriers.B.downlink_share=0.5").ok();
    assertThat(Json.number(cli.json("most/capacity.json"), "multi_pattern_scale"))
        .isCloseTo(1, within(1e-6));
  }

  @Test
  void aPinnedCarrierStaysAwakeAndCoversForTheOthers() {
    assertThat(
            sector(0)
                .figure(
                    "mean_power_w",
                    "exact",
                    "carriers.B.always_awake=true",
                    "operation.coverage_dbm=-90"))
        .isCloseTo(112, within(1e-9));
  }

  @Test
  void aRadioWhoseCellsHaveAllFailedDrawsNothing() {
    assertThat(
            sector(10, "events: [{type: outage, cells: [low, high], at: 0s, duration: 1h}]")
                .figure("energy_kwh", "search"))
        .isZero();
  }

  @Test
  void noPointIsShortWhileACarrierInItsReachHasRoom() {
    // The second carrier is too weak to share the traffic, at 10 Mbit/s, but takes the overflow.
    Cli cli =
        new Sketch(folder, "cell,tier,carrier;low,pico,A;high,pico,B", "p,45")
            .hears("p", "low", 15)
            .hears("p", "high", 1)
            .with("carriers: {A: {}, B: {}}");
    // Downloads use both, and so keep both busy for 45 / 50 of the time.
    assertThat(cli.figure("mean_power_w", "always-on")).isCloseTo(38 + 19 * 1.8, within(1e-9));
    assertThat(cli.figure("unmet_gbit", "always-on", "estimator={type: oracle, margin: 0.1}"))
        .isZero();
  }
}
