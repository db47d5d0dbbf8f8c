package org.lowtide.optimizer.internal.finishing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.Carrier;
import org.lowtide.core.internal.network.Cell;
import org.lowtide.core.internal.network.Order;
import org.lowtide.core.internal.network.PowerModel;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.network.Reach;
import org.lowtide.core.internal.network.Switching;
import org.lowtide.core.internal.network.TestPoint;
import org.lowtide.core.internal.plan.CheckedPlan;
import org.lowtide.core.internal.plan.Plans;
import org.lowtide.core.internal.plan.Request;
import org.lowtide.core.internal.rate.LinkModel;
import org.lowtide.core.internal.service.CoverageRule;
import org.lowtide.core.testing.Networks;
import org.lowtide.optimizer.internal.master.Allocation;
import org.lowtide.optimizer.internal.pricing.ComputedPattern;
import org.lowtide.optimizer.internal.problem.Family;
import org.lowtide.optimizer.internal.strategy.Strategies;
import org.lowtide.optimizer.testing.Planners;

/**
 * What users get of the spectrum that costs no power. In 10 MHz an SINR of 2^n - 1 gives 10 n
 * Mbit/s. A pico draws 19 W and 19 W more at full load, and a macro 439 W at any load.
 */
class SpareBandTest {
  private static final double FAINT = 1e-4;
  private static final Switching PINNED = new Switching(0, 0, 0, 0, true);
  private static final Cell PICO = Networks.cell("", Networks.PICO, PINNED);
  private static final Cell MACRO = Networks.cell("", Networks.MACRO, PINNED);
  private static final Cell FREE_MACRO = Networks.cell("", Networks.MACRO, Switching.FREE);

  /** Alone, each gives its own point 100 Mbit/s. Together they give 16. */
  private static final double[][] JAMMING = {{1023, 511}, {511, 1023}};

  private static Stream<Arguments> byBothMethods(String... names) {
    return Stream.of(names)
        .flatMap(name -> Stream.of(Arguments.of(name, false), Arguments.of(name, true)));
  }

  static Stream<Arguments> anyPattern() {
    return byBothMethods("search", "exact", "reweighted");
  }

  static Stream<Arguments> all() {
    return byBothMethods(
        "search", "exact", "reweighted", "blank-subframes", "reuse1-adaptive", "reuse1");
  }

  private static RadioNetwork network(List<Cell> cells, double[]... snr) {
    return network(cells, 1, 0, snr);
  }

  /** The cells are dealt out to the carriers in equal runs. */
  private static RadioNetwork network(
      List<Cell> cells, int carriers, double idleRadiation, double[]... snr) {
    return new RadioNetwork(
        IntStream.range(0, cells.size())
            .mapToObj(
                b ->
                    new Cell(
                        "c" + b,
                        cells.get(b).tier(),
                        null,
                        cells.get(b).power(),
                        cells.get(b).switching(),
                        new Cell.Mount(b * carriers / cells.size(), -1, "c" + b, 0),
                        List.of()))
            .toList(),
        IntStream.range(0, snr.length).mapToObj(k -> new TestPoint("t" + k, null)).toList(),
        new Reach.Mapped(snr),
        IntStream.range(0, carriers)
            .mapToObj(c -> new Carrier("f" + c, LinkModel.shannon(10, false), 0, idleRadiation, 1))
            .toList(),
        List.of(),
        Order.asGiven(cells.size()),
        Order.asGiven(snr.length));
  }

  /** Each cell gives its own point 40 Mbit/s. */
  private static RadioNetwork apart(Cell cell, int count, double cross) {
    double[][] snr = new double[count][];
    Arrays.setAll(snr, k -> Vectors.of(count, b -> b == k ? 15 : cross));
    return network(Collections.nCopies(count, cell), snr);
  }

  private record Outcome(CheckedPlan checked, double[] speedMbps) {
    void is(double powerW, double... mbps) {
      assertThat(checked.powerW()).isCloseTo(powerW, within(1e-4));
      assertThat(speedMbps).containsExactly(mbps, within(0.02));
    }

    /**
     * The large method may let faint cells share a pattern, for under a milliwatt and more speed.
     */
    void isOrNearlyIs(boolean large, double powerW, double mbps) {
      if (large) {
        assertThat(checked.powerW()).isCloseTo(powerW, within(1e-3));
        assertThat(Arrays.stream(speedMbps).min().orElseThrow()).isGreaterThan(mbps - 0.02);
      } else {
        is(powerW, Vectors.of(speedMbps.length, k -> mbps));
      }
    }
  }

