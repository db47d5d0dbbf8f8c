package org.lowtide.app.internal.results;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RowMissesTest {
  @Test
  void theStepsOfARowAreAveragedBeforeTheyAreCompared() {
    RowMisses misses = new RowMisses(2);
    misses.add(0, 0, 1, 100, 40);
    misses.add(1, 0, 4, 50, 75);
    misses.add(0, 0, 3, 100, 120);
    assertThat(misses.total().errorRatio()).isEqualTo(100.0 / 600);

    misses.add(0, 1, 2, 100, 50);
    misses.add(1, 1, 4, Double.NaN, 75);
    misses.add(1, 2, 2, 100, 100);
    assertThat(misses.total().errorRatio()).isEqualTo(200.0 / 1000);
    assertThat(misses.total().weight()).isEqualTo(12);
    assertThat(misses.total().meanPredicted()).isEqualTo(1000.0 / 12);
  }
}
