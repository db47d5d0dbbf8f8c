package org.lowtide.optimizer.internal.tuning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowtide.core.internal.engine.Timeline;
import org.lowtide.core.testing.Scripted;

class BudgetTest {
  /** One sector is 2.02 links, and gets 36.5 million at an effort of one. A moment takes 280. */
  @ParameterizedTest
  @CsvSource({"6, 60, 1", "48, 30, 1", "288, 10, 2", "5000, 10, 7"})
  void workBuysCloserMomentsAndThenMoreDays(int moments, int stride, int days) {
    Budget budget = of(moments * 280 * 2.02 / 36.5e6);
    assertThat(budget.responses()).isCloseTo(moments * 280, within(1e-6));
    assertThat(budget.stride()).isEqualTo(stride);
    assertThat(budget.days()).isEqualTo(days);
  }

  @Test
  void sweepsGrowWithTheRootOfTheEffortFromOne() {
    assertThat(of(0).sweeps()).isEqualTo(1);
    assertThat(of(4).sweeps()).isEqualTo(10);
  }

  private static Budget of(double effort) {
    return Budget.of(
        Days.sector().measured(40, 40), new Timeline(Scripted.START, 60_000, 1, 1), 1, effort);
  }
}
