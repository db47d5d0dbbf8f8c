package org.lowtide.config.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WordsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          %.1f %%   | -0.04  | 0.0 %
          %.1f %%   | -0.06  | -0.1 %
          %.0f      | -0.4   | 0
          %,.3f     | -1e-12 | 0.000
          %.4g      | -0.0   | 0.000
          %.4g      | -1e-9  | -1.000e-09
          """)
  void aNumberThatIsShownAsZeroHasNoSign(String pattern, double value, String shown) {
    assertThat(Words.format(pattern, value)).isEqualTo(shown);
  }

  @Test
  void onlyNumbersLoseTheirSign() {
    assertThat(Words.format("%s: 5 %% of %d is %.1f, not %.1f", "-0.0", 3, -0.01, -2.0))
        .isEqualTo("-0.0: 5 % of 3 is 0.0, not -2.0");
  }
}
