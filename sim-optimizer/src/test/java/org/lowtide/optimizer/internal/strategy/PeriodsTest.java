package org.lowtide.optimizer.internal.strategy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.lowtide.core.Plan;
import org.lowtide.core.Strategy;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.plan.CheckedPlan;
import org.lowtide.core.internal.plan.Request;
import org.lowtide.core.internal.service.CoverageRule;
import org.lowtide.core.testing.Networks;
import org.lowtide.optimizer.testing.Planners;

/** What the searches carry from one period to the next. */
class PeriodsTest {
  private static List<CheckedPlan> plans(
      RadioNetwork network, String name, int threads, List<double[]> demands) {
    try (Strategy strategy = Planners.strategies(network, 1, false).create(name, threads)) {
      return demands.stream()
          .map(demand -> Request.first(network, demand, CoverageRule.NONE))
          .map(request -> CheckedPlan.obtain(strategy, request, "period"))
          .toList();
    }
  }

  private static List<Plan.Pattern> patterns(List<CheckedPlan> plans) {
    return plans.stream().flatMap(plan -> plan.plan().patterns().stream()).toList();
  }

  @Test
  void overlappingScreeningsGiveTheSamePlansOnAnyNumberOfThreads() {
    RadioNetwork network = Networks.paper(0, 30, 4);
    Random random = new Random(4);
    List<double[]> demands =
        Stream.of(0.4, 1.5, 0.8).map(mbps -> random.doubles(30, 0, 2 * mbps).toArray()).toList();

    assertThat(patterns(plans(network, BuiltIn.SEARCH.id(), 3, demands)))
        .isNotEmpty()
        .isEqualTo(patterns(plans(network, BuiltIn.SEARCH.id(), 1, demands)));
  }

  @Test
  void aCityShedsWhatASurgeWokeWithinAPeriod() {
    RadioNetwork network = Networks.paper(1, 200, 2);
    double[] calm = Vectors.of(200, k -> 0.5);
    double[] surge = Vectors.of(200, k -> k % 20 == 0 ? 8 : 0.5);

    List<CheckedPlan> plans = plans(network, BuiltIn.SEARCH.id(), 1, List.of(calm, surge, calm));

    assertThat(plans).allMatch(CheckedPlan::feasible);
    assertThat(plans.get(1).powerW()).isGreaterThan(1.1 * plans.get(0).powerW());
    assertThat(plans.get(2).powerW()).isLessThan(1.06 * plans.get(0).powerW());
  }

  @Test
  void reweightingInACityServesZerosAndCopesWithOverloadInBetween() {
    RadioNetwork network = Networks.paper(1, 40, 3);
    double[] light = Vectors.of(40, k -> k % 4 == 0 ? 0 : 1);
    double[] tooMuch = Vectors.of(40, k -> k == 1 ? 1e4 : light[k]);

    List<CheckedPlan> plans =
        plans(network, BuiltIn.REWEIGHTED.id(), 1, List.of(light, tooMuch, new double[40], light));

    assertThat(plans).extracting(CheckedPlan::feasible).containsExactly(true, false, true, true);
    assertThat(plans.get(2).powerW()).isZero();
    assertThat(plans.get(3).powerW()).isEqualTo(plans.get(0).powerW());
    assertThat(plans.get(0).plan().awake().cardinality()).isLessThanOrEqualTo(30);
  }
}
