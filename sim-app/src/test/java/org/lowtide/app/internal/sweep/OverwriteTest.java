package org.lowtide.app.internal.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lowtide.app.internal.cli.Main;
import org.lowtide.app.internal.cli.SweepCommand;
import org.lowtide.app.testing.Cli;
import picocli.CommandLine;

/** A sweep of four jobs that replaces another. Spark differs only in its runner, as these do. */
class OverwriteTest {
  private static final String NEW = "strategies=threshold";

  private static final JobRunner INTERRUPTED =
      (sweep, jobs, finished) -> {
        JobRunner.local(1).run(sweep, jobs.subList(0, 1), finished);
        throw new IllegalStateException("interrupted");
      };

  private static final JobRunner FAILING =
      (sweep, jobs, finished) ->
          jobs.forEach(
              job ->
                  finished.accept(
                      job, "{\"format_version\": 1, \"error\": \"no solver\", \"rows\": []}"));

  @TempDir Path folder;
  private Cli cli;
  private List<Map<String, String>> old;

  @BeforeEach
  void sweepOnce() {
    cli = new Cli(folder).withSample();
    cli.write(
        "config.yaml",
        "version: 1\n"
            + "network: {cells: cells.csv, points: points.csv}\n"
            + "strategies: [always-on]\n"
            + "sweep: {seeds: 4, mode: solve}");
    cli.command("sweep", "out").ok();
    old = contents("out");
  }

  private List<Map<String, String>> contents(String out) {
    Map<String, String> jobs = cli.files(out + "/jobs");
    jobs.remove("next.json");
    return List.of(cli.files(out), jobs);
  }

  /** Overwrites with a runner that must not get through, and returns the error. */
  private String fail(JobRunner runner, String out, String... args) {
    StringWriter err = new StringWriter();
    String[] all =
        Stream.concat(
                Stream.of(folder + "/config.yaml", "--overwrite", "--out", folder + "/" + out),
                Stream.of(args))
            .toArray(String[]::new);
    assertThat(
            Main.execute(
                new CommandLine(new SweepCommand(threads -> runner)),
                new PrintWriter(new StringWriter()),
                new PrintWriter(err),
                all))
        .isPositive();
    return err.toString();
  }

  private void assertReplaced() {
    cli.command("sweep", "direct", NEW).ok();
    assertThat(contents("out")).isEqualTo(contents("direct")).isNotEqualTo(old);
    assertThat(folder.resolve("out/jobs").toFile().list()).hasSize(4);
  }

