package org.lowtide.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lowtide.app.testing.Cli;

/** The shipped study, where it is tight enough for estimated rates to fall short. */
class LadderTest {
  @TempDir Path folder;

  @Test
  void sleepOnlyMendsASlightShortfallWithoutWakingTheWholeNetwork() {
    Cli.execute(
            "run",
            Cli.ROOT.resolve("configs/ladder.yaml"),
            "--set",
            "strategies=sleep-only",
            "--out",
            folder)
        .ok();

    List<List<String>> rows =
        new Cli(folder).read("plans.csv").lines().map(line -> List.of(line.split(","))).toList();
    int awake = rows.get(0).indexOf("awake_cells");
    int feasible = rows.get(0).indexOf("feasible");
    assertThat(rows.subList(1, rows.size()))
        .hasSize(48)
        .allSatisfy(row -> assertThat(row.get(feasible)).isEqualTo("true"))
        .allSatisfy(row -> assertThat(Integer.parseInt(row.get(awake))).isLessThan(63));
  }
}
