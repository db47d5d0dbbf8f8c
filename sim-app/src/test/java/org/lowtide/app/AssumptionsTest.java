package org.lowtide.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lowtide.app.testing.Cli;
import org.lowtide.config.internal.text.Json;

/** Results name their assumptions, and a stored config keeps its meaning. */
class AssumptionsTest {
  private static final Path RESOURCES = Path.of("src/test/resources");

  @TempDir Path folder;

  private Cli small() {
    Cli cli = new Cli(folder);
    cli.write(
        "config.yaml",
        """
        version: 2
        carriers: {L800: {frequency_mhz: 816}, N3500: {frequency_mhz: 3600, bandwidth_mhz: 40}}
        radio: {fading: none}
        network: {layout: {picos_per_cell: 0, points: 6}}
        simulation: {duration: 2h, period: 1h, step: 1h}
        """);
    return cli;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "seed=1 | field (link lte-2x2 and mimo-4x4; interference by load; sleep leaves 58 % of idle"
            + " power; switching has a cost; the area stays covered, 3 cells always awake; 10"
            + " Mbit/s or 80 % of the speed promised).",
        "version=1 | paper (link shannon; full interference; sleep draws nothing; free switching;"
            + " no rule on coverage; no promise of speed).",
        "operation={max_load: 0.5, coverage_area: false, keep_lowest_carrier: false} | field, with"
            + " keys of its own (link lte-2x2 and mimo-4x4; interference by load; sleep leaves 58 %"
            + " of idle power; switching has a cost; the points stay covered; load at most 0.5).",
        "service={keep_ratio: 0.5} | field, with keys of its own (link lte-2x2 and mimo-4x4;"
            + " interference by load; sleep leaves 58 % of idle power; switching has a cost; the"
            + " area stays covered, 3 cells always awake; 50 % of the speed promised)."
      })
  void everyOutputNamesTheAssumptionsAndTheResolvedConfigKeepsThem(String override, String words) {
    Cli cli = small();
    String line = "Assumptions: " + words;
    assertThat(cli.command("run", "out", override).ok().out().lines()).contains(line);
    assertThat(Json.text(cli.json("out/summary.json"), "assumptions_line")).isEqualTo(line);
    assertThat(cli.read("out/report.html")).contains("\"basis\":\"" + line);

    assertThat(cli.read("out/config.resolved.yaml"))
        .startsWith("version: 2\nassumptions: " + words.substring(0, 5));
    Cli.execute("run", folder.resolve("out/config.resolved.yaml"), "--out", folder.resolve("again"))
        .ok();
    assertThat(cli.read("again/timeseries.csv")).isEqualTo(cli.read("out/timeseries.csv"));
    cli.command("run", "out", override, "--overwrite").ok();
  }

  @ParameterizedTest
  @CsvSource({
    "seed=1, free switching",
    "tiers.macro.wake_delay=1s, switching has a cost",
    "tiers.macro.switch_energy_j=1, switching has a cost",
    "power.radio_wake_delay=1s, switching has a cost",
    "power.radio_switch_energy_j=1, switching has a cost"
  })
  void switchingIsFreeOnlyIfItIsForEveryCellAndRadio(String override, String words) {
    assertThat(
            small()
                .command(
                    "solve",
                    "out",
                    "--strategy",
                    "always-on",
                    "version=1",
                    "radio_groups.r.shared_power_w=9",
                    override)
                .ok()
                .out())
        .contains(words);
  }

  /** An idle macro draws 260 W, and a sleeping one 150 W. */
  @Test
  void anIdleNetworkSavesItsCapacityLayerAndNoMore() {
    JsonNode figures =
        small().run("out", "traffic.peak_total_mbps=0", "operation.coverage_uplink_loss_db=250");
    assertThat(Json.names(figures)).containsExactly("sleep-only", "always-on");
    assertThat(Json.number(figures.get("sleep-only"), "saving_vs_always_on_ratio"))
        .isCloseTo(110.0 / 520, within(1e-9));
  }

  /** Each folder holds what a release wrote. */
  @ParameterizedTest
  @ValueSource(strings = {"format-1", "stored/0.1.0-carriers", "stored/0.2.0"})
  void storedResultsOpenAndRunAgainWithTheSameMeaning(String release) throws IOException {
    Cli cli = new Cli(folder);
    Path stored = Files.createDirectory(folder.resolve("stored"));
    for (File file : RESOURCES.resolve(release).toFile().listFiles()) {
      Files.copy(file.toPath(), stored.resolve(file.getName()));
    }
    Cli.execute("report", stored).ok();
    assertThat(cli.read("stored/report.html")).contains("\"basis\":\"Assumptions: paper");

    Cli.execute("run", stored.resolve("config.resolved.yaml"), "--out", folder.resolve("again"))
        .ok();
    JsonNode before = cli.json("stored/summary.json").get("strategies");
    JsonNode after = cli.json("again/summary.json").get("strategies");
    assertThat(Json.names(after)).isEqualTo(Json.names(before));
    for (String name : Json.names(before)) {
      for (String figure :
          List.of("fixed_energy_kwh", "sleep_energy_kwh", "offered_gbit", "served_gbit")) {
        assertThat(Json.number(after.get(name), figure))
            .as(name + " " + figure)
            .isCloseTo(Json.number(before.get(name), figure), withinPercentage(0.01));
      }
      // Those releases let the load's power follow the planned links alone.
      assertThat(Json.number(after.get(name), "energy_kwh"))
          .as(name)
          .isCloseTo(Json.number(before.get(name), "energy_kwh"), withinPercentage(0.1));
    }
  }
}
