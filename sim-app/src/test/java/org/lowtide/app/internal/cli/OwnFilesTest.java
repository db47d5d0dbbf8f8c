package org.lowtide.app.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lowtide.app.testing.Cli;

/** No command replaces or deletes an input, or a file that Lowtide did not write. */
class OwnFilesTest {
  private static final String SWEEP = "sweep={seeds: 1, mode: solve}";
  @TempDir Path folder;
  private Cli cli;

  @BeforeEach
  void writeSample() throws IOException {
    cli = new Cli(folder).withSample();
    Files.createDirectory(folder.resolve("out"));
  }

  @Test
  void measurementsNamedLikeAResultAreKeptAndOverwritingIsNotAdvised() {
    cli.write("out/timeseries.csv", Cli.TRAFFIC);
    assertThat(cli.command("run", "out", "traffic.file=out/timeseries.csv").err())
        .contains("is an input")
        .doesNotContain("--overwrite");
    cli.command("run", "out", "traffic.file=out/timeseries.csv", "--overwrite")
        .refused("timeseries.csv: is an input");
    assertThat(cli.read("out/timeseries.csv")).isEqualTo(Cli.TRAFFIC);
  }

  @Test
  void anEarlierResultIsKeptWhileItIsAnInputEvenThroughALink() throws IOException {
    cli.run("out");
    Path link =
        Files.createSymbolicLink(
            folder.resolve("again.yaml"), folder.resolve("out/config.resolved.yaml"));
    Cli.execute("run", link, "--out", folder.resolve("out"), "--overwrite")
        .refused("config.resolved.yaml: is an input");
    cli.run("out", "--overwrite");
  }

  @ParameterizedTest
  @CsvSource({
    "run, summary.json",
    "run, report.html",
    "run, per_cell.csv",
    "solve, plan.json",
    "capacity, capacity.json",
    "sweep, config.resolved.yaml",
    "sweep, runs.csv",
    "sweep, sweep.json"
  })
  void aUsersFileIsNeverReplaced(String command, String name) {
    cli.write("out/" + name, "mine".getBytes(UTF_8));
    cli.command(command, "out", SWEEP).refused(name, "not written by Lowtide");
    cli.command(command, "out", SWEEP, "--overwrite").refused(name, "not written by Lowtide");
    assertThat(folder.resolve("out").toFile().list()).containsExactly(name);
    assertThat(cli.read("out/" + name)).isEqualTo("mine");
  }

  @ParameterizedTest
  @ValueSource(strings = {"solve", "capacity", "sweep"})
  void ownResultsAreReplacedAndTheirCopiesKept(String command) {
    cli.write("out/previous-runs.csv", "seed,strategy,status\n");
    cli.command(command, "out", SWEEP).ok();
    cli.command(command, "out", SWEEP, "seed=2", "--overwrite").ok();
    assertThat(cli.read("out/previous-runs.csv")).isEqualTo("seed,strategy,status\n");
  }

  @Test
  void aRunAndASweepDoNotMixAndAReportSparesAUsersPage() {
    cli.run("day");
    cli.command("sweep", "day", SWEEP, "--overwrite").refused("a run");
    cli.command("sweep", "out", SWEEP).ok();
    cli.command("run", "out", "--overwrite").refused("holds a sweep");
    Cli.execute("sweep", folder.resolve("out/config.resolved.yaml"), "--out", folder.resolve("out"))
        .ok();
    cli.write("day/report.html", "mine");
    Cli.execute("report", folder.resolve("day")).refused("not written by Lowtide");
  }
}
