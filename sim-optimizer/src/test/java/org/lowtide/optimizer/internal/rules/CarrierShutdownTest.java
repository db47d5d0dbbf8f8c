package org.lowtide.optimizer.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.DayOfWeek;
import java.time.LocalTime;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.network.Switching;
import org.lowtide.core.internal.service.CoverageRule;
import org.lowtide.core.testing.Scripted;
import org.lowtide.core.testing.Sketch;
import org.lowtide.optimizer.testing.Rules;

/** Steps last a minute. In a sector known by its counters, all awake cells have the same load. */
class CarrierShutdownTest {
  private static final RadioNetwork TWO_LAYERS =
      new Sketch().cell("a1", 0).cell("a2", 1).measured(10, 10);
  private static final RadioNetwork THREE_LAYERS =
      new Sketch().cell("a1", 0).cell("a2", 1).cell("a3", 2).measured(10, 10, 10);

  private static List<String> awake(RadioNetwork network, ShutdownRule rule, double... mbps) {
    return new Scripted(network, Scripted.onePoint(mbps))
        .period(1000)
        .run(Rules.shutdown(network, rule))
        .awake();
  }

  private static ShutdownRule timed(int ownSteps, int coveringSteps, int wakingSteps) {
    return new ShutdownRule(
        new ShutdownRule.Trigger(0.2, ownSteps * Scripted.STEP_MS),
        new ShutdownRule.Trigger(0.3, coveringSteps * Scripted.STEP_MS),
        new ShutdownRule.Trigger(0.7, wakingSteps * Scripted.STEP_MS),
        Rules.ALL_DAY);
  }

  @Test
  void aCellSleepsInTheStepAfterBothLoadsWereBelowTheirThresholds() {
    assertThat(awake(TWO_LAYERS, Rules.of(0.25, 0.5, 0.7), 10, 5, 4, 4))
        .containsExactly("a1 a2", "a1 a2", "a1 a2", "a1");
    assertThat(awake(TWO_LAYERS, Rules.of(0.5, 0.25, 0.7), 10, 5, 4, 4))
        .containsExactly("a1 a2", "a1 a2", "a1 a2", "a1");
  }

  @Test
  void aCellWakesInTheStepAfterItsCoverWasAboveTheThreshold() {
    assertThat(awake(TWO_LAYERS, Rules.of(0.2, 0.4, 0.75), 1, 7.5, 8, 8))
        .containsExactly("a1", "a1", "a1", "a1 a2");
  }

  @Test
  void eachConditionMustHoldForItsOwnTimeWithoutABreak() {
    assertThat(awake(TWO_LAYERS, timed(2, 0, 0), 10, 2, 5, 2, 2, 2).indexOf("a1")).isEqualTo(5);
    assertThat(awake(TWO_LAYERS, timed(0, 3, 0), 10, 5, 2, 2, 2).indexOf("a1")).isEqualTo(4);
    assertThat(awake(TWO_LAYERS, timed(0, 0, 3), 1, 8, 8, 5, 8, 8, 8, 8).indexOf("a1 a2"))
        .isEqualTo(7);
  }

  @Test
  void theHighestLayerSleepsFirstAndTheLowestWakesFirstOneAtATime() {
    assertThat(awake(THREE_LAYERS, Rules.of(0.2, 0.4, 0.7), 20, 1, 1, 1, 20, 20, 20))
        .containsExactly("a1 a2 a3", "a1 a2 a3", "a1 a2", "a1", "a1", "a1 a2", "a1 a2 a3");
  }

  @Test
  void aSwitchRestartsTheTimersOfItsSector() {
    assertThat(awake(THREE_LAYERS, timed(2, 2, 0), 20, 1, 1, 1, 1, 1))
        .containsExactly("a1 a2 a3", "a1 a2 a3", "a1 a2 a3", "a1 a2", "a1 a2", "a1");
  }

