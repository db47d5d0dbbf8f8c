package org.lowtide.importing.internal.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UnitTest {
  @ParameterizedTest
  @CsvSource({
    "MB, VOLUME, 8",
    "MiB, VOLUME, 8.388608",
    "KiB, VOLUME, 0.008192",
    "GiB, VOLUME, 8589.934592",
    "Mibit, VOLUME, 1.048576",
    "kbit, VOLUME, 0.001",
    "Mo, VOLUME, 8",
    "bytes, VOLUME, 8e-6",
    "gigabits, VOLUME, 1000",
    "TB, VOLUME, 8e6",
    "Mbps, RATE, 1",
    "MBps, RATE, 8",
    "MBPS, RATE, 1",
    "bps, RATE, 1e-6",
    "(kB/s), RATE, 0.008",
    "%, SHARE, 0.01",
    "kW, POWER, 1000",
    "kWh, ENERGY, 1000",
    "ft, LENGTH, 0.3048",
    "GHz, FREQUENCY, 1000",
    "dBW, LEVEL, 30"
  })
  void aUnitHasItsSize(String name, Unit.Kind kind, double factor) {
    Unit unit = Unit.of(name).orElseThrow();
    assertThat(unit.kind()).isEqualTo(kind);
    assertThat(unit.factor()).isCloseTo(factor, withinPercentage(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"mb", "Gb", "b", "B", "furlong"})
  void aNameThatCouldMeanTwoThingsOrNoneIsNoUnit(String name) {
    assertThat(Unit.of(name)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "Volume [GB], GB, Volume",
    "rate_kbps, kbps, rate",
    "usage %, %, usage",
    "mbps, mbps, mbps",
    "w, , w",
    "cell name, , cell name",
    "Height (tall), , Height (tall)"
  })
  void aHeaderPartsIntoItsStemAndItsUnit(String header, String unit, String stem) {
    assertThat(Unit.inHeader(header).map(Unit::name).orElse(null)).isEqualTo(unit);
    assertThat(Unit.stem(header)).isEqualTo(stem);
  }
}
