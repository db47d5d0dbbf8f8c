package org.lowtide.app.internal.metrics;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lowtide.app.testing.Cli;
import org.lowtide.app.testing.Program;
import org.lowtide.config.internal.text.Json;

/** Against the real programs, on loopback, each with a config of the test's own. */
class PrometheusTest {
  private static final String ODD = "é \"q\" <b>\\n\nend";
  private static final long END = Instant.parse("2026-01-25T04:00:00Z").getEpochSecond();

  @TempDir Path folder;
  private Cli cli;
  private int port;

  @BeforeEach
  void writeSample() throws IOException {
    cli = new Cli(folder).withSample();
    cli.write("cells.csv", Cli.CELLS.replace("Café", '"' + ODD.replace("\"", "\"\"") + '"'));
    cli.write(
        "config.yaml", Cli.CONFIG.replace("step: 10m", "step: 20s") + "carriers: {L2000: {}}");
    port = Program.freePort();
  }

  private Program prometheus(String config) throws Exception {
    cli.write("prometheus.yml", config);
    Program server =
        Program.start(
            folder,
            Program.require("prometheus"),
            "--config.file=prometheus.yml",
            "--storage.tsdb.path=data",
            "--storage.tsdb.retention.time=100y",
            "--web.listen-address=127.0.0.1:" + port);
    Program.await(
        "Prometheus",
        () -> !Program.get(port, "/-/ready").isEmpty() || !server.process().isAlive());
    return server;
  }

  private List<JsonNode> query(String promql, String time) throws IOException {
    return Json.items(
        Json.parse(
                Program.get(port, "/api/v1/query?query=" + URLEncoder.encode(promql, UTF_8) + time))
            .get("data"),
        "result");
  }

  private static double value(JsonNode result) {
    return Double.parseDouble(result.get("value").get(1).textValue());
  }

  private double energyKwh(String out) {
    return Json.number(
        cli.json(out + "/summary.json").get("strategies").get("search"), "energy_kwh");
  }

  @Test
  void twoRunsAreImportedWholeAndAnswerTheDashboard() throws Exception {
    Path promtool = Program.require("promtool");
    long samples = 0;
    for (String out : List.of("first", "second")) {
      cli.run(out, "service.min_user_mbps=1");
      Program.start(
              folder,
              promtool,
              "tsdb",
              "create-blocks-from",
              "openmetrics",
              "--max-block-duration=744h",
              out + "/metrics.om",
              "data")
          .finish(0);
      samples +=
          cli.read(out + "/metrics.om").lines().filter(line -> !line.startsWith("#")).count();
    }
    Files.createDirectories(folder.resolve("data/wal"));
    assertThat(
            Program.start(folder, promtool, "tsdb", "dump", "data")
                .finish(0)
                .lines()
                .filter(line -> line.startsWith("{"))
                .count())
        .isEqualTo(samples)
        .isGreaterThan(40_000);
    try (Program server = prometheus("global: {}")) {
      assertThat(query("lowtide_energy_joules_total{strategy='search'} / 3.6e6", "&time=" + END))
          .as(server.output())
          .hasSize(2)
          .allSatisfy(run -> assertThat(value(run)).isCloseTo(energyKwh("first"), within(1e-12)));
      assertThat(query("lowtide_cell_load_ratio", "&time=" + END))
          .extracting(series -> Json.text(series.get("metric"), "cell"))
          .contains(ODD);
      assertThatTheDashboardAnswers(
          Json.text(query("lowtide_power_watts", "&time=" + END).get(0).get("metric"), "run"),
          END - 600);
    }
  }

