package org.lowtide.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.File;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lowtide.app.internal.results.RunFiles;
import org.lowtide.app.testing.Cli;
import org.lowtide.app.testing.Program;
import org.lowtide.config.internal.text.Json;
import org.lowtide.config.internal.text.Version;

/** The shipped archive, unpacked into a path with spaces and run as a process. */
class ArchiveIT {
  @TempDir static Path home;
  private static Path launcher;

  @TempDir Path folder;
  private Cli cli;

  @BeforeAll
  static void unpack() throws Exception {
    Path place = Files.createDirectory(home.resolve("my tools"));
    Program.start(
            place,
            "tar",
            "xzf",
            Path.of("target/lowtide-" + Version.NUMBER + ".tar.gz").toAbsolutePath())
        .finish(0);
    launcher = place.resolve("lowtide-" + Version.NUMBER + "/lowtide");
  }

  @BeforeEach
  void writeSample() {
    cli = new Cli(folder).withSample();
  }

  @Test
  void itRunsAnExampleIntoANewFolderWithNoWarning() throws Exception {
    String output =
        Program.start(
                folder, launcher, "run", launcher.resolveSibling("configs/example/example.yaml"))
            .finish(0);
    assertThat(output)
        .contains("saving vs always-on", "promise kept", "Simulating 100 %")
        .doesNotContainIgnoringCase("warning")
        .doesNotContain("\r");
    assertThat(folder.resolve("results").toFile().listFiles()[0].list())
        .containsExactlyInAnyOrderElementsOf(RunFiles.NAMES);
  }

  @Test
  void anOldJdkAndAnUnusableTempFolderGetClearMessages() throws Exception {
    Files.createDirectories(folder.resolve("old/bin"));
    cli.write("old/bin/java", "#!/bin/sh\necho 'openjdk full version \"1.8.0_392-b08\"' >&2\n");
    assertThat(folder.resolve("old/bin/java").toFile().setExecutable(true)).isTrue();
    assertThat(
            new Program(folder, Map.of("JAVA_HOME", folder + "/old"), launcher, "--version")
                .finish(1))
        .contains("Java 17 or newer", "version 8");
    assertThat(
            new Program(
                    folder,
                    Map.of("LOWTIDE_OPTS", "-Djava.io.tmpdir=missing"),
                    launcher,
                    "solve",
                    "config.yaml",
                    "--out",
                    "out")
                .finish(1))
        .contains("temp folder", "noexec")
        .doesNotContain("\tat ");
  }

  @Test
  void aFullDiskASignalAndAKillLeaveEarlierResultsWhole() throws Exception {
    cli.run("out");
    String summary = cli.read("out/summary.json");
    assertThat(
            Program.start(
                    folder,
                    "sh",
                    "-c",
                    "ulimit -f 200; exec \"$0\" run config.yaml --set strategies=always-on --out"
                        + " out --overwrite",
                    launcher)
                .finish(1))
        .contains("cannot write")
        .doesNotContain("\tat ");
    for (boolean kill : new boolean[] {false, true}) {
      try (Program run =
          Program.start(
              folder,
              launcher,
              "run",
              "config.yaml",
              "--set",
              "seed=5",
              "--out",
              "out",
              "--overwrite",
              "--pace",
              "1h")) {
        Program.await(
            "the run to begin",
            () ->
                folder
                        .resolve("out")
                        .toFile()
                        .listFiles(file -> new File(file, RunFiles.PERIODS).exists())
                        .length
                    > 0);
        if (!kill) {
          run.process().destroy();
          run.finish(143);
          assertThat(folder.resolve("out").toFile().list())
              .containsExactlyInAnyOrderElementsOf(RunFiles.NAMES);
        }
      }
      assertThat(cli.read("out/summary.json")).isEqualTo(summary);
    }
  }

