package org.lowtide.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.lowtide.app.testing.Cli;
import org.lowtide.core.Observer;
import org.lowtide.core.Plan;
import org.lowtide.core.PlanResult;
import org.lowtide.core.StepResult;
import org.lowtide.core.testing.Networks;
import org.lowtide.optimizer.internal.strategy.BuiltIn;

/** What holds for every built-in strategy, on seeded random networks given as tables. */
class PropertiesTest {
  private static final List<String> OPTIMISING =
      List.of("search", "exact", "reweighted", "reuse1", "reuse1-adaptive");

  private static final List<String> NAMES =
      EnumSet.range(BuiltIn.SEARCH, BuiltIn.ALWAYS_ON).stream().map(BuiltIn::id).toList();
  private static final List<String> STATES_ONLY =
      List.of("sleep-only", "carrier-shutdown", "threshold", "always-on");
  private static final String MOVING =
      "{mix: {earth: 1, office: 1}, fluctuation: 0.4, peak_total_mbps: 50}";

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
          new TreeMap<>(
              Map.of(
                  "seed",
                  "" + random.nextInt(1000),
                  "radio",
                  "{link: "
                      + pick(random, "shannon", "capped")
                      + ", fading: "
                      + pick(random, "rayleigh", "none")
                      + ", interference: "
                      + pick(random, "full", "load")
                      + ", idle_radiation: "
                      + pick(random, "0", "0.1")
                      + "}",
                  "power.model",
                  pick(random, "paper", "earth"),
                  "operation",
                  pick(
                      random, "{}", "{coverage_dbm: -85}", "{always_awake: c1}", "{max_load: 0.6}"),
                  "optimizer",
                  pick(
                      random,
                      "{}",
                      "{method: large}",
                      "{patterns: preselected}",
                      "{follow_load: true}"),
                  "carriers",
                  random.nextBoolean()
                      ? "null"
                      : "{A: {frequency_mhz: 800}, B: {frequency_mhz: 2600, bandwidth_mhz: 20}}",
                  "radio_groups",
                  pick(random, "null", "{unit: {shared_power_w: 90, sleep_power_w: 40}}"))));
    }

    /** Lets the macros of half of the cases mute. */
    Case sometimesMuting(Random random) {
      keys.put("tiers", pick(random, "{}", "{macro: {muting: {fixed_power_ratio: 0.7}}}"));
      return this;
    }

    private static String pick(Random random, String... options) {
      return options[random.nextInt(options.length)];
    }

    boolean isLoadCoupled() {
      return keys.get("radio").contains("interference: load");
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

  @Property(tries = 60, seed = "1", shrinking = ShrinkingMode.OFF)
  void aFeasiblePlansPowerIsWhatTheReplayDraws(@ForAll long seed) throws IOException {
    Map<String, PlanResult> plans = new HashMap<>();
    Case given = Case.draw(new Random(seed), 6).sometimesMuting(new Random(~seed));
    given
        .open(NAMES)
        .withObserver(
            new Observer() {
              @Override
              public void onPlan(PlanResult result) {
                plans.put(result.strategy(), result);
              }

              @Override
              public void onStep(StepResult step) {
                PlanResult plan = plans.get(step.strategy());
                if (plan.feasible() && step.settled()) {
                  assertThat(step.unmetMbps())
                      .as(step.strategy())
                      .isLessThanOrEqualTo(1e-6 * step.offeredMbps());
                  // A plan for more interference than comes has room to spare, and draws less.
                  boolean cautious =
                      plan.plan().worstCaseRates()
                          || (given.isLoadCoupled() && !plan.plan().loadCoupledRates());
                  assertThat(step.energyJ() / step.seconds())
                      .as(step.strategy())
                      .isBetween(
                          cautious || hasFurtherLinks(plan.plan()) ? 0 : plan.powerW() * (1 - 1e-6),
                          hasFurtherLinks(plan.plan())
                              ? Double.MAX_VALUE
                              : plan.powerW() * (1 + 1e-6));
                }
              }
            })
        .simulate();
  }

  /** Returns whether downloads may go elsewhere than the plan's own shares say. */
  private static boolean hasFurtherLinks(Plan plan) {
    return plan.coordinated()
        && (plan.patterns().size() > 1
            || plan.patterns().stream()
                .anyMatch(
                    own ->
                        own.links().stream().map(Plan.Link::point).distinct().count()
                            < own.links().size()));
  }

  @Property(tries = 12, seed = "2", shrinking = ShrinkingMode.OFF)
  void reorderingRowsChangesNothing(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    Case given = Case.draw(random, 15).sometimesMuting(new Random(~seed));
    List<Map<String, Outcome>> runs = new ArrayList<>();
    for (Case each : List.of(given, given.shuffled(random))) {
      runs.add(
          each.open(NAMES).set("traffic", MOVING).set("estimator", "{type: smoothing}").simulate());
    }
    for (String name : NAMES) {
      for (String figure : List.of("energy_kwh", "unmet_gbit", "switches")) {
        assertThat(runs.get(1).get(name).figure(figure))
            .as(name + " " + figure)
            .isCloseTo(runs.get(0).get(name).figure(figure), within(1e-9));
      }
    }
  }

  @Property(tries = 25, seed = "3", shrinking = ShrinkingMode.OFF)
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
        assertThat(padded.get(name).unmetRatio()).as(name + " " + given).isLessThan(1e-6);
      }
    }
  }

  /** Returns all that each step reports of energy and service. */
  private static Map<String, List<List<Double>>> steps(Lowtide study, Consumer<PlanResult> plans) {
    Map<String, List<List<Double>>> steps = new HashMap<>();
    int points = study.network().pointCount();
    study
        .withObserver(
            new Observer() {
              @Override
              public void onPlan(PlanResult result) {
                plans.accept(result);
              }

              @Override
              public void onStep(StepResult step) {
                List<Double> figures = new ArrayList<>(List.of(step.energyJ(), step.unmetMbps()));
                IntStream.range(0, points).forEach(k -> figures.add(step.pointThroughputMbps(k)));
                steps.computeIfAbsent(step.strategy(), name -> new ArrayList<>()).add(figures);
              }
            })
        .simulate();
    return steps;
  }

  private static String estimator(Random random) {
    return "{type: "
        + Case.pick(random, "oracle", "smoothing", "last-period", "seasonal")
        + ", margin: "
        + (0.5 + 3 * random.nextDouble())
        + "}";
  }

  /** A controller repeats each strategy's states under another estimator. */
  @Property(tries = 20, seed = "4", shrinking = ShrinkingMode.OFF)
  void givenTheSameStatesNoEstimatorChangesAResult(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    Case given = Case.draw(random, 15);
    List<PlanResult> plans = new ArrayList<>();
    Map<String, List<List<Double>>> first =
        steps(
            given
                .open(STATES_ONLY)
                .set("traffic", MOVING)
                .set("estimator", estimator(random))
                .set("simulation.period", "15m"),
            plans::add);
    for (String name : STATES_ONLY) {
      Map<Long, BitSet> states = new HashMap<>();
      plans.stream()
          .filter(plan -> plan.strategy().equals(name))
          .forEach(plan -> states.put(plan.timeMs(), plan.plan().awake()));
      Lowtide again =
          given
              .open(List.of("echo", "carrier-shutdown"))
              .set("traffic", MOVING)
              .set("estimator", estimator(random))
              .set("simulation.period", "15m")
              .withStrategy(
                  () ->
                      Networks.strategy(
                          "echo",
                          request ->
                              Plan.of(states.get(request.timeMs()), List.of())
                                  .withoutCoordination()));
      assertThat(steps(again, plan -> {}).get("echo"))
          .as(name + " " + given)
          .isEqualTo(first.get(name));
    }
  }

  @Property(tries = 20, seed = "5", shrinking = ShrinkingMode.OFF)
  void alwaysOnAndTheRuleNeedNoForecastAtAll(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    Case given = Case.draw(random, 15);
    List<Map<String, List<List<Double>>>> runs = new ArrayList<>();
    for (int i = 0; i < 2; i++) {
      runs.add(
          steps(
              given
                  .open(List.of("always-on", "carrier-shutdown"))
                  .set("traffic", MOVING)
                  .set("estimator", estimator(random)),
              plan -> {}));
    }
    assertThat(runs.get(1)).isEqualTo(runs.get(0));
  }

  @Property(tries = 20, seed = "6", shrinking = ShrinkingMode.OFF)
  void underConstantDemandNothingSwitchesAfterTheStart(@ForAll long seed) throws IOException {
    Case.draw(new Random(seed), 8)
        .open(NAMES)
        .set("carrier_shutdown", "{sleep_after: 0s, covering_below: 0.2, wake_above: 0.9}")
        .simulate()
        .forEach((name, outcome) -> assertThat(outcome.figure("switches")).as(name).isZero());
  }

  @Property(tries = 30, seed = "7", shrinking = ShrinkingMode.OFF)
  void withAKnownConstantDemandEveryOptimiserKeepsThePromise(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    Case given =
        Case.draw(random, Double.parseDouble(Case.pick(random, "2", "6", "25")))
            .sometimesMuting(new Random(~seed));
    given
        .open(
            List.of(
                "search", "exact", "blank-subframes", "reuse1-adaptive", "sleep-only", "always-on"))
        .set(
            "service",
            "{min_user_mbps: "
                + Case.pick(random, "2", "10", "40")
                + ", keep_ratio: "
                + Case.pick(random, "0.5", "0.8", "1")
                + "}")
        .set("radio.terminal_carriers", Case.pick(random, "1", "2"))
        .simulate()
        .forEach(
            (name, outcome) ->
                assertThat(outcome.figure("promise_kept_ratio"))
                    .as(name + " " + given)
                    .isCloseTo(1 - outcome.unmetRatio(), within(1e-9)));
  }
}
