package org.lowtide.importing.internal.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SexagesimalTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          9°30'E      | 9.5
          9°30'W      | -9.5
          W 9 30      | -9.5
          19W30'36''  | -19.51
          51°15'18"N  | 51.255
          51°15'18"S  | -51.255
          -3:45       | -3.75
          100 60 E    | 101
          9°61'E      | NaN
          9.5°30'E    | NaN
          N 9°30'W    | NaN
          9.5         | NaN
          north       | NaN
          """)
  void southAndWestAreNegative(String text, double degrees) {
    assertThat(Sexagesimal.degrees(text)).isCloseTo(degrees, within(1e-12));
  }
}
