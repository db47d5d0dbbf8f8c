package org.lowtide.optimizer.internal.strategy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lowtide.core.Strategy;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.plan.CheckedPlan;
import org.lowtide.core.internal.plan.Request;
import org.lowtide.core.internal.service.CoverageRule;
import org.lowtide.core.testing.Networks;
import org.lowtide.optimizer.testing.Planners;

/**
 * Cases small enough to work out on paper. An SINR of 3 gives 20 Mbit/s, and one of 15 gives 40.
 */
class StrategiesTest {
  static Stream<Arguments> optimisers() {
    return Stream.of("search", "exact", "reweighted", "reuse1", "reuse1-adaptive")
        .flatMap(name -> Stream.of(Arguments.of(name, false), Arguments.of(name, true)));
  }

  private static CheckedPlan plan(
      RadioNetwork network, String name, boolean large, double... demand) {
    return Planners.plan(
        Planners.strategies(network, 1, large),
        name,
        Request.first(network, demand, CoverageRule.NONE));
  }

  private static CheckedPlan planWithEffort(
      RadioNetwork network, String name, double effort, double[] demand) {
    return Planners.plan(
        Planners.strategies(network, effort, false),
        name,
        Request.first(network, demand, CoverageRule.NONE));
  }

  @ParameterizedTest
  @MethodSource("optimisers")
  void aSingleCellDrawsItsFixedPowerPlusItsLoad(String name, boolean large) {
    assertThat(plan(Networks.steady(new double[] {3}), name, large, 5).powerW())
        .isCloseTo(19 + 19 * 0.25, within(1e-6));
  }

  @ParameterizedTest
  @MethodSource("optimisers")
  void noDemandNeedsNoCell(String name, boolean large) {
    CheckedPlan plan = plan(Networks.steady(new double[] {3, 7}), name, large, 0);
    assertThat(plan.powerW()).isZero();
    assertThat(plan.feasible()).isTrue();
  }

  @ParameterizedTest
  @MethodSource("optimisers")
  void aTinyDemandIsStillServed(String name, boolean large) {
    assertThat(
            plan(Networks.steady(new double[] {3, 0}, new double[] {0, 3}), name, large, 1e-9, 5)
                .feasible())
        .isTrue();
  }

  @ParameterizedTest
  @MethodSource("optimisers")
  void aPointOutOfReachIsUnmetAndWakesNothing(String name, boolean large) {
    CheckedPlan plan =
        plan(Networks.steady(new double[] {3, 0}, new double[] {0, 0}), name, large, 5, 2);
    assertThat(plan.unmetMbps()).isCloseTo(2, within(1e-5));
    assertThat(plan.powerW()).isCloseTo(19 + 19 * 0.25, within(1e-4));
  }

  @ParameterizedTest
  @MethodSource("optimisers")
  void inOverloadTheMostTrafficIsServed(String name, boolean large) {
    // Half the band carries the better point's 20, and the other half 10 of the worse point's 30.
    CheckedPlan plan =
        plan(Networks.steady(new double[] {3}, new double[] {15}), name, large, 30, 20);
    assertThat(plan.feasible()).isFalse();
    assertThat(plan.unmetMbps()).isCloseTo(20, within(1e-4));
  }

  @Test
  void patternsCarryWhatFullReuseCannot() {
    // Together the cells drown each other. Taking turns, each gives 100 Mbit/s for half the band.
    RadioNetwork network = Networks.steady(new double[] {1023, 500}, new double[] {500, 1023});
    assertThat(Planners.plan(network, "reweighted", 49, 49).feasible()).isTrue();
    assertThat(Planners.plan(network, "reuse1", 49, 49).feasible()).isFalse();
  }

  @Test
  void reuse1PlansForInterferenceFromSleepingCellsAndAdaptiveDoesNot() {
    RadioNetwork network = Networks.steady(new double[] {15, 4});
    assertThat(Planners.plan(network, "reuse1", 10).powerW())
        .isCloseTo(19 + 19 * 0.5, within(1e-6));
    assertThat(Planners.plan(network, "reuse1-adaptive", 10).powerW())
        .isCloseTo(19 + 19 * 0.25, within(1e-6));
  }

