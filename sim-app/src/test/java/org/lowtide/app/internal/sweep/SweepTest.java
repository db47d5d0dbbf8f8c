package org.lowtide.app.internal.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lowtide.app.internal.results.Estimate;
import org.lowtide.app.testing.Cli;
import org.lowtide.config.internal.text.Json;

class SweepTest {
  @TempDir Path folder;
  private Cli cli;

  @BeforeEach
  void writeStudy() {
    cli = new Cli(folder).withSample();
    cli.write(
        "config.yaml",
        Cli.CONFIG + "sweep: {seeds: 3, vary: {traffic.peak_total_mbps: [20, 300]}}");
  }

  @Test
  void threadsShardsAndResumingGiveTheSameBytes() throws IOException {
    cli.command("sweep", "one", "--threads", "1").ok();
    cli.command("sweep", "two", "--threads", "2").ok();
    cli.command("sweep", "a", "--shard", "1/2").ok();
    assertThat(folder.resolve("a/runs.csv")).doesNotExist();
    Cli.execute("merge", folder.resolve("a"), "--out", folder.resolve("merged"))
        .refused("3 jobs of 6 missing");
    cli.command("sweep", "b", "--shard", "2/2").ok();
    Cli.execute(
            "merge", folder.resolve("a"), folder.resolve("b"), "--out", folder.resolve("merged"))
        .ok();
    assertThat(cli.command("sweep", "a").ok().err()).contains("3 already done, 3 to run now");
    assertThat(cli.table("one/runs.csv")).hasSize(12);
    for (String out : List.of("two", "merged", "a")) {
      for (String file : List.of("/runs.csv", "/means.csv", "/report.html")) {
        assertThat(cli.read(out + file)).isEqualTo(cli.read("one" + file));
      }
    }
    assertThat(Double.parseDouble(cli.table("one/runs.csv").get(2).get("energy_kwh")))
        .isCloseTo(
            Json.number(
                cli.run("single", "seed=2", "traffic.peak_total_mbps=20").get("search"),
                "energy_kwh"),
            within(1e-9));
  }

  @Test
  void aChangedConfigOrInputIsNoticed() {
    cli.command("sweep", "out", "sweep.mode=capacity").ok();
    cli.command("sweep", "out").refused("another sweep");
    cli.write("points.csv", Cli.POINTS.replace("2.5", "2.6"));
    cli.command("sweep", "out", "sweep.mode=capacity").refused("another sweep");
    assertThat(cli.command("sweep", "out", "sweep.mode=capacity", "--overwrite").ok().err())
        .contains("0 already done");
  }

  @Test
  void infeasibleAndFailedRunsAreCountedAndLeftOutOfTheMeans() throws IOException {
    cli.write(
        "config.yaml",
        "strategies: [reuse1]\n"
            + "sweep: {mode: solve, seeds: 2, vary: {network.demand_mbps: [0.1, 50],"
            + " network.layout.isd_m: [500, 100]}}");
    assertThat(cli.command("sweep", "out").ok().err()).contains("4 jobs failed");
    assertThat(
            cli.table("out/means.csv").stream()
                .filter(row -> row.get("metric").equals("power_w"))
                .map(
                    row ->
                        row.get("ok")
                            + row.get("infeasible")
                            + row.get("failed")
                            + row.get("mean").isEmpty()))
        .containsExactly("200false", "002true", "020true", "002true");
    cli.command("sweep", "other", "sweep.vary.radio.fadding=[none]").refused("radio.fading");
  }

  @Test
  void theIntervalIsStudents() {
    Estimate estimate = Estimate.of(DoubleStream.of(1, 2, 3, Double.NaN));
    assertThat(estimate.mean()).isEqualTo(2);
    assertThat(estimate.halfWidth()).isCloseTo(4.302653 / Math.sqrt(3), within(1e-6));
  }

  @Test
  void differencesArePairedBySeed() throws IOException {
    List<JsonNode> records = new ArrayList<>();
    for (int level : new int[] {10, 500, 90}) {
      records.add(
          Json.parse(
              "{'rows': [{'strategy': 'a', 'status': 'ok', 'figures': {'w': %d}}, {'strategy': 'b', 'status': 'ok', 'figures': {'w': %d}}]}"
                  .formatted(level, level + 5)
                  .replace('\'', '"')));
    }
    assertThat(
            new SweepTables(
                    new Grid("solve", List.of(1L, 2L, 3L), List.of(), List.of(), 1), records)
                .pairedCsv())
        .endsWith("a,b,3,3,w,3,-5,-5,-5\n");
  }
}
