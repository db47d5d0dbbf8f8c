package org.lowtide.importing.internal.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lowtide.importing.testing.Imported;
import org.lowtide.importing.testing.Workspace;

class MeterTableTest {
  @TempDir Path folder;

  /** The cells a and b share the radio r, and c has the radio s. */
  private Imported load(String meter, String... overrides) {
    return new Workspace(folder)
        .table("cells", "cell,sector,radio;a,x,r;b,x,r;c,x,s")
        .table("t", "time,cell,mbps,load;T0,a,1,0.1;T1,a,1,0.1")
        .table("m", meter)
        .config(
            "network: {rates: measured, cells: cells}",
            "traffic: {file: t}",
            "power: {meter: m}",
            "simulation: {duration: 1h, period: 1h, step: 1h}")
        .load(overrides);
  }

  /** A quarter of an hour at 400 W is 100 Wh, or 360 kJ. */
  @ParameterizedTest
  @CsvSource({
    "energy_wh, 100",
    "energy, 100",
    "Energy (kWh), 0.1",
    "Energy (kJ), 360",
    "power_w, 400",
    "Consumption (kW), 0.4"
  })
  void anyUnitBecomesMeanWatts(String header, String value) {
    Imported imported = load("time,radio," + header + ";T0,r," + value + ";2026-03-16 00:15,r,0");
    MeterTable meter = imported.meter();
    assertThat(meter.intervalMs).isEqualTo(900_000);
    assertThat(meter.watts.get(0).values()).containsExactly(new double[] {400, 0}, within(1e-9));
    assertThat(imported.warnings().contains("read as Wh")).isEqualTo(header.equals("energy"));
  }

  @ParameterizedTest
  @CsvSource({"start, 2", "end, 1"})
  void aReadingBeginsWhereItsStampSays(String stamp, int firstHour) {
    assertThat(
            load("time,radio,energy_wh;T2,r,5;T3,r,6", "traffic.stamp=" + stamp)
                .meter()
                .watts
                .get(0)
                .timesMs())
        .containsExactly(
            Imported.T0 + firstHour * Imported.HOUR_MS,
            Imported.T0 + (firstHour + 1) * Imported.HOUR_MS);
  }

  @Test
  void cellsRowsAreAddedUpUnlessTheyRepeatOneEnergy() {
    Imported parts = load("time,cell,energy_wh;T0,a,5;T0,b,7;T1,a,6;T1,b,6;T0,c,1");
    assertThat(parts.meter().watts.get(0).values()).containsExactly(12, 12);
    assertThat(parts.meter().watts.get(1).values()).containsExactly(1);
    assertThat(parts.warnings()).doesNotContain("repeat one energy");
    Imported repeats = load("time,cell,energy_wh;T0,a,5;T0,b,5;T1,a,6;T1,b,6;T0,c,1");
    assertThat(repeats.meter().watts.get(0).values()).containsExactly(5, 6);
    assertThat(repeats.warnings()).contains("for 1 radio, several rows repeat one energy");
  }

  @Test
  void theRadiosColumnCountsUnlessThatOfCellsIsNamed() {
    String rows = "time,radio,cell,energy_wh;T0,s,a,5;T1,s,a,6";
    assertThat(load(rows).meter().watts).containsOnlyKeys(1);
    assertThat(load(rows, "power.meter.columns.cell=cell").meter().watts).containsOnlyKeys(0);
  }

