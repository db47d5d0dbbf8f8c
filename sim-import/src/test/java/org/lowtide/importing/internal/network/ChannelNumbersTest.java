package org.lowtide.importing.internal.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The values are those of TS 36.101, table 5.7.3-1, and TS 38.104, table 5.4.2.1-1. */
class ChannelNumbersTest {
  @ParameterizedTest
  @CsvSource({
    "0, 2110",
    "599, 2169.9",
    "600, 1930",
    "6300, 806",
    "68935, 651.9",
    "5000, NaN",
    "1.5, NaN"
  })
  void anEarfcnCountsTenthsOfAMegahertzWithinItsBand(double number, double mhz) {
    assertThat(ChannelNumbers.earfcnMhz(number)).isCloseTo(mhz, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({
    "80000, 400",
    "79999, NaN",
    "640000, 3600",
    "2016666, 24249.99",
    "2016667, 24250.08",
    "3279165, 99999.96",
    "3279166, NaN",
    "80000.5, NaN"
  })
  void anNrArfcnHasThreeRanges(double number, double mhz) {
    assertThat(ChannelNumbers.nrArfcnMhz(number)).isCloseTo(mhz, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"0.4, 400", "100, 100000", "806, 806", "806000, 806", "806e6, 806", "0.3, NaN"})
  void aFrequencysSizeGivesItsUnit(double number, double mhz) {
    assertThat(ChannelNumbers.frequencyMhz(number)).isCloseTo(mhz, within(1e-9));
  }
}
