package org.lowtide.optimizer.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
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
  private static final Path ROOT = Timed.ROOT;
  private static final Path INPUTS = ROOT.resolve("target/bench-inputs");
  private static final String SOLVE = "solve configs/day.yaml";
  private static final String RINGS =
      SOLVE + " network.demand_mbps=1 network.layout.rings=%d network.layout.points=%d";

  private Benchmarks() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    for (String part :
        System.getProperty(
                "parts",
                "runs,release,points,cells,stitched,scale,links,downloads,milp,python,table1")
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
        case "release" -> release();
        case "scale" ->
            time(
                Stream.of(
                    "run "
                        + Scale.mapped(INPUTS.resolve("town"), 4, 3400)
                        + " network.links_per_point=64",
                    "run " + Scale.mapped(INPUTS.resolve("metropolis"), 15, 40_000),
                    "run " + Scale.counters(INPUTS.resolve("province"), 10_000),
                    "run " + Scale.counters(INPUTS.resolve("country"), 100_000)));
        case "links" -> links();
        case "downloads" ->
            time(
                Stream.of(
                    "run configs/ladder.yaml strategies=sleep-only",
                    "run configs/ladder.yaml strategies=sleep-only simulation.downloads=2000",
                    "run configs/day.yaml strategies=search",
                    "run configs/day.yaml strategies=search simulation.downloads=2000",
                    "run configs/city.yaml strategies=always-on radio.interference=load"
                        + " simulation.step=15m",
                    "run configs/city.yaml strategies=always-on radio.interference=load"
                        + " simulation.step=15m simulation.downloads=10000"));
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

  private static void time(Stream<String> commands) throws IOException, InterruptedException {
    output(List.of(Timed.LAUNCHER, "--version"));
    System.out.println(
        "| Command | Time | Memory | Result | Gap to the bound |\n|---|---|---|---|---|");
    for (String command : commands.toList()) {
      Timed own = Timed.run(Timed.LAUNCHER, ROOT, command);
      System.out.printf(
          Locale.ROOT,
          "| `%s` | %.1f s | %.0f MiB | %s |%n",
          command,
          own.seconds(),
          own.mebibytes(),
          own.result());
    }
  }

  /** Runs another checkout's configs by its launcher and by ours, in turn. */
  private static void release() throws IOException, InterruptedException {
    String other = System.getenv("LOWTIDE_RELEASE");
    if (other == null) {
      System.out.println("Set LOWTIDE_RELEASE to a checkout of the release to compare with.");
      return;
    }
    List<String> launchers = List.of(other + "/lowtide", Timed.LAUNCHER);
    for (String launcher : launchers) {
      output(List.of(launcher, "--version"));
    }
    System.out.println(
        "| Command | Its time | Ours over that | Its result | Gap | Ours | Gap |\n"
            + "|---|---|---|---|---|---|---|");
    for (String command :
        List.of(
            "run configs/city.yaml",
            RINGS.formatted(5, 5000),
            "run configs/ladder.yaml",
            "run configs/day.yaml")) {
      Timed before = Timed.run(launchers.get(0), Path.of(other), command);
      Timed now = Timed.run(launchers.get(1), Path.of(other), command);
      System.out.printf(
          Locale.ROOT,
          "| `%s` | %.0f s | %.2f | %s | %s |%n",
          command,
          before.seconds(),
          now.seconds() / before.seconds(),
          before.result(),
          now.result());
    }
  }

  /** Plans every second hour of a day on a few links, and replays those plans on all links. */
  private static void links() throws IOException, InterruptedException {
    Path config = Scale.mapped(INPUTS.resolve("links"), 4, 3400);
    List<String> clock = List.of("simulation.period=2h", "simulation.step=2h");
    System.out.println("| Links | Energy, kWh | Unmet | Mean speed |\n|---|---|---|---|");
    for (int links : new int[] {32, 64}) {
      Timed own =
          Timed.run(
              Timed.LAUNCHER,
              ROOT,
              "run "
                  + config
                  + " "
                  + String.join(" ", clock)
                  + " network.links_per_point="
                  + links);
      Path requests =
          Files.write(
              INPUTS.resolve("requests"),
              Stream.concat(
                      Stream.of("{\"op\": \"reset\"}"),
                      Files.readAllLines(ROOT.resolve("target/bench-run/plans.jsonl")).stream()
                          .map(plan -> "{\"op\": \"step\", \"plan\": " + plan + "}"))
                  .toList());
      String answers =
          output(
              List.of(
                  "sh",
                  "-c",
                  "\"$0\" control \"$1\" --set $2 --set $3 < \"$4\"",
                  Timed.LAUNCHER,
                  config.toString(),
                  clock.get(0),
                  clock.get(1),
                  requests.toString()));
      Timed whole =
          new Timed(0, 0, answers.substring(answers.lastIndexOf("\"results\"")).replace(":", ": "));
      Function<String, String> both =
          name -> String.format(Locale.ROOT, "%.4g (%.4g)", own.figure(name), whole.figure(name));
      System.out.println(
          Stream.of("energy_kwh", "unmet_ratio", "mean_throughput_mbps")
              .map(both)
              .collect(Collectors.joining(" | ", "| " + links + " | ", " |")));
    }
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
