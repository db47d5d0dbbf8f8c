package org.lowtide.optimizer.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.plan.CheckedPlan;
import org.lowtide.core.testing.Networks;
import org.lowtide.optimizer.internal.strategy.BuiltIn;
import org.lowtide.optimizer.testing.Planners;
import org.lowtide.optimizer.testing.WholeProblem;

/**
 * Prints the tables of docs/performance.md: all of them, or those that the property {@code parts}
 * names.
 */
public final class Benchmarks {
  private static final Path ROOT =
      Path.of(System.getProperty("root", "..")).toAbsolutePath().normalize();
  private static final String SOLVE = "solve configs/day.yaml";
  private static final String RINGS =
      SOLVE + " network.demand_mbps=1 network.layout.rings=%d network.layout.points=%d";

  private Benchmarks() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    for (String part :
        System.getProperty("parts", "runs,points,cells,stitched,milp,python,table1")
            .split(",", -1)) {
      System.out.println("\n## " + part + "\n");
      switch (part) {
        case "runs" ->
            time(
                Stream.of(
                    "run configs/day.yaml",
                    "run configs/day.yaml strategies=exact",
                    "run configs/realistic.yaml",
                    "run configs/city.yaml"));
        case "points" ->
            time(
                IntStream.of(50, 500, 5000, 50_000)
                    .mapToObj(points -> SOLVE + " network.layout.points=" + points));
        case "cells" ->
            time(
                Stream.of(
                    RINGS.formatted(1, 350),
                    RINGS.formatted(2, 1000),
                    RINGS.formatted(5, 5000),
                    RINGS.formatted(2, 1000) + " --strategy reweighted"));
        case "stitched" -> Stitched.main(args);
        case "milp" -> milp();
        case "python" -> System.out.println(output(List.of("python3", "python/benchmark.py")));
        case "table1" -> Table1.main(args);
        default -> throw new IllegalArgumentException("there is no part '" + part + "'");
      }
    }
  }

  private static String output(List<String> command) throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(ROOT.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD);
    builder.environment().putIfAbsent("LOWTIDE", ROOT.resolve("lowtide").toString());
    builder.environment().put("PYTHONPATH", ROOT.resolve("python").toString());
    Process process = builder.start();
    String text = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new IllegalStateException(command + " failed");
    }
    return text;
  }

  /** Times whole processes. A word with '=' is an override. */
  private static void time(Stream<String> commands) throws IOException, InterruptedException {
    String launcher =
        Objects.requireNonNullElse(System.getenv("LOWTIDE"), ROOT.resolve("lowtide").toString());
    output(List.of(launcher, "--version"));
    System.out.println("| Command | Time | Result | Gap to the bound |\n|---|---|---|---|");
    for (String command : commands.toList()) {
      Path out = ROOT.resolve("target/bench-" + command.substring(0, 3));
      long start = System.nanoTime();
      output(
          Stream.of(
                  Stream.of(launcher),
                  Stream.of(command.split(" ", -1))
                      .flatMap(
                          word -> word.contains("=") ? Stream.of("--set", word) : Stream.of(word)),
                  Stream.of("--overwrite", "--out", out.toString()))
              .flatMap(words -> words)
              .toList());
      double seconds = (System.nanoTime() - start) / 1e9;
      boolean run = command.startsWith("run");
      String json = Files.readString(out.resolve(run ? "summary.json" : "plan.json"));
      double gap = first(json, run ? "mean_gap_ratio" : "gap_ratio");
      System.out.printf(
          Locale.ROOT,
          "| `%s` | %.1f s | %.3f %s | %s |%n",
          command,
          seconds,
          first(json, run ? "energy_kwh" : "power_w"),
          run ? "kWh" : "W",
          Double.isNaN(gap) ? "no bound" : String.format(Locale.ROOT, "%.1f %%", 100 * gap));
    }
  }

  private static double first(String json, String name) {
    return Pattern.compile('"' + name + "\": ([\\d.E-]+)")
        .matcher(json)
        .results()
        .findFirst()
        .map(found -> Double.parseDouble(found.group(1)))
        .orElse(Double.NaN);
  }

  /** HiGHS gets the time that {@code exact} took, and then 20 s. */
  private static void milp() {
    System.out.println(
        "| Cells | `exact` | Its time | HiGHS's MILP in that time | In 20 s |\n"
            + "|---|---|---|---|---|");
    RadioNetwork paper = Networks.paper(0, 50, 1);
    double[] demand = Vectors.of(50, k -> 1);
    for (int cells : new int[] {6, 8, 10}) {
      RadioNetwork network =
          Networks.of(
              paper.cells().subList(0, cells),
              IntStream.range(0, 50)
                  .mapToObj(k -> Vectors.of(cells, b -> paper.snr(k, b)))
                  .toArray(double[][]::new),
              paper.channel(0).link());
      CheckedPlan exact = Planners.plan(network, BuiltIn.EXACT.id(), demand);
      System.out.printf(
          Locale.ROOT,
          "| %d | %.1f W | %.2f s | %s |%n",
          cells,
          exact.powerW(),
          exact.planningSeconds(),
          DoubleStream.of(exact.planningSeconds(), 20)
              .map(seconds -> WholeProblem.bestW(network, demand, seconds))
              .mapToObj(
                  watts ->
                      Double.isFinite(watts) && watts > 0
                          ? String.format(Locale.ROOT, "%.1f W", watts)
                          : "no plan")
              .collect(Collectors.joining(" | ")));
    }
  }
}
