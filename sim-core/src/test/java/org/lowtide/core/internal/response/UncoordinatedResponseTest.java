package org.lowtide.core.internal.response;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.Behaviour;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.rate.RateCurve;
import org.lowtide.core.internal.rate.TabulatedCurve;
import org.lowtide.core.testing.Networks;
import org.lowtide.core.testing.Sketch;

/** An SINR of 1, 3, 7 or 15 gives 10, 20, 30 or 40 Mbit/s. */
class UncoordinatedResponseTest {
  private static final Offset<Double> CLOSE = within(1e-7);

  private static UncoordinatedResponse allAwake(Sketch sketch, double... demandMbps) {
    RadioNetwork network = sketch.network();
    return UncoordinatedResponse.to(
        network, Sets.where(network.cellCount(), b -> true), demandMbps);
  }

  private static Sketch twoCarriers() {
    return new Sketch().cell("a1", 0).cell("a2", 1);
  }

  @Test
  void aPointTakesTheSameShareOfEachCarrierOnWhichItIsWellPlaced() {
    UncoordinatedResponse response = allAwake(twoCarriers().point(15, 7), 42);
    assertThat(response.loads()).containsExactly(new double[] {0.6, 0.6}, CLOSE);
    assertThat(response.cellServedMbps()).containsExactly(new double[] {24, 18}, CLOSE);
    assertThat(response.speedMbps(0)).isCloseTo(0.4 * 70, CLOSE);
    assertThat(response.sharedMbps(0)).isCloseTo(70, CLOSE);
    assertThat(response.need(0)).isCloseTo(0.6, CLOSE);
    assertThat(response.isRising()).isTrue();
    assertThat(CarrierSplit.partOf(30, 40)).isCloseTo(18.0 / 42, CLOSE);
  }

  @Test
  void aCarrierWithLessThanHalfTheEfficiencyIsScheduledNothingButAddsSpeed() {
    assertThat(allAwake(twoCarriers().point(15, 3), 30).loads())
        .containsExactly(new double[] {0.5, 0.5}, CLOSE);
    UncoordinatedResponse response = allAwake(twoCarriers().point(15, 1), 30);
    assertThat(response.scheduledLoads()).containsExactly(new double[] {0.75, 0}, CLOSE);
    assertThat(response.speedMbps(0)).isCloseTo(10 + 10, CLOSE);
    assertThat(response.carries(0, 0)).isTrue();
    assertThat(response.carries(0, 1)).isFalse();
    assertThat(response.isAttached(0, 1)).isTrue();
    assertThat(response.plan("").patterns().get(1).links()).containsExactly(new Plan.Link(1, 0, 0));
  }

  /** Returns a curve with these bit/s/Hz at 10 and at 20 dB, and none below 9 dB. */
  private static RateCurve curve(double at10Db, double at20Db) {
    return new TabulatedCurve(new TreeMap<>(Map.of(10.0, at10Db, 20.0, at20Db)));
  }

  /** By Shannon's curve, 10 dB has just over half the efficiency of 20 dB. */
  @ParameterizedTest
  @CsvSource({"1.9, 0.75, 0", "2, 0.5, 0.5", "8, 0.25, 0.25", "10, 0, 0.3"})
  void aCarriersEfficiencyIsThatOfItsOwnLink(double bitsPerHz, double first, double second) {
    Sketch sketch = twoCarriers().link(0, false, curve(1, 4)).link(1, false, curve(bitsPerHz, 20));
    assertThat(allAwake(sketch.point(100, 10), 30).scheduledLoads())
        .containsExactly(new double[] {first, second}, CLOSE);
  }

  @Test
  void aMutedCellHasTheEfficiencyOfItsRemainingLayers() {
    // Both hear 20 dB, for 4 and 3 bit/s/Hz. Half of the layers leave the second 1.5.
    RadioNetwork network =
        twoCarriers()
            .mutes(0.5, 0, 0)
            .link(0, false, curve(1, 4))
            .link(1, false, curve(1, 3))
            .point(100, 200)
            .network();
    CellStates cells = CellStates.of(Sets.of(new int[] {0, 1})).withMuted(Sets.of(new int[] {1}));
    assertThat(UncoordinatedResponse.to(network, cells, new double[] {30}).scheduledLoads())
        .containsExactly(new double[] {0.75, 0}, CLOSE);
  }

  @ParameterizedTest
  @CsvSource({"2.9, false", "3, true"})
  void whereOnlyFadingGivesARateTheSinrDecides(double sinr, boolean shares) {
    Sketch sketch = twoCarriers().link(0, true, curve(1, 4)).link(1, true, curve(1, 4));
    UncoordinatedResponse response = allAwake(sketch.point(6, sinr), 0.1);
    assertThat(response.carries(0, 0)).isTrue();
    assertThat(response.carries(0, 1)).isEqualTo(shares);
    assertThat(response.unmetMbps()).isZero();
  }

