package org.lowtide.optimizer.internal.counters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.Learnt;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.network.Switching;
import org.lowtide.core.internal.state.Transitions;
import org.lowtide.core.testing.Scripted;
import org.lowtide.core.testing.Sketch;
import org.lowtide.optimizer.testing.Studies;

class HindsightTest {
  private static RadioNetwork pair(Switching rules) {
    return new Sketch().cell("a1", 0).pinned().cell("a2", 1).switches(rules).measured(10, 10);
  }

  private static List<String> awake(RadioNetwork network, double... mbps) {
    return Studies.run(
            new Scripted(network, Scripted.onePoint(mbps)).period(100).forecast(0, 1), "hindsight")
        .awake();
  }

  @Test
  void itSleepsThroughALullOnlyIfThatPaysForBothSwitches() {
    // A minute's sleep saves 90 W x 60 s = 5,400 J.
    assertThat(awake(pair(new Switching(2600, 0, 0, 0, false)), 15, 0, 15))
        .containsExactly("a1 a2", "a1", "a1 a2");
    assertThat(awake(pair(new Switching(2800, 0, 0, 0, false)), 15, 0, 15)).containsOnly("a1 a2");
  }

  @Test
  void aLeastTimeThatEndsWithinAStepHoldsForAllOfIt() {
    Switching rules = new Switching(0, 0, 0, 90_000, false);
    Scripted run =
        Studies.run(new Scripted(pair(rules), Scripted.onePoint(15, 5, 15, 5, 5, 15)), "hindsight");
    assertThat(run.awake()).containsExactly("a1 a2", "a1 a2", "a1 a2", "a1", "a1", "a1 a2");
    assertThat(run.unmetMbps()).containsOnly(0);
  }

  @Test
  void itGoesByTheCapacitiesOfEachPeriod() {
    RadioNetwork network = pair(Switching.FREE);
    Scripted script =
        new Scripted(network, Scripted.onePoint(15, 15, 15))
            .rates(
                step -> network.with(Learnt.ofCapacities(new double[] {step == 1 ? 20 : 10, 10})));
    assertThat(Studies.run(script, "hindsight").awake()).containsExactly("a1 a2", "a1", "a1 a2");
  }

  /**
   * Tries every sequence of sets from a step on. A cell may switch again from its entry in {@code
   * free}.
   */
  private static double leastJ(
      RadioNetwork network, double[][] powerW, int step, int before, int[] free) {
    if (step == powerW.length) {
      return 0;
    }
    double least = Double.POSITIVE_INFINITY;
    for (int mask = 0; mask < 64; mask++) {
      int changed = step == 0 ? 0 : mask ^ before;
      if (Double.isFinite(powerW[step][mask])
          && IntStream.range(0, 6).allMatch(b -> (changed >> b & 1) == 0 || free[b] <= step)) {
        int own = mask;
        int[] next =
            IntStream.range(0, 6)
                .map(
                    b ->
                        (changed >> b & 1) == 0 ? free[b] : step + lockSteps(network, own >> b & 1))
                .toArray();
        double switchJ =
            changed == 0
                ? 0
                : Vectors.sum(
                    new Transitions(network)
                        .energyJ(
                            BitSet.valueOf(new long[] {before}),
                            BitSet.valueOf(new long[] {mask})));
        least =
            Math.min(
                least,
                60 * powerW[step][mask] + switchJ + leastJ(network, powerW, step + 1, mask, next));
      }
    }
    return least;
  }

  private static int lockSteps(RadioNetwork network, int awake) {
    Switching rules = network.cells().get(0).switching();
    return (int) ((awake == 1 ? rules.minAwakeMs() : rules.minAsleepMs()) / 60_000);
  }

  @Test
  void itFindsTheBestOfAllSequences() {
    Random random = new Random(3);
    for (int round = 0; round < 12; round++) {
      RadioNetwork network =
          SectorSleepTest.site(
              random,
              new Switching(
                  3000 * random.nextDouble(),
                  0,
                  60_000L * (round % 3),
                  120_000L * (round % 2),
                  false));
      double[][] demand =
          Stream.generate(() -> Vectors.of(3, k -> 28 * random.nextDouble()))
              .limit(4)
              .toArray(double[][]::new);
      double[][] powerW =
          Stream.of(demand)
              .map(own -> Vectors.of(64, mask -> SectorSleepTest.powerW(network, mask, own, 0.8)))
              .toArray(double[][]::new);
      Scripted run = Studies.run(new Scripted(network, demand).period(4).maxLoad(0.8), "hindsight");
      assertThat(60 * Vectors.sum(run.powersW()))
          .as("round " + round)
          .isCloseTo(leastJ(network, powerW, 0, 0, new int[6]), within(1e-4));
    }
  }