  @Test
  void aSweepThatCannotWriteItsReportLeavesTheOldOneWhole() throws Exception {
    cli.write("config.yaml", "version: 1\nstrategies: [always-on]\nsweep: {seeds: 2, mode: solve}");
    cli.command("sweep", "out").ok();
    Map<String, String> tables = cli.files("out");
    Map<String, String> jobs = cli.files("out/jobs");
    String command =
        "ulimit -f 20; exec \"$0\" sweep config.yaml --set sweep.seeds=3 --out out --overwrite";
    assertThat(Program.start(folder, "sh", "-c", command, launcher).finish(1))
        .contains("cannot write out/report.html");
    assertThat(cli.files("out")).isEqualTo(tables);
    assertThat(cli.files("out/jobs")).containsAllEntriesOf(jobs);
    assertThat(cli.command("sweep", "out", "sweep.seeds=3", "--overwrite").ok().err())
        .contains("3 already done");
    assertThat(cli.table("out/runs.csv")).hasSize(3);
  }

  @Test
  void aKilledSweepResumesToTheSameBytes() throws Exception {
    cli.write("config.yaml", Cli.CONFIG + "sweep: {seeds: 150}");
    try (Program sweep =
        Program.start(folder, launcher, "sweep", "config.yaml", "--out", "out", "--threads", "1")) {
      Program.await(
          "a finished job",
          () ->
              !sweep.process().isAlive()
                  || Objects.requireNonNullElse(
                              folder.resolve("out/jobs").toFile().list(), new String[0])
                          .length
                      > 2);
    }
    assertThat(folder.resolve("out/runs.csv")).doesNotExist();
    assertThat(cli.command("sweep", "out").ok().err()).doesNotContain(": 0 already done");
    cli.command("sweep", "whole").ok();
    assertThat(cli.read("out/runs.csv")).isEqualTo(cli.read("whole/runs.csv"));
  }

  @Test
  void theExampleStrategyIsLoadedFromAJar() throws Exception {
    Path example = Cli.ROOT.resolve("examples/own-strategy/src/main");
    java.util.spi.ToolProvider.findFirst("javac")
        .orElseThrow()
        .run(
            System.out,
            System.err,
            "-cp",
            "target/lowtide.jar",
            "-d",
            folder + "/classes",
            example + "/java/example/TakingTurns.java");
    java.util.spi.ToolProvider.findFirst("jar")
        .orElseThrow()
        .run(
            System.out,
            System.err,
            "cf",
            folder + "/own.jar",
            "-C",
            folder + "/classes",
            ".",
            "-C",
            example + "/resources",
            ".");
    Program.start(
            folder,
            launcher,
            "run",
            "config.yaml",
            "--plugin",
            "own.jar",
            "--set",
            "strategies=[taking-turns]",
            "--out",
            "out")
        .finish(0);
    assertThat(
            Json.number(
                cli.json("out/summary.json").get("strategies").get("taking-turns"), "served_gbit"))
        .isPositive();
  }

  @Test
  void aPushReachesAHostWhoseNameHasAnUnderscore() throws Exception {
    HttpServer gateway =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    gateway.createContext(
        "/metrics/job/lowtide",
        exchange -> {
          exchange.getRequestBody().readAllBytes();
          exchange.sendResponseHeaders(200, -1);
          exchange.close();
        });
    gateway.start();
    try {
      cli.write("hosts", "127.0.0.1 push_gateway\n");
      assertThat(
              new Program(
                      folder,
                      Map.of("LOWTIDE_OPTS", "-Djdk.net.hosts.file=hosts"),
                      launcher,
                      "run",
                      "config.yaml",
                      "--push",
                      "push_gateway:" + gateway.getAddress().getPort())
                  .finish(0))
          .contains("Results:");
    } finally {
      gateway.stop(0);
    }
  }

  @Test
  void aFullStandardOutputIsAFailure() throws Exception {
    Assumptions.assumeTrue(Files.exists(Path.of("/dev/full")), "this system has no /dev/full");
    assertThat(
            Program.start(folder, "sh", "-c", "exec \"$0\" check config.yaml >/dev/full", launcher)
                .finish(1))
        .contains("cannot write to standard output");
  }

  @Test
  void anAccentedPathOpensUnderALocaleThatIsNotInstalled() throws Exception {
    cli.write(
        "go.sh",
        "cp config.yaml été.yaml; unset LC_ALL LC_CTYPE; LANG=xx_YY.UTF-8 exec \"$1\" check"
            + " été.yaml");
    assertThat(Program.start(folder, "sh", "go.sh", launcher).finish(0)).contains("3 cells");
  }
}