  @Test
  void aCopyKnowsTheSinrOfTheCarriersThatDoNotChange() {
    RadioNetwork network =
        twoCarriers().link(0, true, curve(1, 4)).link(1, true, curve(1, 4)).point(6, 2).network();
    UncoordinatedResponse copy = UncoordinatedResponse.of(network);
    copy.copyFrom(UncoordinatedResponse.to(network, Sets.of(0), new double[] {0.1}));
    copy.toggle(1);
    assertThat(copy.carries(0, 0)).isTrue();
    assertThat(copy.carries(0, 1)).isFalse();
  }

  @Test
  void aMutedCellIsJudgedAtItsWeakerSignal() {
    // An SINR of 4 falls to 2, which has less than half the efficiency of 15.
    RadioNetwork network = twoCarriers().mutes(0.5, 0, 0).point(15, 4).network();
    CellStates cells = CellStates.of(Sets.of(0, 1)).withMuted(Sets.of(1));
    assertThat(UncoordinatedResponse.to(network, cells, new double[] {30}).scheduledLoads())
        .containsExactly(new double[] {0.75, 0}, CLOSE);
  }

  @Test
  void aFullCellServesItsBestLinksFirstAndTheRestOverflows() {
    // a1 is asked for 0.5 + 0.75. The second point keeps 0.5 of it, and takes 5 Mbit/s at 5 from
    // a2.
    double half = Math.sqrt(2) - 1;
    UncoordinatedResponse response = allAwake(twoCarriers().point(15, 0).point(3, half), 20, 14);
    assertThat(response.offeredLoad(0)).isCloseTo(1.2, CLOSE);
    assertThat(response.scheduledLoads()).containsExactly(new double[] {1, 0.8}, CLOSE);
    assertThat(response.unmetMbps()).isZero();
    assertThat(response.isRising()).isFalse();
    assertThat(response.speedMbps(0)).isZero();
    assertThat(response.speedMbps(1)).isCloseTo(1, CLOSE);

    response.carry(new double[] {20, 18}, Response.EXACTLY);
    assertThat(response.unmetMbps(0)).isZero();
    assertThat(response.unmetMbps(1)).isCloseTo(3, CLOSE);
    assertThat(response.cellUnmetMbps()).containsExactly(new double[] {3, 0}, CLOSE);

    response.carry(new double[] {4, 2}, Response.EXACTLY);
    assertThat(response.scheduledLoads()).containsExactly(new double[] {0.2, 0}, CLOSE);
    assertThat(response.isRising()).isTrue();
  }

  @Test
  void unmetDemandIsPutDownToCellsAsItAskedThem() {
    assertThat(allAwake(twoCarriers().point(15, 7), 77).cellUnmetMbps())
        .containsExactly(new double[] {4, 3}, CLOSE);
  }

  @Test
  void aPointThatHearsNobodyIsUnmetAndOneWithoutDemandIsNot() {
    UncoordinatedResponse response = allAwake(twoCarriers().point(0, 0).point(0, 0), 5, 0);
    assertThat(response.unmetMbps()).isEqualTo(5);
    assertThat(response.need(0)).isInfinite();
    assertThat(response.need(1)).isZero();
    assertThat(response.loads()).containsExactly(0, 0);
    assertThat(response.cellUnmetMbps()).containsExactly(0, 0);
    assertThat(response.plan("").patterns())
        .allSatisfy(pattern -> assertThat(pattern.links()).isEmpty());
  }

  @Test
  void theBiasMovesAPointUnlessItWouldGetNoRateThere() {
    Sketch sketch = new Sketch().cell("m", 0).cell("p", 0).tier("pico");
    assertThat(allAwake(sketch.point(15, 4), 2).loads())
        .containsExactly(new double[] {0.1, 0}, CLOSE);
    // At the pico the SINR is 4 / 16.
    assertThat(allAwake(sketch.bias("pico", 6), 2).loads())
        .containsExactly(new double[] {0, 0.2 * Math.log(2) / Math.log(1.25)}, CLOSE);
    Sketch faint =
        new Sketch().cell("m", 0).cell("p", 0).tier("pico").point(3, 1e-9).bias("pico", 100);
    assertThat(allAwake(faint, 2).loads()).containsExactly(new double[] {0.1, 0}, CLOSE);
  }

  @Test
  void interferenceFollowsTheLoadAndNeverFallsBelowTheIdleRadiation() {
    // b runs at a quarter load, so a's SINR is 6 / (1 + 4 / 4) = 3.
    Sketch sketch = new Sketch().cell("a", 0).cell("b", 0).point(6, 4).point(0, 15).loadCoupled();
    assertThat(allAwake(sketch, 10, 10).loads()).containsExactly(new double[] {0.5, 0.25}, CLOSE);
    assertThat(allAwake(sketch, 10, 10).plan("").loadCoupledRates()).isTrue();
    // The same activity: 0.2 + 0.8 / 16.
    assertThat(allAwake(sketch.idleRadiation(0.2), 10, 2.5).loads())
        .containsExactly(new double[] {0.5, 0.0625}, CLOSE);
  }