  @Test
  void itSpendsTheDaysSwitchesOnTheLongestLull() {
    RadioNetwork network = pair(Switching.FREE.cappedAt(2));
    assertThat(awake(network, 15, 5, 15, 5, 5, 15))
        .containsExactly("a1 a2", "a1 a2", "a1 a2", "a1", "a1", "a1 a2");
    Scripted twoDays =
        new Scripted(network, Scripted.onePoint(15, 5, 15, 15, 15, 5, 15, 15)).step(6 * 3_600_000L);
    assertThat(Studies.run(twoDays, "hindsight").steps)
        .extracting(Scripted.Step::switches)
        .containsExactly(0, 1, 1, 0, 0, 1, 1, 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"hindsight", "sleep-only"})
  void aCellSleepsOnlyWhereTheRestKeepThePromise(String name) {
    // Alone, a1 leaves 10 Mbit/s less the demand.
    Scripted run =
        Studies.run(
            new Scripted(pair(Switching.FREE), Scripted.onePoint(4, 4.1, 0)).promise(6, 0.8), name);
    assertThat(run.awake()).containsExactly("a1", "a1 a2", "a1");
    // Both cells give 10 less half of the demand, and 0.8 of that is promised.
    assertThat(
            Studies.run(
                    new Scripted(pair(Switching.FREE), Scripted.onePoint(3.3, 3.4))
                        .promise(100, 0.8),
                    name)
                .awake())
        .containsExactly("a1", "a1 a2");
  }

  @Test
  void itWakesACellSoEarlyThatItIsReadyAndPaysForThat() {
    // The 20 s of waking cost 90 W x 20 s.
    Scripted run =
        Studies.run(
            new Scripted(pair(new Switching(0, 20_000, 0, 0, false)), Scripted.onePoint(15, 0, 15)),
            "hindsight");
    assertThat(run.unmetMbps()).containsOnly(0);
    assertThat(run.powersW()).containsExactly(new double[] {275, 110 + 30, 275}, within(1e-9));
    assertThat(run.plans)
        .allMatch(plan -> plan.feasible() && plan.plan().stopReason().equals("optimal"));
    // The 40 s of sleep that are left save 3,600 J, and must outlast the least time.
    assertThat(awake(pair(new Switching(1700, 20_000, 0, 40_000, false)), 15, 0, 0, 15))
        .contains("a1");
    assertThat(
            Studies.run(
                    new Scripted(
                        pair(new Switching(1900, 20_000, 0, 0, false)),
                        Scripted.onePoint(15, 0, 15)),
                    "hindsight")
                .steps)
        .allMatch(step -> step.switches() == 0);
    assertThat(
            Studies.run(
                    new Scripted(
                        pair(new Switching(0, 20_000, 0, 41_000, false)),
                        Scripted.onePoint(15, 0, 15)),
                    "hindsight")
                .steps)
        .allMatch(step -> step.switches() == 0);
  }

  @Test
  void aDormantRadioIsWokenAheadToo() {
    RadioNetwork network =
        new Sketch()
            .cell("a1", 0)
            .pinned()
            .cell("a2", 1)
            .on(0, 0)
            .radio(70, 10, new Switching(0, 30_000, 0, 0, false))
            .measured(10, 10);
    Scripted run = Studies.run(new Scripted(network, Scripted.onePoint(0, 15)), "hindsight");
    assertThat(run.unmetMbps()).containsOnly(0);
    assertThat(run.powersW())
        .containsExactly(new double[] {120 + (90 + 60) / 2.0, 345}, within(1e-9));
  }

  @Test
  void itClaimsNoCeilingWhereWakingOutlastsAStep() {
    Scripted run =
        Studies.run(
            new Scripted(
                pair(new Switching(0, 61_000, 0, 0, false)), Scripted.onePoint(0, 0, 0, 15)),
            "hindsight");
    assertThat(run.unmetMbps()).containsOnly(0);
    assertThat(run.plans).allMatch(plan -> plan.plan().stopReason().equals("converged"));
  }

  @Test
  void itForeseesAnOutageWithinAStep() {
    Scripted run =
        Studies.run(
            new Scripted(pair(new Switching(0, 10_000, 0, 0, false)), Scripted.onePoint(2, 2))
                .outage(0, 30_000, 60_000),
            "hindsight");
    assertThat(run.unmetMbps()).containsOnly(0);
    // a1 serves for 30 s, beside 20 s of a2's sleep and 10 of its waking. Then a2 serves.
    assertThat(run.powersW())
        .containsExactly(
            new double[] {(110 * 30 + 10 * 20 + 100 * 10 + 110 * 30) / 60.0, 120}, within(1e-9));
  }
}
