package org.lowtide.importing.internal.counters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lowtide.importing.testing.Imported.at;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowtide.importing.testing.Imported;
import org.lowtide.importing.testing.Workspace;

/**
 * A site with the sectors s and u, of two cells each, for four days. Every cell is a radio that
 * idles at 400 W.
 */
class DiagnosisTest {
  @TempDir Path folder;

  /**
   * Takes a cell and an hour. Gives its row's traffic, load, availability and time asleep, then its
   * energy; null for the usual.
   */
  private interface Rows {
    String at(String cell, int hour);
  }

  private Imported load(Rows rows, String... overrides) {
    StringBuilder counters = new StringBuilder("time,cell,mbps,load,available,x\n");
    StringBuilder meter = new StringBuilder("time,cell,energy_wh\n");
    for (int hour = 0; hour < 96; hour++) {
      for (String cell : List.of("a", "b", "c", "d")) {
        String[] own =
            Objects.requireNonNullElse(rows.at(cell, hour), "4,0.2,1,0|400").split("\\|");
        String start = Instant.ofEpochMilli(at(hour)) + "," + cell + ",";
        counters.append(own[0].equals("-") ? "" : start + own[0] + "\n");
        meter.append(start + own[1] + "\n");
      }
    }
    return new Workspace(folder)
        .table("cells", "cell,sector,site;a,s,S;b,s,S;c,u,S;d,u,S")
        .write("t", counters.toString())
        .write("m", meter.toString())
        .config(
            "network: {rates: measured, cells: cells}",
            "traffic: {file: t}",
            "simulation: {period: 1h, step: 1h}")
        .load(overrides);
  }

