package org.lowtide.traffic.internal.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.ZonedDateTime;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowtide.core.DemandEstimator;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.engine.Timeline;

/** How history becomes a forecast and a margin, worked out by hand. */
class ForecastsTest {
  private static final ZonedDateTime MONDAY = ZonedDateTime.parse("2026-01-05T00:00Z");

  private static double after(DemandEstimator estimator, int firstStep, double... history) {
    for (int i = 0; i < history.length; i++) {
      estimator.observe(firstStep + i, new double[] {history[i]});
    }
    return estimator.forecastMbps(firstStep + history.length, 1)[0];
  }

  /** Two steps a day, and only the last one counts as recent. */
  private static SeasonalEstimator halfDays() {
    return new SeasonalEstimator(1, new Timeline(MONDAY, Timeline.DAY_MS / 2, 1, 100), 0);
  }

  @Test
  void aMarginLeavesTheForecastAsItIs() {
    assertThat(after(new FactorMargin(new LastPeriodEstimator(1, 1), 2), 0, 3, 5)).isEqualTo(5);
    assertThat(after(new QuantileMargin(new LastPeriodEstimator(1, 1), 0.5, 2, 1, 1), 0, 3, 5))
        .isEqualTo(5);
  }

  @Test
  void smoothingStartsAtTheFirstValueAndClosesTheGap() {
    assertThat(after(new SmoothingEstimator(1, 1 / Math.log(2)), 0, 8, 4, 2))
        .isCloseTo(4, within(1e-12));
  }

  @Test
  void earlierDaysAreAveraged() {
    assertThat(after(halfDays(), 0, 1, 10, 1, 20, 1, 60, 1)).isCloseTo(30, within(1e-12));
  }

  /**
   * The morning is five times its usual 2. Three of that scale the afternoon's 7, and 4 is added.
   */
  @Test
  void aSurgeBeyondThreefoldIsAdded() {
    assertThat(after(halfDays(), 0, 2, 7, 10)).isCloseTo(25, within(1e-12));
    assertThat(after(halfDays(), 0, 2, 7, 1)).isCloseTo(3.5, within(1e-12));
    assertThat(after(halfDays(), 0, 0, 7, 0)).isCloseTo(7, within(1e-12));
  }

  @Test
  void theStandInForAMissingHistoryIsNoSeason() {
    assertThat(after(halfDays(), -1, 50, 2)).isCloseTo(2, within(1e-12));
    assertThat(after(halfDays(), -2, 2, 50, 2)).isCloseTo(50, within(1e-12));
  }

  /** With 3,000 points, a day of minutes is too much to keep, so two minutes make a slot. */
  @Test
  void aLargeNetworkLearnsInLongerSlots() {
    SeasonalEstimator estimator =
        new SeasonalEstimator(3000, new Timeline(MONDAY, 60_000, 60, 1440), 0);
    double[] demand = new double[3000];
    for (int step = 0; step < 1440; step++) {
      Arrays.fill(demand, step);
      estimator.observe(step, demand);
    }
    assertThat(estimator.forecastMbps(1440 + 4, 1)[0]).isCloseTo(4.5, within(1e-9));
  }

  /** The forecast for each step is its number, so the errors are 3 / 2 and 6 / 3. */
  @ParameterizedTest
  @CsvSource({"0, 1.5", "0.4, 1.5", "0.41, 2", "1, 2"})
  void anErrorIsAgainstTheForecastForItsOwnPeriod(double quantile, double expected) {
    QuantileMargin margin =
        new QuantileMargin(
            new OracleEstimator((step, demand) -> demand[0] = step, 1), quantile, 9, 1, 1);
    after(margin, 1, 1, 3, 6);
    assertThat(margin.margin()).isEqualTo(expected);
  }

  @Test
  void aTenfoldErrorStillCountsAndIsForgottenAfter96Periods() {
    QuantileMargin margin = new QuantileMargin(new LastPeriodEstimator(1, 1), 1, 1.2, 1, 1);
    after(margin, 0, 1);
    after(margin, 1, Vectors.of(96, i -> 10));
    assertThat(margin.margin()).isEqualTo(10);
    after(margin, 97, 10);
    assertThat(margin.margin()).isEqualTo(1);
  }

  @Test
  void aQuantileLiesFromZeroToOne() {
    assertThatThrownBy(() -> new QuantileMargin(new LastPeriodEstimator(1, 1), 1.1, 1, 1, 1))
        .hasMessageContaining("from 0 to 1");
  }
}
