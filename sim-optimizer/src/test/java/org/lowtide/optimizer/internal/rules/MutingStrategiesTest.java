package org.lowtide.optimizer.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.energy.EnergyModel;
import org.lowtide.core.internal.engine.Operation;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.network.Switching;
import org.lowtide.core.internal.plan.CheckedPlan;
import org.lowtide.core.internal.plan.Request;
import org.lowtide.core.internal.response.Response;
import org.lowtide.core.internal.response.UncoordinatedResponse;
import org.lowtide.core.internal.service.CoverageRule;
import org.lowtide.core.internal.service.CoveredArea;
import org.lowtide.core.internal.service.Promise;
import org.lowtide.core.testing.Scripted;
import org.lowtide.core.testing.Sketch;
import org.lowtide.optimizer.internal.strategy.Strategies;
import org.lowtide.optimizer.testing.LoneCells;
import org.lowtide.optimizer.testing.Planners;
import org.lowtide.optimizer.testing.Rules;
import org.lowtide.optimizer.testing.Studies;

class MutingStrategiesTest {
  /** Five cells, of which four can mute. Those of a sector share a radio. */
  private static Sketch drawn(Random random) {
    Sketch sketch = new Sketch().radio(150, 20, Switching.FREE).radio(60, 10, Switching.FREE);
    for (int b = 0; b < 5; b++) {
      sketch
          .cell((b < 3 ? "a" : "b") + b, b % 3)
          .draws(
              50 + 100 * random.nextDouble(), 150 * random.nextDouble(), 40 * random.nextDouble())
          .on(b == 0 || b == 1 || b == 3 ? 0 : 1, 0);
      if (b != 2) {
        sketch.mutes(0.5, 0, 0);
      }
    }
    return sketch;
  }

  private static RadioNetwork mapped(Random random) {
    Sketch sketch = drawn(random).loadCoupled();
    IntStream.range(0, 6)
        .forEach(k -> sketch.point(Vectors.of(5, b -> Math.exp(6 * random.nextDouble() - 1))));
    return sketch.network();
  }

  private static Request request(RadioNetwork network, Random random, double mostMbps) {
    Operation operation =
        new Operation(
            network.measured().map(own -> CoverageRule.of(own.cellsOf())).orElse(CoverageRule.NONE),
            CoveredArea.NONE,
            1,
            Optional.of(new Promise(40 * random.nextDouble(), 0.6)),
            1,
            1,
            List.of());
    return operation.first(
        network, Vectors.of(network.pointCount(), k -> mostMbps * random.nextDouble()));
  }

  /** Tries all 3^n states. */
  private static double leastW(Request request) {
    RadioNetwork network = request.network();
    double least = Double.POSITIVE_INFINITY;
    for (int code = 0; code < 243; code++) {
      String digits = Integer.toString(243 + code, 3).substring(1);
      CellStates cells =
          CellStates.of(Sets.where(5, b -> digits.charAt(b) != '0'))
              .withMuted(Sets.where(5, b -> digits.charAt(b) == '2'));
      if (!cells.muted().get(2)) {
        Response response = UncoordinatedResponse.to(network, cells, request.demandMbps());
        double watts =
            new EnergyModel(network).power(cells, new BitSet(), response.loads()).totalW();
        least = request.service().shortMbps(response) == 0 ? Math.min(least, watts) : least;
      }
    }
    return least;
  }

  private static CheckedPlan plan(String name, Request request) {
    RadioNetwork network = request.network();
    return Planners.plan(
        new Strategies(
            network,
            Planners.settings(network, 1, false, true),
            new Strategies.Window(() -> null, Optional.empty())),
        name,
        request);
  }

  @Test
  void sleepOnlyIsTheBestOfAllStatesOnAMapAndFromCounters() {
    int muting = 0;
    for (int seed = 0; seed < 40; seed++) {
      Random random = new Random(seed);
      Request request =
          seed % 2 == 0
              ? request(mapped(random), random, 4)
              : request(
                  drawn(random).measured(Vectors.of(5, b -> 15 + 30 * random.nextDouble())),
                  random,
                  25);
      CheckedPlan found = plan("sleep-only", request);
      assertThat(found.powerW()).as("seed " + seed).isCloseTo(leastW(request), within(1e-5));
      assertThat(found.plan().stopReason()).isEqualTo("optimal");
      muting += found.plan().muted().isEmpty() ? 0 : 1;
    }
    assertThat(muting).isGreaterThan(15);
  }

  @ParameterizedTest
  @ValueSource(strings = {"search", "exact", "blank-subframes", "reuse1-adaptive"})
  void noStrategyWithPatternsIsWorseAndNoBoundHigher(String name) {
    for (int seed = 0; seed < 6; seed++) {
      Random random = new Random(seed);
      Request request = request(mapped(random), random, 4);
      CheckedPlan found = plan(name, request);
      assertThat(found.promiseKeptRatio()).isOne();
      assertThat(found.powerW()).isLessThanOrEqualTo(leastW(request) + 1e-6);
      assertThat(found.plan().stopReason()).isNotEqualTo("optimal");
      assertThat(found.plan().lowerBoundW().isPresent())
          .isEqualTo(name.equals("search") || name.equals("exact"));
    }
  }

