package org.lowtide.optimizer.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One whole process of a launcher.
 *
 * @param seconds its wall-clock time
 * @param mebibytes its peak resident memory, as Linux reports it
 * @param json its summary, or its plan
 */
record Timed(double seconds, double mebibytes, String json) {
  static final Path ROOT = Path.of(System.getProperty("root", "..")).toAbsolutePath().normalize();
  static final String LAUNCHER =
      Objects.requireNonNullElse(System.getenv("LOWTIDE"), ROOT.resolve("lowtide").toString());

  /** Runs a command in a folder. A word with '=' is an override. */
  static Timed run(String launcher, Path folder, String command)
      throws IOException, InterruptedException {
    Path out = ROOT.resolve("target/bench-" + command.substring(0, 3));
    ProcessBuilder builder =
        new ProcessBuilder(
                Stream.of(
                        Stream.of(launcher),
                        Stream.of(command.split(" ", -1))
                            .flatMap(
                                word ->
                                    word.contains("=")
                                        ? Stream.of("--set", word)
                                        : Stream.of(word)),
                        Stream.of("--overwrite", "--out", out.toString()))
                    .flatMap(words -> words)
                    .toList())
            .directory(folder.toFile())
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.DISCARD);
    builder.environment().putIfAbsent("LOWTIDE_OPTS", "-Xmx3500m");
    long start = System.nanoTime();
    Process process = builder.start();
    double kibibytes = 0;
    while (!process.waitFor(50, TimeUnit.MILLISECONDS)) {
      kibibytes = Math.max(kibibytes, peakKibibytes(process));
    }
    if (process.exitValue() != 0) {
      throw new IllegalStateException(command + " failed");
    }
    return new Timed(
        (System.nanoTime() - start) / 1e9,
        kibibytes / 1024,
        Files.readString(out.resolve(command.startsWith("run") ? "summary.json" : "plan.json")));
  }

  private static double peakKibibytes(Process process) {
    try {
      return Pattern.compile("VmHWM:\\s*(\\d+)")
          .matcher(Files.readString(Path.of("/proc/" + process.pid() + "/status")))
          .results()
          .mapToDouble(found -> Double.parseDouble(found.group(1)))
          .sum();
    } catch (IOException e) {
      return 0;
    }
  }

  /** Returns the first figure of a name; NaN if there is none. */
  double figure(String name) {
    return Pattern.compile('"' + name + "\": ([\\d.E-]+)")
        .matcher(json)
        .results()
        .findFirst()
        .map(found -> Double.parseDouble(found.group(1)))
        .orElse(Double.NaN);
  }

  /** Returns the energy of a run or the power of a plan, with the gap to its bound. */
  String result() {
    boolean run = !Double.isNaN(figure("energy_kwh"));
    double gap = figure(run ? "mean_gap_ratio" : "gap_ratio");
    return String.format(
        Locale.ROOT,
        "%.3f %s | %s",
        figure(run ? "energy_kwh" : "power_w"),
        run ? "kWh" : "W",
        Double.isNaN(gap) ? "no bound" : String.format(Locale.ROOT, "%.1f %%", 100 * gap));
  }
}
