package org.lowtide.optimizer.internal.strategy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.Workers;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.network.Switching;
import org.lowtide.core.internal.plan.CheckedPlan;
import org.lowtide.core.internal.plan.Request;
import org.lowtide.core.internal.rate.LinkModel;
import org.lowtide.core.internal.service.CoverageRule;
import org.lowtide.core.testing.Networks;
import org.lowtide.optimizer.internal.master.Allocation;
import org.lowtide.optimizer.internal.master.Solution;
import org.lowtide.optimizer.internal.pricing.ComputedPattern;
import org.lowtide.optimizer.internal.problem.Choice;
import org.lowtide.optimizer.internal.problem.Effort;
import org.lowtide.optimizer.internal.problem.Family;
import org.lowtide.optimizer.internal.problem.Optimizer;
import org.lowtide.optimizer.internal.problem.Problem;
import org.lowtide.optimizer.internal.problem.StopReason;
import org.lowtide.optimizer.testing.Planners;

class RegionSearchTest {
  /** A method that always answers with one plan, and mends nothing. */
  private record Fixed(Choice plan) implements Optimizer {
    @Override
    public void beginPeriod(long startNanos) {}

    @Override
    public Choice choose(Problem problem) {
      return plan;
    }

    @Override
    public Solution reallocate(Problem problem, Choice choice) {
      return new Solution(choice.allocation(), 0, 0, new double[0], false);
    }
  }

  private static Allocation.Part part(RadioNetwork network, int[] cells, Plan.Link... links) {
    return new Allocation.Part(new ComputedPattern(network, 0, cells), List.of(links));
  }

  /**
   * The first cell has 0.2 and then 0.4 of the band, and the second 0.5. They meet in its first
   * 0.5.
   */
  @Test
  void anOverlayCutsPatternsWhereEitherSideChanges() {
    RadioNetwork network =
        Networks.steady(new double[] {7, 0}, new double[] {3, 0}, new double[] {0, 15});
    Overlay overlay = new Overlay(network);
    overlay.add(
        Sets.of(0),
        new Allocation(
            List.of(
                part(network, new int[] {0, 1}, new Plan.Link(0, 0, 0.2), new Plan.Link(1, 2, 0.9)),
                part(network, new int[] {0}, new Plan.Link(0, 1, 0.4)))));
    Region region = new Region(network, new int[] {1}, new int[] {2}, k -> new double[] {1});
    overlay.add(
        region,
        new Allocation(List.of(part(region.network, new int[] {0}, new Plan.Link(0, 0, 0.5)))));
    Allocation joined = overlay.allocation(Sets.of(0, 1));
    assertThat(joined.parts())
        .extracting(own -> own.pattern().cells().length)
        .containsExactly(2, 2, 1);
    assertThat(joined.ratesMbps(3)).containsExactly(new double[] {6, 8, 20}, within(1e-9));
  }

  /**
   * Cell 1 gives the point 10 of its 16 Mbit/s, and sends during half of the time in which cell 0
   * serves it.
   */
  @Test
  void aRegionHearsAndOwesWhatTheRestLeavesIt() {
    RadioNetwork network = Networks.steady(new double[] {30, 3});
    Problem problem = Problem.of(Request.first(network, new double[] {16}, CoverageRule.NONE));
    Allocation allocation =
        new Allocation(
            List.of(
                part(network, new int[] {0, 1}, new Plan.Link(0, 0, 0.1)),
                part(network, new int[] {0}, new Plan.Link(0, 0, 0.1)),
                part(network, new int[] {1}, new Plan.Link(1, 0, 0.5))));
    Border border = new Border(problem, Choice.of(Sets.of(0, 1), allocation, 0));
    Region region = border.region(Sets.of(0));
    assertThat(region.network.snr(0, 0)).isCloseTo(30 / 2.5, within(1e-9));
    assertThat(border.problem(region).demandMbps()[0]).isCloseTo(6.006, within(1e-9));
    assertThat(border.costW(region, border.problem(region))).isCloseTo(19 + 0.2 * 19, within(1e-9));
  }

