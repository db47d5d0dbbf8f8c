package org.lowtide.core.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowtide.core.PlanResult;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.plan.Plans;
import org.lowtide.core.testing.Networks;
import org.lowtide.core.testing.Scripted;
import org.lowtide.core.testing.Sketch;

/** A strategy that chooses only states is replayed by the response to the traffic that came. */
class OwnResponseTest {
  private static final RadioNetwork SECTOR =
      new Sketch()
          .cell("a1", 0)
          .draws(100, 400, 0)
          .cell("a2", 1)
          .draws(100, 100, 0)
          .point(15, 7)
          .network();

  @ParameterizedTest
  @CsvSource({"1, 1", "0.1667, 1.2", "0, 1", "3, 2"})
  void noForecastMovesTheLoads(double error, double margin) {
    Scripted run =
        new Scripted(SECTOR, Scripted.onePoint(42))
            .forecast(error, margin)
            .run(Networks.strategy("all", request -> Plans.ofStates(Sets.of(0, 1))));
    // 42 Mbit/s on 40 + 30 is a load of 0.6 on both.
    assertThat(run.steps.get(0).loads()).containsExactly(new double[] {0.6, 0.6}, within(1e-9));
    assertThat(run.powersW()).containsExactly(new double[] {200 + 0.6 * 500}, within(1e-9));
  }

  @Test
  void thePlanIsShownWithTheLinksThatItsForecastWouldGet() {
    Scripted run =
        new Scripted(SECTOR, Scripted.onePoint(42))
            .forecast(0.25, 2)
            .run(
                Networks.strategy(
                    "all", request -> Plans.ofStates(Sets.of(0, 1)).withStopReason("why")));
    PlanResult result = run.plans.get(0);
    assertThat(result.powerW()).isCloseTo(200 + 0.3 * 500, within(1e-9));
    assertThat(result.plan().coordinated()).isFalse();
    assertThat(result.plan().stopReason()).isEqualTo("why");
    assertThat(result.plan().patterns()).hasSize(2);
  }

  @Test
  void aFailedCellsTrafficGoesToTheOthersAtOnce() {
    Scripted run =
        new Scripted(SECTOR, Scripted.onePoint(15))
            .outage(0, 30_000, 600_000)
            .run(
                Networks.strategy(
                    "all", request -> Plans.ofStates(Sets.where(2, b -> !request.mustSleep(b)))));
    assertThat(run.steps.get(0).loads())
        .containsExactly(new double[] {15 / 140.0, 15 / 140.0 + 0.25}, within(1e-9));
  }
}