  /** Returns b's hours asleep, failed and lost. */
  private static double[] hours(Imported imported) {
    RowStates states = imported.counters().states;
    return new double[] {
      96 * states.asleep(1, at(0), at(96)),
      96 * states.failed(1, at(0), at(96)),
      states.of(1).lost().cardinality()
    };
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          b    ; 0,0,0,0|200 ; seed=1                           ; 2; 0; 0
          b    ; 0,0,0,0|200 ; power.meter=m                    ; 2; 0; 0
          b    ; 0,0,0,0|0   ; power.meter=m                    ; 0; 2; 0
          ab   ; 0,0,0,0|0   ; seed=1                           ; 0; 2; 0
          abcd ; ,,0,0|0     ; seed=1                           ; 0; 2; 0
          abcd ; ,,0,0|0     ; traffic.unavailable_rows=sleep   ; 2; 0; 0
          b    ; 0,0,0,0|200 ; traffic.unavailable_rows=failure ; 0; 2; 0
          b    ; 0,0,0,0|200 ; traffic.file={path: t, columns: {asleep: x}} ; 0; 2; 0
          b    ; 0,0,0,1|200 ; traffic.file={path: t, columns: {asleep: x}} ; 2; 0; 0
          b    ; 2,0.1,0.25,0.5|200 ; traffic.file={path: t, columns: {asleep: x}} ; 1; 0.5; 0
          b    ; ,,1,0|200   ; traffic.file={path: t, columns: {asleep: x}} ; 0; 0; 2
          b    ; ,,1,|200    ; seed=1                           ; 2; 0; 0
          b    ; ,,1,|200    ; power.meter=m                    ; 2; 0; 0
          b    ; ,,1,|400    ; power.meter=m                    ; 0; 0; 2
          b    ; ,,1,|0      ; power.meter=m                    ; 0; 2; 0
          b    ; ,,1,|200    ; operation.always_awake=b         ; 0; 0; 2
          b    ; ,,1,|200    ; traffic.empty_rows=lost          ; 0; 0; 2
          b    ; ,,1,|200    ; traffic.empty_rows=failure       ; 0; 2; 0
          ab   ; ,,,|400     ; seed=1                           ; 0; 0; 2
          ab   ; ,,,|400     ; traffic.empty_rows=sleep         ; 2; 0; 0
          b    ; 0,0,1,0|0   ; power.meter=m                    ; 0; 2; 0
          b    ; -|200       ; seed=1                           ; 0; 0; 2
          """)
  void twoOddHoursAreSleepOrFailureOrLost(
      String cells, String row, String override, double asleep, double failed, int lost) {
    Imported imported =
        load((cell, hour) -> cells.contains(cell) && hour / 2 == 15 ? row : null, override);
    assertThat(hours(imported)).containsExactly(new double[] {asleep, failed, lost}, within(1e-6));
    assertThat(imported.counters().trafficMbps(1, at(30), at(31)))
        .isEqualTo(lost > 0 ? 4 : failed == 0.5 ? 2 : 0);
  }

  @Test
  void whatRecursEveryNightIsSleep() {
    assertThat(hours(load((cell, hour) -> cell.equals("b") && hour % 24 / 2 == 1 ? "-|200" : null)))
        .containsExactly(8, 0, 0);
    Imported site = load((cell, hour) -> hour % 24 / 2 == 1 ? "0,0,0,0|200" : null);
    assertThat(hours(site)).containsExactly(8, 0, 0);
    assertThat(site.facts())
        .contains(
            "32 rows read as sleep (0 only for being empty), 0 as failure and 0 as lost reports");
  }

  @Test
  void aCellThatIsSilentForMoreThanADayIsOutOfService() {
    assertThat(hours(load((cell, hour) -> cell.equals("b") && hour < 24 ? ",,1,|0" : null)))
        .containsExactly(24, 0, 0);
    assertThat(hours(load((cell, hour) -> cell.equals("b") && hour < 25 ? ",,1,|0" : null)))
        .containsExactly(0, 25, 0);
  }

  @ParameterizedTest
  @CsvSource({
    "ab, 0, 96, 96, 0", // It is only planned.
    "ab, 0, 5, 5, 0", // It has not reported yet.
    "ab, 71, 96, 25, 0",
    "ab, 72, 96, 0, 24",
    "ab, 30, 60, 30, 0",
    "abcd, 30, 60, 0, 30" // The export has a gap.
  })
  void aSectorThatIsSilentAtFirstOrForMoreThanADayIsOutOfService(
      String cells, int from, int to, double failed, int lost) {
    Rows rows = (cell, hour) -> cells.contains(cell) && from <= hour && hour < to ? "-|400" : null;
    assertThat(hours(load(rows))).containsExactly(new double[] {0, failed, lost}, within(1e-6));
  }

  @Test
  void aPowerCutTakesThePartRowsAtItsEndsAndLeavesTheSleepBeforeIt() {
    Map<Integer, String> rows =
        Map.of(
            27,
            "0,0,0,0|200",
            28,
            "0,0,0,0|200",
            29,
            "2,0.1,0.5,0|100",
            30,
            "0,0,0,0|0",
            31,
            "3,0.15,0.75,0|300");
    assertThat(
            hours(load((cell, hour) -> cell.equals("b") ? rows.get(hour) : null, "power.meter=m")))
        .containsExactly(2, 1.75, 0);
  }

  @Test
  void aPowerCutIsSeenThroughAMeterThatIsOutOfStep() {
    Map<Integer, String> rows = Map.of(29, "4,0.2,1,0|0", 30, "0,0,0,0|400");
    assertThat(
            hours(load((cell, hour) -> cell.equals("b") ? rows.get(hour) : null, "power.meter=m")))
        .containsExactly(0, 1, 0);
  }

  @Test
  void aLostReportHasTheStateOfTheDayBefore() {
    Rows nightly = (cell, hour) -> cell.equals("b") && hour % 24 == 6 ? "0,0,0,0|200" : null;
    assertThat(hours(load((cell, hour) -> hour / 2 == 15 ? "-|400" : nightly.at(cell, hour))))
        .containsExactly(4, 0, 2);
    assertThat(
            hours(
                load(
                    (cell, hour) ->
                        hour == 30 && cell.equals("b") ? "-|200" : nightly.at(cell, hour))))
        .containsExactly(4, 0, 0);
  }

  @Test
  void manyZerosBesideTrafficGetAWarningAndCanBeNamedEmpty() {
    Rows zeros = (cell, hour) -> cell.equals("b") && hour % 24 / 2 == 1 ? "0,0,1,|200" : null;
    assertThat(load(zeros).warnings()).contains("8 rows with zero traffic and load");
    assertThat(hours(load(zeros, "traffic.missing='0'"))).containsExactly(8, 0, 0);
  }
}
