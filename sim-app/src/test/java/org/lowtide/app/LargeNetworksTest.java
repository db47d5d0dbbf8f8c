package org.lowtide.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowtide.app.testing.Cli;
import org.lowtide.config.internal.text.Json;

class LargeNetworksTest {
  @TempDir Path folder;

  /**
   * Two days of sites with two cells of 40 Mbit/s each. Site i has a load of (1 + i % 3) / 10 on
   * both, and a meter.
   */
  private Cli country(int sites) {
    Cli cli = new Cli(folder);
    StringBuilder cells = new StringBuilder("cell,site,sector,carrier\n");
    StringBuilder counters = new StringBuilder("time,cell,demand_mbps,load\n");
    StringBuilder meter = new StringBuilder("time,cell,energy_wh\n");
    for (int b = 0; b < 2 * sites; b++) {
      cells.append(
          "c" + b + ",site" + b / 2 + ",s" + b / 2 + "," + (b % 2 == 0 ? "L800" : "L1800") + "\n");
      for (int hour = 0; hour < 48; hour++) {
        String row =
            Instant.parse("2026-03-02T00:00:00Z").plusSeconds(3600L * hour) + ",c" + b + ",";
        counters.append(row + 4 * (1 + b / 2 % 3) + "," + (1 + b / 2 % 3) / 10.0 + "\n");
        meter.append(row + "150.5\n");
      }
    }
    cli.write("cells.csv", cells.toString());
    cli.write("counters.csv", counters.toString());
    cli.write("meter.csv", meter.toString());
    cli.write(
        "config.yaml",
        String.join(
            "\n",
            "network: {rates: measured, cells: cells.csv, default_tier: macro}",
            "traffic: {file: counters.csv}",
            "tiers: {macro: {max_power_w: 200, fixed_share: 0.5, sleep_power_w: 10}}",
            "operation: {always_awake: [c0, c2, c4, c6, c8]}",
            "simulation: {period: 1h, step: 1h}",
            "strategies: [sleep-only, recommended-shutdown, threshold, always-on]"));
    return cli;
  }

  /**
   * Five sites have 1.8 of load in all. Each keeps one cell of 100 W awake, and the other sleeps at
   * 10 W.
   */
  @Test
  void partsAddUpToTheWholeNetwork() throws IOException {
    Cli cli = country(5);
    JsonNode whole = cli.run("out");
    cli.command("sweep", "parts", "sweep.parts=3").ok();
    List<CSVRecord> rows = cli.table("parts/runs.csv");
    assertThat(rows).hasSize(4);
    assertThat(Double.parseDouble(rows.get(0).get("energy_kwh")))
        .isCloseTo(24 * 0.73, within(1e-9));
    assertThat(Double.parseDouble(rows.get(0).get("saving_vs_always_on_ratio")))
        .isCloseTo(1 - 730.0 / 1180, within(1e-9));
    for (CSVRecord row : rows) {
      JsonNode own = whole.get(row.get("strategy"));
      row.toMap()
          .forEach(
              (key, value) -> {
                if (own.path(key).isNumber()
                    && !value.isEmpty()
                    && !key.matches(".*_(low|high)_ratio")) {
                  assertThat(Double.parseDouble(value))
                      .as(key)
                      .isCloseTo(Json.number(own, key), within(1e-4));
                }
              });
      assertThat(row.get("p5_throughput_mbps")).isNotEmpty();
    }
    assertThat(cli.read("parts/recommendation.csv")).isEqualTo(cli.read("out/recommendation.csv"));
  }

