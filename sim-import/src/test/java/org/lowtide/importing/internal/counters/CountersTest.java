package org.lowtide.importing.internal.counters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lowtide.importing.testing.Imported.at;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowtide.core.internal.network.Learnt;
import org.lowtide.importing.testing.Imported;
import org.lowtide.importing.testing.Workspace;

/** One sector with a cell a of 10 MHz and a cell b of 20. The window is the data's last hour. */
class CountersTest {
  @TempDir Path folder;

  private Workspace with(String rows) {
    return new Workspace(folder)
        .table("cells", "cell,sector,bandwidth_mhz;a,s,;b,s,20 MHz")
        .table("t", rows)
        .config(
            "network: {rates: measured, cells: cells}",
            "traffic: {file: t, interval: 1h}",
            "simulation: {duration: 1h, period: 1h, step: 1h}");
  }

  @ParameterizedTest
  @CsvSource({"start, 1", "end, 0"})
  void everyColumnBeginsWhereItsStampSays(String stamp, int hour) {
    Counters counters =
        with("time,cell,mbps,load,available,user_mbps;T1,a,3,0.1,0.25,30;T2,a,4,0.2,1,40")
            .load("traffic.stamp=" + stamp)
            .counters();
    assertThat(counters.trafficMbps(0, at(hour), at(hour + 1))).isEqualTo(3);
    assertThat(counters.load(0, at(hour), at(hour + 1))).isEqualTo(0.1);
    assertThat(counters.awakeShare(0, at(hour), at(hour + 1))).isEqualTo(0.25);
    assertThat(counters.userMbps(0, at(hour), at(hour + 1))).isEqualTo(30);
    assertThat(counters.load(0, at(hour + 2), at(hour + 3))).isNaN();
    assertThat(counters.awakeShare(0, at(hour + 2), at(hour + 3))).isOne();
    assertThat(List.of(counters.data.firstMs, counters.data.endMs))
        .containsExactly(at(hour), at(hour + 2));
    assertThat(counters.knowsSleep()).isTrue();
  }

  @Test
  void aShareIsInPerCentOnlyIfItPassesOneAndAHalf() {
    assertThat(with("time,cell,mbps,load;T0,a,1,1.5").load().counters().load(0, at(0), at(1)))
        .isOne();
    Imported imported = with("time,cell,mbps,load,available;T0,a,1,40,80;T0,b,1,150,NIL").load();
    assertThat(imported.counters().load(0, at(0), at(1))).isEqualTo(0.4);
    assertThat(imported.counters().awakeShare(0, at(0), at(1))).isCloseTo(0.8, within(1e-7));
    assertThat(imported.warnings()).contains("reaches 150, so it was read as per cent");
    assertThat(with("time,cell,mbps,load;T0,a,1,40%").load().counters().load(0, at(0), at(1)))
        .isEqualTo(0.4);
    with("time,cell,mbps,load;T0,a,1,151").check().refused("so it is no share");
    with("time,cell,mbps,load (ratio);T0,a,1,40").check().refused("so it is no share");
    with("time,cell,mbps;T0,a,1").check().refused("load");
  }

  @Test
  void anEmptyCounterIsZeroOnlyWhereTheCellWasMostlyDown() {
    Counters counters =
        with("time,cell,mbps,load,available,user_mbps;T0,a,4,0.4,100,NIL;T1,a,,,40,;T2,a,,,60,;T3,a,2,0.2,100,9")
            .load()
            .counters();
    assertThat(counters.load(0, at(1), at(2))).isZero();
    assertThat(counters.load(0, at(2), at(3))).isNaN();
    assertThat(counters.userMbps(0, at(0), at(1))).isNaN();
  }

  /** At 2 Mbit/s per MHz, half of a is 10 Mbit/s and a tenth of b is 4. */
  @Test
  void loadStandsInForAMissingVolumeAndStaysALoad() {
    Imported imported = with("time,cell,load;T0,a,50;T0,b,10").load();
    assertThat(imported.demand(0)).containsExactly(new double[] {14}, within(1e-12));
    assertThat(imported.counters().load(0, at(0), at(1))).isEqualTo(0.5);
    assertThat(imported.counters().knowsSleep()).isFalse();
    assertThat(imported.warnings()).contains("load but no volume");
    assertThat(capacities(imported, 1).at(0).measured().orElseThrow().capacityMbps())
        .containsExactly(20, 40);
  }

  @ParameterizedTest
  @CsvSource({"0.5, 0.49, {1}", "0, 1, {1}", "0.2, 0.2, {1}", "0.2, 0.05, {0}", "0, 0, {}"})
  void aSectorThatHadTrafficKeepsItsBusiestCellToTheEndOfTheRow(double a, double b, String awake) {
    assertThat(
            with("time,cell,mbps,load,available;T0,a,1,0.1," + a + ";T0,b,2,0.1," + b)
                .load("traffic.unavailable_rows=sleep")
                .inputs
                .log
                .orElseThrow()
                .states(Imported.HOUR_MS - 1)
                .awake())
        .hasToString(awake);
  }

  private static LearntCells capacities(Imported imported, double memoryHours) {
    return LearntCells.of(
        imported.counters(),
        imported.network,
        imported.timeline,
        (long) (memoryHours * Imported.HOUR_MS),
        imported.notes);
  }