  @Test
  void twoCellsThatHearEachOtherSettleWhereEachLoadCausesTheOther() {
    // At a load of a half each, the SINR is 9 / (1 + 4 / 2) = 3, and 10 Mbit/s take a half.
    UncoordinatedResponse response =
        allAwake(
            new Sketch().cell("a", 0).cell("b", 0).point(9, 4).point(4, 9).loadCoupled(), 10, 10);
    assertThat(response.loads()).containsExactly(new double[] {0.5, 0.5}, CLOSE);
    assertThat(response.sinr(0, 0)).isCloseTo(9 / 5.0, CLOSE);
    assertThat(response.carry(new double[] {10, 10}, Response.EXACTLY, () -> true))
        .isEqualTo(Settling.ABANDONED);
    assertThat(response.loads()[0])
        .as("the first round is from zero")
        .isCloseTo(Math.log(2) / Math.log(10), CLOSE);
    assertThat(response.settle(Response.EXACTLY, () -> false)).isEqualTo(Settling.SETTLED);
  }

  @Test
  void aSleeperAttractsThePointsThatWouldPickItAndAToggleMovesThem() {
    RadioNetwork network =
        new Sketch().cell("a", 0).cell("b", 0).point(3, 60).point(15, 1).network();
    UncoordinatedResponse response =
        UncoordinatedResponse.to(network, Sets.of(0), new double[] {4, 4});
    assertThat(response.attracts(0, 1)).isTrue();
    assertThat(response.attracts(1, 1)).isFalse();
    assertThat(response.sinr(0, 1)).isCloseTo(15, CLOSE);
    UncoordinatedResponse trial = UncoordinatedResponse.of(network);
    trial.copyFrom(response);
    trial.toggle(1);
    assertThat(trial.loads())
        .as("the second point keeps its old rate")
        .containsExactly(new double[] {0.1, 0.1}, CLOSE);
    assertThat(response.loads()).containsExactly(new double[] {0.3, 0}, CLOSE);
    assertThat(response.awake()).isEqualTo(Sets.of(0));
  }

  @Test
  void sectorsKnownByTheirCountersShareTheirTrafficByCapacity() {
    RadioNetwork network =
        new Sketch()
            .cell("a1", 0)
            .cell("a2", 1)
            .cell("b1", 0)
            .cell("b2", 1)
            .measured(10, 30, 20, 20);
    UncoordinatedResponse response =
        UncoordinatedResponse.to(network, Sets.of(0, 1, 3), new double[] {20, 5});
    assertThat(response.loads()).containsExactly(new double[] {0.5, 0.5, 0, 0.25}, CLOSE);
    response.toggle(1);
    assertThat(response.unmetMbps()).isCloseTo(10, CLOSE);
  }

  @Test
  void anyPathOfSwitchesAndCopiesEndsWhereAFreshResponseStarts() {
    Random random = new Random(1);
    for (int round = 0; round < 40; round++) {
      RadioNetwork network =
          Networks.withCarriers(random, 7, 9)
              .with(new Behaviour(round % 2 == 0, Map.of("pico", 4.0)));
      double[] demand = Vectors.of(9, k -> 4 * random.nextDouble());
      UncoordinatedResponse walked = UncoordinatedResponse.of(network);
      for (int move = 0; move < 6; move++) {
        BitSet awake = Sets.where(7, b -> random.nextInt(3) > 0);
        UncoordinatedResponse copy = UncoordinatedResponse.of(network);
        copy.copyFrom(walked);
        walked = copy;
        walked.switchTo(awake);
        walked.carry(demand, Response.EXACTLY);
        assertThat(walked.loads())
            .containsExactly(UncoordinatedResponse.to(network, awake, demand).loads(), CLOSE);
      }
    }
  }

  @Test
  void overloadSettlesToo() {
    Random random = new Random(2);
    int unsettled = 0;
    for (int round = 0; round < 200; round++) {
      RadioNetwork network =
          Networks.withCarriers(random, 8, 20).with(new Behaviour(true, Map.of()));
      UncoordinatedResponse response = UncoordinatedResponse.of(network);
      response.switchTo(Sets.where(8, b -> true));
      double mostMbps = 20 * random.nextDouble();
      unsettled +=
          response.carry(Vectors.of(20, k -> mostMbps * random.nextDouble()), Response.EXACTLY)
                  == Settling.SETTLED
              ? 0
              : 1;
    }
    assertThat(unsettled).isZero();
  }
}