  /**
   * Forty lone cells have 30 Mbit/s awake and 20 muted. Those with more traffic than that stay
   * unmuted.
   */
  @ParameterizedTest
  @ValueSource(strings = {"sleep-only", "reuse1-adaptive"})
  void aLargeNetworkMutesJustTheCellsThatCanSpareIt(String name) {
    RadioNetwork network = LoneCells.of(40, 7, cell -> cell.mutes(3.0 / 7, 0, 0));
    double[][] mbps = {
      Vectors.of(40, k -> k % 2 == 0 ? 19 : 21), Vectors.of(40, k -> k % 4 == 0 ? 21 : 19)
    };
    Scripted run = Studies.run(new Scripted(network, mbps), name);
    assertThat(run.plans.get(0).plan().muted()).isEqualTo(Sets.where(40, b -> b % 2 == 0));
    assertThat(run.plans.get(1).plan().muted()).isEqualTo(Sets.where(40, b -> b % 4 != 0));
  }

  /** With a power that follows the load alone, 30 Mbit/s at 50 W beat 10 at 25. */
  @Test
  void mutingThatCostsMoreIsLeft() {
    RadioNetwork network = LoneCells.of(20, 7, cell -> cell.draws(1, 50, 0).mutes(1.0 / 7, 0, 0));
    Scripted run =
        Studies.run(
            new Scripted(network, Vectors.of(20, k -> 0.1), Vectors.of(20, k -> 6)), "sleep-only");
    assertThat(run.plans)
        .extracting(own -> own.plan().muted().cardinality())
        .containsExactly(20, 0);
  }

  private static RadioNetwork sector() {
    return new Sketch().cell("a1", 0).pinned().mutes(0.5, 0, 0).cell("a2", 1).measured(20, 20);
  }

  private static List<String> underRule(ShutdownRule rule, double... mbps) {
    List<String> states = new ArrayList<>();
    new Scripted(sector(), Scripted.onePoint(mbps))
        .onStep(
            step ->
                states.add(
                    (step.cellMutedShare(0) == 1 ? "m" : "A")
                        + (step.cellAwakeShare(1) == 1 ? "A" : "-")))
        .run(Rules.shutdown(sector(), rule));
    return states;
  }

  /** Each cell has half of the traffic, so a load of 1 / 40 of it, and twice that while muted. */
  @Test
  void theRuleMutesAndUnmutesOnItsOwnLoadAStepLater() {
    ShutdownRule rule = Rules.of(0, 0, 0.9).with(new ShutdownRule.MuteLoads(0.2, 0.5));
    assertThat(underRule(rule, 9, 7, 9, 11, 9, 9))
        .containsExactly("AA", "AA", "mA", "mA", "AA", "AA");
    assertThat(underRule(rule, 7, 7)).containsExactly("mA", "mA");
  }

  /**
   * At 3 Mbit/s the muted cell's load of 0.15 counts as 0.075, so the other may sleep. That unmutes
   * it for a step.
   */
  @Test
  void sleepComesBeforeMuting() {
    assertThat(
            underRule(
                Rules.of(0.1, 0.1, 0.9).with(new ShutdownRule.MuteLoads(0.2, 0.5)), 6, 3, 3, 3))
        .containsExactly("mA", "mA", "A-", "m-");
  }

  /** The first cell alone and muted, alone, muted beside the second, and both. */
  @Test
  void hindsightMutesStepByStep() {
    Scripted run =
        Studies.run(
            new Scripted(sector(), Scripted.onePoint(5, 15, 25, 39)).period(4), "hindsight");
    assertThat(run.powersW())
        .containsExactly(
            new double[] {80 + 12.5, 110 + 37.5, 170 + 25 + 37.5, 200 + 2 * 48.75}, within(1e-9));
  }

  /**
   * Muted, the lone cell keeps a promise of 6 Mbit/s up to 4 Mbit/s of traffic, which the nights
   * have.
   */
  @Test
  void theTunedRuleMutesWhereThePromiseAllows() {
    RadioNetwork network = new Sketch().cell("a1", 0).pinned().mutes(0.5, 0, 0).measured(20);
    double[] day = Vectors.of(24, hour -> 1 + 0.6 * Math.abs(hour - 12));
    double[][] past = Scripted.onePoint(Vectors.of(96, hour -> day[hour % 24]));
    Scripted script =
        new Scripted(network, Scripted.onePoint(day)).history(past).step(3_600_000).promise(6, 0.8);
    Scripted run = Studies.run(script, "recommended-shutdown");
    assertThat(run.steps).allMatch(step -> step.brokenMbps() == 0);
    assertThat(run.powersW()[12]).isCloseTo(72.5, within(1e-9));
    assertThat(run.powersW()[0]).isCloseTo(100 + 50 * 8.2 / 20, within(1e-9));
  }

  /** No cell needs less than its muted 70 W, and 25 W for each 30 Mbit/s that it carries. */
  @Test
  void theBoundHasThePowersOfHalfTheAntennasAndTheRatesOfAll() {
    RadioNetwork network = new Sketch().cell("a", 0).mutes(3.0 / 7, 0, 0).point(7).network();
    CheckedPlan found =
        plan("search", Request.first(network, new double[] {15}, CoverageRule.NONE));
    assertThat(found.powerW()).isCloseTo(70 + 25 * 15 / 20.0, within(1e-6));
    assertThat(found.plan().lowerBoundW().orElseThrow())
        .isCloseTo(70 + 25 * 15 / 30.0, within(0.5));
  }
}
