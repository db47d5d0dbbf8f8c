package org.lowtide.core.internal.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.lowtide.core.Plan;
import org.lowtide.core.PlanRequest;
import org.lowtide.core.Strategy;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.Order;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.network.Reach;
import org.lowtide.core.internal.service.CoverageRule;
import org.lowtide.core.testing.Networks;
import org.lowtide.core.testing.Sketch;

/** The cells come in the rows b, c, a, and the points in the rows t1, t0. */
class RenumberedTest {
  private static final RadioNetwork GIVEN =
      shuffled(
          new Sketch()
              .cell("b", 0)
              .draws(20, 2, 0)
              .cell("c", 0)
              .draws(30, 3, 0)
              .pinned()
              .cell("a", 0)
              .draws(10, 1, 0)
              .point(3, 0, 3)
              .point(0, 1, 0)
              .network());

  private static RadioNetwork shuffled(RadioNetwork plain) {
    return new RadioNetwork(
        plain.cells(),
        plain.points(),
        new Reach.Mapped(new double[][] {{3, 0, 3}, {0, 1, 0}}),
        plain.carriers(),
        plain.radios(),
        new Order(new int[] {2, 0, 1}),
        new Order(new int[] {1, 0}));
  }

  @Test
  void aStrategySeesTheSortedNetworkAndItsPlanComesBackInTheGivenOne() {
    Strategy inner =
        Networks.strategy(
            "inner",
            request -> {
              assertThat(Vectors.of(3, request.network()::fixedPowerW)).containsExactly(10, 20, 30);
              assertThat(Vectors.of(3, request::awakeCostW)).containsExactly(10, 20, 30);
              assertThat(Vectors.of(3, b -> request.network().snr(1, b))).containsExactly(3, 3, 0);
              assertThat(request.demandMbps()).containsExactly(7, 5);
              assertThat(request.mustBeAwake(2)).isTrue();
              assertThat(request.coverageSets()).containsExactly(new int[] {0, 1});
              return Plan.of(
                      Sets.of(0, 2),
                      List.of(
                          new Plan.Pattern(
                              new int[] {0, 2}, 1, List.of(new Plan.Link(0, 1, 0.25)))))
                  .withLowerBoundW(4)
                  .withWorstCaseRates()
                  .withStopReason("why");
            });
    Renumbered outer = new Renumbered(inner, GIVEN, GIVEN.sorted());
    Plan plan =
        outer.plan(
            Request.first(GIVEN, new double[] {5, 7}, CoverageRule.of(new int[][] {{0, 2}})));
    assertThat(outer.name()).isEqualTo("inner");
    assertThat(outer.sight()).isEqualTo(Reactive.Sight.FORECAST);
    assertThat(outer.alarmMs(0)).isEqualTo(Long.MAX_VALUE);
    assertThat(plan.awake()).isEqualTo(Sets.of(1, 2));
    assertThat(plan.patterns())
        .containsExactly(new Plan.Pattern(new int[] {2, 1}, 1, List.of(new Plan.Link(2, 0, 0.25))));
    assertThat(plan.lowerBoundW()).hasValue(4);
    assertThat(plan.worstCaseRates()).isTrue();
    assertThat(plan.stopReason()).isEqualTo("why");
  }

  @Test
  void aWatcherGetsItsLoadsSortedToo() {
    abstract class Watcher implements Strategy, Reactive {}

    Watcher inner =
        new Watcher() {
          @Override
          public String name() {
            return "inner";
          }

          @Override
          public Plan plan(PlanRequest request) {
            return Plans.ofStates(Sets.of(2));
          }

          @Override
          public boolean afterStep(long nowMs, double[] cellLoad, Supplier<Request> now) {
            return cellLoad[0] == 1 && now.get().demandMbps()[0] == 7;
          }

          @Override
          public long alarmMs(long nowMs) {
            return nowMs + 60;
          }
        };
    Renumbered outer = new Renumbered(inner, GIVEN, GIVEN.sorted());
    Request request = Request.first(GIVEN, new double[] {5, 7}, CoverageRule.NONE);
    assertThat(outer.afterStep(0, new double[] {0, 0, 1}, () -> request)).isTrue();
    assertThat(outer.afterStep(0, new double[] {1, 0, 0}, () -> request)).isFalse();
    assertThat(outer.plan(request).coordinated()).isFalse();
    assertThat(outer.alarmMs(5)).isEqualTo(65);
  }

  @Test
  void ofTwoCellsThatAPointHearsAlikeItTakesTheThriftierAndThenTheFirstInOrder() {
    RadioNetwork alike =
        new Sketch()
            .cell("a", 0)
            .draws(1, 9, 0)
            .cell("b", 0)
            .draws(9, 1, 0)
            .cell("c", 0)
            .draws(8, 1, 0)
            .cell("d", 0)
            .draws(8, 1, 0)
            .point(1, 1, 1, 1)
            .network();
    assertThat(alike.strongest(0, new int[] {0, 1})).isEqualTo(1);
    assertThat(alike.strongest(0, new int[] {3, 2, 1})).isEqualTo(2);
    assertThat(GIVEN.strongest(0, new int[] {0, 2})).isEqualTo(2);
    assertThat(GIVEN.strongest(0, new int[] {2, 0})).isEqualTo(2);
    assertThat(GIVEN.strongest(0, new int[] {1})).isEqualTo(-1);
    assertThat(GIVEN.cellOrder().unsort(new double[] {10, 20, 30})).containsExactly(20, 30, 10);
  }
}