  private String merged(String... shards) {
    String out = "merged" + folder.toFile().list().length;
    Cli.execute(
            Stream.concat(
                    Stream.of("merge", "--out", folder + "/" + out),
                    Stream.of(shards).map(folder::resolve))
                .toArray())
        .ok();
    return cli.read(out + "/runs.csv");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anInterruptedSweepLeavesTheOldOneWholeAndResumes(boolean sameCommand) {
    fail(INTERRUPTED, "out", "--set", NEW);
    assertThat(contents("out")).isEqualTo(old);
    assertThat(merged("out")).isEqualTo(cli.read("out/runs.csv"));
    assertThat(cli.command("sweep", "out").ok().err()).contains("4 already done");
    String[] args = sameCommand ? new String[] {NEW, "--overwrite"} : new String[] {NEW};
    assertThat(cli.command("sweep", "out", args).ok().err()).contains("1 already done, 3 to run");
    assertReplaced();
  }

  @ParameterizedTest
  @ValueSource(strings = {NEW, "strategies=always-on"})
  void aSweepWhoseJobsAllFailReplacesNothing(String change) {
    assertThat(fail(FAILING, "out", "--set", change))
        .contains("4 to run", "every job failed", "keeps its old results", "no solver");
    assertThat(contents("out")).isEqualTo(old);
    cli.command("sweep", "out", NEW, "--overwrite").ok();
    assertReplaced();
  }

  @Test
  void someFailedJobsAreResultsLikeAnyOther() {
    cli.write(
        "config.yaml",
        "version: 1\n"
            + "strategies: [always-on]\n"
            + "sweep: {mode: solve, seeds: 1, vary: {network.layout.isd_m: [500, 100]}}");
    assertThat(cli.command("sweep", "out", "--overwrite", "--fail-on-error").status()).isEqualTo(1);
    assertThat(cli.read("out/runs.csv")).contains("500,always-on,ok", "100,always-on,failed");
  }

  @Test
  void jobsThatMayHaveReadAChangedInputAreNotResumed() {
    JobRunner meddling =
        (sweep, jobs, finished) -> {
          cli.write("points.csv", Cli.POINTS.replace("2.5", "2.6"));
          JobRunner.local(1).run(sweep, jobs, finished);
        };
    assertThat(fail(meddling, "out", "--set", NEW)).contains("changed while the sweep ran");
    assertThat(contents("out")).isEqualTo(old);
    cli.write("points.csv", Cli.POINTS);
    assertThat(cli.command("sweep", "out", NEW, "--overwrite").ok().err())
        .contains("0 already done");
  }

  @Test
  void shardsInOneFolderReplaceItWithTheLast() {
    cli.command("sweep", "out", NEW, "--overwrite", "--shard", "1/2").ok();
    assertThat(contents("out")).isEqualTo(old);
    assertThat(cli.command("sweep", "out", NEW, "--overwrite", "--shard", "2/2").ok().out())
        .contains("threshold", "Results: ");
    assertReplaced();
  }

  @Test
  void aMergeTakesFromEachFolderTheShardThatItFinishedLast() {
    String before = cli.read("out/runs.csv");
    cli.command("sweep", "a", "--shard", "1/2").ok();
    cli.command("sweep", "b", "--shard", "2/2").ok();
    fail(INTERRUPTED, "a", "--set", NEW, "--shard", "1/2");
    fail(FAILING, "b", "--set", NEW, "--shard", "2/2");
    assertThat(merged("a", "b")).isEqualTo(before);

    cli.command("sweep", "a", NEW, "--overwrite", "--shard", "1/2").ok();
    Cli.execute("merge", folder.resolve("a"), folder.resolve("b"), "--out", folder.resolve("mixed"))
        .refused("holds another sweep");
    cli.command("sweep", "b", NEW, "--overwrite", "--shard", "2/2").ok();
    assertThat(merged("a", "b")).contains("threshold").doesNotContain("always-on");

    cli.command("sweep", "a", "--shard", "1/2").ok();
    cli.command("sweep", "b", "--shard", "2/2").ok();
    assertThat(merged("a", "b")).isEqualTo(before);
  }

  @Test
  void aMergeReplacesNoGoodJobByAFailedOne() {
    cli.command("sweep", "broken").ok();
    cli.files("broken/jobs")
        .keySet()
        .forEach(
            job ->
                cli.write(
                    "broken/jobs/" + job, "{\"format_version\": 1, \"error\": \"no solver\"}"));
    Cli.execute("merge", folder.resolve("broken"), "--out", folder.resolve("out")).ok();
    assertThat(contents("out")).isEqualTo(old);
  }

  /** Lays the folder out as a kill among the moves of its commit leaves it. */
  private void tear() throws IOException {
    Files.createDirectory(folder.resolve("out/.lowtide-previous"));
    old.get(0).forEach((name, text) -> cli.write("out/.lowtide-previous/" + name, text));
    cli.write("out/.lowtide-previous/.names", String.join("\n", old.get(0).keySet()));
    Files.delete(folder.resolve("out/" + SweepFolder.SUMMARY));
    cli.write("out/sweep.json", cli.read("other/sweep.json"));
  }

  @Test
  void aMergeAndASweepFindTheOldOneAfterAKillAmongTheMoves() throws IOException {
    cli.command("sweep", "other", NEW).ok();
    tear();
    assertThat(merged("out")).isEqualTo(old.get(0).get("runs.csv"));
    tear();
    assertThat(cli.command("sweep", "out").ok().err()).contains("4 already done");
    assertThat(contents("out")).isEqualTo(old);
  }
}
