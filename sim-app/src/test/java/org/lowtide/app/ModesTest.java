package org.lowtide.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowtide.app.internal.control.Protocol;
import org.lowtide.app.internal.scenario.Scenario;
import org.lowtide.app.testing.Cli;
import org.lowtide.app.testing.Sketch;
import org.lowtide.config.internal.config.Config;
import org.lowtide.config.internal.text.Json;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.core.internal.Decibels;

/** Reduced transmit power, as modes that a tier names. */
class ModesTest {
  @TempDir Path folder;

  private static final String TIER =
      "tiers: {macro: {modes: {half: {signal_db: "
          + Decibels.of(7 / 15.0)
          + ", load_power_ratio: 0.5},"
          + " low: {signal_db: "
          + Decibels.of(3 / 15.0)
          + ", load_power_ratio: 0.3, fixed_power_ratio: 0.9}}}}";

  /** One cell of 100 W and 50 W more at full load. Its point gets 40, 30 or 20 Mbit/s. */
  private Cli lone(double mbps, String... keys) {
    return new Sketch(
            folder, "cell,tier,max_power_w,fixed_share;a,macro,150," + 2.0 / 3, "p," + mbps)
        .hears("p", "a", 15)
        .with(keys);
  }

  @ParameterizedTest
  @CsvSource({"12, 99", "24, 120", "36, 145"})
  void everyOptimisingStrategyTakesTheLowestModeThatCarriesTheTraffic(double mbps, double watts) {
    for (String name :
        List.of("sleep-only", "reuse1-adaptive", "blank-subframes", "search", "exact")) {
      assertThat(lone(mbps, TIER).figure("mean_power_w", name))
          .as(name)
          .isCloseTo(watts, within(1e-5));
    }
  }

  /**
   * At 12 Mbit/s users get 28, 18 or 8. The cell is heard at 11.8 dB over the noise of -95 dBm,
   * across a loss of 129.2 dB that no mode changes.
   */
  @ParameterizedTest
  @CsvSource({
    "service.min_user_mbps=10, 110",
    "service.min_user_mbps=20, 115",
    "operation.coverage_dbm=-88, 110",
    "operation.coverage_uplink_loss_db=130, 99"
  })
  void thePromiseAndCoverageKeepACellHigher(String rule, double watts) {
    assertThat(lone(12, TIER).figure("mean_power_w", "sleep-only", rule))
        .isCloseTo(watts, within(1e-5));
  }

  @Test
  void theLoadFollowsTr38864UnlessItIsGiven() {
    Cli cli =
        lone(12, "tiers: {macro: {modes: {half: {signal_db: " + Decibels.of(7 / 15.0) + "}}}}");
    assertThat(cli.figure("mean_power_w", "sleep-only"))
        .isCloseTo(100 + 50 * 0.68 * 12 / 30, within(1e-5));
  }

  @Test
  void everyResultNamesTheMode() throws IOException {
    Cli cli = lone(12, TIER, "strategies: [sleep-only, always-on]");
    cli.run("out");
    JsonNode summary = cli.json("out/summary.json");
    JsonNode own = summary.at("/strategies/sleep-only");
    assertThat(Json.number(own, "mean_lowered_cells")).isOne();
    assertThat(Json.number(own, "saved_by_lowering_kwh")).isCloseTo(0.01, within(1e-9));
    assertThat(cli.read("out/summary.json")).contains("half at least 100 %, low at least 90 %");
    assertThat(summary.at("/assumptions/Mode low").asText()).contains("0.9 of the fixed power");
    assertThat(cli.table("out/schedule.csv"))
        .extracting(row -> row.get("state"))
        .containsExactly("low");
    assertThat(cli.read("out/plans.jsonl")).contains("\"modes\":{\"half\":[],\"low\":[\"a\"]}");
    assertThat(cli.read("out/periods.jsonl"))
        .containsPattern("\"cell_mode_ratio\":\\{\"half\":\\[0(.0)?],\"low\":\\[1");
    assertThat(cli.read("out/report.html")).contains("\"muted\":[100]");
  }

  @Test
  void aControllerPicksModesByNumberOrByName() {
    Path config = lone(12, TIER).folder().resolve("config.yaml");
    Scenario scenario =
        new Scenario(Config.load(config, List.of(), new Notes()), List.of(), new Notes());
    try (Protocol protocol = new Protocol(scenario, List.of(), 1)) {
      UnaryOperator<String> step =
          members -> protocol.answer(("{'op':'step'," + members + "}").replace('\'', '"'));
      assertThat(protocol.answer("{\"op\":\"reset\"}")).contains("\"modes\":[0,1,3,4]");
      assertThat(step.apply("'modes':[5]")).contains("a whole number from 0 to 4");
      assertThat(step.apply("'modes':[2]")).contains("cannot mute");
      assertThat(step.apply("'plan':{'awake':['a'],'coordinated':false,'modes':{'lo':['a']}}"))
          .contains("no tier has a mode 'lo'");
      assertThat(step.apply("'modes':[3]"))
          .containsPattern("\"power_w\":(110|109.9999)")
          .contains("\"mode\":[3");
      assertThat(step.apply("'plan':{'awake':['a'],'coordinated':false,'modes':{'low':['a']}}"))
          .containsPattern("\"power_w\":(99|98.9999)");
    }
  }

  @Test
  void aModeNeedsASignalAndANameOfItsOwn() {
    lone(12, "tiers: {macro: {modes: {low: {delay: 1s}}}}")
        .check()
        .refused("tiers.macro.modes.low", "signal_db");
    lone(12, "tiers: {macro: {modes: {Muted: {signal_db: -3}}}}").check().refused("built-in mode");
    Cli.execute(
            "check",
            Cli.ROOT.resolve("configs/counters/week.yaml"),
            "--set",
            "tiers.macro.modes={low: {signal_db: -3}}")
        .refused("needs a radio map");
  }
}
