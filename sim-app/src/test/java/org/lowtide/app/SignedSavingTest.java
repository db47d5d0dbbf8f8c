package org.lowtide.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowtide.app.testing.Cli;
import org.lowtide.config.internal.text.Json;
import org.lowtide.core.internal.Vectors;

/**
 * One sector for three days. a carries 20 Mbit/s and b 40. Each idles at 200 W, adds 200 W at full
 * load, and sleeps at 50 W.
 */
class SignedSavingTest {
  @TempDir Path folder;
  private Cli cli;

  /** Takes an hour, and gives the traffic of a and b. */
  private void write(IntFunction<double[]> mbps, String... carriers) {
    cli = new Cli(folder);
    StringBuilder rows = new StringBuilder("time,cell,demand_mbps,load,available\n");
    for (int hour = 0; hour < 72; hour++) {
      for (int i = 0; i < 2; i++) {
        double own = mbps.apply(hour)[i];
        rows.append(
            Instant.parse("2026-03-02T00:00:00Z").plusSeconds(3600L * hour)
                + ","
                + "ab".charAt(i)
                + ","
                + Math.max(0, own)
                + ","
                + Math.max(0, own) / (20 << i)
                + ","
                + (own < 0 ? 0 : 1)
                + "\n");
      }
    }
    cli.write("counters.csv", rows.toString());
    cli.write(
        "cells.csv",
        "cell,sector,carrier,max_power_w,fixed_share,sleep_power_w\na,s,"
            + carriers[0]
            + ",400,0.5,50\nb,s,"
            + carriers[1]
            + ",400,0.5,50\n");
    cli.write(
        "config.yaml",
        "network: {rates: measured, cells: cells.csv}\n"
            + "traffic: {file: counters.csv}\n"
            + "operation: {max_load: 0.7}\n"
            + "simulation: {period: 1h, step: 1h}\n"
            + "estimator: {type: oracle}\n"
            + "strategies: [recommended-shutdown, sleep-only, as-operated, always-on]\n");
  }

  /** The first six hours of a day are quiet. */
  private static double[] day(int hour) {
    return hour % 24 < 6 ? new double[] {2, 4} : new double[] {13, 8};
  }

  @Test
  void aRecommendationThatChangesNothingSavesNothing() {
    write(hour -> new double[] {13, 8}, "L800", "L1800");
    JsonNode all =
        cli.run(
            "out",
            "events=[{type: outage, cells: b, at: 2h, duration: 1h}]",
            "operation.always_awake=a");
    // The loads are 0.65 and 0.2. During the outage a is full.
    all.forEach(
        own ->
            assertThat(Json.number(own, "energy_kwh")).isCloseTo(23 * 0.570 + 0.4, within(1e-9)));
  }

  /** The sector u has no counters, and what it would save asleep is as doubtful as b's. */
  @Test
  void aSectorThatNeverReportsChangesNoSavingAndNoRange() {
    write(SignedSavingTest::day, "L800", "L1800");
    String[] keys = {"strategies=[sleep-only, as-operated]", "operation.always_awake=a"};
    // Today's hours draw 440 W when quiet, and else 570 W.
    assertThat(Json.number(cli.run("alone", keys).get("as-operated"), "energy_kwh"))
        .isCloseTo(6 * 0.44 + 18 * 0.57, within(1e-9));
    cli.write("cells.csv", cli.read("cells.csv") + "c,u,L800,400,0.5,50\nd,u,L1800,400,0.5,50\n");
    cli.run("planned", keys);
    for (String amount : List.of("energy_kwh", "ratio")) {
      for (String end : List.of("value", "low", "high")) {
        String path = "/saving/" + amount + "/" + end;
        assertThat(cli.json("planned/summary.json").at(path).asDouble())
            .as(path)
            .isNotZero()
            .isCloseTo(cli.json("alone/summary.json").at(path).asDouble(), within(1e-9));
      }
    }
  }

