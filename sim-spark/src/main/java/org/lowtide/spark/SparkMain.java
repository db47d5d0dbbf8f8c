package org.lowtide.spark;

import org.lowtide.app.internal.cli.Main;
import org.lowtide.app.internal.cli.SweepCommand;
import org.lowtide.config.internal.text.Version;
import org.lowtide.spark.internal.SparkRunner;
import picocli.CommandLine;

/** The entry point for {@code spark-submit}. It takes the arguments of {@code lowtide sweep}. */
public final class SparkMain {
  private SparkMain() {}

  /** Runs a sweep on the cluster, and writes its results on the driver. */
  public static void main(String[] args) {
    CommandLine command = new CommandLine(new SweepCommand(threads -> new SparkRunner()));
    command
        .getCommandSpec()
        .name("spark-submit lowtide-spark.jar")
        .mixinStandardHelpOptions(true)
        .version("lowtide " + Version.NUMBER);
    int status = Main.execute(command, Main.writer(System.out), Main.writer(System.err), args);
    // Some cluster managers take an explicit exit, even with zero, for a failure.
    if (status != 0) {
      System.exit(status);
    }
  }
}