  @Test
  void aPartPassesOverTheOthersRowsButNotOverStrangers() {
    Cli cli = country(5);
    Cli.Result result =
        cli.check("network.part=2/2", "power.meter=" + folder.resolve("meter.csv")).ok();
    assertThat(result.out()).contains("4 of the network's 10 cells");
    assertThat(result.err()).doesNotContain("unknown");
    for (String total :
        List.of(
            "traffic.peak_total_mbps=9",
            "traffic.fluctuation=0.1",
            "events=[{type: crowd, at: 1h, duration: 1h, extra_mbps: 9}]")) {
      assertThat(cli.check("network.part=2/2", total).err()).contains("cannot be run in parts");
    }
    assertThat(cli.check("network.part=3/2").err()).contains("is not I/N");
    assertThat(cli.check("network.part=1/6").err()).contains("only 5 sites");
    cli.write("counters.csv", cli.read("counters.csv") + "2026-03-02T00:00:00Z,typo,1,0.1\n");
    assertThat(cli.check("network.part=2/2").err()).contains("line 482", "unknown cell 'typo'");
  }

  /** The counters are long enough to be read ahead, and the cells too many to be drawn. */
  @Test
  void aLargeRunsReportDrawsAnExcerptAndItsFaultsKeepTheirLines() {
    Cli cli = country(2100);
    cli.run("out", "strategies=[always-on]", "simulation.duration=1h");
    assertThat(cli.read("out/report.html"))
        .contains("\"all_cells\":4200")
        .contains("\"c0\"")
        .doesNotContain("\"c4199\"");
    cli.write("counters.csv", cli.read("counters.csv") + "2026-03-05T00:00:00Z,\"c1\"x,1,0.1\n");
    assertThat(cli.check().err()).contains("line 201602: a quoted field");
  }

  @Test
  void aSparseMapGivesTheSameResultsOnAnyThreads() {
    Cli cli = new Cli(folder);
    cli.write(
        "config.yaml",
        String.join(
            "\n",
            "network: {links_per_point: 16, layout: {rings: 2, points: 300}}",
            "radio: {interference: load}",
            "traffic: {peak_total_mbps: 300}",
            "tiers: {macro: {muting: true}}",
            "service: {min_user_mbps: 2}",
            "optimizer: {effort: 0.3}",
            "simulation: {duration: 1h, period: 30m, step: 30m}",
            "strategies: [sleep-only, carrier-shutdown, always-on]"));
    for (String threads : List.of("1", "3")) {
      Cli.execute(
              "run",
              folder.resolve("config.yaml").toString(),
              "--threads",
              threads,
              "--out",
              folder.resolve(threads).toString())
          .ok();
    }
    assertThat(cli.read("3/plans.jsonl")).isEqualTo(cli.read("1/plans.jsonl"));
    assertThat(
            cli.json("1/summary.json").at("/strategies/sleep-only/promise_kept_ratio").asDouble())
        .isGreaterThan(0.95);
    assertThat(cli.check("strategies=[search]").err()).contains("needs every link");
    assertThat(cli.check().err()).contains("so few links");
  }

  /** Two masts 2 km apart cover an equal disc each, and the one point is by the first. */
  @ParameterizedTest
  @CsvSource({"false, 1, 0.5", "true, 2, 1"})
  void theAreaCountsOnFewLinksToo(boolean wholeArea, double awake, double share) {
    Cli cli = new Cli(folder);
    cli.write("cells.csv", "cell,x_m,y_m\na,-1000,0\nb,1000,0\n");
    cli.write("points.csv", "point,x_m,y_m,demand_mbps\np,-950,0,1\n");
    cli.write(
        "config.yaml",
        """
        network: {cells: cells.csv, points: points.csv, default_tier: macro, links_per_point: 64}
        tiers: {macro: {shadowing_db: 0}}
        operation: {coverage_dbm: -75}
        simulation: {duration: 1h, period: 1h, step: 1h}
        strategies: [sleep-only]
        """);
    JsonNode own = cli.run("out", "operation.coverage_area=" + wholeArea).get("sleep-only");
    assertThat(Json.number(own, "mean_awake_cells")).isEqualTo(awake);
    assertThat(Json.number(own, "covered_area_ratio")).isCloseTo(share, within(1e-9));
  }
}