  private static Outcome run(RadioNetwork network, String name, boolean large, double... demand) {
    return run(
        Planners.strategies(network, 1, large),
        name,
        Request.first(network, demand, CoverageRule.NONE));
  }

  private static Outcome run(Strategies strategies, String name, Request request) {
    CheckedPlan checked = Planners.plan(strategies, name, request);
    RadioNetwork network = request.network();
    return new Outcome(
        checked, Vectors.of(network.pointCount(), k -> speedMbps(network, checked.plan(), k)));
  }

  /** The definition of speed, from the plan alone. */
  private static double speedMbps(RadioNetwork network, Plan plan, int point) {
    BitSet serving = new BitSet();
    BitSet onAir = new BitSet();
    for (Plan.Pattern pattern : plan.patterns()) {
      onAir.or(Sets.of(pattern.cells()));
      pattern.links().stream()
          .filter(link -> link.point() == point)
          .forEach(link -> serving.set(link.cell()));
    }
    for (int c = 0; c < network.carrierCount(); c++) {
      int strongest = network.strongest(point, network.cellsOn(c, onAir));
      if (strongest >= 0 && !Sets.any(network.cellsOn(c), serving)) {
        serving.set(strongest);
      }
    }
    double mbps = 0;
    for (Plan.Pattern pattern : plan.patterns()) {
      double[] used = Plans.loads(List.of(pattern), network.cellCount());
      mbps +=
          Arrays.stream(Sets.within(pattern.cells(), serving))
              .mapToDouble(
                  b ->
                      (pattern.share() - used[b])
                          * network.rateMbps(point, b, pattern.cells(), plan.awake()))
              .max()
              .orElse(0);
    }
    return mbps;
  }

  /** Four links take 0.1 of the band each, and all four cells share the other 0.6. */
  @ParameterizedTest
  @MethodSource("anyPattern")
  void cellsThatBarelyHearEachOtherAllGetIt(String name, boolean large) {
    run(apart(PICO, 4, FAINT), name, large, 4, 4, 4, 4).isOrNearlyIs(large, 4 * 20.9, 24);
  }

  /** The links take 0.1 and 0.3. The other 0.6 goes by traffic, one part to three. */
  @ParameterizedTest
  @MethodSource("anyPattern")
  void cellsThatJamEachOtherTakeTurns(String name, boolean large) {
    run(network(List.of(PICO, PICO), JAMMING), name, large, 10, 30).is(38 + 19 * 0.4, 15, 45);
  }

  /** Six links take 0.02 each. One cell of each pair is on air in either half of the rest. */
  @Test
  void patternsThatNoLinkUsesAreFound() {
    double[][] snr = new double[6][];
    Arrays.setAll(snr, k -> Vectors.of(6, b -> b / 2 == k / 2 ? JAMMING[k % 2][b % 2] : FAINT));
    run(network(Collections.nCopies(6, PICO), snr), "exact", false, 2, 2, 2, 2, 2, 2)
        .is(6 * 19 * 1.02, 44, 44, 44, 44, 44, 44);
  }

  /** Fifty links take half of the band. The last cell is heard everywhere, and serves nobody. */
  @Test
  void withTooManyCellsToFlipThoseThatCarryTrafficGetIt() {
    double[][] snr = new double[50][];
    Arrays.setAll(snr, k -> Vectors.of(51, b -> b == k ? 15 : 1e-6));
    Arrays.stream(snr).forEach(row -> row[50] = 7);
    RadioNetwork network = Networks.steady(snr);
    Allocation alone =
        new Allocation(
            IntStream.range(0, 50)
                .mapToObj(
                    b ->
                        new Allocation.Part(
                            new ComputedPattern(network, 0, new int[] {b}, new BitSet()),
                            List.of(new Plan.Link(b, b, 0.01))))
                .toList());
    AwakePatterns patterns = new AwakePatterns(network, Family.ANY, Sets.where(51, b -> true));
    Plan plan = new PlanBuilder(patterns, alone, Vectors.of(50, k -> 0.4), 1).build(new BitSet());
    assertThat(speedMbps(network, plan, 7)).isCloseTo(20, within(0.01));
  }

  @Test
  void eachCarrierSplitsItsOwn() {
    RadioNetwork network =
        network(
            Collections.nCopies(4, PICO),
            2,
            0,
            new double[] {1023, 511, 0, 0},
            new double[] {511, 1023, 0, 0},
            new double[] {0, 0, 15, FAINT},
            new double[] {0, 0, FAINT, 15});
    run(network, "search", false, 10, 30, 4, 4).is(76 + 19 * 0.6, 15, 45, 32, 32);
  }