  @Test
  void poolsJoinThePointsThatHearAlike() {
    RadioNetwork network =
        Networks.steady(new double[] {3, 0}, new double[] {0, 255}, new double[] {15, 0});
    double[] mbps = {1, 5, 1};
    Pools pools = Pools.of(network, mbps, 2);
    assertThat(pools.members()).containsExactly(new int[] {0, 2}, new int[] {1});
    assertThat(pools.network().snr(0, 0)).isCloseTo(7, within(1e-9));
    assertThat(
            pools.problem(Problem.of(Request.first(network, mbps, CoverageRule.NONE))).demandMbps())
        .containsExactly(2, 5);
    assertThat(Pools.of(network, mbps, 9).members()).hasSize(3);
  }

  /**
   * The plan serves the points from the macro, for 439 W. The pico carries their 15 Mbit/s in half
   * of its band.
   */
  @ParameterizedTest
  @ValueSource(ints = {1, 200})
  void aRegionReplacesADearCell(int points) {
    RadioNetwork network =
        Networks.of(
            List.of(
                Networks.cell("m", Networks.MACRO, Switching.FREE),
                Networks.cell("p", Networks.PICO, Switching.FREE)),
            Stream.generate(() -> new double[] {15, 7}).limit(points).toArray(double[][]::new),
            LinkModel.shannon(10, false));
    Problem problem =
        Problem.of(
            Request.first(network, Vectors.of(points, k -> 15.0 / points), CoverageRule.NONE));
    Allocation byMacro =
        new Allocation(
            List.of(
                part(
                    network,
                    new int[] {0},
                    IntStream.range(0, points)
                        .mapToObj(k -> new Plan.Link(0, k, 0.375 / points))
                        .toArray(Plan.Link[]::new))));
    try (RegionSearch search =
        new RegionSearch(
            new Fixed(Choice.of(Sets.of(0), byMacro, 439)),
            (own, awake) ->
                new Methods(own, Planners.settings(own, 1, false, false)).inRegion(awake),
            new Effort(0, 500, Long.MAX_VALUE),
            new Workers(1))) {
      search.beginPeriod(0);
      Choice found = search.choose(problem);
      assertThat(found.awake()).isEqualTo(Sets.of(1));
      assertThat(found.costW()).isCloseTo(28.5, within(1e-6));
    }
  }

  /** One pico that serves 15 of its 30 Mbit/s, at 28.5 W. */
  private static CheckedPlan claiming(double boundW, long timeLimitMs) {
    RadioNetwork network = Networks.steady(new double[] {7});
    Request request = Request.first(network, new double[] {15}, CoverageRule.NONE);
    Allocation half =
        new Allocation(List.of(part(network, new int[] {0}, new Plan.Link(0, 0, 0.5))));
    Fixed whole =
        new Fixed(
            Problem.of(request).choice(Sets.of(0), half).proven(boundW, StopReason.CONVERGED));
    Optimizer search =
        new RegionSearch(
            whole, (own, awake) -> whole, new Effort(0, 0, timeLimitMs), new Workers(1));
    try (Optimising strategy = new Optimising("s", search, Family.ANY, false)) {
      return CheckedPlan.obtain(strategy, request, "period");
    }
  }

  @Test
  void aBoundAboveTheCostReachesTheCheckOfThePlan() {
    assertThat(claiming(28, Long.MAX_VALUE).plan().lowerBoundW()).hasValue(28);
    assertThatThrownBy(() -> claiming(29, Long.MAX_VALUE))
        .hasMessageContaining("its lower bound 29.0 W exceeds its own cost");
  }

  @Test
  void regionsThatTheClockCutShortAreOwnedUpTo() {
    assertThat(claiming(28, Long.MAX_VALUE).plan().stopReason()).isEqualTo("converged");
    assertThat(claiming(28, 0).plan().stopReason()).isEqualTo("time_limit");
  }
}
