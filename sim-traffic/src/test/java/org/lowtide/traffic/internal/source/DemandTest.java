package org.lowtide.traffic.internal.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lowtide.core.TrafficSource;
import org.lowtide.core.internal.Seeds;
import org.lowtide.core.internal.engine.Timeline;
import org.lowtide.core.internal.network.Order;
import org.lowtide.core.internal.network.Position;
import org.lowtide.core.internal.network.TestPoint;

/** The demand that each source gives, worked out by hand. */
class DemandTest {
  private static final ZonedDateTime FRIDAY = ZonedDateTime.parse("2026-01-09T00:00Z");
  private static final DailyProfile PROFILE =
      new DailyProfile(new double[] {0, 1}, new double[] {0.5});

  /** Samples at 100, 110, 120 and 160, so those from 130 to 150 are missing. */
  private static final Series GAPPED =
      new Series(
          new long[] {100, 110, 120, 160}, new double[] {1, 2, 4, 10}, 10, Series.Gaps.INTERPOLATE);

  private static double[] at(TrafficSource source, int step) {
    double[] demand = {99, 99};
    source.fill(step, demand);
    return demand;
  }

  @Test
  void aDaysLastStretchLeadsToTheNextDaysProfile() {
    assertThat(PROFILE.at(FRIDAY.plusHours(3))).isCloseTo(0.25, within(1e-12));
    assertThat(PROFILE.at(FRIDAY.plusHours(18))).isCloseTo(0.75, within(1e-12));
    assertThat(PROFILE.at(FRIDAY.minusHours(6))).isCloseTo(0.5, within(1e-12));
    assertThat(DailyProfile.builtIn().get("office").at(FRIDAY.plusHours(36)))
        .as("a fifth of the weekday's peak, on a floor")
        .isCloseTo(0.24, within(1e-12));
  }

  @Test
  void aProfileNeedsValuesThatAreNotNegative() {
    assertThatThrownBy(() -> new DailyProfile(new double[0], new double[] {1}))
        .hasMessageContaining("above 0");
    assertThatThrownBy(() -> new DailyProfile(new double[] {1}, new double[] {-1}))
        .hasMessageContaining("at least 0");
  }

  /** The second step of six hours has its middle at 9:00, where the profile stands at 0.75. */
  @Test
  void profilesAreMixedInMidStep() {
    TrafficSource source =
        new ProfileTraffic(
            new Timeline(FRIDAY, 6 * 3_600_000, 1, 4),
            List.of(
                new ProfileTraffic.Component(PROFILE, new double[] {4, 8}),
                new ProfileTraffic.Component(
                    DailyProfile.builtIn().get("flat"), new double[] {1, 0})));
    assertThat(at(source, 1)).containsExactly(new double[] {4, 6}, within(1e-12));
    assertThat(source.historySteps()).isEqualTo(Integer.MAX_VALUE);
  }

  /** Whichever point is chosen, the other is two radii away, or has no position at all. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aHotspotIsABellOverTheBackground(boolean placed) {
    List<TestPoint> points =
        List.of(
            new TestPoint("a", placed ? new Position(0, 0) : null),
            new TestPoint("b", new Position(60, 80)));
    double far = 0.15 + (placed ? Math.exp(-2) : 0);
    double[] weights = ProfileTraffic.hotspotWeights(points, 1, 50, Seeds.stream(1, "test"));
    Arrays.sort(weights);
    assertThat(weights[0] + weights[1]).isCloseTo(2, within(1e-12));
    assertThat(weights[0] / weights[1]).isCloseTo(far / 1.15, within(1e-12));
  }

  /** The gap runs from 4 at 130 to 10 at 160. */
  @ParameterizedTest
  @CsvSource({
    "100, 110, 1",
    "110, 120, 2",
    "105, 125, 2.25",
    "130, 140, 5",
    "145, 155, 8",
    "150, 170, 9.5",
    "0, 100, 0"
  })
  void aSeriesIsAveragedOverAnyStretch(long from, long to, double mbps) {
    assertThat(GAPPED.meanMbps(from, to)).isCloseTo(mbps, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({
    "100, 130, true",
    "100, 131, false",
    "99, 110, false",
    "105, 110, true",
    "115, 125, true",
    "140, 150, false",
    "160, 170, true",
    "160, 171, false",
    "120, 165, false"
  })
  void aSeriesCoversOnlyWhatItsSamplesHold(long from, long to, boolean covered) {
    assertThat(GAPPED.covers(from, to)).isEqualTo(covered);
  }

  @Test
  void aGapIsMoreThanOneAndAHalfIntervals() {
    long[] times = {0, 15, 31};
    double[] mbps = {1, 2, 3};
    Series regular = new Series(times, mbps, 10, Series.Gaps.ZERO);
    assertThat(IntStream.range(0, 3).filter(regular::hasGapAfter)).containsExactly(1);
    assertThat(new Series(times, mbps, 0, Series.Gaps.ZERO).meanMbps(25, 31)).isEqualTo(2);
  }

  @Test
  void feedsAreSharedOutAndAddedUp() {
    Timeline timeline = new Timeline(ZonedDateTime.parse("1970-01-01T00:00:00.120Z"), 10, 1, 4);
    Series steady = new Series(new long[] {110}, new double[] {5}, 0, Series.Gaps.HOLD);
    TrafficSource source =
        new MeasuredTraffic(
            timeline,
            List.of(
                new MeasuredTraffic.Feed(GAPPED, new int[] {1, 0}, new double[] {0.25, 0.75}),
                new MeasuredTraffic.Feed(steady, new int[] {1}, new double[] {1})));
    assertThat(at(source, -1)).containsExactly(1.5, 5.5);
    assertThat(at(source, 4)).containsExactly(7.5, 7.5);
    assertThat(source.historySteps()).isEqualTo(2);
    assertThat(new ScaledTraffic(source, 2, List.of(), 10).historySteps()).isEqualTo(2);
    assertThat(new FluctuatingTraffic(source, Order.asGiven(2), 0.1, 1, 1).historySteps())
        .isEqualTo(2);
  }

  @Test
  void thePeakIsTheFirstStepWithTheHighestTotal() {
    double[][] steps = {{1, 1}, {1, 4}, {4, 1}, {0, 3}, {9, 9}};
    assertThat(
            ScaledTraffic.peakMbps(
                (step, demand) -> System.arraycopy(steps[step], 0, demand, 0, 2), 2, 4))
        .containsExactly(1, 4);
  }

  @Test
  void aCrowdsPointsShareItsExtraDemand() {
    TrafficSource source =
        new ScaledTraffic(
            (step, demand) -> Arrays.fill(demand, 3),
            1,
            List.of(new ScaledTraffic.Crowd(new int[] {0, 1}, 0, 60, 1, 10)),
            60);
    assertThat(at(source, 0)).containsExactly(8, 8);
  }
}