  @Test
  void thresholdSleepsAndWakesWithHysteresis() {
    // Alone, either cell gives its own point 100 Mbit/s and the other 20.
    RadioNetwork network = Networks.steady(new double[] {1023, 3}, new double[] {3, 1023});
    try (Strategy threshold = Planners.strategies(network, 1, false).create("threshold", 1)) {
      BitSet awake = new BitSet();
      List<Integer> counts = new ArrayList<>();
      // One cell's load would be 0.6, 0.3, 0.6, 0.9 and 0.6.
      for (double demand : new double[] {10, 5, 10, 15, 10}) {
        awake = threshold.plan(Networks.request(network, awake, demand, demand)).awake();
        counts.add(awake.cardinality());
      }
      assertThat(counts).containsExactly(2, 1, 1, 2, 2);
    }
  }

  @Test
  void theLargeNetworkMethodComesCloseToTheOptimumOfASmallOne() {
    RadioNetwork network = Networks.paper(0, 30, 5);
    double[] demand = Vectors.of(30, k -> 1.5);
    double optimum = Planners.plan(network, "exact", demand).powerW();
    CheckedPlan large = plan(network, "search", true, demand);
    assertThat(large.feasible()).isTrue();
    assertThat(large.powerW()).isBetween(optimum * (1 - 1e-5), optimum * 1.15);
  }

  @ParameterizedTest
  @MethodSource("optimisers")
  void aVeryWeakLinkIsUsedBeforeDemandGoesUnmet(String name, boolean large) {
    // 10 MHz at an SNR of 0.001 give 14.42 kbit/s.
    CheckedPlan plan = plan(Networks.steady(new double[] {0.001}), name, large, 0.007);
    assertThat(plan.feasible()).isTrue();
    assertThat(plan.powerW()).isCloseTo(19 + 19 * 0.007 / 0.0144197, within(1e-3));
  }

  @Test
  void fullReuseFindsThatAllMacrosCanSleepWhereNoneCanAlone() {
    RadioNetwork network = Networks.paper(2, 1000, 1);
    double[] demand = Vectors.of(1000, k -> 0.5);
    CheckedPlan plan = planWithEffort(network, "reuse1-adaptive", 0.1, demand);
    assertThat(plan.feasible()).isTrue();
    assertThat(plan.powerW()).as("less than all picos at full load").isLessThan(228 * 38);
  }

  @ParameterizedTest
  @ValueSource(strings = {"search", "reuse1-adaptive"})
  void aQuietNetworkSleepsFarBeyondEachPointsNearestCells(String name) {
    // A row of 200 cells, with a point at each. Any one cell could carry them all.
    double[][] snr = new double[200][];
    Arrays.setAll(snr, k -> Vectors.of(200, b -> 1e5 / (1 + (k - b) * (k - b))));
    RadioNetwork network = Networks.steady(snr);
    CheckedPlan plan = Planners.plan(network, name, Vectors.of(200, k -> 0.01));
    assertThat(plan.feasible()).isTrue();
    assertThat(plan.plan().awake().cardinality()).isLessThanOrEqualTo(2);
  }

  @Test
  void aHundredCellsAreServedForFarLessThanUnderReuse1() {
    RadioNetwork network = Networks.paper(1, 200, 5);
    double[] demand = Vectors.of(200, k -> 1);
    CheckedPlan search = planWithEffort(network, "search", 0.3, demand);
    assertThat(search.feasible()).isTrue();
    assertThat(search.powerW()).isLessThan(Planners.plan(network, "reuse1", demand).powerW() / 2);
  }

  @Test
  void aLimitInTheSearchForServiceIsNotReportedAsOptimal() {
    // Nothing reaches the last point. With no effort, the search for the most traffic keeps its
    // start.
    RadioNetwork network = Networks.steady(new double[] {15, 15}, new double[] {0, 0});
    double[] demand = {30, 1};
    assertThat(planWithEffort(network, "reuse1-adaptive", 0, demand).plan().stopReason())
        .isEqualTo("effort_limit");
    CheckedPlan whole = planWithEffort(network, "reuse1-adaptive", 1, demand);
    assertThat(whole.plan().stopReason()).isEqualTo("optimal");
    assertThat(whole.unmetMbps()).isCloseTo(1, within(1e-4));
  }

  @ParameterizedTest
  @ValueSource(strings = {"search", "reweighted"})
  void aLinearProgramThatIsCutShortIsReported(String name) {
    RadioNetwork network = Networks.paper(0, 20, 5);
    Request request = Request.first(network, Vectors.of(20, k -> 1), CoverageRule.NONE);
    assertThat(
            Planners.plan(Planners.strategies(network, 1e-7, true), name, request)
                .plan()
                .stopReason())
        .isEqualTo("effort_limit");
    assertThat(
            Planners.plan(Planners.strategies(network, 100, true), name, request)
                .plan()
                .stopReason())
        .isEqualTo("converged");
  }
}
