package org.lowtide.app.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lowtide.app.Lowtide;
import org.lowtide.app.internal.results.RunFiles;
import org.lowtide.app.testing.Cli;
import org.lowtide.config.internal.text.Json;
import org.lowtide.core.Plan;
import org.lowtide.core.testing.Networks;

class RunTest {
  private static final String ALL =
      "strategies=[search, exact, reweighted, reuse1, reuse1-adaptive, threshold, always-on]";

  @TempDir Path folder;
  private Cli cli;

  @BeforeEach
  void writeSample() {
    cli = new Cli(folder).withSample();
  }

  @ParameterizedTest
  @ValueSource(strings = {"search", "reweighted"})
  void withKnownConstantDemandEnergyIsTheDownloadsPowerTimesTheTime(String strategy) {
    cli.command("solve", "plan", "--strategy", strategy).ok();
    JsonNode day =
        cli.run("out", "traffic={profile: flat}", "strategies=" + strategy).get(strategy);
    assertThat(Json.number(day, "energy_kwh"))
        .isCloseTo(
            Json.number(cli.json("plan/plan.json"), "download_power_w") * 4 / 1000,
            withinPercentage(1e-6));
    assertThat(Json.number(day, "unmet_ratio")).isZero();
  }

  @Test
  void theBooksBalanceEvenInOverload() throws IOException {
    JsonNode strategies =
        cli.run(
            "out",
            ALL,
            "traffic.peak_total_mbps=400",
            "traffic.fluctuation=0.4",
            "power.model=earth",
            "tiers.pico={switch_energy_j: 50, wake_delay: 45s}",
            "radio.interference=load");
    for (String name : Json.names(strategies)) {
      ToDoubleFunction<String> figure = key -> Json.number(strategies.get(name), key);
      assertThat(figure.applyAsDouble("unmet_gbit")).isPositive();
      assertThat(figure.applyAsDouble("served_gbit") + figure.applyAsDouble("unmet_gbit"))
          .isCloseTo(figure.applyAsDouble("offered_gbit"), within(1e-9));
      assertThat(
              Stream.of("fixed", "load", "sleep", "switching")
                  .mapToDouble(part -> figure.applyAsDouble(part + "_energy_kwh"))
                  .sum())
          .isCloseTo(figure.applyAsDouble("energy_kwh"), within(1e-12));
      assertThat(sum("timeseries", name, "power_w") / 6000)
          .isCloseTo(figure.applyAsDouble("energy_kwh"), within(1e-8));
      for (String column : List.of("energy_kwh", "served_gbit", "unmet_gbit", "switches")) {
        assertThat(sum("per_cell", name, column))
            .as(name + " " + column)
            .isCloseTo(figure.applyAsDouble(column), within(1e-3));
      }
      assertThat(sum("per_point", name, "unmet_gbit"))
          .isCloseTo(figure.applyAsDouble("unmet_gbit"), within(1e-6));
    }
  }

  private double sum(String table, String strategy, String column) throws IOException {
    return cli.table("out/" + table + ".csv").stream()
        .filter(row -> row.get("strategy").equals(strategy))
        .mapToDouble(row -> Double.parseDouble(row.get(column)))
        .sum();
  }

  private List<String> rows(String out, Predicate<String> wanted) {
    return (cli.read(out + "/timeseries.csv") + cli.read(out + "/plans.csv"))
        .lines()
        .filter(wanted)
        .toList();
  }

