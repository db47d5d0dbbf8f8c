package org.lowtide.importing.internal.network;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CarrierNamesTest {
  @ParameterizedTest
  @CsvSource({
    "L800, 800",
    "LTE1800, 1800",
    "2600 MHz, 2600",
    "1815MHz, 1815",
    "N3500, 3500",
    "B20, 806",
    "n78, 3550",
    "Band 3, 1842",
    "6300, 806",
    "1300, 1815",
    "3350, 2680",
    "EARFCN2655, 875.5",
    "636666, 3549.99",
    "2655, NaN",
    "A, NaN",
    "2, NaN",
    "F1, NaN",
    "cell123, NaN"
  })
  void aNameTellsItsFrequencyOrNone(String name, double mhz) {
    assertThat(Math.rint(100 * CarrierNames.mhz(name)) / 100 + "").isEqualTo(mhz + "");
  }
}
