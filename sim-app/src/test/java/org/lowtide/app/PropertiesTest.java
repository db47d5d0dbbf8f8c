package org.lowtide.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.lowtide.app.testing.Cli;
import org.lowtide.core.Observer;
import org.lowtide.core.PlanResult;
import org.lowtide.core.StepResult;
import org.lowtide.optimizer.internal.strategy.Strategies;

/** What holds for every built-in strategy, on seeded random networks given as tables. */
class PropertiesTest {
  private static final List<String> OPTIMISING =
      List.of("search", "exact", "reweighted", "reuse1", "reuse1-adaptive");

  /** A few cells and points at random, some without demand, under a random choice of rules. */
  private record Case(List<String> cells, List<String> points, Map<String, String> keys) {
    static Case draw(Random random, double mostMbps) {
      List<String> cells =
          IntStream.range(0, 2 + random.nextInt(5))
              .mapToObj(
                  b ->
                      "c"
                          + b
                          + (b < 2 ? ",macro," : ",pico,")
                          + random.nextInt(300)
                          + ","
                          + random.nextInt(300)
                          + pick(random, ",A", ",B"))
              .toList();
      List<String> points =
          IntStream.range(0, 2 + random.nextInt(9))
              .mapToObj(
                  k ->
                      "t"
                          + k
                          + ","
                          + random.nextInt(300)
                          + ","
                          + random.nextInt(300)
                          + ","
                          + (k > 0 && random.nextInt(5) == 0 ? 0 : mostMbps * random.nextDouble()))
              .toList();
      return new Case(
          cells,
          points,
          Map.of(
              "seed",
              "" + random.nextInt(1000),
              "radio",
              "{link: "
                  + pick(random, "shannon", "capped")
                  + ", fading: "
                  + pick(random, "rayleigh", "none")
                  + "}",
              "power.model",
              pick(random, "paper", "earth"),
              "operation",
              pick(random, "{}", "{coverage_dbm: -85}", "{always_awake: c1}"),
              "optimizer",
              pick(random, "{}", "{method: large}", "{patterns: preselected}"),
              "carriers",
              random.nextBoolean()
                  ? "null"
                  : "{A: {frequency_mhz: 800}, B: {frequency_mhz: 2600, bandwidth_mhz: 20}}",
              "radio_groups",
              pick(random, "null", "{unit: {shared_power_w: 90, sleep_power_w: 40}}")));
    }

    private static String pick(Random random, String... options) {
      return options[random.nextInt(options.length)];
    }

    Case shuffled(Random random) {
      Case other = new Case(new ArrayList<>(cells), new ArrayList<>(points), keys);
      Collections.shuffle(other.cells, random);
      Collections.shuffle(other.points, random);
      return other;
    }

    Lowtide open(List<String> strategies) throws IOException {
      Cli cli = new Cli(Files.createDirectories(Path.of("target", "properties")));
      cli.write("cells.csv", "cell,tier,x,y,carrier\n" + String.join("\n", cells));
      cli.write("points.csv", "point,x,y,demand_mbps\n" + String.join("\n", points));
      cli.write(
          "config.yaml",
          "network: {cells: cells.csv, points: points.csv}\n"
              + "simulation: {duration: 1h, period: 30m, step: 15m}\n"
              + "traffic: {profile: flat}\n"
              + "estimator: {type: oracle}");
      Lowtide lowtide =
          Lowtide.of(cli.folder().resolve("config.yaml"))
              .withWarnings(text -> {})
              .set("strategies", strategies.toString());
      keys.forEach(lowtide::set);
      return lowtide;
    }
  }

  @Property(tries = 25, seed = "1")
  void aFeasiblePlansPowerIsWhatTheReplayDraws(@ForAll long seed) throws IOException {
    Map<String, PlanResult> plans = new HashMap<>();
    Case.draw(new Random(seed), 6)
        .open(Strategies.NAMES)
        .withObserver(
            new Observer() {
              @Override
              public void onPlan(PlanResult result) {
                plans.put(result.strategy(), result);
              }

              @Override
              public void onStep(StepResult step) {
                PlanResult plan = plans.get(step.strategy());
                if (plan.feasible()) {
                  assertThat(step.unmetMbps())
                      .as(step.strategy())
                      .isLessThanOrEqualTo(1e-6 * step.offeredMbps());
                  assertThat(step.energyJ() / step.seconds())
                      .as(step.strategy())
                      .isBetween(
                          step.strategy().equals("reuse1") ? 0 : plan.powerW() * (1 - 1e-7),
                          plan.powerW() * (1 + 1e-7));
                }
              }
            })
        .simulate();
  }

  @Property(tries = 12, seed = "2")
  void reorderingRowsChangesNothing(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    Case given = Case.draw(random, 15);
    List<Map<String, Outcome>> runs = new ArrayList<>();
    for (Case each : List.of(given, given.shuffled(random))) {
      runs.add(
          each.open(Strategies.NAMES)
              .set("traffic", "{mix: {earth: 1, office: 1}, fluctuation: 0.4, peak_total_mbps: 50}")
              .set("estimator", "{type: smoothing}")
              .simulate());
    }
    for (String name : Strategies.NAMES) {
      for (String figure : List.of("energy_kwh", "unmet_gbit", "switches")) {
        assertThat(runs.get(1).get(name).figure(figure))
            .as(name + " " + figure)
            .isCloseTo(runs.get(0).get(name).figure(figure), within(1e-9));
      }
    }
  }

  @Property(tries = 25, seed = "3")
  void noMarginTakesServiceAway(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    Case given = Case.draw(random, 8);
    Map<String, Outcome> bare = given.open(OPTIMISING).simulate();
    Map<String, Outcome> padded =
        given
            .open(OPTIMISING)
            .set("estimator.margin", "" + Math.exp(4 * random.nextDouble()))
            .simulate();
    for (String name : OPTIMISING) {
      if (bare.get(name).unmetRatio() == 0 && given.open(OPTIMISING).solve(name).feasible()) {
        assertThat(padded.get(name).unmetRatio()).as(name).isZero();
      }
    }
  }
}
