package org.lowtide.core.internal.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.lowtide.core.PlanResult;
import org.lowtide.core.Strategy;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.Behaviour;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.plan.Plans;
import org.lowtide.core.internal.response.Response;
import org.lowtide.core.internal.response.UncoordinatedResponse;
import org.lowtide.core.testing.Networks;
import org.lowtide.core.testing.Scripted;
import org.lowtide.core.testing.Sketch;

/** Cells a1 and a2 give the one point 20 and 40 Mbit/s, on carriers of their own. */
class PromiseTest {
  private static final Offset<Double> CLOSE = within(1e-9);
  private static final RadioNetwork PAIR =
      new Sketch().cell("a1", 0).cell("a2", 1).point(3, 15).network();

  private static double floor(
      double minUserMbps, double keepRatio, BitSet failed, double demandMbps) {
    return new FloorSource(Optional.of(new Promise(minUserMbps, keepRatio)), Response.EXACTLY)
        .of(PAIR, failed, new double[] {demandMbps})
        .mbps(0);
  }

  @Test
  void aFloorIsTheLeastSpeedOrAShareOfWhatAllCellsInServiceGive() {
    assertThat(floor(10, 0.8, Sets.of(), 10)).isEqualTo(10);
    assertThat(floor(100, 0.8, Sets.of(), 10)).isCloseTo(0.8 * 50, CLOSE);
    assertThat(floor(Double.POSITIVE_INFINITY, 0.5, Sets.of(1), 10)).isCloseTo(0.5 * 10, CLOSE);
    assertThat(floor(10, 0.8, Sets.of(), 70)).as("overloaded").isZero();
    assertThat(floor(10, 0.8, Sets.of(), 0)).as("without demand").isZero();
    assertThatThrownBy(() -> new Promise(-1, 0.8)).hasMessageContaining("promised speed");
    assertThatThrownBy(() -> new Promise(1, 1.1)).hasMessageContaining("from 0 to 1");
  }

  @Test
  void oneSourceFollowsTheDemandTheFailuresAndTheNetwork() {
    FloorSource source = new FloorSource(Optional.of(new Promise(100, 1)), Response.EXACTLY);
    double[] demand = {10};
    Floors first = source.of(PAIR, Sets.of(), demand);
    assertThat(source.of(PAIR, Sets.of(), demand)).isSameAs(first);
    demand[0] = 15;
    assertThat(source.of(PAIR, Sets.of(), demand).mbps(0)).isCloseTo(45, CLOSE);
    assertThat(first.mbps(0)).isCloseTo(50, CLOSE);
    assertThat(source.of(PAIR, Sets.of(0), demand).mbps(0)).isCloseTo(25, CLOSE);
    assertThat(
            source
                .of(new Sketch().cell("a1", 0).cell("a2", 1).measured(9, 16), Sets.of(0), demand)
                .mbps(0))
        .isCloseTo(1, CLOSE);
  }

  @Test
  void aTerminalAddsUpItsBestCarriersOnly() {
    Sketch three = new Sketch().cell("a1", 0).cell("a2", 1).cell("a3", 2).point(7, 15, 3);
    // A terminal that must choose takes the fastest, which leaves 15 Mbit/s on each carrier.
    for (int[] each : new int[][] {{1, 15}, {2, 30}, {3, 45}, {4, 45}}) {
      assertThat(
              UncoordinatedResponse.to(
                      three.terminalCarriers(each[0]).network(),
                      Sets.of(0, 1, 2),
                      new double[] {45})
                  .speedMbps(0))
          .isCloseTo(each[1], CLOSE);
    }
  }

  @Test
  void aSlowPointIsShortByTheSpeedThatItLacks() {
    Response alone = UncoordinatedResponse.to(PAIR, Sets.of(0), new double[] {5});
    Service service = Service.CARRIED.with(Floors.of(() -> new double[] {18}));
    assertThat(service.slowMbps(alone)).isCloseTo(3, CLOSE);
    assertThat(service.shortMbps(alone)).isCloseTo(3, CLOSE);
    assertThat(service.strained(alone)).containsExactly(0);
    assertThat(Service.CARRIED.with(Floors.of(() -> new double[] {15})).strained(alone)).isEmpty();
  }

  @Test
  void theReplayScoresEachStepByTheFloorsOfItsRealTraffic() {
    // On a1 alone the speed is 20 less the demand. The floor is 12, or 0.25 of 60 less the demand.
    List<Double> floors = new ArrayList<>();
    Strategy lowAlone =
        Networks.strategy(
            "low",
            request -> {
              floors.add(request.floorMbps(0));
              return Plans.ofStates(Sets.of(0));
            });
    Scripted run =
        new Scripted(PAIR, Scripted.onePoint(8, 9, 0, 20))
            .forecast(1, 2)
            .promise(12, 0.25)
            .run(lowAlone);
    assertThat(run.steps)
        .extracting(Scripted.Step::brokenMbps)
        .containsExactly(0.0, 9.0, 0.0, 20.0);
    assertThat(Vectors.of(4, floors::get)).containsExactly(new double[] {11, 10.5, 0, 5}, CLOSE);
    assertThat(run.plans)
        .extracting(PlanResult::promiseKeptRatio)
        .containsExactly(0.0, 0.0, 1.0, 0.0);
    assertThat(new Scripted(PAIR, Scripted.onePoint(8)).run(lowAlone).steps.get(0).brokenMbps())
        .isNaN();
  }

  @Test
  void aPlanKeepsThePromiseForTheShareOfItsDemandThatIsFastEnough() {
    RadioNetwork network =
        new Sketch().cell("a1", 0).cell("a2", 1).point(3, 15).point(15, 0).network();
    Scripted run =
        new Scripted(network, new double[] {1, 3})
            .promise(20, 0.8)
            .run(Networks.strategy("low", request -> Plans.ofStates(Sets.of(0))));
    assertThat(run.plans.get(0).promiseKeptRatio()).isCloseTo(0.75, CLOSE);
  }

  @Test
  void everyCellAwakeBreaksEvenTheStrictestPromiseOnlyForUnmetTraffic() {
    Random random = new Random(1);
    for (int round = 0; round < 20; round++) {
      RadioNetwork network =
          Networks.withCarriers(random, 6, 8)
              .with(new Behaviour(round % 2 == 0, Map.of("pico", 3.0), 1 + round % 3));
      Scripted script =
          new Scripted(
                  network,
                  Vectors.of(8, k -> 3 * random.nextDouble()),
                  Vectors.of(8, k -> 30 * random.nextDouble()))
              .promise(Double.POSITIVE_INFINITY, 1)
              .outage(2, 30_000, 90_000);
      assertThat(
              script.run(
                      Networks.strategy(
                          "all",
                          request -> Plans.ofStates(Sets.where(6, b -> !request.mustSleep(b)))))
                  .steps)
          .allSatisfy(
              step -> assertThat(step.brokenMbps()).isCloseTo(step.unmetMbps(), within(1e-9)));
    }
  }
}
