package org.lowtide.optimizer.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.service.CoverageRule;
import org.lowtide.core.testing.Scripted;
import org.lowtide.core.testing.Sketch;

/** A cell sleeps below 0.3 and wakes a neighbour above 0.8, so a sleep may leave at most 0.55. */
class ThresholdTest {
  private static List<String> awake(Scripted script) {
    return script.run(new Threshold("t", new Threshold.Limits(0.3, 0.8))).awake();
  }

  private static List<String> awake(Sketch sector, double[] capacityMbps, double... mbps) {
    return awake(new Scripted(sector.measured(capacityMbps), Scripted.onePoint(mbps)));
  }

  private static Sketch pair() {
    return new Sketch().cell("a1", 0).pinned().cell("a2", 1);
  }

  @Test
  void aQuietCellSleepsUnlessThatPushesAnotherPastTheMiddle() {
    assertThat(awake(pair(), new double[] {10, 10}, 5.4)).containsExactly("a1");
    assertThat(awake(pair(), new double[] {10, 10}, 5.6)).containsExactly("a1 a2");
    assertThat(awake(pair(), new double[] {30, 10}, 11.9)).containsExactly("a1");
    assertThat(awake(pair(), new double[] {30, 10}, 12.1)).containsExactly("a1 a2");
  }

  @Test
  void itActsOnWhatWasMeasuredInTheLastPeriod() {
    assertThat(awake(pair(), new double[] {10, 10}, 2, 7.9, 8.1, 8.1, 5, 5))
        .containsExactly("a1", "a1", "a1", "a1 a2", "a1 a2", "a1");
  }

  @Test
  void aFullCellsLoadSaysNothingSoTheForecastCounts() {
    Sketch three = pair().cell("a3", 2);
    assertThat(awake(three, new double[] {10, 10, 10}, 1, 20, 20))
        .containsExactly("a1", "a1", "a1 a2 a3");
    assertThat(awake(pair().cell("a3", 2), new double[] {10, 10, 10}, 1, 20, 7))
        .containsExactly("a1", "a1", "a1");
  }

  @Test
  void theDearestSleepsFirstAndTheMostReliefPerWattWakesFirst() {
    Sketch three = pair().draws(200, 0, 0).cell("a3", 2).draws(100, 0, 0);
    assertThat(awake(three, new double[] {10, 10, 10}, 8)).containsExactly("a1 a3");
    assertThat(awake(three, new double[] {10, 10, 10}, 1, 9, 9)).last().isEqualTo("a1 a3");
    assertThat(awake(three, new double[] {10, 10, 0.2}, 1, 9, 9)).last().isEqualTo("a1 a2");
  }

  @Test
  void aCellThatDrawsMoreAsleepOrThatCoverageNeedsStaysAwake() {
    assertThat(awake(pair().draws(10, 0, 20), new double[] {10, 10}, 1)).containsExactly("a1 a2");
    assertThat(
            awake(
                new Scripted(pair().measured(10, 10), Scripted.onePoint(1))
                    .coverage(CoverageRule.of(new int[][] {{1}}))))
        .containsExactly("a1 a2");
  }

  @Test
  void noPointIsStrandedAndOneThatBeginsToAskGetsItsCell() {
    RadioNetwork network = new Sketch().cell("a", 0).cell("b", 0).point(1, 0).point(0, 1).network();
    assertThat(
            awake(
                new Scripted(
                    network, new double[] {1, 0}, new double[] {1, 1}, new double[] {1, 1})))
        .containsExactly("a", "a b", "a b");
  }

  @Test
  void onOneCarrierAHelperTakesWholePoints() {
    // b and c would each take a point off a, where they make loads of 0.15 and 0.7.
    RadioNetwork network =
        new Sketch()
            .cell("a", 0)
            .pinned()
            .cell("b", 0)
            .cell("c", 0)
            .point(1, 30, 0)
            .point(1, 0, 30)
            .network();
    double[] busy = {2, 7.5};
    assertThat(awake(new Scripted(network, new double[] {0, 0}, new double[] {0.5, 9}, busy)))
        .last()
        .isEqualTo("a c");
  }

  @Test
  void ofTwoLikeCellsTheQuieterSleeps() {
    RadioNetwork network =
        new Sketch().cell("a", 0).cell("b", 0).point(15, 7).point(7, 15).network();
    assertThat(awake(new Scripted(network, new double[] {1, 2}))).containsExactly("b");
    assertThat(awake(new Scripted(network, new double[] {2, 1}))).containsExactly("a");
  }

  @Test
  void afterAFailureTheOldLoadsSayNothingSoTheForecastCounts() {
    RadioNetwork network =
        new Sketch()
            .cell("a1", 0)
            .pinned()
            .cell("a2", 1)
            .cell("a3", 2)
            .draws(200, 0, 0)
            .measured(10, 10, 10);
    assertThat(awake(new Scripted(network, Scripted.onePoint(8.7, 8.7)).outage(1, 60_000, 600_000)))
        .containsExactly("a1 a2", "a1 a3");
  }

  @Test
  void alwaysOnKeepsEveryCellAwakeThatIsInService() {
    assertThat(
            new Scripted(pair().measured(10, 10), Scripted.onePoint(0, 0))
                .outage(1, 60_000, 600_000)
                .run(new AlwaysOn("all"))
                .awake())
        .containsExactly("a1 a2", "a1");
  }

  @Test
  void ofLikeCellsAtOneLoadTheSlowerSleepFirst() {
    Sketch three = new Sketch().cell("a1", 0).cell("a2", 1).cell("a3", 2);
    assertThat(awake(three, new double[] {20, 60, 40}, 12)).containsExactly("a2");
    assertThat(awake(three, new double[] {60, 20, 40}, 12)).containsExactly("a1");
  }
}
