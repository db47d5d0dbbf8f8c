package org.lowtide.importing.internal.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowtide.core.internal.Vectors;
import org.lowtide.importing.testing.Imported;
import org.lowtide.importing.testing.Workspace;

class MeasuredTrafficTest {
  @TempDir Path folder;
  private Workspace files;

  @BeforeEach
  void writeNetwork() {
    files = new Workspace(folder);
    files.write("cells.csv", "cell,tier\nA,pico\nB,pico\n");
    files.write("rx.csv", "point,cell,rx_power_dbm\np,A,-60\nq,A,-60\nq,B,-70\nr,B,-60\n");
    files.write(
        "config.yaml",
        "network: {cells: cells.csv, rx_power: rx.csv}\n"
            + "simulation: {duration: 2h, period: 1h, step: 1h}\n"
            + "traffic: {file: traffic.csv}");
  }

  private Imported load(String table, String... overrides) {
    files.write("traffic.csv", table.replace("\\n", "\n"));
    return new Workspace(folder).load(overrides);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2023-04-13T08:00:00Z | auto",
        "2023-04-13 10:00+02:00 | auto",
        "2023/04/13 08:00:00.000 UTC | auto",
        "13/04/2023 08:00 | auto",
        "4/13/2023 8:00:00 AM | auto",
        "13.04.2023 08:00 | auto",
        "1681372800 | auto",
        "1681372800000 | auto",
        "45029.33333333 | excel",
        "202304130800 | yyyyMMddHHmm"
      })
  void timesAreReadInTheUsualForms(String time, String format) {
    assertThat(
            load("time,p\n" + time + ",1", "traffic.time_format=" + format)
                .timeline
                .start()
                .toInstant())
        .isEqualTo("2023-04-13T08:00:00Z");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "time,p\\n03/04/2023 08:00,1 | seed=1 | line 2 | traffic.time_format",
        "time,p\\n2026010500,1 | seed=1 | line 2 | traffic.time_format",
        "time,p\\n2023-02-30,1 | seed=1 | line 2 | no such day",
        "time,p\\n2023-03-26 02:30,1 | traffic.time_zone=Europe/Rome | line 2 | skip",
        "time,p\\n2023-04-03,#N/A | seed=1 | line 2, column 'p' | traffic.missing",
        "time,p\\n2023-04-03,-1 | seed=1 | line 2 | negative",
        "time,p,z\\n2023-04-03,1,1 | seed=1 | unknown point 'z' | traffic.file.unknown_ids",
        "time,point,value\\n2023-04-03,z,1 | seed=1 | line 2 | traffic.file.columns.point",
        "time,p\\n2023-04-03,1\\n2023-04-03,2 | seed=1 | line 3 | traffic.duplicates",
        "time,p\\n2023-04-03,1 | traffic.unit=MB | a volume | traffic.interval",
        "time,p\\n2023-04-03,1 | simulation.start=2024-01-01 | outside the data | traffic.outside",
        "time,p\\n"
            + "2023-04-03,1\\n"
            + "2023-04-04,1\\n"
            + "2023-04-05,1\\n"
            + "2023-04-06,1 | simulation.duration=5d | outside the data | simulation.duration"
      })
  void whatIsAmbiguousIsRefusedWithTheKeyThatSettlesIt(
      String table, String override, String place, String remedy) {
    files.write("traffic.csv", table.replace("\\n", "\n"));
    files.check(override).refused("traffic.csv", place, remedy);
  }

  @Test
  void aLaterDateSettlesTheOrderOfDayAndMonth() {
    assertThat(
            load("date,time,p\n03/04/2023,08:00,1\n13/04/2023,08:00,2")
                .timeline
                .start()
                .toInstant())
        .isEqualTo("2023-04-03T08:00:00Z");
  }

  @Test
  void unsortedVolumesPerCellAreSummedAndSpreadOverItsPoints() {
    Imported imported =
        load(
            "time,cell,volume\n"
                + "2023-04-03 01:00,A,450\n"
                + "2023-04-03 00:00,B,900\n"
                + "2023-04-03 00:00,A,1350\n"
                + "2023-04-03 00:00,A,450\n"
                + "2023-04-03 01:00,B,0",
            "traffic.unit=MB",
            "traffic.interval=1h",
            "traffic.duplicates=sum");
    assertThat(imported.demand(0)).containsExactly(new double[] {2, 2, 2}, within(1e-12));
    assertThat(imported.demand(1)).containsExactly(new double[] {0.5, 0.5, 0}, within(1e-12));
  }

  @Test
  void oneSeriesIsSpreadOverTheWholeNetwork() {
    Imported imported =
        load("time,down,up\n2023-04-03 01:00,3,9\n2023-04-03 02:00,10,9", "traffic.stamp=end");

    assertThat(imported.timeline.start().getHour()).isZero();
    assertThat(imported.demand(0)).containsExactly(new double[] {1, 1, 1}, within(1e-12));
  }

  @Test
  void theHourThatRepeatsInAutumnIsKeptTwice() {
    Imported imported =
        load(
            "time,p\n"
                + "2023-10-29 01:00,1\n"
                + "2023-10-29 02:00,2\n"
                + "2023-10-29 02:00,3\n"
                + "2023-10-29 03:00,4",
            "traffic.time_zone=Europe/Rome",
            "simulation.duration=4h");
    assertThat(Vectors.of(4, step -> imported.demand(step)[0])).containsExactly(1, 2, 3, 4);
  }

  @ParameterizedTest
  @CsvSource({"hold, 2", "zero, 0", "interpolate, 4"})
  void aGapFollowsItsPolicyWithAWarning(String policy, double filled) {
    Imported imported =
        load(
            "time,p\n2023-04-03 00:00,2\n2023-04-03 01:00,n/a\n2023-04-03 02:00,6",
            "traffic.missing=n/a",
            "traffic.interval=1h",
            "traffic.gaps=" + policy);
    assertThat(imported.demand(1)[0]).isEqualTo(filled);
    assertThat(imported.notes.warnings()).anyMatch(text -> text.contains("1 value missing"));
  }
}
