package org.lowtide.optimizer.internal.strategy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.network.Switching;
import org.lowtide.core.internal.plan.CheckedPlan;
import org.lowtide.core.internal.plan.Request;
import org.lowtide.core.internal.service.CoverageRule;
import org.lowtide.core.testing.Networks;
import org.lowtide.core.testing.Sketch;
import org.lowtide.optimizer.internal.problem.Choice;
import org.lowtide.optimizer.internal.problem.Family;
import org.lowtide.optimizer.internal.problem.Optimizer;
import org.lowtide.optimizer.internal.problem.Problem;
import org.lowtide.optimizer.testing.Planners;

/** Where a network falls apart, how its parts' plans are joined, and what is proven in overload. */
class IslandsTest {
  private static final int PAIRS = 13;

  /** Pairs of picos that hear no other pair. Taking turns, each gives its point 100 Mbit/s. */
  private static RadioNetwork pairs(int count) {
    double[][] snr = new double[2 * count][2 * count];
    for (int k = 0; k < snr.length; k++) {
      snr[k][k] = 1023;
      snr[k][k ^ 1] = 511;
    }
    return Networks.steady(snr);
  }

  private static List<int[]> cells(double[]... snr) {
    return Islands.of(Networks.steady(snr)).stream().map(island -> island.cells).toList();
  }

  @Test
  void cellsThatAreBarelyHeardLieApart() {
    assertThat(cells(new double[] {15, 0, 4e-4}, new double[] {0, 15, 0}, new double[] {0, 3, 15}))
        .containsExactlyInAnyOrder(new int[] {0}, new int[] {1, 2});
  }

  @Test
  void aCellThatIsHeardOrMayBeNeededJoins() {
    assertThat(cells(new double[] {15, 6e-4}, new double[] {0, 15})).isEmpty();
    assertThat(cells(new double[] {0.03, 4e-4}, new double[] {0, 15})).isEmpty();
  }

  /** Twelve cells at 0.0004 stay below 0.005 together, and the thirteenth does not. */
  @Test
  void faintCellsAddUp() {
    double[][] snr = new double[14][14];
    Arrays.fill(snr[0], 4e-4);
    IntStream.range(0, 14).forEach(k -> snr[k][k] = 15);
    assertThat(cells(snr)).hasSize(13).contains(new int[] {0, 13});
  }

  /**
   * Each pair asks for 97 Mbit/s, split in its own way. One cell cannot carry that, since it gives
   * the other point only 90. So both wake, and their loads sum to 0.97.
   */
  @Test
  void islandsWithDifferentSharesAreLaidOverEachOther() {
    double[] demand = Vectors.of(2 * PAIRS, k -> k % 2 == 0 ? 35 + k : 63 - k);
    RadioNetwork network = pairs(PAIRS);
    Methods methods = new Methods(network, Planners.strategies(network, 1, false).settings());
    try (Optimizer search = methods.search(Family.ANY, 1)) {
      Choice choice = search.choose(Problem.of(Request.first(network, demand, CoverageRule.NONE)));
      assertThat(choice.allocation().ratesMbps(demand.length))
          .containsExactly(demand, within(1e-5));
      assertThat(choice.costW()).isCloseTo(PAIRS * (38 + 19 * 0.97), within(1e-4));
    }
    assertThat(Planners.plan(network, "search", demand).feasible()).isTrue();
  }

  /**
   * A pair serves 100 of its 160 Mbit/s, for 57 W. Without interference that would take one cell
   * and a twentieth of another, about 40 W. All 160 would take 61 W, which is no bound.
   */
  @ParameterizedTest
  @CsvSource({"1, true", "13, false"})
  void inOverloadTheBoundIsForWhatIsServed(int count, boolean large) {
    RadioNetwork network = pairs(count);
    CheckedPlan plan =
        Planners.plan(
            Planners.strategies(network, 1, large),
            "search",
            Request.first(network, Vectors.of(2 * count, k -> 80), CoverageRule.NONE));
    assertThat(plan.unmetMbps() / count).isCloseTo(60, within(1e-3));
    assertThat(plan.plan().lowerBoundW().orElseThrow() / count).isBetween(35.0, 41.0);
  }

  private static RadioNetwork withSharedRadio() {
    return new Sketch()
        .radio(30, 0, Switching.FREE)
        .cell("a", 0)
        .on(0, 0)
        .cell("b", 0)
        .on(0, 0)
        .cell("c", 0)
        .point(15, 0, 4e-4)
        .point(0, 15, 0)
        .point(0, 0, 15)
        .network();
  }

  @Test
  void aRadioTiesItsCellsAndOtherIslandsCountTwiceAsNoise() {
    List<Region> islands = Islands.of(withSharedRadio());
    assertThat(islands)
        .extracting(own -> own.cells)
        .containsExactly(new int[] {0, 1}, new int[] {2});
    assertThat(islands.get(0).network.snr(0, 0)).isCloseTo(15 / 1.0008, within(1e-12));
  }

  @Test
  void awakeCellsOutsideARegionPayForTheirRadioAndCoverWhatTheyCan() {
    RadioNetwork network = withSharedRadio();
    Problem whole =
        Problem.of(Request.first(network, new double[3], CoverageRule.of(new int[][] {{0, 1}})));
    Region region = new Region(network, new int[] {0}, new int[] {0}, k -> new double[] {1});
    assertThat(region.beside(whole, Sets.of(1)).costs().idleW(Sets.of(0))).isEqualTo(90);
    assertThat(region.beside(whole, Sets.of(1)).coverage()).isEmpty();
    assertThat(region.beside(whole, Sets.of(2)).costs().idleW(Sets.of(0))).isEqualTo(120);
    assertThat(region.beside(whole, Sets.of(2)).coverage()).containsExactly(new int[] {0});
    assertThat(region.alone(whole).coverage()).containsExactly(new int[] {0});
  }
}
