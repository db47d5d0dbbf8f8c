package org.lowtide.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lowtide.app.testing.Troubles;
import org.lowtide.core.Observer;
import org.lowtide.core.Plan;
import org.lowtide.core.PlanRequest;
import org.lowtide.core.StepResult;
import org.lowtide.core.Strategy;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;

/** Networks with known powers and troubled counters. */
class CounterPropertiesTest {
  @TempDir Path folder;

  private Lowtide lowtide() {
    return Lowtide.of(folder.resolve("config.yaml")).withThreads(1);
  }

  private static Observer awakeShares(String strategy, List<double[]> byStep) {
    return new Observer() {
      @Override
      public void onStep(StepResult step) {
        if (step.strategy().equals(strategy)) {
          byStep.add(Vectors.of(2 * Troubles.SECTORS, step::cellAwakeShare));
        }
      }
    };
  }

  static LongStream seeds() {
    return LongStream.range(0, 20);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theSavingIsWithinAPointOfTheTrueOneOrItsRangeHoldsThat(long seed) {
    Troubles truth = new Troubles(folder, seed, id -> id);
    Map<String, List<double[]>> shares =
        Map.of("sleep-only", new ArrayList<>(), "recommended-shutdown", new ArrayList<>());
    Lowtide lowtide = lowtide();
    shares.forEach((name, own) -> lowtide.withObserver(awakeShares(name, own)));
    Map<String, Outcome> outcomes = lowtide.simulate();
    shares.forEach(
        (name, own) -> {
          Outcome outcome = outcomes.get(name);
          double saving = outcome.figure("saving_vs_as_operated_ratio");
          assertThat(truth.trueSaving((k, hour) -> own.get(hour)[2 * k + 1]))
              .as(name)
              .isBetween(
                  Math.min(saving - 0.01, outcome.figure("saving_vs_as_operated_low_ratio")),
                  Math.max(saving + 0.01, outcome.figure("saving_vs_as_operated_high_ratio")));
          if (outcome.figure("saving_vs_as_operated_fitted_ratio") == 1) {
            assertThat(truth.trueSaving((k, hour) -> own.get(hour)[2 * k + 1]))
                .as(name)
                .isCloseTo(saving, within(0.01));
          }
        });
    assertThat(outcomes.get("hindsight").unmetRatio()).isZero();
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5, 6})
  void todaysStatesThroughAnyStrategyGiveAsOperated(long seed) {
    new Troubles(folder, seed, id -> id);
    Supplier<Lowtide> quarters =
        () ->
            lowtide()
                .set("simulation", "{period: 15m, step: 15m}")
                .set("strategies", "as-operated")
                .set("tiers.macro", "{wake_delay: 40s, switch_energy_j: 500}");
    List<double[]> today = new ArrayList<>();
    Outcome operated =
        quarters
            .get()
            .withObserver(awakeShares("as-operated", today))
            .simulate()
            .get("as-operated");
    Strategy copy =
        new Strategy() {
          @Override
          public String name() {
            return "copy";
          }

          @Override
          public Plan plan(PlanRequest request) {
            double[] shares = today.get((int) (request.timeMs() / 900_000));
            return Plan.of(Sets.where(shares.length, b -> shares[b] > 0.5), List.of())
                .withoutCoordination();
          }
        };
    Outcome copied =
        quarters.get().withStrategy(() -> copy).set("strategies", "copy").simulate().get("copy");
    for (String figure :
        List.of(
            "energy_kwh",
            "switches",
            "unmet_ratio",
            "mean_throughput_mbps",
            "p5_throughput_mbps")) {
      assertThat(copied.figure(figure)).as(figure).isCloseTo(operated.figure(figure), within(1e-9));
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {7, 8, 9, 10})
  void renamingChangesNothing(long seed) {
    new Troubles(folder, seed, id -> id);
    Map<String, Outcome> before = lowtide().simulate();
    new Troubles(
        folder,
        seed,
        id ->
            "x"
                + (char) ('z' - id.charAt(id.length() - 1) + '0')
                + (char) ('z' - id.charAt(1) + '0')
                + id.charAt(0));
    lowtide()
        .simulate()
        .forEach(
            (name, after) -> {
              for (String figure :
                  List.of(
                      "energy_kwh",
                      "switches",
                      "mean_throughput_mbps",
                      "saving_vs_as_operated_low_ratio")) {
                assertThat(after.figure(figure))
                    .as(name + " " + figure)
                    .isCloseTo(before.get(name).figure(figure), within(1e-9));
              }
            });
  }
}
