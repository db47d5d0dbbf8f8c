package org.lowtide.importing.internal.counters;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lowtide.core.internal.Vectors;
import org.lowtide.importing.testing.Imported;
import org.lowtide.importing.testing.Workspace;

/** A sector with the carriers A, B and C of 40, 20 and 10 Mbit/s. The window is the second hour. */
class LayersTest {
  private static final String FREQUENCIES =
      "carriers={A: {frequency_mhz: 1800}, B: {frequency_mhz: 2600}, C: {frequency_mhz: 800}}";

  @TempDir Path folder;
  private Imported imported;

  /** Takes the share of the first hour for which C slept. B sleeps in the window. */
  private List<String> upwards(double sleptBefore, String... overrides) {
    imported =
        new Workspace(folder)
            .table("cells", "cell,sector,carrier;a,s,A;b,s,B;c,s,C")
            .table(
                "t",
                "time,cell,mbps,load,asleep;T0,a,4,0.1,0;T0,b,2,0.1,0;T0,c,1,0.1,"
                    + sleptBefore
                    + ";T1,a,1,0.1,0;T1,b,0,0,1;T1,c,1,0.1,0")
            .config(
                "network: {rates: measured, cells: cells}",
                "traffic: {file: t, interval: 1h}",
                "simulation: {duration: 1h, period: 1h, step: 1h}")
            .load(overrides);
    return upwards();
  }

  private List<String> upwards() {
    double[] ranks =
        Layers.ranks(
            imported.loaded.with(imported.inputs.overTime(imported.network).apply(0)),
            imported.inputs.counters,
            imported.timeline,
            imported.notes);
    return Arrays.stream(Vectors.descending(Vectors.indices(3), c -> -ranks[c]))
        .mapToObj(imported.network::carrierId)
        .toList();
  }

  @Test
  void theLowestFrequencyCovers() {
    assertThat(upwards(0.5, FREQUENCIES)).containsExactly("C", "A", "B");
    assertThat(imported.facts()).contains("from the coverage layer up: 'C', 'A', 'B'");
    assertThat(imported.warnings()).doesNotContain("was guessed");
  }

  @Test
  void onARadioMapEqualFrequenciesKeepTheirOrder() {
    imported =
        new Workspace(folder)
            .table("cells", "cell,tier,carrier,x,y;a,macro,A,0,0;b,macro,B,0,0;c,macro,C,0,0")
            .table("points", "point,x,y;p,100,0")
            .config(
                "network: {cells: cells, points: points}",
                "carriers: {B: {frequency_mhz: 1800}, A: {frequency_mhz: 1800},"
                    + " C: {frequency_mhz: 800}}")
            .load();
    assertThat(upwards()).containsExactly("C", "B", "A");
  }

  /** Over noise of -95 dBm, 1 + SNR is 25 and 25 dB on B, 20 and 20 on C, and 35 and 0 on A. */
  @Test
  void withoutAListTheBetterHeardLiesLowerWhateverItsName() {
    Workspace files =
        new Workspace(folder)
            .table("cells", "cell,tier,carrier;a,macro,A;b,macro,B;c,macro,C;d,macro,C")
            .table("points", "point;p;q")
            .table(
                "rx",
                "point,cell,rx_power_dbm;p,a,-60;q,a,-110;p,b,-70;q,b,-70;p,c,-75;q,c,-75;p,d,-76")
            .config(
                "network:",
                "  cells: {path: cells, columns: {carrier: carrier}}",
                "  points: points",
                "  rx_power: rx");
    imported = files.load();
    assertThat(upwards()).containsExactly("B", "C", "A");
    imported = files.load("carriers={A: {}, C: {}, B: {}}");
    assertThat(upwards()).containsExactly("A", "C", "B");
    imported = files.table("rx", "point,cell,rx_power_dbm;p,a,-60;p,b,-75;p,c,-70;q,d,-90").load();
    assertThat(upwards())
        .as("35 dB on A, 20 on B, and 25 and 6 on C")
        .containsExactly("A", "C", "B");
  }

  @Test
  void withoutFrequenciesItIsWhatSleptLeastBeforeTheWindowAndThenTheSmallest() {
    assertThat(upwards(0)).containsExactly("C", "B", "A");
    assertThat(upwards(0.5)).containsExactly("B", "A", "C");
    assertThat(imported.warnings()).contains("was guessed");
    upwards(0, "operation.always_awake=a");
    assertThat(imported.warnings()).doesNotContain("was guessed");
  }
}
