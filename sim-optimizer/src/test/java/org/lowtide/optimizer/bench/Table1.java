package org.lowtide.optimizer.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Repeats the paper's Table 1 with four methods side by side, and checks that their values agree.
 */
public final class Table1 {
  private static final int LIMIT_SECONDS = Integer.getInteger("limit", 30);

  private Table1() {}

  public static void main(String[] args) throws IOException {
    System.out.println(
        "| Patterns | Value, W | Default master | Cutting plane | Whole LP, dual simplex |"
            + " Whole LP, interior point |\n"
            + "|---|---|---|---|---|---|");
    for (int patterns : new int[] {19, 64, 512, Table1Benchmark.ALL}) {
      List<Double> values = new ArrayList<>();
      StringJoiner row = new StringJoiner(" | ");
      for (String method : List.of("links", "cutting-plane", "simplex", "ipm")) {
        row.add(measure(patterns, method, values));
      }
      if (values.size() < 2 || Collections.max(values) > Collections.min(values) * (1 + 1e-6)) {
        throw new IllegalStateException(
            "the values at " + patterns + " patterns do not agree: " + values + "; " + row);
      }
      System.out.printf(Locale.ROOT, "| %,d | %.4f | %s |%n", patterns, values.get(0), row);
    }
  }

  /** The faster a solve, the more often it is repeated. The median counts. */
  private static int runs(int patterns, String method) {
    return switch (method) {
      case "links" -> patterns <= 64 ? 500 : 100;
      case "cutting-plane" -> 15;
      case "simplex" -> patterns <= 64 ? 40 : 3;
      default -> patterns <= 64 ? 5 : 1;
    };
  }

  private static String measure(int patterns, String method, List<Double> values)
      throws IOException {
    Path outcome = Files.createTempFile("table1", ".txt");
    boolean whole = Table1Benchmark.isWhole(method);
    int runs = runs(patterns, method);
    try {
      double ms =
          new Runner(
                  new OptionsBuilder()
                      .include(Table1Benchmark.class.getName())
                      .param("patterns", "" + patterns)
                      .param("method", method)
                      .mode(Mode.SingleShotTime)
                      .timeUnit(TimeUnit.MILLISECONDS)
                      .warmupIterations(whole ? runs / 2 : 3 * runs)
                      .measurementIterations(runs)
                      .forks(1)
                      .jvmArgs(
                          "-Xmx3g",
                          "-XX:+UseSerialGC",
                          "--enable-native-access=ALL-UNNAMED",
                          "-Doutcome=" + outcome,
                          "-Dlimit=" + LIMIT_SECONDS)
                      .shouldFailOnError(true)
                      .verbosity(VerboseMode.SILENT)
                      .build())
              .runSingle()
              .getPrimaryResult()
              .getStatistics()
              .getPercentile(50);
      String result = Files.readString(outcome);
      if (!Character.isDigit(result.charAt(0))) {
        return "failed: " + result;
      }
      values.add(Double.valueOf(result));
      return String.format(Locale.ROOT, "%,.1f ms", ms);
    } catch (RunnerException e) {
      if (!whole) {
        throw new IllegalStateException(method + " failed", e);
      }
      return Files.readString(outcome).equals(Table1Benchmark.OUT_OF_TIME)
          ? "over " + LIMIT_SECONDS + " s"
          : "died, as when out of memory";
    } finally {
      Files.delete(outcome);
    }
  }
}
