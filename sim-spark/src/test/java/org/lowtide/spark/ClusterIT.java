package org.lowtide.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.launcher.JavaModuleOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lowtide.app.testing.Cli;
import org.lowtide.app.testing.Program;
import org.lowtide.importing.testing.Workbooks;

/** A real master and worker, each in a process of its own, on loopback. */
class ClusterIT {
  private static final Path HOME = Path.of("target/spark-home").toAbsolutePath();

  @TempDir Path folder;

  private Program spark(String mainClass, Object... args) throws IOException {
    List<Object> command =
        new ArrayList<>(
            List.of(
                Program.JAVA,
                "-Xmx768m",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Dspark.master.rest.enabled=false"));
    command.addAll(List.of(JavaModuleOptions.defaultModuleOptionArray()));
    command.addAll(List.of("-cp", HOME + "/jars/*", "org.apache.spark.deploy." + mainClass));
    command.addAll(List.of(args));
    return new Program(
        folder,
        Map.of(
            "SPARK_HOME",
            HOME.toString(),
            "SPARK_SCALA_VERSION",
            "2.13",
            "SPARK_LOCAL_IP",
            "127.0.0.1",
            "SPARK_LOCAL_HOSTNAME",
            "127.0.0.1",
            "SPARK_LOCAL_DIRS",
            folder + "/scratch",
            "JAVA_HOME",
            System.getProperty("java.home")),
        command.toArray());
  }

  @Test
  void aSweepOverFilesSurvivesAKilledExecutorAndGivesTheSameBytes() throws Exception {
    Files.writeString(HOME.resolve("RELEASE"), "");
    Cli cli = new Cli(Files.createDirectory(folder.resolve("driver files"))).withSample();
    // Spark brings other versions of the libraries that read a workbook.
    Files.write(
        cli.folder().resolve("traffic.xlsx"), Workbooks.xlsx("Traffic", cli.read("traffic.csv")));
    cli.write(
        "config.yaml",
        Cli.CONFIG.replace("traffic.csv", "traffic.xlsx")
            + "sweep: {seeds: 40, vary: {traffic.peak_total_mbps: [20, 90]}}");
    cli.command("sweep", "local").ok();
    int port = Program.freePort();
    String url = "spark://127.0.0.1:" + port;
    try (Program master =
        spark("master.Master", "--host", "127.0.0.1", "--port", port, "--webui-port", 0)) {
      Program.await(
          "the master", () -> master.output().contains("ALIVE") || !master.process().isAlive());
      try (Program worker =
              spark(
                  "worker.Worker",
                  "--host",
                  "127.0.0.1",
                  "--webui-port",
                  0,
                  "--cores",
                  1,
                  "--memory",
                  "1g",
                  "--work-dir",
                  folder.resolve("work"),
                  url);
          Program driver =
              spark(
                  "SparkSubmit",
                  "--master",
                  url,
                  "--conf",
                  "spark.ui.enabled=false",
                  "--conf",
                  "spark.driver.host=127.0.0.1",
                  "--conf",
                  "spark.executor.extraJavaOptions=-XX:TieredStopAtLevel=1",
                  Path.of("target/lowtide-spark.jar").toAbsolutePath(),
                  cli.folder().resolve("config.yaml"),
                  "--out",
                  cli.folder().resolve("cluster"))) {
        Program.await(
            "a finished job",
            () -> driver.output().contains("Sweeping") || !driver.process().isAlive());
        assertThat(driver.process().isAlive()).as(driver.output()).isTrue();

        assertThat(worker.process().children().filter(ProcessHandle::destroyForcibly).count())
            .isEqualTo(1);

        assertThat(driver.finish(0)).contains("Lost executor 0");
      }
    }
    assertThat(cli.read("cluster/runs.csv")).isEqualTo(cli.read("local/runs.csv"));
  }

  @Test
  void thePartsOfANetworkRunAsTasksAndGiveTheSameBytes() throws Exception {
    Cli cli = new Cli(folder);
    List<String> sweep =
        List.of(
            Path.of("../configs/counters/week.yaml").toAbsolutePath().toString(),
            "--set",
            "sweep.parts=2",
            "--set",
            "simulation.duration=6h",
            "--out");
    Cli.execute(
            Stream.of(List.of("sweep"), sweep, List.of(folder + "/local"))
                .flatMap(List::stream)
                .toArray())
        .ok();
    try (Program driver =
        spark(
            "SparkSubmit",
            Stream.of(
                    List.of(
                        "--master",
                        "local[2]",
                        "--conf",
                        "spark.ui.enabled=false",
                        Path.of("target/lowtide-spark.jar").toAbsolutePath().toString()),
                    sweep,
                    List.of(folder + "/cluster"))
                .flatMap(List::stream)
                .toArray())) {
      driver.finish(0);
    }
    for (String file : List.of("runs.csv", "recommendation.csv")) {
      assertThat(cli.read("cluster/" + file)).isEqualTo(cli.read("local/" + file));
    }
  }
}
