package org.lowtide.optimizer.internal.sets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.energy.EnergyModel;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.plan.CheckedPlan;
import org.lowtide.core.internal.plan.Forecast;
import org.lowtide.core.internal.plan.Request;
import org.lowtide.core.internal.service.CoverageRule;
import org.lowtide.core.internal.service.Service;
import org.lowtide.core.internal.state.NetworkState;
import org.lowtide.core.testing.Networks;
import org.lowtide.optimizer.bench.Stitched;
import org.lowtide.optimizer.internal.pricing.AloneRates;
import org.lowtide.optimizer.internal.problem.Problem;
import org.lowtide.optimizer.internal.strategy.BuiltIn;
import org.lowtide.optimizer.testing.Planners;
import org.lowtide.optimizer.testing.WholeProblem;

/** The bound at any size, and the searches that rest on it. */
class FacilityBoundTest {
  static IntStream seeds() {
    return IntStream.range(0, 40);
  }

  /** The optimum comes from an LP for every awake set, so no bound has any part in it. */
  @ParameterizedTest
  @MethodSource("seeds")
  void neverExceedsTheOptimum(int seed) {
    Random random = new Random(seed);
    RadioNetwork network =
        Networks.withCarriers(random, 3 + random.nextInt(4), 2 + random.nextInt(5));
    FacilityBound bound = new FacilityBound(network, AloneRates.of(network));
    for (int period = 0; period < 2; period++) {
      double[] demand = Planners.demand(network, random, 0.9 * Math.pow(random.nextDouble(), 2));
      NetworkState state =
          new NetworkState(
              Sets.where(network.cellCount(), b -> random.nextBoolean()),
              new BitSet(),
              NetworkState.initial(network).mustBeAwake(),
              new BitSet(),
              new BitSet());
      Request request =
          new Request(
              network,
              0,
              new Forecast(demand, 1),
              state,
              new EnergyModel(network).costs(state, 1000 * (1 + random.nextInt(9))),
              new Service(1, seed % 2 == 0 ? List.of() : List.of(new int[] {0, 1}, new int[] {2})),
              new double[network.cellCount()]);
      assertThat(bound.boundW(Problem.of(request), demand))
          .isLessThanOrEqualTo(optimumW(request) * (1 + 1e-6));
    }
  }

  private static double optimumW(Request request) {
    RadioNetwork network = request.network();
    Problem problem = Problem.of(request);
    return WholeProblem.allPatterns(network.cellCount()).stream()
        .map(Sets::of)
        .filter(set -> problem.covers(set) && Sets.minus(problem.required(), set).isEmpty())
        .mapToDouble(
            set ->
                problem.costs().idleW(set)
                    + WholeProblem.valueOf(
                        network,
                        WholeProblem.allPatterns(network),
                        request.demandMbps(),
                        problem.costsWithin(set)))
        .min()
        .orElseThrow();
  }

  @Test
  void isNearlyTightAtLightLoad() {
    RadioNetwork network = Networks.paper(0, 50, 1);
    double[] demand = Vectors.of(50, k -> 0.2);
    assertThat(
            new FacilityBound(network, AloneRates.of(network))
                    .boundW(Problem.of(Request.first(network, demand, CoverageRule.NONE)), demand)
                / Planners.plan(network, BuiltIn.EXACT.id(), demand).powerW())
        .isBetween(0.9, 1.0);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.3, 0.9})
  void islandsComeCloseToTheSumOfTheirOptima(double shareOfCapacity) {
    Random random = new Random(2);
    List<RadioNetwork> parts = Collections.nCopies(5, Networks.random(random, 6, 7, true));
    List<double[]> demands =
        parts.stream().map(part -> Planners.demand(part, random, shareOfCapacity)).toList();
    CheckedPlan whole =
        Planners.plan(
            Stitched.join(parts),
            BuiltIn.SEARCH.id(),
            demands.stream().flatMapToDouble(Arrays::stream).toArray());
    assertThat(whole.feasible()).isTrue();
    assertThat(whole.powerW())
        .isCloseTo(
            demands.stream()
                .mapToDouble(own -> Planners.plan(parts.get(0), BuiltIn.EXACT.id(), own).powerW())
                .sum(),
            withinPercentage(5));
  }

  @Test
  void veryManyPointsOnFewCellsGetAFeasiblePlanWithoutAnLp() {
    Random random = new Random(1);
    RadioNetwork network =
        Networks.steady(
            IntStream.range(0, 6100)
                .mapToObj(k -> Vectors.of(2, b -> 1 + 100 * random.nextDouble()))
                .toArray(double[][]::new));
    CheckedPlan plan = Planners.plan(network, BuiltIn.SEARCH.id(), Vectors.of(6100, k -> 0.003));
    assertThat(plan.feasible()).isTrue();
    assertThat(plan.plan().awake().cardinality()).isOne();
  }
}