  private void assertThatTheDashboardAnswers(String run, long time) throws IOException {
    List<JsonNode> panels =
        Json.items(
            Json.parse(new Cli(Cli.ROOT).read("configs/prometheus/grafana-dashboard.json")),
            "panels");
    assertThat(panels).hasSizeGreaterThan(8);
    for (JsonNode panel : panels) {
      for (JsonNode target : Json.items(panel, "targets")) {
        String promql =
            Json.text(target, "expr")
                .replace("$run", run)
                .replace("$strategy", ".+")
                .replace("$__range", "4h");
        assertThat(query(promql, "&time=" + time)).as(promql).isNotEmpty();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"5m", "1h"})
  void theManualsCommandsShowARunFromTheFutureWithLongStepsAndAnOddName(String step)
      throws Exception {
    Program.require("promtool");
    Program.require("prometheus");
    cli.run(
        "results/RUN",
        "traffic={profile: earth}",
        "service.min_user_mbps=1",
        "simulation.start=2090-01-05T00:00Z",
        "simulation.step=" + step,
        "--run-id",
        "day (1)");
    String page = new Cli(Cli.ROOT).read("docs/prometheus.md");
    String commands =
        page.substring(page.indexOf("```sh") + 5, page.indexOf("```", page.indexOf("```sh") + 5));
    try (Program server =
        Program.start(
            folder,
            "sh",
            "-ec",
            commands.replace("configs/", Cli.ROOT + "/configs/").replace(":9095", ":" + port))) {
      Program.await(
          "Prometheus",
          () -> !Program.get(port, "/-/ready").isEmpty() || !server.process().isAlive());
      assertThatTheDashboardAnswers(
          "day (1)", Instant.parse("2090-01-05T03:22:00Z").getEpochSecond());
      assertThat(server.output()).doesNotContain("out of bounds");
    }
  }

  @Test
  void aLiveRunIsScrapedWhileItGoesAndAfterItsEnd() throws Exception {
    Path promtool = Program.require("promtool");
    int live = Program.freePort();
    String sample = new Cli(Cli.ROOT).read("configs/prometheus/prometheus.yml");
    Thread run =
        new Thread(
            () ->
                cli.command(
                    "run",
                    "out",
                    "operation.coverage_dbm=-120",
                    "service.min_user_mbps=1",
                    "tiers.pico.muting=true",
                    "--serve",
                    "" + live,
                    "--pace",
                    "2s",
                    "--linger",
                    "forever"));
    try (Program server =
        prometheus(
            sample
                .substring(0, sample.indexOf("  - job_name: pushgateway"))
                .replace(":9464", ":" + live))) {
      run.start();
      Program.await(
          "a scrape in mid-run",
          () -> Program.get(live, "/metrics").contains("lowtide_power_watts"));
      Program.await("the results", () -> Files.exists(folder.resolve("out/summary.json")));
      Program.await(
          "the final energy",
          () ->
              query("lowtide_energy_joules_total{strategy='search'} / 3.6e6", "").stream()
                  .anyMatch(series -> Math.abs(value(series) - energyKwh("out")) < 1e-12));
      assertThat(query("lowtide_cell_load_ratio", ""))
          .as(server.output())
          .extracting(series -> Json.text(series.get("metric"), "cell"))
          .contains(ODD);
      cli.write("scrape.txt", Program.get(live, "/metrics"));
      assertThat(
              Program.start(folder, "sh", "-c", "\"$0\" check metrics < scrape.txt", promtool)
                  .finish(0))
          .isEmpty();
      for (Metric metric : Metric.ALL) {
        assertThat(List.of(cli.read("scrape.txt"), cli.read("out/metrics.om")))
            .allMatch(text -> text.contains("\n" + metric.sampleName() + "{"), metric.name());
      }
    } finally {
      run.interrupt();
      run.join();
    }
  }

  @Test
  void aPushgatewayTakesTheTotals() throws Exception {
    try (Program gateway =
        Program.start(
            folder,
            Program.require("prometheus-pushgateway", "pushgateway"),
            "--web.listen-address=127.0.0.1:" + port,
            "--persistence.file=")) {
      Program.await(
          "the Pushgateway",
          () -> !Program.get(port, "/-/ready").isEmpty() || !gateway.process().isAlive());
      cli.run("out", "--push", "http://127.0.0.1:" + port, "--run-id", "a/b");
      String line =
          Program.get(port, "/metrics")
              .lines()
              .filter(
                  text -> text.matches("lowtide_energy_joules_total.*run=\"a/b\".*\"search\".*"))
              .findFirst()
              .orElseThrow();
      assertThat(Double.parseDouble(line.substring(line.lastIndexOf(' '))) / 3.6e6)
          .isCloseTo(energyKwh("out"), within(1e-12));
    }
  }

  @Test
  void aFailedPushLeavesTheResultsAndSaysSo() throws IOException {
    HttpServer broken =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    broken.createContext("/", HttpExchange::close);
    broken.start();
    try {
      Cli.Result result =
          cli.command("run", "out", "--push", "127.0.0.1:" + broken.getAddress().getPort());
      assertThat(result.status()).isEqualTo(1);
      assertThat(result.err()).contains("did not take the totals", "results are complete on disk");
      assertThat(energyKwh("out")).isPositive();
    } finally {
      broken.stop(0);
    }
  }

  @Test
  void aPortInUseIsRefusedBeforeAnyWork() throws IOException {
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      cli.command("run", "out", "--serve", "" + taken.getLocalPort())
          .refused("cannot listen", "in use");
      assertThat(folder.resolve("out")).doesNotExist();
    }
  }

  @Test
  void cellSeriesAreBoundedAndEveryMetricIsDocumented() {
    cli.run("out", "metrics.max_cells=1");
    assertThat(cli.read("out/metrics.om")).contains("cell=\"NO\"").doesNotContain("cell=\"007\"");
    assertThat(new Cli(Cli.ROOT).read("docs/prometheus.md"))
        .contains(Metric.ALL.stream().map(metric -> "`" + metric.sampleName() + "`").toList());
  }
}
