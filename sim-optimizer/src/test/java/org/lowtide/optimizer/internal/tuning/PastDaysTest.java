package org.lowtide.optimizer.internal.tuning;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.testing.Scripted;

/** The window starts on a Monday, so days 1, 2, 8 and 9 before it are a weekend's. */
class PastDaysTest {
  private static final RadioNetwork SECTOR = Days.sector().measured(40, 40);

  private static PastDays before(int windowDays, int pastDays) {
    return new PastDays(
        new Scripted(SECTOR, new double[24 * windowDays][1])
            .history(new double[24 * pastDays][1])
            .step(Days.HOUR_MS)
            .setup());
  }

  @Test
  void aWeekdayLearnsFromTheLatestWeekdaysOfFourWeeks() {
    PastDays days = before(5, 60);
    assertThat(days.left()).isEqualTo(20);
    assertThat(days.take(3)).containsExactly(3, 4, 5);
    assertThat(days.take(3)).containsExactly(6, 7, 10);
  }

  @Test
  void aWeekLearnsFromBothKinds() {
    assertThat(before(7, 14).take(8)).containsExactly(3, 4, 5, 6, 7, 1, 2, 10);
  }

  @Test
  void otherDaysServeWhereNoneIsAlike() {
    assertThat(before(1, 2).take(3)).containsExactly(1, 2);
  }

  @Test
  void momentsKeepTheirTimeOfDay() {
    Past past = Past.of(Days.hourly(SECTOR, 3, hour -> -hour + 24).setup(), new int[] {1, 3}, 12);
    assertThat(IntStream.range(0, past.size()).mapToObj(i -> past.at(past.timeMs(i)).toString()))
        .containsExactly(
            "2026-01-02T00:00Z", "2026-01-02T12:00Z", "2026-01-04T00:00Z", "2026-01-04T12:00Z");
    assertThat(past.offeredMbit()).isEqualTo(12 * 3600.0 * (96 + 84 + 48 + 36));
  }
}
