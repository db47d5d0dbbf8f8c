package org.lowtide.config.internal.settings;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TechnologyTest {
  @ParameterizedTest
  @CsvSource({
    "n28, 10, NR",
    "5G-700, 10, NR",
    "L800, 40, LTE",
    "low, 20, LTE",
    "high, 25, NR",
    "2.5G, 20, LTE"
  })
  void goesByTheNameAndThenByTheWidth(String name, double widthMhz, Technology expected) {
    assertThat(Technology.of(name, widthMhz)).isEqualTo(expected);
  }
}
