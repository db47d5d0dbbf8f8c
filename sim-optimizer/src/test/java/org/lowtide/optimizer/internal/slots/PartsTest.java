package org.lowtide.optimizer.internal.slots;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.Workers;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.network.Switching;
import org.lowtide.core.internal.plan.Request;
import org.lowtide.core.internal.rate.LinkModel;
import org.lowtide.core.internal.service.CoverageRule;
import org.lowtide.core.testing.Networks;
import org.lowtide.optimizer.internal.pricing.AloneRates;
import org.lowtide.optimizer.internal.pricing.Interference;
import org.lowtide.optimizer.internal.pricing.RateEstimate;
import org.lowtide.optimizer.internal.problem.Choice;
import org.lowtide.optimizer.internal.problem.Effort;
import org.lowtide.optimizer.internal.problem.Family;
import org.lowtide.optimizer.internal.problem.Problem;
import org.lowtide.optimizer.internal.sets.FacilityBound;
import org.lowtide.optimizer.testing.Planners;

/** The parts of the large-network search, one by one. */
class PartsTest {
  private static LargeNetworks parts(RadioNetwork network) {
    return new LargeNetworks(
        network,
        Planners.estimates(network),
        () -> new FacilityBound(network, AloneRates.of(network)),
        1,
        Long.MAX_VALUE,
        1,
        new Workers(1));
  }

  private static Problem problem(RadioNetwork network, double... demandMbps) {
    return Problem.of(Request.first(network, demandMbps, CoverageRule.NONE));
  }

  @Test
  void aPriceFallsWithTheRateAndItsMultiplierRisesWhileThePointIsShort() {
    AugmentedLagrangian prices = new AugmentedLagrangian(1);
    prices.pose(new double[] {10}, 1, 100);
    double unserved = prices.price(0);
    prices.add(new SlotShares(new int[] {0}, new double[] {0.25}, new double[] {20}), 1);
    double halfServed = prices.price(0);
    prices.update(0);
    assertThat(halfServed).isPositive().isLessThan(unserved).isLessThan(prices.price(0));
    assertThat(prices.unmetMbps()).isEqualTo(5);
  }

  @Test
  void waterFillingUsesTheWholeSlotAndLeavesEveryServedPointTheSameMarginalWorth() {
    RadioNetwork network =
        Networks.steady(new double[] {15}, new double[] {7}, new double[] {0.01});
    AugmentedLagrangian prices = new AugmentedLagrangian(3);
    prices.pose(new double[] {30, 30, 30}, 1, 100);
    WaterFilling filling = new WaterFilling(prices, 3);
    filling.offer(new Interference(new RateEstimate(network, 0)), 0, new int[] {0, 1, 2}, 1);
    SlotShares shares = filling.fill(0, 1);
    prices.add(shares, 1);
    assertThat(shares.points()).containsExactly(0, 1);
    assertThat(shares.load()).isCloseTo(1, within(1e-12));
    assertThat(prices.price(0) * shares.ratesMbps()[0])
        .isCloseTo(prices.price(1) * shares.ratesMbps()[1], within(1e-9));
  }

  @Test
  void aCopyChangesApartFromItsOriginalAndCanBeMadeAgain() {
    RadioNetwork network = Networks.steady(new double[] {15, 3});
    Neighbourhoods neighbourhoods = new Neighbourhoods(network);
    neighbourhoods.follow(new BitSet());
    List<AugmentedLagrangian> prices =
        List.of(new AugmentedLagrangian(1), new AugmentedLagrangian(1));
    List<SlotSchedule> schedules =
        prices.stream()
            .map(
                own ->
                    new SlotSchedule(
                        network,
                        List.of(new RateEstimate(network, 0)),
                        neighbourhoods,
                        own,
                        framing(network, Family.fullReuse(network))))
            .toList();
    prices.get(0).pose(new double[] {10}, 1, 100);
    schedules.get(0).setAwake(0, true);
    schedules
        .get(0)
        .assign(0, 0, new SlotShares(new int[] {0}, new double[] {0.2}, new double[] {40}));
    // The slope is 3 / 10, and 8 of the 10.2 Mbit/s aimed at have come.
    double price = 0.3 * 2.2;
    SlotSchedule copy = schedules.get(1);
    for (int round = 0; round < 2; round++) {
      copy.copyFrom(schedules.get(0));
      prices.get(1).copyFrom(prices.get(0));
      assertThat(copy.awake()).isEqualTo(Sets.of(0));
      assertThat(copy.slot(0, 0).cells()).containsExactly(0);
      assertThat(copy.load(0)).isEqualTo(0.2);
      assertThat(prices.get(1).price(0)).isCloseTo(price, within(1e-12));
      copy.setAwake(1, true);
      // The second cell leaves an SINR of 15 / 4, or 22.48 Mbit/s.
      assertThat(prices.get(1).price(0)).isCloseTo(0.3 * (10.2 - 0.2 * 22.48), within(0.01));
      assertThat(prices.get(0).price(0)).isCloseTo(price, within(1e-12));
    }
  }