  @Test
  void theSavingHasARangeInEnergyMoneyAndCarbon() {
    write(SignedSavingTest::day, "L800", "L1800");
    cli.write("prices.csv", "time,price\n03:00,0.3\n00:00,0.1\n");
    cli.run(
        "out",
        "strategies=[sleep-only, as-operated]",
        "operation.always_awake=a",
        "report={tariff_file: prices.csv, co2_g_per_kwh: 500}");
    JsonNode saving = cli.json("out/summary.json").get("saving");
    // For six hours b's sleep saves 150 W, or else 50 to 196. Its load of 20 W becomes 40 W on a,
    // and either may be halved or doubled.
    double[] watts = {150 + 20 - 40, 50 + 10 - 80, 196 + 40 - 20};
    Map.of("energy_kwh", 6.0, "money", 3 * 0.1 + 3 * 0.3, "co2_kg", 3.0)
        .forEach(
            (key, hours) ->
                assertThat(
                        Stream.of("value", "low", "high")
                            .mapToDouble(end -> Json.number(saving.get(key), end))
                            .toArray())
                    .containsExactly(Vectors.scaled(watts, hours / 1000), within(1e-9)));
    assertThat(Json.number(saving.get("ratio"), "value"))
        .isCloseTo(6 * 130 / (6 * 440 + 18 * 570.0), within(1e-9));
    // Today's 12,900 Wh change with the powers too: the loads are 2,460 Wh on a, and 840 on b.
    assertThat(Json.number(saving.get("ratio"), "low"))
        .isCloseTo(6 * watts[1] / (12_900 + 2460 - 420), within(1e-9));
    assertThat(Json.number(saving.get("ratio"), "high"))
        .isCloseTo(6 * watts[2] / (12_900 - 1230 + 840), within(1e-9));
    assertThat(Json.number(saving, "fitted_ratio")).isZero();
    assertThat(saving.get("best_cells"))
        .hasToString("[{\"cell\":\"b\",\"idle_energy_saved_kwh\":0.9,\"more_sleep_h\":6.0}]");
    cli.check("report={tariff_file: prices.csv, tariff_per_kwh: 1}")
        .refused("takes the place of report.tariff_per_kwh");
  }

  @Test
  void todaysSleepIsNotSoldAgain() {
    write(hour -> hour % 24 < 6 ? new double[] {6, -1} : day(hour), "L800", "L1800");
    Cli.Result result =
        cli.command(
                "run",
                "out",
                "strategies=[sleep-only, always-on, as-operated]",
                "operation.always_awake=a")
            .ok();
    assertThat(result.out())
        .contains(
            "sleep-only (non-causal) uses 0.0 % less energy than as-operated",
            "Backtest on 6 sector-hours", "predicted as 0.300 against 0.300");
    assertThat(cli.check("strategies=[sleep-only, always-on]").err())
        .contains("includes what is saved today");
  }

  @ParameterizedTest
  @CsvSource({
    "6300, 1300, a, false",
    "1300, 6300, b, false",
    "B20, B3, a, false",
    "n78, L2600, b, false",
    "Z, A, a, true",
    "A, Z, a, true"
  })
  void theCoverageLayerIsKnownOrAskedFor(String first, String second, String kept, boolean asked)
      throws IOException {
    write(SignedSavingTest::day, first, second);
    assertThat(cli.command("run", "out").ok().err().contains("coverage layer was guessed"))
        .isEqualTo(asked);
    assertThat(
            cli.table("out/recommendation.csv").stream()
                .filter(row -> row.get("advice").equals("keep awake"))
                .map(row -> row.get("cell")))
        .containsExactly(kept);
  }

  @Test
  void thresholdsFollowTheUsualSplit() throws IOException {
    write(hour -> hour % 24 < 6 ? new double[] {3, 1} : new double[] {12, 4}, "L800", "L1800");
    cli.run("out");
    // a alone reaches 0.8 x 0.7 at 11.2 Mbit/s, of which it usually carries 8.4 and b 2.8.
    CSVRecord rule = cli.table("out/recommendation.csv").get(1);
    assertThat(List.of(rule.get("sleep_below"), rule.get("covering_below")))
        .containsExactly("0.07", "0.42");
  }

  @ParameterizedTest
  @CsvSource({
    "sleep-only, smoothing",
    "sleep-only, seasonal",
    "threshold, last-period",
    "carrier-shutdown, smoothing"
  })
  void noStrategySeesARowBeforeItEnds(String strategy, String estimator) {
    List<List<String>> plans = new ArrayList<>();
    for (double burst : new double[] {2, 15}) {
      write(hour -> hour == 51 ? new double[] {burst, 2 * burst} : day(hour), "L800", "L1800");
      cli.figures(
          strategy,
          "simulation={period: 15m, step: 1m}",
          "estimator={type: " + estimator + ", margin_quantile: 0.9}",
          "operation.replan_unmet_ratio=0.01");
      plans.add(
          cli.read("out/plans.csv")
              .lines()
              .filter(
                  line -> line.startsWith("2026-03-04T03") || line.startsWith("2026-03-04T04:00"))
              .toList());
    }
    assertThat(plans.get(1).subList(0, 4)).isEqualTo(plans.get(0).subList(0, 4));
    assertThat(plans.get(1)).hasSize(5).last().isNotEqualTo(plans.get(0).get(4));
  }
}
