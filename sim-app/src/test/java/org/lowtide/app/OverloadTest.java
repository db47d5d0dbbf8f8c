package org.lowtide.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lowtide.app.testing.Cli;
import org.lowtide.config.internal.text.Json;
import org.lowtide.config.internal.text.Words;

/** One cell gives one point 10 Mbit/s: 10 MHz at an SNR of 0 dB, by Shannon's rate. */
class OverloadTest {
  @TempDir Path folder;
  private Cli cli;

  @BeforeEach
  void write() {
    cli = new Cli(folder);
    cli.write("cells.csv", "cell,tier\na,macro\nspare,macro\n");
    cli.write("rx.csv", "point,cell,rx_power_dbm\nu,a,-95\n");
    cli.write(
        "config.yaml",
        """
        version: 1
        radio: {fading: none}
        network: {cells: cells.csv, rx_power: rx.csv}
        service: {min_user_mbps: 1}
        simulation: {duration: 1h, period: 1h, step: 1h}
        traffic: {profile: flat, peak_total_mbps: 40}
        strategies: [sleep-only, always-on]
        """);
  }

  @Test
  void unmetTrafficBreaksThePromise() {
    for (String name : List.of("always-on", "sleep-only", "search")) {
      assertThat(cli.figure("promise_kept_ratio", name)).as(name).isCloseTo(0.25, within(1e-6));
    }
    cli.command("solve", "plan", "--strategy", "always-on").ok();
    assertThat(Json.number(cli.json("plan/plan.json"), "promise_kept_ratio"))
        .isCloseTo(0.25, within(1e-6));
  }

  @Test
  void noSavingIsStatedAgainstAnOverloadedBaseline() {
    String words =
        "always-on is overloaded: it leaves 75.0 % of the traffic unmet, so no saving against it is"
            + " stated";
    assertThat(cli.command("run", "out").ok().out())
        .contains(words + ".")
        .doesNotContain("less energy", "saving vs", "50.0 %");
    assertThat(Json.texts(cli.json("out/summary.json"), "warnings"))
        .anyMatch(text -> text.startsWith(words));
    assertThat(cli.read("out/report.html"))
        .contains("\"objection\":\"" + words, "\"overloaded\":[\"always-on\"]");
    assertThat(cli.command("run", "alone", "strategies=always-on").ok().err()).contains(words);
  }

  @Test
  void aSweepStatesASavingOnlyWhereTheBaselineCarriesItsTraffic() {
    Cli.Result sweep =
        cli.command(
                "sweep",
                "out",
                "sweep={seeds: 1, vary: {traffic.peak_total_mbps: [10.09, 10.11, 40]}}")
            .ok();
    assertThat(sweep.out())
        .contains(
            "= 10.09, sleep-only uses 50.0 % less energy",
            "= 10.11, always-on is overloaded: it leaves 1.1 % of the traffic unmet, so",
            "Assumptions: paper, with keys of its own (link shannon;");
    assertThat(sweep.err())
        .contains("= 10.11, always-on is overloaded", "also overloaded at 1 more setting");
  }

  @Test
  void oneOverloadedSeedIsEnough() throws IOException {
    cli.command(
            "sweep",
            "out",
            "sweep.seeds=12",
            "traffic={profile: flat, fluctuation: 0.2}",
            "network.demand_mbps=8")
        .ok();
    DoubleSummaryStatistics unmet =
        cli.table("out/runs.csv").stream()
            .filter(row -> row.get("strategy").equals("always-on"))
            .mapToDouble(row -> Double.parseDouble(row.get("unmet_ratio")))
            .summaryStatistics();
    assertThat(unmet.getMin()).isZero();
    assertThat(cli.read("out/report.html"))
        .contains(
            Words.format(
                "it leaves %.1f %% of the traffic unmet on its worst seed", 100 * unmet.getMax()))
        .doesNotContain("less energy");
  }

  @Test
  void aDraftHalvesItsGuessOfTheLoadUntilNoCellIsFull() {
    // At an SNR of 0 dB, lte-2x2 gives about 3.6 Mbit/s. Four cells guess 12, then 6, then 3.
    cli.write("sites.csv", "cell\na\nb\nc\nd\n");
    Cli.execute(
            "init",
            folder.resolve("sites.csv"),
            folder.resolve("rx.csv"),
            folder.resolve("new.yaml"))
        .ok();
    assertThat(cli.read("new.yaml")).contains("peak_mbps_per_cell: 0.75 ");
  }
}
