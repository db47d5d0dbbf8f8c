package org.lowtide.importing.internal.counters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lowtide.core.internal.engine.Operation;
import org.lowtide.importing.testing.Imported;
import org.lowtide.importing.testing.Workspace;

/**
 * One sector of the cells a, b and c, of which the last two share a radio. The window is the data's
 * three hours.
 */
class CounterLogTest {
  private static final long MINUTE = 60_000;
  @TempDir Path folder;

  private Imported load(String rows, String... overrides) {
    return new Workspace(folder)
        .table("cells", "cell,sector,radio;a,s,low;b,s,high;c,s,high")
        .table("t", "time,cell,mbps,load,available,asleep;" + rows)
        .config(
            "network: {rates: measured, cells: cells}",
            "traffic: {file: t, interval: 1h}",
            "simulation: {duration: 3h, period: 1h, step: 1h}")
        .load(overrides);
  }

  private static String hour(int hour, String b, String c) {
    return "T#,a,6,0.3,1,0;T#,b,".replace("#", "" + hour) + b + ";T" + hour + ",c," + c + ";";
  }

  private static List<String> stretches(Imported imported) {
    return IntStream.range(0, imported.timeline.steps())
        .boxed()
        .flatMap(step -> imported.inputs.log.orElseThrow().in(step).stream())
        .map(own -> own.fromMs() / MINUTE + " " + own.cells().awake())
        .toList();
  }

  @Test
  void aPartRowSleepsNextToTheSleepBeforeItAndARadiosCellsSleepTogether() {
    Imported imported =
        load(
            hour(0, "1,0.1,1,0.25", "1,0.1,1,0")
                + hour(1, "1,0.1,1,0.5", "1,0.1,1,0.25")
                + hour(2, "1,0.1,1,0", "0,0,1,1"));
    assertThat(stretches(imported))
        .containsExactly(
            "0 {0, 1, 2}", "45 {0, 2}", "60 {0}", "75 {0, 2}", "90 {0, 1, 2}", "120 {0, 1}");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1h", "30m"})
  void thePartsAddUpToEachCellsTraffic(String step) {
    // While it is awake, b must carry 4 of the sector's 8 Mbit/s, to have a mean of 2.
    Imported imported =
        load(
            hour(0, "2,0.1,1,0.5", "0,0,1,1")
                + hour(1, "2,0.1,1,0", "0,0,1,1")
                + hour(2, "2,0.1,1,0", "0,0,1,1"),
            "simulation.step=" + step);
    double[] shares = imported.inputs.log.orElseThrow().in(0).get(0).shares();
    assertThat(shares[1] / shares[0]).isCloseTo(1, within(1e-9));
    assertThat(shares[2]).isNaN();
  }

  @Test
  void aStepOfSeveralRowsHasTheirCommonSplit() {
    Imported imported =
        load(
            hour(0, "1,0.1,1,0", "3,0.1,1,0")
                + hour(1, "2,0.1,1,0", "3,0.1,1,0")
                + hour(2, "6,0.1,1,0", "0,0,1,0"),
            "simulation.step=3h",
            "simulation.period=3h");
    assertThat(imported.inputs.log.orElseThrow().in(0).get(0).shares())
        .containsExactly(new double[] {6, 3, 2}, within(1e-9));
  }

  @Test
  void aFailureOverSeveralRowsIsOneOutage() {
    Imported imported =
        load(
            hour(0, "1,0.1,0.75,0", "1,0.1,1,0")
                + hour(1, "0,0,0,0", "1,0.1,1,0")
                + hour(2, "1,0.1,0.5,0", "1,0.1,1,0"));
    assertThat(imported.inputs.log.orElseThrow().outages())
        .containsExactly(new Operation.Outage(1, 45 * MINUTE, 150 * MINUTE));
  }

  @Test
  void theBacktestTakesWholeRowsOfSleepAndWhatWasKnownBeforeThem() {
    // a carries 20 Mbit/s and b 10, and they share 6 : 1 : 1 with c. In the last hour c's 1 goes by
    // their room, 14 : 9.
    Imported imported =
        load(
            hour(0, "1,0.1,1,0", "1,0.1,1,0")
                + hour(1, "1,0.1,1,0.5", "0,0,1,1")
                + hour(2, "2,0.25,1,0", "0,0,1,1"),
            "simulation.duration=2h");
    Backtest test =
        Backtest.of(
            imported.counters(),
            imported.inputs.overTime(imported.network).apply(0).measured().orElseThrow(),
            imported.timeline);
    double a = (6 + 14 / 23.0) / 20;
    double b = (1 + 9 / 23.0) / 10;
    assertThat(test.sectorHours()).isOne();
    assertThat(test.load().meanPredicted()).isCloseTo((a + b) / 2, within(1e-9));
    assertThat(test.load().errorRatio()).isCloseTo((a - 0.3 + 0.25 - b) / 0.55, within(1e-9));
  }
}
