package org.lowtide.optimizer.internal.tuning;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HoursTest {
  @Test
  void theBestRunMayPassMidnightAndBridgeASmallLoss() {
    Hours hours = Hours.best(new double[] {4, -1, 3, -9, 0, 5}, 2);
    assertThat(hours).isEqualTo(new Hours(5, 4, 6, 9));
    assertThat(IntStream.range(0, 6).filter(hours::contains)).containsExactly(0, 1, 2, 5);
    assertThat(hours.window(4 * Days.HOUR_MS).from()).isEqualTo("20:00");
    assertThat(hours.window(4 * Days.HOUR_MS).to()).isEqualTo("12:00");
  }

  @Test
  void theWholeDayPaysForNoEdgesAndWinsWhenItIsClose() {
    assertThat(Hours.best(new double[] {5, -3, 5}, 4)).isEqualTo(new Hours(0, 3, 3, 7));
    assertThat(Hours.best(new double[] {50, -4, 50}, 0).length()).isEqualTo(3);
    assertThat(Hours.best(new double[] {50, -6, 50}, 0).length()).isEqualTo(2);
  }

  @Test
  void noRunIsTakenThatGainsNothing() {
    assertThat(Hours.best(new double[] {1, -3, 1}, 2).length()).isZero();
    assertThat(Hours.best(new double[3], 0).length()).isZero();
  }
}