  /** A row's weight halves each hour. b never has load, and so gets a's capacity per MHz. */
  @Test
  void aCapacityIsPastTrafficOverPastLoadAndNeverTheComingRows() {
    Imported imported =
        with("time,cell,mbps,load;T0,a,4,0.4;T1,a,10,0.2;T2,a,6,0.1;T3,a,90,0.1;T0,b,0,0")
            .load("simulation.duration=2h", "simulation.step=30m");
    LearntCells learnt = capacities(imported, 1 / Math.log(2));
    double first = (2 + 10) / (0.2 + 0.2);
    double second = (6 + 6) / (0.2 + 0.1);
    assertThat(learnt.at(1).measured().orElseThrow().capacityMbps())
        .containsExactly(new double[] {first, 2 * first}, within(1e-4));
    assertThat(learnt.at(2).measured().orElseThrow().capacityMbps())
        .containsExactly(new double[] {second, 2 * first}, within(1e-4));
    assertThat(imported.facts())
        .contains("30.0 to 60.0 Mbit/s a cell at the start, 45.0 on average");
    assertThat(imported.warnings())
        .contains("capacity per MHz is assumed: 'b'")
        .doesNotContain("no load before");
  }

  @Test
  void aRowWithLoadAloneOrTrafficAloneTeachesNothing() {
    Imported imported =
        with("time,cell,mbps,load;T0,a,4,0.1;T1,a,0,0.5;T2,a,7,0;T3,a,1,0.1").load();
    assertThat(capacities(imported, 1).at(0).measured().orElseThrow().capacityMbps())
        .containsExactly(new double[] {40, 80}, within(1e-9));
  }

  @Test
  void aCellWithTooLittleLoadBeforeTheStartTakesItsFirstRows() {
    Imported imported =
        with("time,cell,mbps,load;T0,a,1,0.01;T1,a,2,0.09;T0,b,1,0.02;T1,b,5,0.5").load();
    assertThat(capacities(imported, 1e9).at(0).measured().orElseThrow().capacityMbps())
        .containsExactly(new double[] {30, 50}, within(1e-4));
    assertThat(imported.warnings())
        .contains("1 cell had no load before the start")
        .doesNotContain("never had load");
  }

  @Test
  void theUsualShareComesFromRowsWithAllAwakeAndTheFactorFromReportedSpeeds() {
    // a gives 40 Mbit/s when idle, twice its capacity. b reports no speed, and takes a's factor.
    Imported imported =
        with("time,cell,mbps,load,available,user_mbps;T0,a,6,0.3,1,28;T0,b,2,0.05,1,;T1,a,10,0.5,1,20;T1,b,0,0,0,;T2,a,1,0.05,1,99;T2,b,9,0.2,1,")
            .load();
    Learnt learnt = capacities(imported, 1e9).at(0).measured().orElseThrow().learnt();
    assertThat(learnt.usualShare()[0] / learnt.usualShare()[1]).isCloseTo(3, within(1e-6));
    assertThat(learnt.speedFactor()).containsExactly(new double[] {2, 2}, within(1e-6));
  }

  @Test
  void cellsThatWereNeverAwakeTogetherShareByTheirLoadsAgainstTheSectors() {
    // Beside b, a has a load of 0.3 against the sector's 8 / 60, and b of 0.05. c takes a share by
    // its capacity.
    Imported imported =
        with("time,cell,mbps,load,available;T0,a,6,0.3,1;T0,b,2,0.05,1;T0,c,0,0,0;T1,a,1,0.05,1;T1,b,1,0.025,1;T1,c,0,0,0")
            .table("cells", "cell,sector;a,s;b,s;c,s")
            .load();
    Learnt learnt = capacities(imported, 1e9).at(0).measured().orElseThrow().learnt();
    assertThat(learnt.usualShare())
        .containsExactly(new double[] {45, 15, learnt.capacityMbps()[2]}, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({
    "asleep, 0.25",
    "asleep (%), 25",
    "asleep, 25",
    "asleep_s, 900",
    "pmCellSleepTime, 900",
    "Sleep time (minutes), 15",
    "asleep, 900"
  })
  void timeAsleepComesInAnyUnit(String header, String value) {
    assertThat(
            with("time,cell,mbps,load," + header + ";T0,a,1,0.1,0;T0,b,1,0.1," + value)
                .load()
                .counters()
                .awakeShare(1, at(0), at(1)))
        .isEqualTo(0.75);
  }

  @Test
  void aShareOfOneUnderAHeaderInPerCentIsReadSoUnlessTheUnitIsStated() {
    Workspace files = with("time,cell,mbps,Load (%);T0,a,1,0.4");
    assertThat(files.load().counters().load(0, at(0), at(1))).isCloseTo(0.4, within(1e-12));
    assertThat(files.load().warnings()).contains("reaches 0.4, so it was read as a share of 1");
    assertThat(
            files
                .load("traffic.file={path: t, columns: {load: {unit: '%'}}}")
                .counters()
                .load(0, at(0), at(1)))
        .isCloseTo(0.004, within(1e-12));
  }
}
