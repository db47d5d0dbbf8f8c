package org.lowtide.importing.internal.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowtide.app.InputException;
import org.lowtide.config.internal.settings.Settings;
import org.lowtide.importing.internal.demand.MeasuredSetup;
import org.lowtide.importing.testing.Imported;
import org.lowtide.importing.testing.Workspace;

/** The cell A serves the points p and q, and B serves r. */
class MeasurementsTest {
  @TempDir Path folder;

  private Workspace with(String rows) {
    return new Workspace(folder)
        .table("cells", "cell,tier;A,pico;B,pico")
        .table("rx", "point,cell,rx_power_dbm;p,A,-60;q,A,-60;r,B,-60;p,B,-70;q,B,-70;r,A,-70")
        .table("t", rows)
        .config(
            "network: {cells: cells, rx_power: rx}",
            "simulation: {duration: 2h, period: 1h, step: 1h}",
            "traffic: {file: t}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          time,p,r;T0,6,3                    | seed=1                      | 6 0 3 | 2 series per point
          time,a,B;T0,6,3                    | seed=1                      | 3 3 3 | 2 series per cell
          time,p,note,Total;T0,6,fine,6      | seed=1                      | 6 0 0 | 1 series per point
          time,p,mbps;T0,6,                  | seed=1                      | 6 0 0 | 1 series per point
          time,mbps;T0,6                     | seed=1                      | 2 2 2 | 1 series per network
          time,point,cell,mbps;T0,p,B,6      | seed=1                      | 6 0 0 | per point
          time,point,cell,mbps;T0,p,B,6      | traffic.per=cell            | 0 0 6 | per cell
          time,point,cell,mbps;T0,p,B,6      | traffic.file.columns.cell=3 | 0 0 6 | per cell
          time,cell,mbps;T0,q,6              | traffic.per=point           | 0 6 0 | per point
          time,id,mbps;T0,A,6                | traffic.per=cell            | 3 3 0 | per cell
          time,what,mbps;T0,q,6              | seed=1                      | 0 6 0 | per point
          time,point,what,mbps;T0,z,B,6      | seed=1                      | 0 0 6 | per cell
          time,cell,what,mbps;T0,z,r,6       | seed=1                      | 0 0 6 | per point
          time,cell,mbps;T0,A,6              | traffic.per=network         | 2 2 2 | per network
          time,cell,mbps;T0,B,2;T0,B,4       | traffic.duplicates=mean     | 0 0 3 | per cell
          """)
  void theLayoutSaysWhoseTrafficItIs(String rows, String key, String mbps, String fact) {
    Imported imported = with(rows).load(key);
    assertThat(imported.demand(0))
        .containsExactly(
            Stream.of(mbps.split(" ")).mapToDouble(Double::parseDouble).toArray(), within(1e-12));
    assertThat(imported.facts()).contains(fact);
  }

  /** 450 MiB are 450 x 1,048,576 x 8 bits, and an hour has 3,600 seconds. */
  @Test
  void aVolumeIsSpreadOverItsRow() {
    assertThat(
            with("time,point,Volume (MiB);T0,p,450;T1,p,450;T2,p,450;T3,p,450").load().demand(0)[0])
        .isCloseTo(1.048576, within(1e-12));
  }

  @Test
  void theNotesSayWhatWasFound() {
    Imported imported = with("time,p,r;T0,1,2;T1,7,1;T2,4,5;T3,3,6").load("traffic.time_zone=UTC");
    assertThat(imported.facts())
        .contains(
            "2 series per point, 4 times, 8 values, every 1h",
            "from 2026-03-16T00:00:00Z to 2026-03-16T03:00:00Z",
            "total 29.000; peak 9.000 at 2026-03-16T02:00:00Z; highest single value 7.000",
            "no gaps");
    assertThat(imported.notes.warnings())
        .singleElement()
        .asString()
        .endsWith("so they have no demand: 'q'");
  }

  /** Of p's rows the second is missing, of r's the first and the last, and of all the fifth. */
  @Test
  void gapsAreCountedAndWhatFillsThemIsWeighed() {
    Workspace files = with("time,p,r;T0,1,;T1,,2;T2,1,2;T3,1,2;T5,1,2;T6,1,");
    String gaps =
        "gaps: 5 values missing, among them 1 time in every series; first for point 'p' at"
            + " 2026-03-16T01:00:00Z";
    Imported held = files.load("traffic.interval=1h", "simulation.duration=7h");
    assertThat(held.facts()).contains(gaps);
    assertThat(held.offeredGbit()).isCloseTo(3.6 * (7 + 12), within(1e-9));
    assertThat(held.warnings())
        .contains(
            "adds 21.600 Gbit, 31.6 % of the window's traffic. If the cells",
            "3 fields without a value, the first on line 2");
    Imported zero =
        files.load("traffic.interval=1h", "simulation.duration=7h", "traffic.gaps=zero");
    assertThat(zero.offeredGbit()).isCloseTo(3.6 * (5 + 8), within(1e-9));
    assertThat(zero.warnings()).contains("adds 0.000 Gbit, 0.0 %").doesNotContain("If the cells");
    assertThat(files.load("traffic.interval=1h", "traffic.peak_total_mbps=5").warnings())
        .contains("That adds 25.0 %");
    files.check("traffic.interval=1h", "traffic.gaps=error").refused(gaps, "Set traffic.gaps");
  }

  @ParameterizedTest
  @CsvSource({
    "0 60 120, false",
    "0 60 120 180, true",
    "0 60 126 186, true",
    "0 60 127 187, false",
    "0 60 120 180 300, true"
  })
  void rowsAreSamplesIfMoreThanTwoThirdsKeepThePace(String minutes, boolean sampled) {
    String rows =
        Stream.of(minutes.split(" "))
            .map(at -> Instant.ofEpochSecond(60 * Long.parseLong(at)) + ",A,1")
            .collect(Collectors.joining(";", "time,cell,mbps;", ""));
    Imported imported = with(rows).load();
    assertThat(imported.counters().data.sampled).isEqualTo(sampled);
    assertThat(imported.counters().data.intervalMs).isEqualTo(Imported.HOUR_MS);
    assertThat(imported.facts().contains("no steady pace")).isNotEqualTo(sampled);
  }

  @Test
  void halfADayOfZerosIsSuspect() {
    IntFunction<String> warnings =
        zeros ->
            with(IntStream.range(0, 16)
                    .mapToObj(
                        hour ->
                            Instant.ofEpochSecond(3600L * hour)
                                + (hour >= 2 && hour < 2 + zeros ? ",0" : ",1"))
                    .collect(Collectors.joining(";", "time,mbps;", "")))
                .load()
                .warnings();
    assertThat(warnings.apply(12))
        .contains("all traffic is zero for 12h from 1970-01-01T02:00:00Z");
    assertThat(warnings.apply(11)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          time,value;T0,1                               | seed=1                    | no clear unit
          time,UL (Mbps);T0,1                           | traffic.file.columns.demand_mbps=2 | looks like uplink
          time,traffic (MB);T0,1                        | traffic.unit=Mbit/s       | is in 'MB', but is read as Mbit/s
          time,mbps;T0,1                                | seed=1                    | the last row holds on
          time,mbps;T0,1;T1,1;T2,1;T3,1                 | traffic={file: t, outside: hold, stamp: end} | ``
          time,mbps;T0,1;T0,1;T1,1                      | traffic.duplicates=drop   | 1 row dropped as exact duplicates
          time,cell,avail,mbps;T0,A,0.4,;T1,A,0.5,;T2,A,1,1 | seed=1                | 1 row without a value counted as no traffic
          time,p,z;T0,1,1                               | traffic.file.unknown_ids=skip | unknown ids was skipped: 'z'
          time,p,note;T0,1,fine                         | seed=1                    | 'note' holds text
          time,what,mbps;T0,Cell=A,1                    | seed=1                    | a part of column 'what' holds the network's ids
          time,mbps;T0,1;T1,1;Total,2                   | seed=1                    | of totals dropped
          """)
  void whatWasAssumedIsWarnedOf(String rows, String key, String warning) {
    String warnings = with(rows).load(key, "traffic.time_zone=UTC").warnings();
    assertThat(warnings).contains(warning);
    assertThat(warnings.isEmpty()).isEqualTo(warning.isEmpty());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          time,volume (MB);T0,1;T1,1;T2,1;T3,1 | traffic.interval=2h     | the nearest two of the network lie 1h apart
          time,cell,volume (MB);T0,A,1;T1,A,1;T2,A,1;T3,A,1;T0,B,1;T2,B,1 | seed=1 | the nearest two of cell 'B' lie 2h apart
          time,mbps;T0,2e18                    | seed=1                  | is too large
          time,mbps;T0,5%                      | seed=1                  | A percentage is no traffic
          time,mbps;T0,                        | seed=1                  | holds no value for any network
          time,mbps;T0,1;T0,2                  | traffic.duplicates=drop | 'sum'
          time,p,P;T0,1,1                      | seed=1                  | a duplicate column for point 'p', at position 3
          time,u,v;T0,1,1                      | seed=1                  | none of its columns
          time,mbps;2026-10-25 02:00,1;2026-10-25 02:00,2 | seed=1       | Clocks go back
          time,mbps;2026-10-25 04:00,1;2026-10-25 04:00,2 | seed=1       | parts of one total
          time,mbps,enb id;T0,1,5;T0,2,6       | seed=1                  | They differ in column 'enb id'
          time,mbps;2026-10-25 02:00,1         | traffic={file: t, time_zone: Europe/Rome, duplicates: sum} | traffic.repeated_hour
          """)
  void whatCannotBeRightIsRefused(String rows, String key, String cause) {
    with(rows).check(key).refused(cause);
  }

  @ParameterizedTest
  @CsvSource({"first, 2026-10-25T00:00:00Z", "second, 2026-10-25T01:00:00Z"})
  void aKeySaysWhichOfTheRepeatedHoursIsMeant(String which, String start) {
    assertThat(
            with("time,mbps;2026-10-25 02:00,1")
                .load("traffic.time_zone=Europe/Rome", "traffic.repeated_hour=" + which)
                .timeline
                .start()
                .toInstant())
        .isEqualTo(start);
  }

  @Test
  void theRowsOfAnIdThatSeveralCellsHaveAreNeverAddedUp() {
    with("time,cell,mbps;T0,A,1;T0,A,2")
        .table("cells", "cell,tier;A,pico;A,pico;B,pico")
        .check("network.cells.duplicate_ids=number", "traffic.duplicates=sum")
        .refused("The network has several cells of this id");
  }

  @Test
  void theFieldsOfATableCanBeCheckedWithoutANetwork() {
    Settings settings = with("time,cell,mbps;T0,A,1").load().settings;
    Supplier<Optional<InputException>> faults =
        () ->
            MeasuredSetup.faultsInFields(
                settings.traffic().file().orElseThrow(), settings.clock(), false);
    with("time,cell,mbps;T0,Z,1;T0,Z,2");
    assertThat(faults.get()).isEmpty();
    with("time,cell,mbps;T0,Z,lots");
    assertThat(faults.get().orElseThrow()).hasMessageContaining("line 2, column 'mbps'");
  }
}
