package org.lowtide.app.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lowtide.app.testing.Cli;
import org.lowtide.app.testing.Sketch;
import org.lowtide.config.internal.text.Json;
import org.lowtide.config.internal.text.Limits;

/** What the commands make of a config and its files as a whole. */
class CheckTest {
  @TempDir Path folder;
  private Cli cli;

  @BeforeEach
  void network() {
    cli =
        new Sketch(folder, "cell,tier;A1,pico;B1,pico", "p,1;q,1")
            .hears("p", "A1", 15)
            .hears("q", "B1", 15)
            .with();
    cli.write(
        "config.yaml",
        cli.read("config.yaml")
            .replace("{profile: flat}", "{file: t}")
            .replace("duration: 1h", "time_zone: UTC, duration: 2h"));
  }

  private Cli with(String rows) {
    cli.write(
        "t",
        rows.replace(';', '\n')
            .replace("T0", "2026-03-16 00:00")
            .replace("T1", "2026-03-16 01:00"));
    return cli;
  }

  private double offered(String... keys) {
    return cli.figure("offered_gbit", "always-on", keys);
  }

  @Test
  void aWorkbookThatUnpacksPastTheLimitIsRefused() throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(folder.resolve("t")))) {
      zip.setLevel(1);
      zip.putNextEntry(new ZipEntry("xl/workbook.xml"));
      for (int i = 0; i < 130; i++) {
        zip.write(new byte[1 << 20]);
      }
    }
    cli.check().refused("too large");
  }

  @Test
  void anOpenQuoteInALargeTableIsNamed() {
    cli.write("t", "time,mbps\n2026-03-16,\"1\n" + "2026-03-17,1\n".repeat(800_000));
    cli.check().refused("line 2", "not closed");
  }

  @Test
  void checkReportsSeveralProblemsAtOnce() {
    cli.check("radio.fadin=none", "seed=x").refused("radio.fadin", "seed");
    cli.write("cells.csv", "cell,tier\nA1,rooftop\nB1,tower\n");
    with("time,cell,mbps;T0,A1,lots;soon,A1,1")
        .check()
        .refused("'rooftop'", "'tower'", "'lots'", "'soon'");
  }

  @Test
  void tooManyPatternsAreRefused() {
    cli.write(
        "config.yaml", "optimizer:\n  patterns:\n" + "  - [m1]\n".repeat(Limits.PATTERNS + 1));
    cli.check().refused("too many patterns");
  }

  @Test
  void severalMappingsMerge() {
    cli.write(
        "config.yaml",
        "tiers:\n"
            + "  macro: &a {max_power_w: 1}\n"
            + "  micro: &b {max_power_w: 2, fixed_share: 1}\n"
            + "  pico: {<<: [*a, *b]}\n"
            + "simulation: {duration: 1m}");
    assertThat(cli.figure("mean_power_w", "always-on")).isCloseTo(15, within(1e-9));
  }

  @Test
  void initMapsTheFilesAndMarksItsGuesses() {
    cli.write("sites.csv", "Cell Name;Geo.lat;Geo.lon\nA1;48,1001;2,1001\nB1;48,1052;2,1001\n");
    with(
        "Period start time,Cell Name,PDCP volume DL (MB);T0,A1,450;T1,A1,450;2026-03-16"
            + " 02:00,A1,450;2026-03-16 03:00,A1,450");
    Cli.execute(
            "init", folder.resolve("sites.csv"), folder.resolve("t"), folder.resolve("new.yaml"))
        .ok();
    assertThat(cli.read("new.yaml")).contains("lat: Geo.lat  # GUESS", "path: sites.csv");
    cli.write("config.yaml", cli.read("new.yaml"));
    assertThat(offered()).isCloseTo(14.4, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"2026-01-05T01:00:00+01:00", "2026-01-05 01:00 +0100", "2026-01-05T01:00+01"})
  void aStartMaySpellItsOffsetInAnyUsualWay(String start) {

    cli.write("config.yaml", "simulation:\n  start: " + start);
    assertThat(cli.check().ok().out()).contains("2026-01-05T01:00:00+01:00 to");
  }

  @Test
  void idsStayTextAndOverridesReachIntoShorthands() {
    cli.withSample();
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
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "strategies: [serch] | Did you mean 'search'",
        "strategies: [exact]\\nnetwork: {layout: {rings: 1}} | Use the strategy 'search'",
        "network: {layout: {rings: 99}} | too many cells",
        "optimizer: {master: cutting-plane}\\n"
            + "network: {cells: twenty.csv, pixels: {size_m: 300}} | the very best pattern",
        "network: {layout: {points: 9999999}} | past the limit",
        "network: {layout: {rings: 11, points: 5100}} | needs every link",
        "network: {layout: {isd_m: 100}} | there is no room",
        "optimizer: {patterns: [[m1, p99]]} | unknown cell 'p99'",
      })
  void aFaultThatNeedsTheNetworkIsNamedWithItsPlace(String yaml, String message) {

    cli.write("config.yaml", yaml.replace("\\n", "\n"));
    cli.write("twenty.csv", "x,y\n" + "1,2\n".repeat(20));
    cli.check().refused("config.yaml", message);
  }
}
