package org.lowtide.optimizer.internal.strategy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.Cell;
import org.lowtide.core.internal.network.Order;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.network.Reach;
import org.lowtide.core.internal.network.Switching;
import org.lowtide.core.internal.network.TestPoint;
import org.lowtide.core.internal.plan.CheckedPlan;
import org.lowtide.core.internal.plan.Request;
import org.lowtide.core.internal.service.CoverageRule;
import org.lowtide.core.testing.Networks;
import org.lowtide.optimizer.testing.Planners;
import org.lowtide.optimizer.testing.WholeProblem;

/**
 * Random small networks with carriers, radios, sleep power and pinned cells, against the whole
 * MILP.
 */
class CarriersTest {
  @Property(tries = 60, seed = "7")
  void exactEqualsTheMilpAndNoBoundExceedsIt(@ForAll long seed) {
    Random random = new Random(seed);
    RadioNetwork network =
        Networks.withCarriers(random, 2 + random.nextInt(6), 2 + random.nextInt(6));
    // No point is idle, so that no spectrum is set aside for standby.
    double[] shape = Vectors.of(network.pointCount(), k -> Math.exp(2 * random.nextDouble()));
    double[] demand =
        Vectors.scaled(
            shape,
            (0.03 + 0.9 * random.nextDouble())
                * Planners.strategies(network, 1, false).capacity(shape, false).scale());
    double optimum = WholeProblem.optimumW(network, demand);
    CheckedPlan exact = Planners.plan(network, "exact", demand);
    assertThat(exact.feasible()).isTrue();
    assertThat(exact.powerW()).isCloseTo(optimum, withinPercentage(1e-3));
    assertThat(exact.plan().lowerBoundW().orElseThrow()).isCloseTo(optimum, withinPercentage(1e-3));
    Request request = Request.first(network, demand, CoverageRule.NONE);
    for (Strategies hurried :
        List.of(
            Planners.strategies(network, 0, false),
            Planners.strategies(network, 0.015, false),
            Planners.strategies(network, 0.1, true))) {
      assertThat(Planners.plan(hurried, "search", request).plan().lowerBoundW().orElseThrow())
          .isLessThanOrEqualTo(optimum * (1 + 1e-6));
    }
    for (String name : Planners.NAMES) {
      CheckedPlan other = Planners.plan(network, name, demand);
      assertThat(other.feasible() ? other.powerW() : optimum)
          .as(name)
          .isGreaterThanOrEqualTo(optimum * (1 - 1e-5));
    }
  }

  /**
   * 2^18 sets are more than are listed at once. Three networks that do not hear each other add up.
   */
  @Test
  void exactStaysExactWhereItsSetsAreListedInParts() {
    Random random = new Random(3);
    List<RadioNetwork> parts =
        Stream.generate(() -> Networks.random(random, 6, 5, true)).limit(3).toList();
    List<double[]> demands =
        parts.stream().map(part -> Planners.demand(part, random, 0.8)).toList();
    List<Cell> cells =
        IntStream.range(0, 18)
            .mapToObj(
                b ->
                    new Cell(
                        "c" + b,
                        "pico",
                        null,
                        parts.get(b / 6).cells().get(b % 6).power(),
                        Switching.FREE,
                        new Cell.Mount(b / 6, -1, "", 0),
                        List.of()))
            .toList();
    RadioNetwork whole =
        new RadioNetwork(
            cells,
            IntStream.range(0, 15).mapToObj(k -> new TestPoint("t" + k, null)).toList(),
            new Reach.Mapped(
                IntStream.range(0, 15)
                    .mapToObj(
                        k ->
                            Vectors.of(
                                18, b -> b / 6 == k / 5 ? parts.get(b / 6).snr(k % 5, b % 6) : 0))
                    .toArray(double[][]::new)),
            parts.stream().map(part -> part.carriers().get(0)).toList(),
            List.of(),
            Order.asGiven(18),
            Order.asGiven(15));
    CheckedPlan plan =
        Planners.plan(whole, "exact", Vectors.of(15, k -> demands.get(k / 5)[k % 5]));
    assertThat(plan.plan().stopReason()).isEqualTo("optimal");
    assertThat(plan.powerW())
        .isCloseTo(
            IntStream.range(0, 3)
                .mapToDouble(i -> WholeProblem.optimumW(parts.get(i), demands.get(i)))
                .sum(),
            withinPercentage(1e-3));
  }

  @Test
  void aPatternAcrossCarriersIsRefused() {
    RadioNetwork network =
        Stream.iterate(1, seed -> seed + 1)
            .map(seed -> Networks.withCarriers(new Random(seed), 3, 1))
            .filter(each -> each.carrierCount() > 1)
            .findFirst()
            .orElseThrow();
    Request request = Request.first(network, new double[1], CoverageRule.NONE);
    assertThatThrownBy(
            () ->
                CheckedPlan.of(
                    "mine",
                    Plan.of(
                        Sets.of(0, 1, 2),
                        List.of(new Plan.Pattern(new int[] {0, 1}, 1, List.of()))),
                    request,
                    "period",
                    0))
        .hasMessageContaining("two carriers");
    assertThatThrownBy(
            () ->
                CheckedPlan.of(
                    "mine",
                    Plan.of(
                        Sets.of(0, 1, 2),
                        List.of(
                            new Plan.Pattern(new int[] {0}, 0.5, List.of()),
                            new Plan.Pattern(new int[] {1}, 0.5, List.of()))),
                    request,
                    "period",
                    0))
        .hasMessageContaining("on carrier f0 sum to 0.5");
  }
}
