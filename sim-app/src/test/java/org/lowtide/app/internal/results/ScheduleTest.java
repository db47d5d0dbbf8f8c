package org.lowtide.app.internal.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lowtide.app.testing.Cli;
import org.lowtide.app.testing.Sketch;

/**
 * Two cells draw 10 W idle and 2 W asleep. Their radio draws 100 W, or 30 W dormant, and takes 900
 * J to switch. Nobody asks for anything in the first half hour, and then one cell is needed.
 */
class ScheduleTest {
  @TempDir Path folder;

  @Test
  void aSleepingCellSavesItsOwnPowerAndItsShareOfWhatDormancySaves() throws IOException {
    Cli cli =
        new Sketch(folder, "cell,tier,carrier,sector;low,macro,A,s;high,macro,B,s", "p,0")
            .hears("p", "low", 15)
            .hears("p", "high", 3)
            .with(
                "carriers: {A: {}, B: {}}",
                "tiers: {macro: {max_power_w: 50, fixed_share: 0.2, sleep_power_w: 2}}",
                "radio_groups: {unit: {shared_power_w: 100, sleep_power_w: 30, switch_energy_j:"
                    + " 900}}",
                "events: [{type: crowd, at: 30m, duration: 1h, extra_mbps: 10}]");
    cli.figures("exact");
    List<CSVRecord> spells = cli.table("out/schedule.csv");
    assertThat(spells)
        .extracting(row -> row.get("cell") + " " + row.get("duration_s"))
        .containsExactly("low 1800", "high 3600");
    // While the radio is dormant, each cell saves its own 8 W and half of the radio's 70 W.
    assertThat(joules(spells.get(0), "idle_energy_saved_kwh")).isCloseTo(43 * 1800, within(1e-3));
    assertThat(joules(spells.get(1), "idle_energy_saved_kwh"))
        .isCloseTo(43 * 1800 + 8 * 1800, within(1e-3));
    assertThat(joules(spells.get(0), "switching_energy_kwh")).isCloseTo(900, within(1e-3));
    assertThat(spells.get(1).get("wakes_at")).isEmpty();
  }

  private static double joules(CSVRecord row, String column) {
    return Double.parseDouble(row.get(column)) * 3.6e6;
  }
}
