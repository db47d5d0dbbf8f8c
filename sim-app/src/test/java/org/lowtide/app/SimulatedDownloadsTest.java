package org.lowtide.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lowtide.app.testing.Cli;

/** {@code simulation.downloads}, as a user meets it. */
class SimulatedDownloadsTest {
  @TempDir Path folder;
  private Cli cli;

  @BeforeEach
  void writeConfig() {
    cli = new Cli(folder);
    cli.write(
        "config.yaml",
        """
        version: 2
        carriers: {L800: {bandwidth_mhz: 10}, L1800: {bandwidth_mhz: 20}}
        network: {layout: {type: hex, rings: 0, picos_per_cell: 1, points: 30}}
        simulation: {duration: 1h, period: 30m, step: 15m}
        traffic: {profile: flat, peak_total_mbps: 40, fluctuation: 0}
        service: {min_user_mbps: 25, keep_ratio: 0.8}
        strategies: [sleep-only, threshold, always-on]
        """);
  }

  @Test
  void theSamePlansAreJudgedTwice() {
    JsonNode plain = cli.run("plain");
    Cli.Result result = cli.command("run", "both", "simulation.downloads=5000").ok();
    JsonNode both = cli.json("both/summary.json").get("strategies");
    assertThat(cli.read("both/plans.jsonl")).isEqualTo(cli.read("plain/plans.jsonl"));
    for (String name : List.of("sleep-only", "threshold")) {
      for (String key :
          List.of(
              "energy_kwh",
              "saving_vs_always_on_ratio",
              "unmet_ratio",
              "mean_throughput_mbps",
              "p5_throughput_mbps",
              "promise_kept_ratio")) {
        assertThat(both.get(name).get("formula_" + key)).isEqualTo(plain.get(name).get(key));
        assertThat(plain.get(name).get("formula_" + key).isNull()).isTrue();
      }
      assertThat(both.get(name).get("switching_energy_kwh"))
          .isEqualTo(plain.get(name).get("switching_energy_kwh"));
      assertThat(both.get(name).get("energy_kwh").asDouble())
          .isNotEqualTo(plain.get(name).get("energy_kwh").asDouble())
          .isCloseTo(plain.get(name).get("energy_kwh").asDouble(), withinPercentage(3));
      assertThat(plain.get(name).get("energy_error_kwh").isNull()).isTrue();
    }
    assertThat(both.get("always-on").get("promise_kept_ratio").asDouble()).isEqualTo(1);
    assertThat(result.out())
        .contains("sampling error", "by the formula", "5,000 simulated downloads a step");
  }

  @Test
  void threadsAndOtherStrategiesChangeNothing() {
    JsonNode one = cli.run("one", "simulation.downloads=20000", "--threads", "1");
    assertThat(cli.run("three", "simulation.downloads=20000", "--threads", "3")).isEqualTo(one);
    JsonNode alone = cli.run("alone", "simulation.downloads=20000", "strategies=[threshold]");
    for (String key : List.of("energy_kwh", "mean_throughput_mbps", "promise_kept_ratio")) {
      assertThat(alone.get("threshold").get(key)).isEqualTo(one.get("threshold").get(key));
    }
  }

  /** A deviation from 24 runs is within a factor of 1.6 in all but one case of several hundred. */
  @Test
  void theSamplingErrorIsTheSpreadOverOtherArrivals() {
    List<JsonNode> runs =
        IntStream.range(0, 24)
            .mapToObj(
                seed ->
                    cli.run(
                            "o" + seed,
                            "simulation.downloads=2000",
                            "strategies=[threshold, always-on]",
                            "traffic.seed=" + seed)
                        .get("threshold"))
            .toList();
    Map.of(
            "energy_kwh",
            "energy_error_kwh",
            "saving_vs_always_on_ratio",
            "saving_vs_always_on_error_ratio",
            "mean_throughput_mbps",
            "mean_throughput_error_mbps")
        .forEach(
            (key, error) -> {
              double[] values = runs.stream().mapToDouble(run -> run.get(key).asDouble()).toArray();
              double mean = Arrays.stream(values).average().orElseThrow();
              double spread =
                  Math.sqrt(Arrays.stream(values).map(x -> (x - mean) * (x - mean)).sum() / 23);
              double said =
                  runs.stream()
                      .mapToDouble(run -> run.get(error).asDouble())
                      .average()
                      .orElseThrow();
              assertThat(said / 2.26 / spread).as(key).isBetween(1 / 1.6, 1.6);
            });
  }

  /** Each point hears all 9 cells of a carrier either way, so only the tables differ. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "radio.idle_radiation=0",
        "radio.link=shannon",
        "radio.fading=none",
        "radio.interference=full"
      })
  void aMapOfFewLinksGivesTheSameDownloads(String radio) {
    cli.write(
        "cells.csv",
        IntStream.range(0, 9)
            .mapToObj(b -> "c" + b + ",macro," + 400 * (b % 3) + "," + 400 * (b / 3))
            .collect(Collectors.joining("\n", "cell,tier,x_m,y_m\n", "")));
    cli.write(
        "config.yaml",
"""
version: 2
network: {cells: cells.csv, pixels: {size_m: 200}}
tiers: {macro: {muting: true}}
operation: {keep_lowest_carrier: false}
simulation: {duration: 1h, period: 1h, step: 1h, downloads: 5000}
traffic: {profile: flat, peak_total_mbps: 20}
strategies: [sleep-only, always-on]
""");
    JsonNode whole = cli.run("whole", radio).get("always-on");
    JsonNode few = cli.run("few", radio, "network.links_per_point=16");
    for (String key : List.of("load_energy_kwh", "mean_throughput_mbps")) {
      assertThat(few.get("always-on").get(key).asDouble())
          .isCloseTo(whole.get(key).asDouble(), withinPercentage(0.1));
      assertThat(few.get("sleep-only").get("energy_kwh").asDouble())
          .isCloseTo(
              few.get("sleep-only").get("formula_energy_kwh").asDouble(), withinPercentage(2));
    }
  }

  @Test
  void tooFewFilesGetAWarning() {
    assertThat(cli.check("simulation.downloads=149").ok().err())
        .contains("simulation.downloads", "at least 150");
    assertThat(cli.check("simulation.downloads=150").ok().err())
        .doesNotContain("simulation.downloads");
    cli.check("simulation.downloads=0").refused("simulation.downloads");
  }

  @Test
  void soDoCellsThatAreTooBusyForTheirFiles() {
    String[] busy = {
      "strategies=always-on",
      "traffic.peak_total_mbps=110",
      "simulation.duration=6h",
      "--overwrite",
      "simulation.downloads=150"
    };
    assertThat(cli.command("run", "out", busy).ok().err()).contains("too busy for so few files");
    busy[4] = "simulation.downloads=8000";
    assertThat(cli.command("run", "out", busy).ok().err()).doesNotContain("so few files");
  }

  @Test
  void solveClaimsNoSimulation() {
    assertThat(cli.command("solve", "out", "simulation.downloads=1000").ok().out())
        .contains("Assumptions: ")
        .doesNotContain("simulated");
  }

  @Test
  void countersHaveNoDownloadsToSimulate() {
    Cli.execute(
            "check",
            Cli.ROOT.resolve("configs/counters/week.yaml"),
            "--set",
            "simulation.downloads=1000")
        .refused("simulation.downloads", "needs a radio map");
  }
}
