package org.lowtide.traffic.internal.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.ZonedDateTime;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowtide.core.TrafficSource;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.Order;

class SourcesTest {
  private static final ZonedDateTime MONDAY = ZonedDateTime.parse("2026-01-05T00:00+01:00");

  private static double at(TrafficSource source, int step) {
    double[] demand = new double[1];
    source.fill(step, demand);
    return demand[0];
  }

  @Test
  void profilesFollowLocalTimeAndTheWeekend() {
    DailyProfile earth = DailyProfile.builtIn().get("earth");
    assertThat(earth.at(MONDAY.plusHours(22))).isEqualTo(1);
    assertThat(earth.at(MONDAY.plusMinutes(23 * 60 + 30)))
        .isCloseTo((0.92 + 0.79) / 2, within(1e-12));
    DailyProfile office = DailyProfile.builtIn().get("office");
    assertThat(office.at(MONDAY.plusDays(5).plusHours(12)))
        .isLessThan(office.at(MONDAY.plusHours(12)) / 4);
  }

  /**
   * 200,000 steps hold about 10,000 independent values, so these bounds are four standard errors.
   */
  @Test
  void fluctuationHasMeanOneItsSpreadAndItsCorrelationTime() {
    TrafficSource source =
        new FluctuatingTraffic((step, demand) -> demand[0] = 1, Order.asGiven(1), 0.2, 10, 7);
    double[] off = Vectors.of(200_000, step -> at(source, step) - 1);
    double variance = Vectors.dot(off, off) / off.length;
    assertThat(Vectors.sum(off) / off.length).isCloseTo(0, within(0.008));
    assertThat(Math.sqrt(variance)).isCloseTo(0.2, within(0.006));
    assertThat(Vectors.dot(off, off, 10, off.length - 10) / off.length / variance)
        .isCloseTo(1 / Math.E, within(0.04));
  }

  @Test
  void aStepsValueDoesNotDependOnTheStepsAskedBefore() {
    Supplier<TrafficSource> open =
        () -> new FluctuatingTraffic((step, demand) -> demand[0] = 1, Order.asGiven(1), 0.2, 3, 7);
    TrafficSource inOrder = open.get();
    for (int step = -100; step < 200; step++) {
      assertThat(at(inOrder, step)).isEqualTo(at(open.get(), step));
    }
  }

  /** Rows at 0, 10 and 40, so those at 20 and 30 are missing. */
  @ParameterizedTest
  @CsvSource({
    "HOLD, 5, 15, 3",
    "HOLD, 20, 40, 4",
    "ZERO, 15, 25, 2",
    "INTERPOLATE, 20, 30, 5",
    "HOLD, -10, 10, 1",
    "ZERO, 40, 500, 8"
  })
  void aSeriesGivesExactMeans(Series.Gaps gaps, long from, long to, double mean) {
    assertThat(
            new Series(new long[] {0, 10, 40}, new double[] {2, 4, 8}, 10, gaps).meanMbps(from, to))
        .isCloseTo(mean, within(1e-12));
  }

  @Test
  void aCrowdCountsForThePartOfAStepThatItCovers() {
    TrafficSource source =
        new ScaledTraffic(
            (step, demand) -> demand[0] = 1,
            2,
            List.of(new ScaledTraffic.Crowd(new int[] {0}, 90, 180, 3, 10)),
            60);
    assertThat(Vectors.of(4, step -> at(source, step))).containsExactly(2, 9, 16, 2);
  }
}
