package org.lowtide.core.internal.response;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowtide.core.Plan;
import org.lowtide.core.Strategy;
import org.lowtide.core.internal.Decibels;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.energy.EnergyModel;
import org.lowtide.core.internal.energy.Power;
import org.lowtide.core.internal.network.Carrier;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.network.Switching;
import org.lowtide.core.internal.plan.CheckedPlan;
import org.lowtide.core.internal.plan.Plans;
import org.lowtide.core.internal.plan.Request;
import org.lowtide.core.internal.rate.LinkModel;
import org.lowtide.core.internal.rate.LinkPreset;
import org.lowtide.core.internal.rate.ShannonCurve;
import org.lowtide.core.internal.service.CoverageRule;
import org.lowtide.core.internal.service.CoveredArea;
import org.lowtide.core.testing.Networks;
import org.lowtide.core.testing.Scripted;
import org.lowtide.core.testing.Sketch;

/** A muted cell draws 70 W, and 25 W more at full load. */
class MutingTest {
  private static final BitSet FIRST = Sets.of(0);

  private static CellStates states(int cells, int... muted) {
    return CellStates.of(Sets.where(cells, b -> true)).withMuted(Sets.of(muted));
  }

  /**
   * Point 0 has 12 / 2 over 1 + 1, which gives 20 Mbit/s. Point 1 has 14 over 1 + 2 / 2, which
   * gives 30.
   */
  @Test
  void signalAndInterferenceBothFall() {
    RadioNetwork network =
        new Sketch().cell("a", 0).mutes(0.5, 0, 0).cell("b", 0).point(12, 1).point(2, 14).network();
    double[] mbps = {5, 3};
    Response own = UncoordinatedResponse.to(network, states(2, 0), mbps);
    assertThat(own.loads()).containsExactly(new double[] {0.25, 0.1}, within(1e-12));
    Plan plan = own.plan("rule");
    assertThat(plan.muted()).isEqualTo(FIRST);
    assertThat(Plans.ratesMbps(network, plan)).containsExactly(mbps, within(1e-12));
    Response planned = Response.of(network, plan, plan.awake());
    planned.carry(mbps, Response.EXACTLY);
    assertThat(planned.loads()).containsExactly(own.loads(), within(1e-12));
  }

  /** Whatever the link, fading and earlier states, a muted cell is one with a weaker signal. */
  @ParameterizedTest
  @CsvSource({"true, 0", "true, 0.1", "false, 0", "false, 0.1"})
  void itRespondsAsAWeakerCellWould(boolean rayleigh, double minSinr) {
    Random random = new Random(1);
    LinkModel link =
        minSinr > 0
            ? new LinkModel(10, rayleigh, new ShannonCurve(0.6, minSinr, 4.4))
            : LinkModel.shannon(10, rayleigh);
    double[][] snr =
        Stream.generate(() -> Vectors.of(4, b -> Math.exp(5 * random.nextDouble())))
            .limit(12)
            .toArray(double[][]::new);
    Sketch sketch = new Sketch().loadCoupled();
    IntStream.range(0, 4).forEach(b -> sketch.cell("c" + b, 0).mutes(0.4, 0, 0));
    Stream.of(snr).forEach(sketch::point);
    RadioNetwork network = sketch.network().with(List.of(new Carrier("", link, 0, 0.1, 1)));
    UncoordinatedResponse response = UncoordinatedResponse.of(network);
    double[] mbps = Vectors.of(12, k -> 0.3);
    for (int trial = 0; trial < 20; trial++) {
      CellStates cells =
          CellStates.of(Sets.where(4, b -> b == 0 || random.nextBoolean()))
              .withMuted(Sets.where(4, b -> random.nextBoolean()));
      response.switchTo(cells);
      response.carry(mbps, Response.EXACTLY);
      Sketch weaker = new Sketch().loadCoupled();
      IntStream.range(0, 4).forEach(b -> weaker.cell("c" + b, 0));
      Stream.of(snr)
          .forEach(
              row -> weaker.point(Vectors.of(4, b -> row[b] * (cells.muted().get(b) ? 0.4 : 1))));
      assertThat(response.loads())
          .containsExactly(
              UncoordinatedResponse.to(
                      weaker.network().with(network.carriers()), cells.awake(), mbps)
                  .loads(),
              within(1e-7));
    }
  }