  @Test
  void harmIsWhatOtherCellsPointsLoseAtTheirPrices() {
    // The second cell is felt by one point in the first ring of its hearers, and by one beyond it.
    double[][] snr = Stream.generate(() -> new double[] {15, 3}).limit(70).toArray(double[][]::new);
    RadioNetwork network = Networks.steady(snr);
    Neighbourhoods neighbourhoods = new Neighbourhoods(network);
    neighbourhoods.follow(new BitSet());
    AugmentedLagrangian prices = new AugmentedLagrangian(snr.length);
    prices.pose(Vectors.of(snr.length, k -> 10), 1, 100);
    SlotSchedule schedule =
        new SlotSchedule(
            network,
            List.of(new RateEstimate(network, 0)),
            neighbourhoods,
            prices,
            framing(network, Family.fullReuse(network)));
    schedule.setAwake(0, true);
    schedule.assign(
        0, 0, new SlotShares(new int[] {0, 69}, new double[] {0.2, 0.2}, new double[] {40, 40}));
    // Each loses 0.2 (40 - 22.48) Mbit/s, while its price rises from 0.66 by 0.15 for each.
    double lostMbps = 3.504;
    double eachW = lostMbps * (0.66 + 0.15 * lostMbps / 2);
    Harm harm = new Harm(schedule, neighbourhoods, prices);
    assertThat(harm.of(1, 0, 1, 0, Double.POSITIVE_INFINITY)).isCloseTo(2 * eachW, within(0.05));
    assertThat(harm.of(1, 0, 1, 0, 1)).as("one is enough").isCloseTo(eachW, within(0.03));
  }

  @ParameterizedTest
  @CsvSource({"40.5, false, true", "40.5, true, false", "60, true, true"})
  void aCellThatIsHeldBackWakesOnlyInOverload(double mbps, boolean held, boolean wakes) {
    RadioNetwork network =
        Networks.of(
            List.of(
                Networks.cell("40 Mbit/s", Networks.PICO, Switching.FREE),
                Networks.cell("100 Mbit/s", Networks.MACRO, Switching.FREE)),
            new double[][] {{15, 1023}},
            LinkModel.shannon(10, false));
    SlotSearch search =
        parts(network).localSearch(problem(network, mbps), framing(network, Family.ANY), cell -> 0);
    search.judge.holdBack(held ? Sets.of(1) : Sets.of());
    search.startAt(Sets.of(0));
    for (int period = 0; period < 100; period++) {
      search.pose(problem(network, mbps));
    }
    Effort noDrops = new Effort(0, 0, Long.MAX_VALUE);
    noDrops.spend(10);
    search.improve(noDrops);
    assertThat(search.sketch().awake().get(1)).isEqualTo(wakes);
  }

  /**
   * The pico carries 40 Mbit/s, and the macro 100. No move is made here, so only a start can put
   * the macro to sleep.
   */
  @Test
  void freshStartsAreMadeWhenDueWhenStuckAndWithoutAWokenDearCell() {
    RadioNetwork network =
        Networks.of(
            List.of(
                Networks.cell("pico", Networks.PICO, Switching.FREE),
                Networks.cell("macro", Networks.MACRO, Switching.FREE)),
            new double[][] {{15, 1023}},
            LinkModel.shannon(10, false));
    List<Double> startedAt = new ArrayList<>();
    MultiStart starts =
        new MultiStart(
            first -> {
              startedAt.add(first.demandMbps()[0]);
              SlotSearch search =
                  parts(network).localSearch(first, framing(network, Family.ANY), cell -> 0);
              search.judge.holdBack(Sets.of(1));
              return List.of(search);
            },
            new FacilityBound(network, AloneRates.of(network)),
            6);
    List<Boolean> macroAwake =
        DoubleStream.of(10, 11, 70, 12, 500, 13, 14)
            .mapToObj(mbps -> starts.start(problem(network, mbps), List.of()).schedule.isAwake(1))
            .toList();
    assertThat(macroAwake).containsExactly(false, false, true, false, true, false, false);
    assertThat(startedAt).containsExactly(10.0, 12.0, 500.0, 13.0, 14.0);
  }

  @Test
  void bestResponsesMakeCellsThatDrownEachOtherTakeTurns() {
    RadioNetwork network = Networks.steady(new double[] {1023, 500}, new double[] {500, 1023});
    SlotSearch search =
        parts(network)
            .localSearch(problem(network, 40, 40), framing(network, Family.ANY), cell -> 0);
    search.startAt(Sets.of(0, 1));
    assertThat(search.solver.isOverloaded()).isFalse();
    assertThat(
            search.sketch().allocation().parts().stream()
                .filter(part -> part.pattern().cells().length == 2)
                .count())
        .isLessThanOrEqualTo(3);
  }

  @Property(tries = 25, seed = "8")
  void theSearchComesCloseToTheOptimumWithCarriersAndRadios(@ForAll long seed) {
    Random random = new Random(seed);
    RadioNetwork network =
        Networks.withCarriers(random, 4 + random.nextInt(6), 4 + random.nextInt(8));
    double[] demand = Planners.demand(network, random, 0.05 + 0.6 * random.nextDouble());
    Choice choice = parts(network).over(Family.ANY).choose(problem(network, demand));
    assertThat(choice.allocation().serves(demand)).isTrue();
    assertThat(choice.costW()).isLessThan(1.1 * Planners.plan(network, "exact", demand).costW());
  }

  private static Framing framing(RadioNetwork network, Family family) {
    return Framing.of(network, family, false, 1).get(0);
  }
}
