package org.lowtide.optimizer.internal.tuning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.network.Switching;
import org.lowtide.core.internal.service.CoverageRule;
import org.lowtide.core.testing.Scripted;
import org.lowtide.core.testing.Sketch;
import org.lowtide.optimizer.internal.rules.ShutdownRule;
import org.lowtide.optimizer.testing.Rules;

class RehearsalTest {
  private static final long STEP_MS = Days.HOUR_MS / 2;

  /** A busy first step keeps every cell awake at a run's start, as at a rehearsal's. */
  private static double[] demand(int step) {
    int own = Math.floorMod(step, 48);
    Random random = new Random(own * 7919L);
    return Vectors.of(2, k -> own == 47 ? 70 : 45 * Math.pow(random.nextDouble(), 2));
  }

  @ParameterizedTest
  @CsvSource({"0, 0, 99", "10, 0, 99", "30, 0, 99", "45, 0, 99", "10, 90, 99", "10, 0, 4"})
  void itSpendsAndHarmsWhatARunOfTheSameDayDoes(int delayMinutes, int lockMinutes, int cap) {
    long lockMs = lockMinutes * 60_000L;
    Switching rules = new Switching(5000, delayMinutes * 60_000L, lockMs, lockMs, false, cap);
    Sketch sketch = new Sketch().radio(60, 20, new Switching(7000, 60_000, 0, 0, false));
    for (String name : List.of("a", "b")) {
      sketch.cell(name + 1, 0).cell(name + 2, 1).switches(rules).on(0, 0);
    }
    RadioNetwork network = sketch.measured(50, 40, 50, 30);
    Scripted script =
        Days.of(network, 1, STEP_MS, RehearsalTest::demand).period(48).promise(25, 0.9);
    ShutdownRule rule = Rules.of(0.2, 0.2, 0.5);
    Scripted run = script.run(Rules.shutdown(network, rule));
    Assessor assessor = Days.assessor(script);
    Rehearsal rehearsal = Rehearsal.of(assessor, Collections.nCopies(4, rule));

    double brokenMbps = run.steps.stream().mapToDouble(Scripted.Step::brokenMbps).sum();
    double harmMbps = brokenMbps + 10 * Vectors.sum(run.unmetMbps());
    double offeredMbps = IntStream.range(0, 48).mapToDouble(i -> Vectors.sum(demand(i))).sum();
    assertThat(brokenMbps).isPositive();
    assertThat(rehearsal.energyJ()).isCloseTo(1800 * Vectors.sum(run.powersW()), within(1e-3));
    assertThat(rehearsal.harmRatio()).isCloseTo(harmMbps / offeredMbps, within(1e-9));
    assertThat(rehearsal.costJ(2) - rehearsal.energyJ())
        .isCloseTo(2 * 1800 * harmMbps, within(1e-3));
  }

  @Test
  void aCellThatAloneCoversAPlaceNeverSleeps() {
    RadioNetwork network = Days.sector().point(15, 15).network();
    Scripted script = Days.hourly(network, 1, hour -> 1);
    List<ShutdownRule> rules = Collections.nCopies(2, Rules.of(0.2, 0.2, 0.5));
    assertThat(Rehearsal.of(Days.assessor(script), rules).everSlept(1)).isTrue();
    script.coverage(CoverageRule.of(new int[][] {{1}}));
    assertThat(Rehearsal.of(Days.assessor(script), rules).everSlept(1)).isFalse();
  }

  /** The lower cell carries 40 Mbit/s, and both 80. The limit on load is 0.7. */
  @ParameterizedTest
  @CsvSource({"27, 0", "29, 29", "45, 95", "60, 200", "90, 400"})
  void harmIsWhatSleepAddsToCrowdingAndToUnmetTraffic(double mbps, double harmMbps) {
    Assessor assessor = Days.assessor(Days.hourly(Days.sector().measured(40, 40), 1, hour -> mbps));
    assertThat(assessor.of(3, CellStates.of(Sets.of(0))).harmMbps()[0])
        .isCloseTo(harmMbps, within(1e-9));
    assertThat(assessor.of(3, CellStates.of(Sets.of(0, 1))).harmMbps()[0]).isZero();
  }

  /** Awake, the load is 0.375. Of the factors on 0.5, the highest that is below it is 0.72. */
  @Test
  void aCheckLowersTheThresholdsNoFurtherThanItMust() {
    Assessor assessor =
        Days.assessor(Days.hourly(Days.sector().measured(40, 40), 1, hour -> 30).promise(20, 1));
    Check check = new Check(assessor, new RuleFit(assessor.past(), 1, 0));
    Rehearsal unscaled = check.of(Collections.nCopies(2, Rules.of(0.5, 0.75, 1)));
    assertThat(check.within(unscaled, 1)).isSameAs(unscaled);
    assertThat(check.within(unscaled, 0).rules().get(1)).isEqualTo(Rules.of(0.36, 0.54, 0.72));
  }

  /**
   * The rehearsal believes in cells of 80 Mbit/s. In truth, each hour asleep from noon on is slow.
   */
  @ParameterizedTest
  @ValueSource(ints = {4, 24, 100})
  void anAuditFindsTheHarmThatScreeningHides(int moments) {
    IntToDoubleFunction mbps = hour -> Days.between(hour, 12, 0) ? 30 : 10;
    Assessor believed =
        Days.assessor(Days.hourly(Days.sector().measured(80, 80), 1, mbps).promise(20, 1));
    Assessor real =
        Days.assessor(Days.hourly(Days.sector().measured(40, 40), 1, mbps).promise(20, 1));
    List<ShutdownRule> rules = Collections.nCopies(2, Rules.of(0.9, 0.9, 0.9));
    Audit audit = new Audit(real.study(), real.past(), moments);
    assertThat(audit.hiddenHarmRatio(Rehearsal.of(believed, rules))).isEqualTo(0.75);
    assertThat(audit.hiddenHarmRatio(Rehearsal.of(real, rules))).isZero();
  }
}
