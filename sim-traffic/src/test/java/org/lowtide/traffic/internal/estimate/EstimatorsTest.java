package org.lowtide.traffic.internal.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.ZonedDateTime;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowtide.core.DemandEstimator;
import org.lowtide.core.TrafficSource;
import org.lowtide.core.internal.engine.Timeline;

class EstimatorsTest {
  private static double after(DemandEstimator estimator, int firstStep, double... history) {
    for (int i = 0; i < history.length; i++) {
      estimator.observe(firstStep + i, new double[] {history[i]});
    }
    return estimator.forecastMbps(firstStep + history.length, 1)[0];
  }

  @Test
  void theOracleKnowsTheComingMean() {
    assertThat(new OracleEstimator((step, demand) -> demand[0] = step, 1).forecastMbps(4, 3))
        .containsExactly(5);
  }

  @Test
  void lastPeriodIsTheMeanOfThePeriodBefore() {
    assertThat(after(new LastPeriodEstimator(1, 2), -4, 9, 9, 1, 5)).isEqualTo(3);
  }

  @Test
  void smoothingClosesAllButOneEthOfAJumpInItsTime() {
    assertThat(after(new SmoothingEstimator(1, 2), 0, 0, 1, 1))
        .isCloseTo(1 - 1 / Math.E, within(1e-12));
  }

  private static SeasonalEstimator seasonal(String start) {
    return new SeasonalEstimator(
        1, new Timeline(ZonedDateTime.parse(start), Timeline.DAY_MS / 2, 1, 100), 0);
  }

  @Test
  void theSeasonalEstimatorForeseesYesterdaysJumpAtTodaysLevel() {
    assertThat(after(seasonal("2026-01-05T00:00Z"), 0, 1, 10, 2)).isCloseTo(20, within(1e-12));
  }

  @Test
  void theSeasonalEstimatorKeepsWeekendsApart() {
    // From Friday: busy weekday afternoons, quiet weekend ones, then Monday morning.
    assertThat(after(seasonal("2026-01-09T00:00Z"), 0, 1, 10, 1, 2, 1, 2, 1))
        .isCloseTo(10, within(1e-12));
  }

  @Test
  void aQuantileMarginIsARankOfPastErrorsWeightedByTheirForecasts() {
    QuantileMargin margin = new QuantileMargin(new LastPeriodEstimator(1, 1), 0.75, 1.2, 1, 1);
    assertThat(margin.margin()).isEqualTo(1.2);
    // The ratios 0.5, 1, 2 and 3 have the weights 2, 3, 1 and 1.
    after(margin, 0, 1, 2, 1, 3, 3);
    assertThat(margin.margin()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({"0.33, 0.95", "4, 0.95", "0.33, 1"})
  void anOftenIdlePointDoesNotSetTheMargin(double memorySteps, double quantile) {
    QuantileMargin margin =
        new QuantileMargin(new SmoothingEstimator(2, memorySteps), quantile, 1.2, 2, 1);
    for (int step = 0; step < 96; step++) {
      margin.observe(step, new double[] {6, step % 6 == 5 ? 1 : 0});
    }
    assertThat(margin.margin()).isEqualTo(1);
  }

  @Test
  void trafficThatComesAndGoesLeavesTheStatedMargin() {
    QuantileMargin margin = new QuantileMargin(new SmoothingEstimator(1, 0.2), 0.9, 1.2, 1, 1);
    after(margin, 0, 4, 0, 0, 4, 0, 0, 4, 0);
    assertThat(margin.margin()).isEqualTo(1.2);
  }

  /**
   * Among them a period that does not divide the day, and a network too large for a slot per step.
   */
  @ParameterizedTest
  @CsvSource({"1, 60, 5", "1, 15, 0", "1, 50, 240", "1, 1, 5", "3000, 60, 5"})
  void trafficThatRepeatsEachDayIsForeseenExactly(
      int points, int stepsPerPeriod, double memorySteps) {
    Timeline timeline =
        new Timeline(ZonedDateTime.parse("2026-01-07T00:00Z"), 60_000, stepsPerPeriod, 1440);
    TrafficSource daily =
        (step, demand) -> Arrays.fill(demand, Math.max(0, Math.floorMod(step, 1440) % 500 - 100));
    SeasonalEstimator estimator = new SeasonalEstimator(points, timeline, memorySteps);
    double[] demand = new double[points];
    for (int step = -1503; step < 1440; step++) {
      if (step >= 0 && step % stepsPerPeriod == 0) {
        assertThat(estimator.forecastMbps(step, stepsPerPeriod)[0])
            .isCloseTo(
                new OracleEstimator(daily, 1).forecastMbps(step, stepsPerPeriod)[0], within(1e-9));
      }
      daily.fill(step, demand);
      estimator.observe(step, demand);
    }
  }
}
