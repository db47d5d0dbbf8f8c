package org.lowtide.core.internal.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.service.CoverageRule;
import org.lowtide.core.testing.Networks;

class CheckedPlanTest {
  private static final RadioNetwork NETWORK =
      Networks.steady(new double[] {3, 0}, new double[] {0, 15});

  private static CheckedPlan check(Plan plan) {
    return CheckedPlan.obtain(
        Networks.strategy("mine", request -> plan),
        Request.first(NETWORK, new double[] {10, 10}, CoverageRule.of(NETWORK, cell -> 10)),
        "period");
  }

  private static Plan plan(BitSet awake, int[] cells, double share, Plan.Link... links) {
    return Plan.of(awake, List.of(new Plan.Pattern(cells, share, List.of(links))));
  }

  @Test
  void figuresComeFromTheNetwork() {
    CheckedPlan checked =
        check(
            plan(
                Sets.of(0, 1),
                new int[] {0, 1},
                1,
                new Plan.Link(0, 0, 0.5),
                new Plan.Link(1, 1, 0.125)));
    assertThat(checked.powerW()).isCloseTo(38 + 19 * 0.625, within(1e-9));
    assertThat(checked.unmetMbps()).isCloseTo(5, within(1e-9));
    assertThat(checked.feasible()).isFalse();
  }

  static Stream<Arguments> faults() {
    BitSet both = Sets.of(0, 1);
    int[] first = {0};
    return Stream.of(
        Arguments.of(plan(both, first, 0.9), "sum to 0.9"),
        Arguments.of(plan(both, new int[] {0, 0}, 1), "twice"),
        Arguments.of(plan(both, new int[] {2}, 1), "not awake"),
        Arguments.of(plan(Sets.of(0), first, 1), "coverage"),
        Arguments.of(plan(both, first, 1, new Plan.Link(1, 0, 0.1)), "not in its pattern"),
        Arguments.of(plan(both, first, 1, new Plan.Link(0, 5, 0.1)), "does not exist"),
        Arguments.of(plan(both, first, 1, new Plan.Link(0, 0, Double.NaN)), "not a number"),
        Arguments.of(
            plan(both, first, 1, new Plan.Link(0, 0, 0.6), new Plan.Link(0, 1, 0.6)),
            "more than its pattern's share"),
        Arguments.of(
            plan(both, new int[] {0, 1}, 1, new Plan.Link(0, 0, 0.5), new Plan.Link(1, 1, 0.25))
                .withLowerBoundW(99),
            "lower bound"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void anInvalidPlanIsRefused(Plan plan, String fault) {
    assertThatThrownBy(() -> check(plan))
        .hasMessageContaining("'mine'")
        .hasMessageContaining(fault);
  }
}
