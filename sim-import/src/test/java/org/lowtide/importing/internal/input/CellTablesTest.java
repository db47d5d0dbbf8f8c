package org.lowtide.importing.internal.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalTime;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lowtide.config.internal.settings.TableSettings;
import org.lowtide.core.internal.network.Cell;
import org.lowtide.core.internal.network.PowerModel;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.importing.internal.network.CellPowers;
import org.lowtide.importing.testing.Imported;
import org.lowtide.importing.testing.Workspace;
import org.lowtide.optimizer.internal.rules.ShutdownRule;

class CellTablesTest {
  @TempDir Path folder;

  private Imported load(String rows) {
    return new Workspace(folder)
        .table("cells", "cell,tier,x,y;a,pico,0,0;b,pico,50,0")
        .table("points", "point,x,y;p,9,9")
        .table("own", rows)
        .config(
            "network: {cells: cells, points: points}",
            "carrier_shutdown: {cells: {path: own, unknown_ids: skip}}")
        .load();
  }

  private static TableSettings table(Imported imported) {
    return imported.settings.planning().shutdownCells().orElseThrow();
  }

  @Test
  void aTableOfPowersChangesOnlyItsCells() {
    Imported imported = load("cell,max_power_w,fixed_share,sleep_power_w;a,100,0.25,5;z,1,1,1");
    RadioNetwork network =
        CellPowers.apply(table(imported), imported.network, Set.of(), imported.notes);
    assertThat(network.cells())
        .extracting(Cell::power)
        .containsExactly(new PowerModel(25, 75, 5), new PowerModel(19, 19, 0));
    assertThat(imported.warnings()).contains("no row for 1 cell,", "unknown ids skipped: 'z'");
  }

  @Test
  void aCellIsListedOnce() {
    Imported imported = load("cell,max_power_w,fixed_share,sleep_power_w;b,1,1,0;b,1,1,0");
    assertThatThrownBy(
            () -> CellTables.powers(table(imported), Ids.cells(imported.network), imported.notes))
        .hasMessageContainingAll("line 3", "'b' is listed twice");
  }

  @Test
  void whatARuleLeavesOutIsTheCommonOnes() {
    Imported imported =
        load(
            "cell,from,sleep_below"
                + " (%),wake_above,sleep_after_s,wake_after_s;a,22:30,25,0.9,60,1.5;b,,,,,");
    ShutdownRule.Trigger usual = new ShutdownRule.Trigger(0.5, 7);
    ShutdownRule common =
        new ShutdownRule(
            usual,
            usual,
            usual,
            new ShutdownRule.Window(
                LocalTime.of(1, 0), LocalTime.of(5, 0), EnumSet.of(DayOfWeek.MONDAY)));
    Map<Integer, ShutdownRule> rules =
        CellTables.rules(table(imported), common, Ids.cells(imported.network), imported.notes);
    assertThat(rules.get(1)).isEqualTo(common);
    assertThat(rules.get(0))
        .isEqualTo(
            new ShutdownRule(
                new ShutdownRule.Trigger(0.25, 60_000),
                new ShutdownRule.Trigger(0.5, 60_000),
                new ShutdownRule.Trigger(0.9, 1500),
                new ShutdownRule.Window(
                    LocalTime.of(22, 30), LocalTime.of(5, 0), common.window().days())));
  }
}
