package org.lowtide.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowtide.app.testing.Cli;
import org.lowtide.config.internal.config.Config;
import org.lowtide.config.internal.settings.Settings;
import org.lowtide.config.internal.text.Notes;

/** What a user gives is used or named, and what Lowtide writes it reads. */
class NothingSilentTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          radio.carrier_ghz=28 # tiers.macro.path_loss=uma
          radio.attenuation=0.5 # radio.link=capped
          tiers.macro.earth.idle_w=100 # power.model=earth
          power.sleep_depth=light # power.model=tr38864-1
          traffic.fluctuation_time=3h # traffic.fluctuation=0.1
          estimator.smoothing_time=5h # estimator.type=smoothing
          optimizer.follow_load=true # radio.interference=load
          report.currency=CHF # report.tariff_per_kwh=0.2
          """)
  void aKeyThatTheModelIgnoresGetsAWarning(String key, String cure) {
    Cli cli = new Cli(folder).withSample();
    assertThat(cli.check(key).ok().err()).contains(key.split("=")[0], "it has no effect");
    assertThat(cli.check(key, cure).ok().err()).doesNotContain("it has no effect");
  }

  @Test
  void noShippedConfigHasSuchAKey() throws IOException {
    try (Stream<Path> files = Files.walk(Cli.ROOT.resolve("configs"))) {
      assertThat(files.filter(file -> file.toString().endsWith(".yaml")))
          .isNotEmpty()
          .allSatisfy(
              file ->
                  assertThat(Settings.read(Config.load(file, List.of(), new Notes())).warnings())
                      .noneMatch(text -> text.contains("no effect")));
    }
  }

  /** Levels of -40 and -50 dBm, far above the noise, leave 10 dB. */
  @Test
  void eachPointHasItsCellSignalAndSinr() throws IOException {
    Cli cli = new Cli(folder);
    cli.write("cells.csv", "cell,tier\n-a,macro\n=b,macro");
    cli.write("rx.csv", "point,cell,rx_power_dbm\n+p,-a,-40\n+p,=b,-50\n@q,-a,-43\n@q,=b,-40");
    cli.write(
        "config.yaml",
        "network: {cells: cells.csv, rx_power: rx.csv}\n"
            + "strategies: [always-on]\n"
            + "simulation: {duration: 1h}");
    cli.run("out");
    List<CSVRecord> points = cli.table("out/per_point.csv");
    assertThat(points).extracting(row -> row.get("serving_cell")).containsExactly("'-a", "'=b");
    assertThat(points)
        .extracting(row -> Math.rint(1000 * Double.parseDouble(row.get("rx_power_dbm"))))
        .containsOnly(-40_000.0);
    assertThat(points)
        .extracting(row -> Math.rint(1000 * Double.parseDouble(row.get("sinr_db"))))
        .containsExactly(10_000.0, 3000.0);
    // The guard that keeps ids text in a spreadsheet is no part of them.
    assertThat(cli.check("network.cells=" + folder.resolve("out/per_cell.csv")).ok().out())
        .contains("2 cells");
  }

  @Test
  void aFaultInTheCellsIsNotBlamedOnTheTrafficToo() {
    Cli cli = new Cli(folder).withSample();
    cli.write("points.csv", Cli.POINTS.replace("-140", "far"));
    Cli.Result result = cli.check();
    result.refused("points.csv, line 3");
    assertThat(result.err()).doesNotContain("traffic.csv");
  }
}
