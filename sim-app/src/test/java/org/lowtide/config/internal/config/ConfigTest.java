package org.lowtide.config.internal.config;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lowtide.app.testing.Cli;
import org.lowtide.config.internal.text.Json;
import org.lowtide.config.internal.text.Limits;

class ConfigTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "seed: 1\\n"
            + "radio:\\n"
            + "  bandwith_mhz: 5 | line 3: unknown key 'radio.bandwith_mhz'. Did you mean"
            + " 'radio.bandwidth_mhz'",
        "duration: 1h | Did you mean 'simulation.duration'",
        "seed: 1\\nseed: 2 | line 2: the key 'seed' is given twice",
        "radio: {fading: [ | not valid YAML",
        "radio: {bandwidth_mhz: .nan} | '.nan' is not a finite number",
        "radio: {bandwidth_mhz: -1} | radio.bandwidth_mhz: must be a number from 0.01",
        "simulation: {period: 90s} | 90s must be a whole multiple of simulation.step",
        "simulation: {period: 15} | not a duration",
        "simulation: {start: 03/04/2023} | not an ISO time",
        "simulation: {duration: 1000d} | too many steps",
        "version: 2\\nnovel: 1 | Use a newer Lowtide",
        "strategies: [serch] | Did you mean 'search'",
        "strategies: [exact]\\nnetwork: {layout: {rings: 1}} | Use the strategy 'search'",
        "network: {layout: {rings: 99}} | too many cells",
        "optimizer: {master: cutting-plane}\\n"
            + "network: {cells: twenty.csv, pixels: {size_m: 300}} | the very best pattern",
        "network: {layout: {points: 9999999}} | past the limit",
        "network: {layout: {rings: 5, points: 90000}} | too many pairs",
        "network: {layout: {isd_m: 100}} | there is no room",
        "optimizer: {patterns: [[m1, p99]]} | unknown cell 'p99'",
        "traffic: {profile: flat, mix: {earth: 1}} | cannot be used together",
        "events: [{type: outage, cells: m1}] | events.0.at: a value is required",
        "seed: 1\\n---\\nseed: 2 | a second YAML document",
        "seed: &a [*a] | no complete anchor",
        "# nothing | the config is empty"
      })
  void aFaultIsNamedWithItsPlace(String yaml, String message) {
    Cli cli = new Cli(folder);
    cli.write("config.yaml", yaml.replace("\\n", "\n"));
    cli.write("twenty.csv", "x,y\n" + "1,2\n".repeat(20));
    cli.check().refused("config.yaml", message);
  }

  static Stream<Arguments> bombs() {
    String laughs =
        IntStream.range(1, 12)
            .mapToObj(i -> "k" + i + ": &a" + i + " [" + ("*a" + (i - 1) + ", ").repeat(9) + "]\n")
            .collect(Collectors.joining());
    return Stream.of(
        Arguments.of("nesting", "seed: " + "[".repeat(100_000)),
        Arguments.of("aliases expanded", "k0: &a0 x\n" + laughs),
        Arguments.of("YAML aliases", "a: &a x\nb: [" + "*a, ".repeat(300) + "]"),
        Arguments.of("too large", "# x\n".repeat(600_000)),
        Arguments.of(
            "too many patterns",
            "optimizer:\n  patterns:\n" + "  - [m1]\n".repeat(Limits.PATTERNS + 1)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("bombs")
  void aConfigPastALimitIsRefused(String message, String yaml) {
    Cli cli = new Cli(folder);
    cli.write("config.yaml", yaml);
    cli.check().refused(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"2026-01-05T01:00:00+01:00", "2026-01-05 01:00 +0100", "2026-01-05T01:00+01"})
  void aStartMaySpellItsOffsetInAnyUsualWay(String start) {
    Cli cli = new Cli(folder);
    cli.write("config.yaml", "simulation:\n  start: " + start);
    assertThat(cli.check().ok().out()).contains("2026-01-05T01:00:00+01:00 to");
  }

  @Test
  void idsStayTextAndOverridesReachIntoShorthands() {
    Cli cli = new Cli(folder).withSample();
    cli.command(
            "solve",
            "out",
            "operation.always_awake=[NO, 007]",
            "network.points.where.point=1e3",
            "traffic=null")
        .ok();
    assertThat(Json.items(cli.json("out/plan.json"), "awake"))
        .extracting(JsonNode::textValue)
        .containsExactly("NO", "007");
    assertThat(Json.number(cli.json("out/plan.json"), "demand_mbps")).isEqualTo(2.5);
    cli.check("radio.fadding=none").refused("--set", "radio.fading");
  }

  @ParameterizedTest
  @CsvSource({
    "1h30m, 5400000",
    "1.5 h, 5400000",
    "PT15M, 900000",
    "250ms, 250",
    "7d, 604800000",
    "15min, 900000"
  })
  void durationsHaveTheUsualForms(String text, long millis) {
    assertThat(Durations.millis(text)).hasValue(millis);
  }
}
