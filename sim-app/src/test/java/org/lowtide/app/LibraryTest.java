package org.lowtide.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.lowtide.app.testing.Cli;
import org.lowtide.app.testing.Sketch;
import org.lowtide.config.internal.text.Json;
import org.lowtide.core.DemandEstimator;
import org.lowtide.core.Observer;
import org.lowtide.core.Plan;
import org.lowtide.core.PlanResult;
import org.lowtide.core.testing.Networks;
import org.lowtide.optimizer.internal.strategy.BuiltIn;

/** Every public hook, on one pico that gives its point 40 Mbit/s. The config's own demand is 10. */
class LibraryTest {
  @TempDir Path folder;
  private Cli cli;
  private Lowtide lowtide;
  private final List<String> warnings = new ArrayList<>();

  @BeforeEach
  void open() {
    cli =
        new Sketch(folder, "cell,tier;A,pico", "p,10")
            .hears("p", "A", 15)
            .with("strategies: [search]");
    lowtide = Lowtide.of(folder.resolve("config.yaml")).withWarnings(warnings::add).withThreads(1);
  }

  private static DemandEstimator expecting(double mbps, double margin) {
    return new DemandEstimator() {
      @Override
      public void observe(int step, double[] demandMbps) {}

      @Override
      public double[] forecastMbps(int firstStep, int steps) {
        return new double[] {mbps};
      }

      @Override
      public double margin() {
        return margin;
      }
    };
  }

  @Test
  void suppliedTrafficIsSolvedAtItsPeakAndNamedInTheSummary() {
    assertThat(lowtide.solve("exact").powerW()).isCloseTo(19 + 19 * 0.25, within(1e-6));
    lowtide
        .withTraffic(network -> (step, demand) -> demand[0] = step == 2 ? 30 : 2)
        .set("events", "[{type: crowd, at: 0s, duration: 1h, factor: 2}]");
    assertThat(lowtide.solve("exact").powerW()).isCloseTo(19 + 19 * 0.75, within(1e-6));
    assertThat(lowtide.run(folder.resolve("out")).get("search").figure("offered_gbit"))
        .isCloseTo(36 * 0.9, within(1e-9));
    JsonNode assumptions = cli.json("out/summary.json").get("assumptions");
    assertThat(Json.text(assumptions, "Traffic")).startsWith("Supplied");
    assertThat(Json.names(assumptions)).doesNotContain("Events");
    assertThat(warnings).anyMatch(text -> text.contains("crowds do not happen"));
  }

  @Test
  void aSuppliedEstimatorSetsThePlannedDemandAndIsNamedInTheSummary() {
    List<Double> planned = new ArrayList<>();
    Outcome outcome =
        lowtide
            .withEstimator(network -> expecting(8, 1.5))
            .withObserver(
                new Observer() {
                  @Override
                  public void onPlan(PlanResult result) {
                    planned.add(result.demandMbps());
                  }
                })
            .run(folder.resolve("out"))
            .get("search");
    assertThat(planned).containsExactly(12.0, 12.0, 12.0, 12.0);
    assertThat(outcome.figure("forecast_error_ratio")).isCloseTo(0.2, within(1e-12));
    assertThat(outcome.figure("forecast_bias_ratio")).isCloseTo(-0.2, within(1e-12));
    assertThat(Json.text(cli.json("out/summary.json").get("assumptions"), "Forecast"))
        .startsWith("Supplied")
        .doesNotContain("oracle");
  }

  @Test
  void aSuppliedStrategyIsReplayedLikeAnyOther() {
    Plan.Pattern silence = new Plan.Pattern(new int[0], 1, List.of());
    Outcome outcome =
        lowtide
            .withStrategy(
                () -> Networks.strategy("off", request -> Plan.of(new BitSet(), List.of(silence))))
            .set("strategies", "off")
            .simulate()
            .get("off");
    assertThat(outcome.energyKwh()).isZero();
    assertThat(outcome.unmetRatio()).isEqualTo(1);
    assertThat(lowtide.network().rateMbps(0, 0, new int[] {0})).isCloseTo(40, within(1e-9));
  }

  @Test
  void equalPatternsAreEqual() {
    Supplier<Plan.Pattern> pattern =
        () -> new Plan.Pattern(new int[] {1, 2}, 0.5, List.of(new Plan.Link(1, 0, 0.25)));
    assertThat(pattern.get())
        .isEqualTo(pattern.get())
        .hasSameHashCodeAs(pattern.get())
        .isNotEqualTo(new Plan.Pattern(new int[] {1}, 0.5, pattern.get().links()));
  }

  @ParameterizedTest
  @EnumSource(BuiltIn.class)
  void aSuppliedStrategyCannotTakeABuiltInName(BuiltIn row) {
    lowtide.withStrategy(
        () -> Networks.strategy(row.id(), request -> Plan.of(new BitSet(), List.of())));
    assertThatThrownBy(lowtide::network)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("already taken: '" + row.id());
  }
}