  @Test
  void halfOfTheLayersHalveThePeakAndCostLittleAtALowSinr() {
    LinkModel dual = new LinkModel(10, false, LinkPreset.LTE_2X2.curve());
    assertThat(dual.withLayers(0.5).rateMbps(1e6)).isCloseTo(68.7 / 2, within(1e-9));
    // At 15 dB, one layer of ns-3 gives 0.41 log2(32.6) bit/s/Hz.
    assertThat(dual.withLayers(0.5).rateMbps(Decibels.ratio(15))).isCloseTo(20.6, within(0.6));
    LinkModel single = new LinkModel(10, false, LinkPreset.LTE_1X1.curve());
    assertThat(single.withLayers(0.5)).isSameAs(single);
    RadioNetwork network =
        new Sketch()
            .cell("a", 0)
            .mutes(0.5, 0, 0)
            .point(1e7)
            .network()
            .with(List.of(new Carrier("", dual, 0, 0, 1)));
    assertThat(UncoordinatedResponse.to(network, states(1, 0), new double[1]).speedMbps(0))
        .isCloseTo(68.7 / 2, within(1e-9));
  }

  @Test
  void aMeasuredCellKeepsItsTrafficAndLosesCapacity() {
    RadioNetwork network =
        new Sketch().cell("a1", 0).mutes(0.5, 0, 0).cell("a2", 1).measured(20, 20);
    Response response = UncoordinatedResponse.to(network, states(2, 0), new double[] {8});
    assertThat(response.loads()).containsExactly(new double[] {0.4, 0.2}, within(1e-12));
    assertThat(response.speedMbps(0)).isCloseTo((10 * 0.6 + 20 * 0.8) / 2, within(1e-12));
  }

  /** The radio draws 200 W, and 140 W while none of its cells is fully awake. */
  @Test
  void aRadioIsMutedWithTheLastOfItsAwakeCells() {
    RadioNetwork network =
        new Sketch()
            .radio(200, 20, Switching.FREE)
            .cell("a1", 0)
            .on(0, 0)
            .mutes(0.5, 0, 0)
            .cell("a2", 1)
            .on(0, 0)
            .mutes(0.5, 0, 0)
            .point(3, 3)
            .network();
    EnergyModel energy = new EnergyModel(network);
    Map<CellStates, Double> watts =
        Map.of(
            states(2),
            200 + 120.0 + 100,
            states(2, 0),
            200 + 80.0 + 100,
            states(2, 0, 1),
            140 + 80.0 + 70,
            states(1, 0),
            140 + 80.0 + 10);
    double[] load = {0.4, 0};
    watts.forEach(
        (cells, expected) -> {
          Power power = energy.power(cells, new BitSet(), load);
          assertThat(power.totalW()).isCloseTo(expected, within(1e-9));
          assertThat(Vectors.sum(power.cellW())).isCloseTo(expected, within(1e-9));
          assertThat(energy.steadyCosts().totalW(cells, load)).isCloseTo(expected, within(1e-9));
          assertThat(energy.steadyCosts().leastInAnyMode().totalW(cells.awake(), load))
              .isLessThanOrEqualTo(expected + 1e-9);
        });
    RadioNetwork shallow =
        new Sketch().cell("a", 0).draws(100, 0, 80).mutes(0.5, 0, 0).point(3).network();
    assertThat(new EnergyModel(shallow).savingW(states(1, 0), new BitSet()))
        .containsExactly(new double[] {20}, within(1e-9));
  }

