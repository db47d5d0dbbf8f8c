package org.lowtide.optimizer.internal.floors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowtide.core.Plan;
import org.lowtide.core.PlanResult;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.Behaviour;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.testing.Networks;
import org.lowtide.core.testing.Scripted;
import org.lowtide.core.testing.Sketch;
import org.lowtide.optimizer.internal.strategy.BuiltIn;
import org.lowtide.optimizer.testing.Studies;

/** An SINR of 1, 3, 7 or 15 gives 10, 20, 30 or 40 Mbit/s. */
class FloorSearchTest {
  private static final List<String> KEEPERS =
      List.of("sleep-only", "reuse1-adaptive", "blank-subframes", "search", "exact");

  private static Scripted run(
      RadioNetwork network,
      String name,
      double minUserMbps,
      double keepRatio,
      double... demandMbps) {
    Scripted run =
        Studies.run(new Scripted(network, demandMbps).promise(minUserMbps, keepRatio), name);
    assertThat(run.steps.get(0).brokenMbps()).as(name).isZero();
    assertThat(run.plans.get(0).promiseKeptRatio()).as(name).isEqualTo(1);
    if (!run.plans.get(0).plan().coordinated()) {
      assertThat(run.powersW()[0]).as(name).isCloseTo(run.plans.get(0).powerW(), within(1e-3));
    }
    return run;
  }

  private static PlanResult plan(
      RadioNetwork network,
      String name,
      double minUserMbps,
      double keepRatio,
      double... demandMbps) {
    return run(network, name, minUserMbps, keepRatio, demandMbps).plans.get(0);
  }

  /**
   * Both cells give the second point 40 Mbit/s, and load costs a tenth as much on p. Only p reaches
   * the first.
   */
  private static Sketch cheapAndDear() {
    return new Sketch()
        .cell("m", 0)
        .draws(0, 400, 0)
        .pinned()
        .cell("p", 1)
        .draws(0, 40, 0)
        .pinned()
        .point(0, 15)
        .point(15, 15);
  }

  @ParameterizedTest
  @CsvSource({
    "reuse1-adaptive, false",
    "reuse1-adaptive, true",
    "search, false",
    "search, true",
    "exact, false"
  })
  void aPlanPaysForEveryLinkThatItsFloorsNeed(String name, boolean coupled) {
    RadioNetwork network = (coupled ? cheapAndDear().loadCoupled() : cheapAndDear()).network();
    // A floor of 16 needs m. The points then get 24 and 52 Mbit/s, so m has 6/13 downloads and p
    // 1/6 more.
    assertThat(run(network, name, 16, 1, 4, 24).powersW()[0])
        .isCloseTo(400 * 6 / 19.0 + 40 * 49 / 127.0, within(0.02));
    assertThat(run(network, name, 12, 1, 4, 24).powersW()[0]).isCloseTo(28, within(0.02));
  }

  @Test
  void exactClaimsAProofOnlyWhereTheFloorsCostNothing() {
    Plan free = plan(cheapAndDear().network(), "exact", 10, 1, 4, 24).plan();
    assertThat(free.stopReason()).isEqualTo("optimal");
    Plan bound = plan(cheapAndDear().network(), "exact", 16, 1, 4, 24).plan();
    assertThat(bound.stopReason()).isEqualTo("converged");
    assertThat(bound.lowerBoundW().orElseThrow()).isCloseTo(28, within(1e-3));
  }

  @Test
  void cellsWakeForSpeedAndOnlyAsManyAsATerminalCanUse() {
    Sketch three =
        new Sketch()
            .cell("a1", 0)
            .draws(10, 0, 0)
            .cell("a2", 1)
            .draws(20, 0, 0)
            .cell("a3", 2)
            .draws(100, 0, 0)
            .point(3, 3, 15);
    for (String name : KEEPERS) {
      assertThat(plan(three.terminalCarriers(3).network(), name, 15, 1, 2).powerW())
          .as(name)
          .isEqualTo(10);
      assertThat(plan(three.network(), name, 30, 1, 2).powerW()).as(name).isEqualTo(30);
      assertThat(plan(three.terminalCarriers(1).network(), name, 30, 1, 2).powerW())
          .as(name)
          .isEqualTo(100);
    }
  }

  /**
   * Both cells must stay awake. Under full reuse the second point gets under 10 Mbit/s from either.
   */
  @Test
  void patternsAreFoundThatNoStartHas() {
    RadioNetwork network =
        new Sketch()
            .cell("a", 0)
            .draws(10, 10, 0)
            .pinned()
            .cell("b", 0)
            .draws(10, 10, 0)
            .pinned()
            .cell("c", 1)
            .draws(500, 0, 0)
            .point(255, 0, 255)
            .point(254, 255, 255)
            .point(0, 255, 255)
            .network();
    assertThat(plan(network, "reuse1-adaptive", 25, 1, 1, 1, 1).powerW()).isGreaterThan(500);
    assertThat(plan(network, "search", 25, 1, 1, 1, 1).powerW()).isLessThan(21);
  }

  @Test
  void everyKeeperKeepsItAndNoneDrawsMoreThanWithoutCoordination() {
    for (int seed = 0; seed < 12; seed++) {
      Random random = new Random(seed);
      RadioNetwork network =
          Networks.withCarriers(random, 6, 8)
              .with(new Behaviour(seed % 2 == 0, Map.of(), 1 + seed % 3));
      double[] demand = Vectors.of(8, k -> k == 0 ? 0 : random.nextDouble());
      double floorMbps = 2 + 20 * random.nextDouble();
      Scripted alone = run(network, "sleep-only", floorMbps, 0.8, demand);
      for (String name : KEEPERS) {
        Scripted own = run(network, name, floorMbps, 0.8, demand);
        if (alone.plans.get(0).feasible()) {
          assertThat(own.powersW()[0])
              .as(name + " " + seed)
              .isLessThanOrEqualTo(alone.powersW()[0] + 1e-4);
        }
      }
    }
  }

  @Test
  void aStricterPromiseNeverCostsLessWhereTheOptimumIsProven() {
    for (int seed = 0; seed < 10; seed++) {
      Random random = new Random(seed);
      RadioNetwork network =
          Networks.withCarriers(random, 7, 8).with(new Behaviour(seed % 2 == 0, Map.of()));
      double[] demand = Vectors.of(8, k -> 0.5 * random.nextDouble());
      List<PlanResult> plans =
          DoubleStream.of(0, 2, 5, 10, 20, 80)
              .mapToObj(mbps -> plan(network, "sleep-only", mbps, 0.8, demand))
              .filter(PlanResult::feasible)
              .toList();
      assertThat(plans).extracting(own -> own.plan().stopReason()).containsOnly("optimal");
      assertThat(plans).extracting(PlanResult::powerW).isSorted();
    }
  }

  @Test
  void thePapersMethodsWarnThatTheyIgnoreIt() {
    Scripted script =
        new Scripted(
            new Sketch().cell("a", 0).cell("b", 1).point(15, 3).network(), new double[] {4});
    assertThat(BuiltIn.REWEIGHTED.lack(Studies.of(script))).isEmpty();
    script.promise(50, 1);
    assertThat(BuiltIn.REUSE1.lack(Studies.of(script)).orElseThrow().message())
        .contains("ignores the promise");
    assertThat(Studies.run(script, "reweighted").steps.get(0).brokenMbps()).isEqualTo(4);
  }
}