  @Test
  void theBusiestOfTheCoveringCellsDecides() {
    // The pico has a point in each macro's area. Each macro also has a point of its own, at 10
    // Mbit/s.
    RadioNetwork network =
        new Sketch()
            .cell("a", 0)
            .cell("b", 0)
            .cell("p", 1)
            .tier("pico")
            .point(1, 0, 0)
            .point(0, 1, 0)
            .point(1, 0, 15)
            .point(0, 1, 15)
            .network();
    double[][] demand = {
      {5, 1, 0, 0}, {1, 5, 0, 0}, {1, 1, 0, 0}, {1, 6, 0, 0}, {1, 8, 0, 0}, {1, 8, 0, 0}
    };
    assertThat(
            new Scripted(network, demand)
                .run(Rules.shutdown(network, Rules.of(0.2, 0.4, 0.7)))
                .awake())
        .containsExactly("a b p", "a b p", "a b p", "a b", "a b", "a b p");
  }

  @Test
  void aCellSleepsOnlyWithinItsWindow() {
    ShutdownRule any = Rules.of(0.2, 0.4, 0.7);
    ShutdownRule.Window window =
        new ShutdownRule.Window(LocalTime.of(0, 2), LocalTime.of(0, 4), Set.of(DayOfWeek.MONDAY));
    assertThat(
            awake(
                TWO_LAYERS,
                new ShutdownRule(any.own(), any.covering(), any.waking(), window),
                1,
                1,
                1,
                1,
                1))
        .containsExactly("a1 a2", "a1 a2", "a1", "a1", "a1 a2");
    assertThat(awake(TWO_LAYERS, any.disabled(), 0, 0)).containsOnly("a1 a2");
  }

  @ParameterizedTest
  @CsvSource({
    "23:00, 05:00, 05T22:59, false",
    "23:00, 05:00, 05T23:00, true",
    "23:00, 05:00, 06T04:59, true",
    "23:00, 05:00, 06T05:00, false",
    "23:00, 05:00, 05T01:00, false",
    "23:00, 05:00, 06T23:30, false",
    "02:00, 05:00, 06T01:00, false",
    "02:00, 05:00, 05T05:00, false",
    "06:00, 06:00, 06T05:59, true",
    "06:00, 06:00, 05T05:59, false"
  })
  void aWindowBelongsToTheDayOnWhichItOpens(
      LocalTime from, LocalTime to, String when, boolean open) {
    assertThat(
            new ShutdownRule.Window(from, to, Set.of(DayOfWeek.MONDAY))
                .contains(ZonedDateTime.parse("2026-01-" + when + "Z")))
        .isEqualTo(open);
  }

  @Test
  void leastTimesHoldTheRuleBackAndItActsAsSoonAsTheyEnd() {
    RadioNetwork network =
        new Sketch()
            .cell("a1", 0)
            .cell("a2", 1)
            .switches(new Switching(0, 0, 180_000, 120_000, false))
            .measured(10, 10);
    assertThat(awake(network, Rules.of(0.2, 0.4, 0.7), 1, 9, 1, 1, 1, 9, 9, 9))
        .containsExactly("a1", "a1", "a1 a2", "a1 a2", "a1 a2", "a1", "a1", "a1 a2");
  }

  @Test
  void aCellWakesWhenItsCoverFailsAndStaysAwakeWhereCoverageNeedsIt() {
    Scripted failing =
        new Scripted(TWO_LAYERS, Scripted.onePoint(1, 1, 1, 1)).outage(0, 60_000, 120_000);
    assertThat(failing.run(Rules.shutdown(TWO_LAYERS, Rules.of(0.2, 0.4, 0.7))).awake())
        .containsExactly("a1", "a2", "a1 a2", "a1");
    Scripted covered =
        new Scripted(TWO_LAYERS, Scripted.onePoint(1, 1))
            .coverage(CoverageRule.of(new int[][] {{1}}));
    assertThat(covered.run(Rules.shutdown(TWO_LAYERS, Rules.of(0.2, 0.4, 0.7))).awake())
        .containsOnly("a1 a2");
  }
}
