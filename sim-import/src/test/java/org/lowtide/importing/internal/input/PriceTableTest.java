package org.lowtide.importing.internal.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lowtide.app.InputException;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.core.internal.Vectors;
import org.lowtide.importing.internal.tables.Role;
import org.lowtide.importing.testing.Imported;
import org.lowtide.importing.testing.Workspace;

/** A window of four steps of six hours, from midnight in Rome. */
class PriceTableTest {
  @TempDir Path folder;
  private final Notes notes = new Notes();

  private double[] read(Role role, String rows) {
    Imported imported =
        new Workspace(folder)
            .table("p", rows)
            .config(
                "report: {tariff_file: p}",
                "simulation: {start: 2026-03-16T00:00, time_zone: Europe/Rome, period: 6h, step:"
                    + " 6h}")
            .load();
    return Vectors.of(
        4,
        PriceTable.read(imported.settings.report().tariffPerKwh(), role, imported.timeline, notes));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "time,price;21:00,0.1;09:00,0.3",
        "hour,tariff_per_kwh;9,0.3;21,0.1",
        "time,Price (EUR/MWh);09:00,300;21:00,100",
        "time,ct/kWh;09:00,30;21:00,10",
        "time,price;2026-03-15T23:00Z,0.1;2026-03-16 09:00,0.3;2026-03-16 21:00,0.1",
        "date,hour,price;2026-03-16,0,0.1;2026-03-16,9,0.3;2026-03-16,21,0.1"
      })
  void eachRowHoldsUntilTheNextInLocalTime(String rows) {
    assertThat(read(PriceTable.TARIFF, rows))
        .containsExactly(new double[] {0.1, 0.2, 0.3, 0.2}, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"co2, 300", "kg/kWh, 0.3", "kgCO2/MWh, 300", "tCO2/MWh, 0.3", "gCO2eq/kWh, 300"})
  void carbonComesInGrams(String header, String value) {
    assertThat(read(PriceTable.CO2, "date," + header + ";2026-03-01," + value))
        .containsOnly(new double[] {300}, within(1e-9));
  }

  @Test
  void aPriceMayBeNegativeAndATableThatStopsEarlyGetsAWarning() {
    assertThat(
            read(PriceTable.TARIFF, "time,price;T0,1;T1,-2".replace("T0", "2026-03-16 00:00"))[0])
        .isCloseTo(-1.5, within(1e-12));
    assertThat(notes.warnings()).anyMatch(text -> text.contains("its last row holds on"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "T1,1|begins after",
        "07:00,1;07:00,2|same time",
        "07:00,1;24:00,2|no time from 00:00",
        "07:00,1;T1,2|no time of day",
        "07:00,dear|not a finite number"
      })
  void whatCannotBeReadIsRefused(String rows, String cause) {
    assertThatThrownBy(() -> read(PriceTable.TARIFF, "time,price;" + rows))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  /** From 06:00 to 12:00, the lower price holds for a quarter of the time. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "hour,minute,price;0,0,0.1;7,30,0.3",
        "date,hour,minute,price;2026-03-16 00:00:00,0,0,0.1;2026-03-16 00:00:00,7,30,0.3"
      })
  void minutesMayHaveAColumn(String rows) {
    assertThat(read(PriceTable.TARIFF, rows))
        .containsExactly(new double[] {0.1, 0.25, 0.3, 0.3}, within(1e-12));
  }
}
