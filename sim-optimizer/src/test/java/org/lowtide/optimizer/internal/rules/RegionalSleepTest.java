package org.lowtide.optimizer.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.Cell;
import org.lowtide.core.internal.network.Mode;
import org.lowtide.core.internal.network.Position;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.network.Switching;
import org.lowtide.core.internal.plan.CheckedPlan;
import org.lowtide.core.internal.plan.Request;
import org.lowtide.core.internal.rate.LinkModel;
import org.lowtide.core.internal.service.CoverageRule;
import org.lowtide.core.testing.Networks;

class RegionalSleepTest {
  private static final int SITES = 200;

  /**
   * A road of sites, each with a macro and a pico. A point gets 30 Mbit/s from either cell of its
   * own site alone, and hears the next site faintly. Together the two leave it far less.
   */
  private static RadioNetwork road() {
    return road(cell -> cell);
  }

  private static RadioNetwork road(UnaryOperator<Cell> change) {
    List<Cell> cells =
        IntStream.range(0, 2 * SITES)
            .mapToObj(
                b ->
                    Networks.cell(
                        "c" + b,
                        "any",
                        new Position(1000 * (b / 2), 0),
                        b % 2 == 0 ? Networks.MACRO : Networks.PICO,
                        Switching.FREE))
            .map(change)
            .toList();
    return Networks.of(
        cells,
        IntStream.range(0, SITES)
            .mapToObj(
                k ->
                    Vectors.of(
                        2 * SITES,
                        b -> b / 2 == k ? 7 + 1e-9 * (1 - b % 2) : b / 2 == k + 1 ? 1e-9 : 0))
            .toArray(double[][]::new),
        LinkModel.shannon(10, false));
  }

  private static Request at(RadioNetwork network, long timeMs, double... mbps) {
    Request first = Request.first(network, mbps, CoverageRule.NONE);
    return new Request(
        network,
        timeMs,
        first.demand(),
        first.state(),
        first.costs(),
        first.service(),
        first.measuredLoads());
  }

  /** Each site with traffic needs only its pico, at 19 W and half of 19 W more. */
  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void everyRegionFindsItsOptimum(int threads) {
    RadioNetwork network = road();
    try (RegionalSleep strategy = new RegionalSleep("s", network, 1, any -> false, 1, threads)) {
      CheckedPlan plan =
          CheckedPlan.obtain(
              strategy, at(network, 0, Vectors.of(SITES, k -> k % 4 == 0 ? 0 : 15)), "period");
      assertThat(plan.plan().awake())
          .isEqualTo(Sets.where(2 * SITES, b -> b % 2 == 1 && b / 2 % 4 != 0));
      assertThat(plan.powerW()).isCloseTo(150 * 28.5, within(1e-3));
    }
  }

  @Test
  void shortPeriodsShareASweepButAllMendTheirShortfalls() {
    RadioNetwork network = road();
    double[] even = Vectors.of(SITES, k -> k % 2 == 0 ? 15 : 0);
    double[] odd = Vectors.of(SITES, k -> 15 - even[k]);
    try (RegionalSleep strategy = new RegionalSleep("s", network, 1, any -> false, 1, 1)) {
      assertThat(strategy.plan(at(network, 0, even)).awake().cardinality()).isEqualTo(100);
      CheckedPlan half = CheckedPlan.obtain(strategy, at(network, 1_800_000, odd), "period");
      assertThat(half.feasible()).isTrue();
      assertThat(half.plan().awake().cardinality()).isBetween(101, 199);
      assertThat(strategy.plan(at(network, 3_600_000, odd)).awake())
          .isEqualTo(Sets.where(2 * SITES, b -> b % 4 == 3));
    }
  }

  /** Muted, a pico gives 20 Mbit/s. A site without traffic keeps one for coverage. */
  @Test
  void everySiteStaysCoveredAndMutesIfItCan() {
    RadioNetwork network = road(cell -> cell.with(Mode.muted(0.7, 0.5, 3.0 / 7, 1, 0.5, 0, 0)));
    CoverageRule sites =
        CoverageRule.of(
            IntStream.range(0, SITES)
                .mapToObj(k -> new int[] {2 * k, 2 * k + 1})
                .toArray(int[][]::new));
    try (RegionalSleep strategy = new RegionalSleep("s", network, 1, any -> false, 1, 1)) {
      Plan plan = strategy.plan(Request.first(network, Vectors.of(SITES, k -> k % 3 * 12), sites));
      assertThat(plan.awake()).isEqualTo(Sets.where(2 * SITES, b -> b % 2 == 1));
      assertThat(plan.muted()).isEqualTo(Sets.where(2 * SITES, b -> b % 2 == 1 && b / 2 % 3 < 2));
    }
  }

  @Test
  void aLatePeriodSearchesNothingButMendsItsShortfalls() {
    RadioNetwork network = road();
    double[] even = Vectors.of(SITES, k -> k % 2 == 0 ? 15 : 0);
    long late = 7;
    try (RegionalSleep strategy =
        new RegionalSleep("s", network, 1, start -> start == late, 1, 1)) {
      Plan timely = strategy.plan(at(network, 0, even), 0);
      assertThat(timely.stopReason()).isEqualTo("effort_limit");
      Plan plan = strategy.plan(at(network, 3_600_000, Vectors.of(SITES, k -> 15 - even[k])), late);
      assertThat(plan.stopReason()).isEqualTo("time_limit");
      assertThat(plan.awake().stream().map(b -> b / 2).distinct()).hasSize(SITES);
    }
  }

  /** Each period has the time for one of the three regions, and without traffic all may sleep. */
  @Test
  void regionsThatTheTimeLimitLeftOutComeFirstInTheNextPeriod() {
    RadioNetwork network = road();
    AtomicInteger asked = new AtomicInteger();
    List<Integer> awake = new ArrayList<>();
    try (RegionalSleep strategy =
        new RegionalSleep("s", network, 1, start -> asked.getAndIncrement() > 0, 1, 1)) {
      for (int hour = 0; hour < 3; hour++) {
        asked.set(0);
        awake.add(
            strategy.plan(at(network, hour * 3_600_000L, new double[SITES])).awake().cardinality());
      }
    }
    assertThat(awake).doesNotHaveDuplicates().doesNotContain(2 * SITES).endsWith(0);
  }
}
