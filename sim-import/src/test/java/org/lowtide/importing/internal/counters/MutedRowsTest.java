package org.lowtide.importing.internal.counters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lowtide.importing.testing.Imported.at;

import java.nio.file.Path;
import java.time.Instant;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.Mode;
import org.lowtide.importing.testing.Imported;
import org.lowtide.importing.testing.Workspace;

/** A sector of the cells a and b, whose counters have a column for muting. */
class MutedRowsTest {
  @TempDir Path folder;

  /** Takes each hour's rows of a and b, as traffic, load, speed, time asleep and time muted. */
  private Imported load(int windowHours, String... hours) {
    StringBuilder rows = new StringBuilder("time,cell,mbps,load,user_mbps,asleep,muted");
    for (int hour = 0; hour < hours.length; hour++) {
      String[] cells = hours[hour].split(" ");
      String time = ";" + Instant.ofEpochMilli(at(hour));
      rows.append(time + ",a," + cells[0] + time + ",b," + cells[1]);
    }
    return new Workspace(folder)
        .table("cells", "cell,sector;a,s;b,s")
        .table("t", rows.toString())
        .config(
            "network: {rates: measured, cells: cells}",
            "traffic: {file: t, interval: 1h}",
            "simulation: {duration: " + windowHours + "h, period: 1h, step: 1h}")
        .load();
  }

  private static String b(double asleep, double muted) {
    return "2,0.1,,0,0 1,0.1,," + asleep + "," + muted;
  }

  @Test
  void mutingLiesNextToThatOfTheRowBeforeAndNextToSleep() {
    Imported imported = load(4, b(0, 0.25), b(0, 0.5), b(0.25, 0.25), b(0, 0));
    assertThat(
            IntStream.range(0, 4)
                .boxed()
                .flatMap(step -> imported.inputs.log.orElseThrow().in(step).stream())
                .map(
                    own -> own.fromMs() / 60_000 + " " + own.cells().awake() + own.cells().muted()))
        .containsExactly(
            "0 {0, 1}{}",
            "45 {0, 1}{1}",
            "60 {0, 1}{1}",
            "90 {0, 1}{}",
            "120 {0, 1}{}",
            "150 {0, 1}{1}",
            "165 {0}{}",
            "180 {0, 1}{}");
    imported.inputs.overTime(imported.network);
    assertThat(imported.network.modes().able(Mode.MUTED)).isEqualTo(Sets.of(1));
    assertThat(imported.facts()).contains("3 rows with muting, in 1 cell", "leaves 0.50 to 0.50");
    assertThat(imported.counters().states.muted(1, at(0), at(2))).isEqualTo(0.375);
  }

  @Test
  void mutingRecursOnceItComesBackTwentyHoursLater() {
    String[] hours =
        IntStream.range(0, 24)
            .mapToObj(hour -> b(0, hour == 1 || hour == 20 || hour == 21 ? 1 : 0))
            .toArray(String[]::new);
    RowStates states = load(1, hours).counters().states;
    assertThat(states.mutingRecursMs(1)).isEqualTo(at(22));
    assertThat(states.mutingRecursMs(0)).isEqualTo(Long.MAX_VALUE);
  }

  /**
   * a carries 20 Mbit/s, and its users get twice its idle capacity. Alone with 4 Mbit/s it should
   * be at a load of 0.2 and 32 Mbit/s, and muted at 0.4. A row that is muted in part tells nothing.
   */
  @Test
  void theBacktestPredictsSpeedsAndKnowsOfMuting() {
    String before = "2,0.1,36,0,0 1,0.1,18,0,0";
    String asleep = " 0,0,,1,0";
    Imported imported =
        load(
            3,
            before,
            before,
            "4,0.25,40,0,0" + asleep,
            "4,0.5,,0,1" + asleep,
            "4,0.9,5,0,0.5" + asleep);
    Backtest test =
        Backtest.of(
            imported.counters(),
            imported.inputs.overTime(imported.network).apply(0).measured().orElseThrow(),
            imported.timeline);
    assertThat(test.sectorHours()).isEqualTo(2);
    assertThat(test.load().meanPredicted()).isCloseTo(0.3, within(1e-6));
    assertThat(test.load().errorRatio()).isCloseTo(0.15 / 0.75, within(1e-6));
    assertThat(test.speed().meanPredicted()).isCloseTo(32, within(1e-4));
    assertThat(imported.facts())
        .contains("2.00 to 2.00 times a cell's idle capacity, as learnt for 2 cells");
  }
}