  /** The idle cell is heard at 511 / 511, as loud as the noise. */
  @ParameterizedTest
  @MethodSource("anyPattern")
  void idleRadiationLowersTheRates(String name, boolean large) {
    double mbps = 10 * Math.log(1 + 1023 / 2.0) / Math.log(2);
    run(network(List.of(PICO, PICO), 1, 1.0 / 511, JAMMING), name, large, 10, 30)
        .is(38 + 19 * 40 / mbps, (mbps - 40) / 4, 3 * (mbps - 40) / 4);
  }

  private static RadioNetwork besideADearMacro(double[]... snr) {
    return network(
        List.of(Networks.cell("", PowerModel.paper(400, 0.5, 0), PINNED), PICO, PICO), snr);
  }

  @ParameterizedTest
  @CsvSource({"search, false", "search, true", "blank-subframes, false", "blank-subframes, true"})
  void aMacroThatServesNobodyKeepsSilent(String name, boolean large) {
    run(besideADearMacro(new double[] {7, 15, 0}, new double[] {7, 0, 15}), name, large, 4, 4)
        .is(200 + 2 * 20.9, 36, 36);
  }

  /** With the macro on air the SINR is 15 / 5, which gives 20 Mbit/s. */
  @Test
  void fullReuseKeepsToItsOnePattern() {
    run(
            besideADearMacro(new double[] {4, 15, 0}, new double[] {4, 0, 15}),
            "reuse1-adaptive",
            false,
            4,
            4)
        .is(200 + 2 * 22.8, 16, 16);
  }

  /** The idle point gets the standby share of the macro's 40 Mbit/s, and the picos the rest. */
  @Test
  void standbyComesFirst() {
    Outcome outcome =
        run(
            besideADearMacro(
                new double[] {7, 15, 0}, new double[] {7, 0, 15}, new double[] {15, 0, 0}),
            "search",
            false,
            4,
            4,
            0);
    outcome.is(200 + 2 * 20.9, 34, 34, 2);
  }

  /** Each link's pattern is 0.2 wide and half idle, and 0.2 of the band is spare. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aLimitOnLoadHoldsInEveryPattern(boolean large) {
    RadioNetwork network = apart(PICO, 4, FAINT);
    Outcome outcome =
        run(
            Planners.strategies(network, 1, large),
            "search",
            Request.first(network, new double[] {4, 4, 4, 4}, CoverageRule.NONE, 0.5));
    outcome.isOrNearlyIs(large, 4 * 20.9, 12);
    assertThat(outcome.checked.plan().patterns())
        .allMatch(
            pattern ->
                Arrays.stream(Plans.loads(List.of(pattern), 4))
                    .allMatch(load -> load <= 0.5 * pattern.share() + 1e-9));
  }

  /** A point's own cell gives it an SINR of 30 / 2, and the other could carry it too. */
  @ParameterizedTest
  @ValueSource(strings = {"reuse1-adaptive", "reuse1"})
  void freeCellsServeThePointsThatHearThemBest(String name) {
    run(
            network(List.of(MACRO, MACRO), new double[] {1, 30}, new double[] {30, 1}),
            name,
            false,
            0.1,
            0.2)
        .is(878, 39.9, 39.8);
  }

  /** With 26 cells, {@code search} takes the islands one by one. */
  @ParameterizedTest
  @ValueSource(ints = {2, 26})
  void aFullCellLeavesThoseOutOfItsEarshotTheirBand(int cells) {
    run(apart(PICO, cells, 0), "search", false, Vectors.of(cells, k -> k == 0 ? 40 : 4))
        .is(38 + (cells - 1) * 20.9, Vectors.of(cells, k -> k == 0 ? 0 : 36));
  }

  @ParameterizedTest
  @MethodSource("all")
  void oneCellGivesWhatItsLoadLeaves(String name, boolean large) {
    run(apart(PICO, 1, 0), name, large, 0).is(19, 40);
    run(apart(PICO, 1, 0), name, large, 10).is(19 * 1.25, 30);
    run(apart(PICO, 1, 0), name, large, 50).is(38, 0);
  }

  @Test
  void withoutDemandAllPointsCountAlike() {
    run(network(List.of(PICO, PICO), JAMMING), "search", false, 0, 0).is(38, 50, 50);
  }

  static IntStream seeds() {
    return IntStream.range(0, 30);
  }
}
