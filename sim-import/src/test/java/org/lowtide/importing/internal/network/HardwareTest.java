package org.lowtide.importing.internal.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowtide.core.internal.Decibels;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.Mode;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.importing.testing.Imported;
import org.lowtide.importing.testing.Workspace;

/** What a cell's row and its tier make of its muting, its antenna and its links. */
class HardwareTest {
  @TempDir Path folder;

  private Imported load(String cells, String... overrides) {
    return new Workspace(folder)
        .table("cells", cells)
        .table("points", "point,x,y;p,0,100")
        .config(
            "network: {cells: cells, points: points, default_tier: macro}",
            "tiers: {macro: {shadowing_db: 0}}")
        .load(overrides);
  }

  @Test
  void aRowDecidesWhetherItsCellMutesAndElseItsTier() {
    String cells = "cell,x,y,muting,muting_signal_db;a,0,0,,;b,9,0,0,;c,18,0,1,;d,27,0,,-10";
    Imported plain = load(cells);
    assertThat(plain.network.modes().able(Mode.MUTED)).isEqualTo(Sets.of(2, 3));
    assertThat(plain.loaded.mutingBarred()).isEqualTo(Sets.of(1));

    RadioNetwork network =
        load(cells, "tiers.macro.muting={delay: 2s, switch_energy_j: 7}").network;
    assertThat(network.modes().able(Mode.MUTED)).isEqualTo(Sets.of(0, 2, 3));
    assertThat(Decibels.of(network.modes().of(0, Mode.MUTED).signalRatio()))
        .isCloseTo(-3, within(0.011));
    Mode own = network.modes().of(3, Mode.MUTED);
    assertThat(new double[] {own.signalRatio(), own.delayMs(), own.energyJ()})
        .containsExactly(new double[] {0.1, 2000, 7}, within(1e-12));
  }

  /** EARTH's macro has two chains of 20 W, which are 46 dBm. */
  @ParameterizedTest
  @CsvSource({
    "46.9, '', ''",
    "47.1, '', more",
    "44.9, '', less",
    "44.9, 300, ''",
    "47.1, 300, more"
  })
  void aTransmitPowerThatThePowerModelDoesNotPayForIsNamed(String dbm, String maxW, String word) {
    String warnings =
        load("cell,x,y,tx_power_dbm,max_power_w;a,0,0," + dbm + "," + maxW, "power.model=earth")
            .warnings();
    assertThat(warnings.contains("transmits " + word)).isNotEqualTo(word.isEmpty());
  }

  /** The law takes 37.6 dB for ten times the distance, from 35 m on. */
  @Test
  void aPointCloserThanTheLawHoldsIsAtItsLeastDistance() {
    RadioNetwork network = load("cell,x,y;a,0,99;b,0,450").network;
    assertThat(Decibels.of(network.snr(0, 0) / network.snr(0, 1))).isCloseTo(37.6, within(1e-6));
  }

  /** Six cells stand in a row, each a kilometre further from the point. */
  @Test
  void withFewLinksAPointHearsItsNearestCellsAsBefore() {
    String cells = "cell,x,y;a,0,0;b,0,-1000;c,0,-2000;d,0,-3000;e,0,-4000;f,0,-5000";
    String level = "operation.coverage_dbm=-69";
    Imported all = load(cells, level);
    Imported few = load(cells, level, "network.links_per_point=4");
    assertThat(IntStream.range(0, 6).filter(b -> few.network.snr(0, b) > 0))
        .hasSizeLessThanOrEqualTo(4)
        .contains(0, 1, 2);
    assertThat(few.network.snr(0, 0) / all.network.snr(0, 0)).isCloseTo(1, within(1e-6));
    assertThat(few.loaded.area().share(CellStates.of(Sets.of(0, 1, 2))))
        .isCloseTo(0.5, within(0.02));
    assertThat(few.warnings()).contains("so few links");
    assertThat(few.facts()).contains("its 4 strongest cells");
    assertThat(load(cells, "network.links_per_point=32").warnings()).doesNotContain("so few links");
  }

  @Test
  void aTableOfPowersOverridesWhatItStates() {
    new Workspace(folder)
        .table(
            "fitted",
            "cell,max_power_w,fixed_share,sleep_power_w,overhead_w,muting_fixed_power_ratio,muting_load_power_ratio;a,300,0.5,20,7,0.6,0.4;b,300,0.5,20,,0.7,;c,300,0.5,20,,,");
    Imported imported =
        load(
            "cell,x,y;a,0,0;b,9,0;c,18,0;d,27,0",
            "power.cells=fitted",
            "tiers.macro.site_overhead_w=3",
            "tiers.macro.muting={fixed_power_ratio: 0.9}");
    assertThat(imported.network.cells())
        .map(
            cell ->
                cell.mount().overheadW()
                    + " "
                    + cell.muting().get().fixedRatio()
                    + " "
                    + cell.muting().get().loadRatio())
        .containsExactly("7.0 0.6 0.4", "3.0 0.7 0.5", "3.0 0.9 0.5", "3.0 0.9 0.5");
    assertThat(imported.network.fixedPowerW(0)).isEqualTo(150);
    assertThat(imported.warnings()).contains("no row for 1 cell,");
  }

  @ParameterizedTest
  @CsvSource({"a, b", "b, a"})
  void ofTwoEqualSignalsAPointTakesTheSameCellInAnyOrderOfRows(String first, String second) {
    RadioNetwork network =
        new Workspace(folder)
            .table("cells", "cell,tier;" + first + ",macro;" + second + ",macro")
            .table("rx", "point,cell,rx_power_dbm;p,a,-70;p,b,-70")
            .config("network: {cells: cells, rx_power: rx}")
            .load()
            .network;
    assertThat(network.cellId(network.strongest(0, new int[] {0, 1}))).isEqualTo("a");
  }
}
