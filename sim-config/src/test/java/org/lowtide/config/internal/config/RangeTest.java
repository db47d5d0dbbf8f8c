package org.lowtide.config.internal.config;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RangeTest {
  @ParameterizedTest
  @CsvSource({
    "-1e30, 1e30, -1e30 to 1e30",
    "-9e15, 9e15, -9e15 to 9e15",
    "0.01, 100000, 0.01 to 100000",
    "0, 2500000, 0 to 2.5e6",
    "1e6, 1e7, 1e6 to 1e7"
  })
  void largeEndsHaveOneExponent(double min, double max, String shown) {
    assertThat(new Range(min, max, false).describe()).isEqualTo(shown);
  }

  @Test
  void aFaultShowsTheRangeAsTheReferenceDoes() {
    assertThat(new Range(-1e30, 1e30, false).fault(-2e31))
        .hasValue("must be a number from -1e30 to 1e30, but is -2e31");
    assertThat(new Range(1, 5, true).fault(5)).isEmpty();
    assertThat(new Range(1, 5, true).fault(2.5))
        .hasValue("must be a whole number from 1 to 5, but is 2.5");
  }
}
