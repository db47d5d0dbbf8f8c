package org.lowtide.app.internal.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.lowtide.app.internal.scenario.Plugins;
import org.lowtide.app.internal.scenario.Scenario;
import org.lowtide.config.internal.config.Config;
import org.lowtide.config.internal.text.Notes;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that name a config and change it. */
final class ConfigOptions {
  @Parameters(
      index = "0",
      paramLabel = "CONFIG",
      description = "The YAML config, or - for standard input.")
  Path file = Path.of("");

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description =
          "Overrides a key, as in --set traffic.peak_total_mbps=50. VALUE is YAML. Repeatable.")
  List<String> overrides = new ArrayList<>();

  @Option(
      names = "--plugin",
      paramLabel = "JAR",
      description = "Loads your own strategies from a jar. Repeatable.")
  List<Path> plugins = new ArrayList<>();

  /** Returns every file that a command on this scenario reads. */
  List<Path> inputs(Scenario scenario) {
    return Stream.concat(scenario.config().files().stream(), plugins.stream()).toList();
  }

  Scenario load(PrintWriter err) {
    return read(err, (config, notes) -> new Scenario(config, Plugins.discover(plugins), notes));
  }

  /**
   * Reads the config and what it leads to, and prints the warnings, even if an error follows them.
   */
  <T> T read(PrintWriter err, BiFunction<Config, Notes, T> reader) {
    Notes notes = new Notes();
    try {
      return reader.apply(
          file.toString().equals("-")
              ? Config.read(System.in, overrides)
              : Config.load(file, overrides, notes),
          notes);
    } finally {
      notes.forwardTo(warning -> err.println("warning: " + warning));
    }
  }
}
