package org.lowtide.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowtide.app.testing.Cli;
import org.lowtide.app.testing.Sketch;
import org.lowtide.config.internal.text.Json;

/** Figures and rules whose values are worked out on paper. */
class WorkedFiguresTest {
  @TempDir Path folder;

  /**
   * Either pico alone gives the point 40 and 30 Mbit/s. Together the first gives 10 log2(1 + 15 /
   * 8).
   */
  private Cli pair(String... keys) {
    return new Sketch(folder, "cell,tier;A,pico;B,pico", "p,10")
        .hears("p", "A", 15)
        .hears("p", "B", 7)
        .with(keys);
  }

  @Test
  void savingsAndEfficiencyFollowFromTheWatts() {
    // Reuse-1 plans for the sleeping cell's interference, but needs no more than the first cell.
    JsonNode all =
        pair("tiers: {pico: {sleep_power_w: 4}}")
            .run("out", "strategies=[exact, reuse1, always-on]");
    double alone = 19 + 19 * 0.25 + 4;
    double together = 38 + 19 / (Math.log(1 + 15.0 / 8) / Math.log(2));
    assertThat(Json.number(all.get("exact"), "saving_vs_always_on_ratio"))
        .isCloseTo(1 - alone / together, within(1e-9));
    assertThat(Json.number(all.get("exact"), "saving_vs_reuse1_ratio")).isCloseTo(0, within(1e-9));
    assertThat(Json.number(all.get("always-on"), "saving_vs_reuse1_ratio"))
        .isCloseTo(1 - together / alone, within(1e-9));
    assertThat(Json.number(all.get("exact"), "bit_per_joule"))
        .isCloseTo(10e6 / alone, withinPercentage(1e-7));
  }

  @Test
  void forecastErrorsAddUpWithAndWithoutTheirSign() {
    // Demand is 10, 20, 10 and 5, and each forecast is the period before: 10, 10, 20 and 10.
    ToDoubleFunction<String> figure =
        pair("events: [{type: crowd, at: 15m, duration: 15m, factor: 2}, {type: crowd, at: 45m,"
                + " duration: 15m, factor: 0.5}]")
            .figures("always-on", "estimator={type: last-period, margin: 3}");
    assertThat(figure.applyAsDouble("forecast_error_ratio")).isCloseTo(25.0 / 45, within(1e-12));
    assertThat(figure.applyAsDouble("forecast_bias_ratio")).isCloseTo(5.0 / 45, within(1e-12));
  }

  /**
   * Sleep saves 19 W and takes 34.2 kJ, which 30 minutes repay. The cell's point falls idle at
   * 0:15.
   */
  @ParameterizedTest
  @CsvSource({"29m, 0", "31m, 1"})
  void aCellSleepsOnlyIfThePaybackTimeRepaysTheSwitch(String payback, double switches) {
    Cli cli =
        new Sketch(folder, "cell,tier;A,pico", "p,10")
            .hears("p", "A", 15)
            .with(
                "tiers: {pico: {switch_energy_j: 34200}}",
                "events: [{type: crowd, at: 15m, duration: 1h, factor: 0}]");
    assertThat(cli.figure("switches", "exact", "operation.switch_payback=" + payback))
        .isEqualTo(switches);
  }

  @Test
  void aSearchOutOfEffortSaysSoAndKeepsAValidBound() {
    Cli cli = new Cli(folder);
    cli.write("config.yaml", "network: {layout: {picos_per_cell: 2, points: 20}, demand_mbps: 1}");
    cli.command("solve", "whole", "--strategy", "exact").ok();
    cli.command("solve", "cut", "--strategy", "exact", "optimizer.exact_max_sets=1").ok();
    assertThat(Json.text(cli.json("whole/plan.json"), "stop_reason")).isEqualTo("optimal");
    assertThat(Json.text(cli.json("cut/plan.json"), "stop_reason")).isEqualTo("effort_limit");
    assertThat(Json.number(cli.json("whole/plan.json"), "power_w"))
        .isStrictlyBetween(
            Json.number(cli.json("cut/plan.json"), "lower_bound_w"),
            Json.number(cli.json("cut/plan.json"), "power_w"));
  }

  /**
   * Each pico gives its own point 100 Mbit/s. Only the first can stand in for the other, at 20. So
   * the second's sleep loads the first with 0.01 + demand / 20, which may reach the thresholds'
   * middle.
   */
  @ParameterizedTest
  @CsvSource({"10, 0.3, 0.8, 1", "11, 0.3, 0.8, 2", "11, 0.3, 0.9, 1", "10, 0.1, 1, 2"})
  void thresholdSleepsOnlyBelowItsLoadAndWhereTheNeighbourHasRoom(
      double demand, double below, double above, double awake) {
    Cli cli =
        new Sketch(folder, "cell,tier;A,pico;B,pico", "p,1;q," + demand)
            .hears("p", "A", 1023)
            .hears("q", "A", 3)
            .hears("q", "B", 4000)
            .with();
    assertThat(
            cli.figure(
                "mean_awake_cells",
                "threshold",
                "threshold={sleep_below: " + below + ", wake_above: " + above + "}"))
        .isEqualTo(awake);
  }
}