  @Test
  void neitherThreadsNorOtherStrategiesChangeAResultAndTheResolvedConfigRepeatsIt() {
    cli.write(
        "config.yaml",
        "network: {layout: {picos_per_cell: 2, points: 15}}\n"
            + "simulation: {duration: 2h}\n"
            + "traffic: {fluctuation: 0.3}\n"
            + "events: [{type: crowd, at: 1h, duration: 20m, factor: 2}]");
    cli.run("one", ALL, "--threads", "1");
    cli.run("two", ALL, "--threads", "2");
    cli.run("alone", "strategies=[reweighted]");
    Cli.execute("run", folder.resolve("one/config.resolved.yaml"), "--out", folder.resolve("again"))
        .ok();
    for (String file :
        RunFiles.NAMES.stream().filter(name -> !name.equals(RunFiles.METRICS)).toList()) {
      assertThat(cli.read("two/" + file)).isEqualTo(cli.read("one/" + file));
    }
    assertThat(cli.read("again/plans.jsonl")).isEqualTo(cli.read("one/plans.jsonl"));
    assertThat(rows("alone", row -> row.contains("reweighted")))
        .isNotEmpty()
        .isEqualTo(rows("one", row -> row.contains("reweighted")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{type: smoothing}",
        "{type: last-period}",
        "{type: seasonal}",
        "{type: seasonal, margin_quantile: 0.9}",
        "{type: smoothing, warmup: 0s}"
      })
  void trafficAfterNoonChangesNothingBeforeIt(String estimator) {
    String[] common = {
      ALL,
      "estimator=" + estimator,
      "simulation={duration: 14h, period: 50m, step: 10m}",
      "traffic={profile: earth, fluctuation: 0.3}",
      "operation.replan_unmet_ratio=0.01"
    };
    cli.run("calm", common);
    cli.run(
        "busy",
        Stream.concat(
                Stream.of(common),
                Stream.of("events=[{type: crowd, at: 12h, duration: 2h, factor: 30}]"))
            .toArray(String[]::new));
    Predicate<String> morning = row -> row.compareTo("2026-01-05T12") < 0;
    assertThat(rows("busy", morning)).hasSizeGreaterThan(500).isEqualTo(rows("calm", morning));
    assertThat(rows("busy", morning.negate())).isNotEqualTo(rows("calm", morning.negate()));
  }

  /** One point with 20 Mbit/s from either of two picos, alone. Both are 4.77 dB above the noise. */
  private void writePair() {
    cli.write("cells.csv", "cell,tier\nA,pico\nB,pico\n");
    double level = -95 + 10 * Math.log10(3);
    cli.write("rx.csv", "point,cell,rx_power_dbm\np,A," + level + "\nq,B," + level + "\n");
    cli.write("traffic.csv", "time,p,q\n2026-01-05T00:00Z,10,0\n2026-01-05T00:30Z,10,4\n");
    cli.write(
        "config.yaml",
        "radio: {fading: none}\n"
            + "network: {cells: cells.csv, rx_power: rx.csv}\n"
            + "simulation: {duration: 1h, period: 1h, step: 10m}\n"
            + "traffic: {file: traffic.csv}\n"
            + "strategies: exact");
  }

  /**
   * An awake pico draws 19 W, and 28.5 W at half load. The second point's demand comes unforeseen.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "seed=1 | 28.5 | 7.2",
        "tiers.pico.sleep_power_w=4 | 32.5 | 7.2",
        "operation.always_awake=B | 49.4 | 0",
        "tiers.pico.always_awake=true | 49.4 | 0",
        "operation.coverage_dbm=-92 | 49.4 | 0",
        "operation.replan_unmet_ratio=0.1 | 36.1 | 2.4",
        "radio.link=capped | 34.833333 | 7.2"
      })
  void eachRuleHasItsWorkedAnswer(String override, double watts, double unmetGbit) {
    writePair();
    JsonNode result = cli.run("out", override).get("exact");
    assertThat(Json.number(result, "mean_power_w")).isCloseTo(watts, within(1e-5));
    assertThat(Json.number(result, "unmet_gbit")).isCloseTo(unmetGbit, within(1e-5));
  }

  @Test
  void dearerSwitchingMeansFewerSwitches() {
    ToDoubleFunction<String> switches =
        joules ->
            Lowtide.of(Cli.ROOT.resolve("configs/day.yaml"))
                .set("strategies", "search")
                .set("simulation.period", "1h")
                .set("optimizer.effort", "0.5")
                .set("tiers", "{pico: {switch_energy_j: " + joules + "}}")
                .simulate()
                .get("search")
                .figure("switches");
    assertThat(switches.applyAsDouble("100000")).isLessThan(switches.applyAsDouble("0"));
  }

  @Test
  void resultsAreNotOverwrittenUnaskedNorHarmedByAFailedRun() {
    cli.run("out");
    String summary = cli.read("out/summary.json");
    cli.command("run", "out").refused("already holds results", "--overwrite");
    cli.command("run", "out", "--overwrite", "seed=x").refused("seed");
    Lowtide failing =
        Lowtide.of(folder.resolve("config.yaml"))
            .set("strategies", "broken")
            .withStrategy(
                () -> Networks.strategy("broken", request -> Plan.of(new BitSet(), List.of())));
    assertThatThrownBy(() -> failing.run(folder.resolve("never")))
        .hasMessageContaining("invalid plan");
    assertThat(cli.read("out/summary.json")).isEqualTo(summary);
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder("out", "cells.csv", "points.csv", "traffic.csv", "config.yaml");
    assertThat(folder.resolve("out").toFile().list())
        .containsExactlyInAnyOrderElementsOf(RunFiles.NAMES);
  }

  @Test
  void idsDoNotBecomeFormulas() throws IOException {
    cli.write(
        "cells.csv", "cell,tier,x,y\n=1+1,macro,0,0\n@a,pico,50,50\n-b,pico,90,0\n+c,pico,0,90\n");
    cli.run("out", "strategies=always-on");
    assertThat(cli.table("out/per_cell.csv"))
        .extracting(row -> row.get("cell"))
        .containsExactly("'=1+1", "'@a", "'-b", "'+c");
  }

  @Test
  void initWritesAConfigThatChecksAndKeepsAnExistingFile() {
    Cli.execute("init", folder).ok();
    assertThat(Cli.execute("check", folder.resolve("lowtide.yaml")).ok().out())
        .contains("15 cells");
    Cli.execute("init", folder).refused("already exists");
  }

  /** These files were written by release 0.1.0, and stay as they are. */
  @Test
  void storedResultsOfFormatOneOpen() throws IOException {
    Path stored = Files.createDirectory(folder.resolve("stored"));
    for (File file : new File("src/test/resources/format-1").listFiles()) {
      Files.copy(file.toPath(), stored.resolve(file.getName()));
    }
    Cli.execute("report", stored).ok();
    assertThat(cli.read("stored/report.html"))
        .contains(
            "\"energy_kwh\":"
                + Json.number(
                    cli.json("stored/summary.json").get("strategies").get("search"), "energy_kwh"));
    Cli.execute("check", stored.resolve(RunFiles.CONFIG)).ok();
    cli.write("stored/periods.jsonl", "");
    Cli.execute("report", stored).refused("damaged");
    cli.write("stored/summary.json", "{\"format_version\": 2}");
    Cli.execute("report", stored).refused("newer Lowtide");
  }
}