  @Test
  void whatIsNoReadingIsDropped() {
    Imported imported =
        load(
            "time,radio,energy_wh;T0,r,5;T1,r,6;T2,r,;T3,r,-1;T4,r,lost;T0,z,9",
            "traffic.missing=lost",
            "power.meter.unknown_ids=skip");
    assertThat(imported.meter().watts.get(0).values()).containsExactly(5, 6);
    assertThat(imported.warnings())
        .contains("3 rows without a usable reading", "1 row with unknown ids skipped: 'z'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          T0,r,5;T0,s,6        | no radio of the network has two readings
          T0,r,5;T0,r,6;T1,r,5 | another energy for this time on line 2
          T0,r,5;T1,r,lots     | 'lots' is not a finite number
          """)
  void whatCannotBeReadIsRefused(String rows, String cause) {
    assertThatThrownBy(() -> load("time,radio,energy_wh;" + rows)).hasMessageContaining(cause);
  }

  private static String hourly(int hours, IntToDoubleFunction reading) {
    return "time,radio,energy_wh;"
        + IntStream.range(0, hours)
            .mapToObj(
                h ->
                    Instant.ofEpochMilli(Imported.T0 + h * Imported.HOUR_MS)
                        + ",r,"
                        + reading.applyAsDouble(h))
            .collect(Collectors.joining(";"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"start", "end"})
  void aRegisterGivesItsStepsExceptWhereItRollsOver(String stamp) {
    Samples.Sorted watts =
        load(hourly(48, h -> (5000 + 300 * h) % 10_000), "traffic.stamp=" + stamp)
            .meter()
            .watts
            .get(0);
    assertThat(watts.values()).hasSize(46).containsOnly(300);
    assertThat(watts.timesMs())
        .startsWith(Imported.T0)
        .doesNotContain(Imported.T0 + 16 * Imported.HOUR_MS);
  }

  @Test
  void aRegisterMayResetDailyOrBeMisreadAndAShortOneIsKnownByItsSize() {
    assertThat(load(hourly(72, h -> 300 * (h % 24))).meter().watts.get(0).values())
        .hasSize(69)
        .containsOnly(300);
    assertThat(load(hourly(48, h -> h == 9 ? 0 : 50_000 + 300 * h)).meter().watts.get(0).values())
        .hasSize(45)
        .containsOnly(300);
    assertThat(load(hourly(3, h -> 7e6 + 300 * h)).meter().watts.get(0).values())
        .containsExactly(300, 300);
  }

  @Test
  void energyThatRisesThroughEachDayIsNoRegisterUnlessAKeySaysSo() {
    assertThat(load(hourly(72, h -> 300 + h % 24)).meter().watts.get(0).values())
        .startsWith(300, 301);
    assertThat(load(hourly(24, h -> 300 + h)).meter().watts.get(0).values()).startsWith(300, 301);
    assertThat(
            load(hourly(24, h -> 300 + h), "power.meter_readings=cumulative")
                .meter()
                .watts
                .get(0)
                .values())
        .containsOnly(1);
    assertThat(
            load(hourly(48, h -> 300 + h), "power.meter_readings=interval")
                .meter()
                .watts
                .get(0)
                .values())
        .startsWith(300, 301);
    assertThatThrownBy(() -> load(hourly(48, h -> 7e6 + 1000 * (h / 4))))
        .hasMessageContaining("too coarse");
  }

  @ParameterizedTest
  @CsvSource({"Avg Power, 100, mean watts", "Verbrauch, 400, Wh", "Power Consumption, 400, Wh"})
  void aNamedColumnWithoutAUnitGetsAWarning(String header, double watts, String unit) {
    Imported imported =
        load(
            "time,radio," + header + ";T0,r,100;2026-03-16 00:15,r,100",
            "power.meter={path: m, columns: {energy_wh: " + header + "}}");
    assertThat(imported.meter().watts.get(0).values()).containsOnly(watts);
    assertThat(imported.warnings()).contains("no unit, so the values were read as " + unit);
  }

  /** A row that ends as the clocks change is stamped by the new clock, or by the old. */
  @ParameterizedTest
  @CsvSource({
    "2026-10-25, 01 02 02 03",
    "2026-10-25, 01 02 03 03",
    "2026-03-29, 01 03 04 05",
    "2026-03-29, 01 02 04 05"
  })
  void rowsThatAreStampedAtTheirEndsStayInStepAsTheClocksChange(String day, String hours) {
    String[] stamps = hours.split(" ");
    String rows =
        IntStream.range(0, 4)
            .mapToObj(i -> day + " " + stamps[i] + ":00,r," + (9 - i))
            .collect(Collectors.joining(";"));
    Samples.Sorted watts =
        load("time,radio,energy_wh;" + rows, "traffic.stamp=end", "traffic.time_zone=Europe/Rome")
            .meter()
            .watts
            .get(0);
    long firstMs =
        LocalDate.parse(day).atStartOfDay(ZoneId.of("Europe/Rome")).toInstant().toEpochMilli();
    assertThat(watts.values()).containsExactly(9, 8, 7, 6);
    assertThat(watts.timesMs())
        .containsExactly(LongStream.range(0, 4).map(i -> firstMs + i * Imported.HOUR_MS).toArray());
  }
}