  /**
   * One of a radio's two cells is muted to 0.7, or as near as sleep allows, and the other sleeps.
   * The cells idle at 100 W.
   */
  @ParameterizedTest
  @CsvSource({
    "1000, 600, 0, 770", // Nothing binds: 700 + 70.
    "1000, 750, 0, 770", // The radio alone may fall below its dormancy: 700 + 70.
    "1000, 900, 0, 900", // The radio gives way: 830 + 70.
    "200, 20, 80, 300", // The cell gives way: 140 + 80, and 80 for the other.
    "200, 190, 80, 350", // Both do: 190 + 80 + 80.
    "0, 90, 0, 90" // The cell bears what the radio draws dormant.
  })
  void mutingNeverDrawsLessThanSleep(double sharedW, double dormantW, double sleepW, double watts) {
    Sketch sketch = new Sketch().radio(sharedW, dormantW, Switching.FREE);
    sketch.cell("a1", 0).draws(100, 0, sleepW).on(0, 0).mutes(0.5, 0, 0);
    sketch.cell("a2", 1).draws(100, 0, sleepW).on(0, 0);
    EnergyModel energy = new EnergyModel(sketch.point(3, 3).network());
    assertThat(energy.power(states(1, 0), new BitSet(), new double[2]).totalW())
        .isCloseTo(watts, within(1e-9))
        .isGreaterThan(dormantW + 2 * sleepW - 1e-9);
  }

  private static Strategy following(BitSet... muted) {
    return Networks.strategy(
        "s",
        request ->
            Plans.ofStates(
                CellStates.of(FIRST)
                    .withMuted(muted[(int) (request.timeMs() / Scripted.STEP_MS)])));
  }

  /**
   * Awake it has 30 Mbit/s, and muted 20. A change takes 600 J, and unmuting 15 s at its whole
   * power.
   */
  @Test
  void theReplayChargesEachChangeAndWaitsForTheAntennas() {
    RadioNetwork network = new Sketch().cell("a", 0).mutes(3.0 / 7, 600, 15_000).point(7).network();
    List<Double> shares = new ArrayList<>();
    List<Double> savedJ = new ArrayList<>();
    Scripted run =
        new Scripted(network, Scripted.onePoint(6, 6, 6, 6))
            .onStep(
                step -> {
                  shares.add(step.cellMutedShare(0));
                  savedJ.add(Math.rint(step.savedByMutingJ()));
                })
            .run(following(FIRST, new BitSet(), new BitSet(), FIRST));
    assertThat(run.powersW())
        .containsExactly(
            new double[] {77.5, 10 + 0.25 * 115 + 0.75 * 110, 110, 10 + 77.5}, within(1e-9));
    assertThat(shares).containsExactly(1.0, 0.0, 0.0, 1.0);
    assertThat(savedJ).containsExactly(1800.0, 0.0, 0.0, 1800.0);
    assertThat(run.steps).allMatch(step -> step.switches() == 0);
    // A planner pays 600 J and 15 s of 30 W over a minute, and 600 J to mute.
    assertThat(run.plans)
        .extracting(plan -> Math.rint(100 * (plan.costW() - plan.powerW())))
        .containsExactly(0.0, 1750.0, 0.0, 1000.0);
  }

  /** The level is an SNR of 10. Cell a covers the first point only while it is not muted. */
  @Test
  void coverageFallsWithTheSignal() {
    RadioNetwork network =
        new Sketch()
            .cell("a", 0)
            .mutes(0.5, 0, 0)
            .cell("b", 0)
            .mutes(0.5, 0, 0)
            .point(15, 1)
            .point(1, 40)
            .network();
    Request request = Request.first(network, new double[2], CoverageRule.of(network, b -> 10));
    assertThat(request.service().covering(states(2, 0, 1))).isEqualTo(states(2, 1));
    assertThat(CoveredArea.ofPoints(network, b -> 10).share(states(2, 0, 1))).isEqualTo(0.5);
    assertThatThrownBy(
            () -> CheckedPlan.of("s", Plans.ofStates(states(2, 0)), request, "period", 0))
        .hasMessageContaining("coverage");
  }

  @Test
  void onlyAnAwakeCellThatCanIsMuted() {
    RadioNetwork network =
        new Sketch().cell("a", 0).mutes(0.5, 0, 0).cell("b", 0).point(3, 3).network();
    Request request = Request.first(network, new double[1], CoverageRule.NONE);
    assertThatThrownBy(
            () -> CheckedPlan.of("s", Plans.ofStates(states(2, 1)), request, "period", 0))
        .hasMessageContaining("cell b cannot mute");
    assertThatThrownBy(
            () ->
                CheckedPlan.of(
                    "s", Plans.ofStates(Sets.of(1)).withMuted(FIRST), request, "period", 0))
        .hasMessageContaining("not awake");
  }
}
