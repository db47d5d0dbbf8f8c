package org.lowtide.optimizer.internal.large;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Workers;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.plan.Request;
import org.lowtide.core.internal.service.CoverageRule;
import org.lowtide.core.testing.Networks;
import org.lowtide.optimizer.internal.pricing.AloneRates;
import org.lowtide.optimizer.internal.pricing.Interference;
import org.lowtide.optimizer.internal.pricing.RateEstimate;
import org.lowtide.optimizer.internal.problem.Choice;
import org.lowtide.optimizer.internal.problem.Family;
import org.lowtide.optimizer.internal.problem.Problem;
import org.lowtide.optimizer.internal.search.FacilityBound;
import org.lowtide.optimizer.testing.Planners;

/** The parts of the large-network search, one by one. */
class PartsTest {
  private static LargeNetworks parts(RadioNetwork network) {
    return new LargeNetworks(
        network,
        IntStream.range(0, network.carrierCount())
            .mapToObj(c -> new RateEstimate(network, c))
            .toList(),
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
    SlotShares shares =
        new WaterFilling(prices, 3)
            .fill(new Interference(new RateEstimate(network, 0)), 0, new int[] {0, 1, 2}, 1, 1);
    prices.add(shares, 1);
    assertThat(shares.points()).containsExactly(0, 1);
    assertThat(shares.load()).isCloseTo(1, within(1e-12));
    assertThat(prices.price(0) * shares.ratesMbps()[0])
        .isCloseTo(prices.price(1) * shares.ratesMbps()[1], within(1e-9));
  }

  @Test
  void aRollBackRestoresTheCellsTheirSlotsAndThePrices() {
    RadioNetwork network = Networks.steady(new double[] {15, 3});
    AugmentedLagrangian prices = new AugmentedLagrangian(1);
    prices.pose(new double[] {10}, 1, 100);
    Neighbourhoods neighbourhoods = new Neighbourhoods(network);
    neighbourhoods.follow(new BitSet());
    SlotSchedule schedule =
        new SlotSchedule(
            network,
            List.of(new RateEstimate(network, 0)),
            neighbourhoods,
            prices,
            framing(network, Family.fullReuse(network)));
    schedule.setAwake(0, true);
    schedule.assign(0, 0, new SlotShares(new int[] {0}, new double[] {0.2}, new double[] {40}));
    double price = prices.price(0);
    schedule.mark();
    schedule.setAwake(1, true);
    assertThat(prices.price(0)).as("the second cell interferes").isGreaterThan(price);
    schedule.rollBack();
    assertThat(schedule.awake()).isEqualTo(Sets.of(0));
    assertThat(schedule.slot(0, 0).cells()).containsExactly(0);
    assertThat(prices.price(0)).isEqualTo(price);
  }

  @Test
  void bestResponsesMakeCellsThatDrownEachOtherTakeTurns() {
    RadioNetwork network = Networks.steady(new double[] {1023, 500}, new double[] {500, 1023});
    LocalSearch search =
        parts(network)
            .localSearch(problem(network, 40, 40), framing(network, Family.ANY), cell -> 0);
    search.startWith(Sets.of(0, 1));
    assertThat(search.isOverloaded()).isFalse();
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
