package org.lowtide.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lowtide.app.testing.Cli;

/**
 * The shipped study without its promise, where it is tight enough for estimated rates to fall
 * short.
 */
class LadderTest {
  @TempDir Path folder;

  @Test
  void sleepOnlyMendsASlightShortfallWithoutWakingTheWholeNetwork() {
    Cli.execute(
            "run",
            Cli.ROOT.resolve("configs/ladder.yaml"),
            "--set",
            "strategies=sleep-only",
            "--set",
            "radio.link=capped",
            "--set",
            "operation.max_load=0.8",
            "--set",
            "service=null",
            "--set",
            "estimator.margin=1.2",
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

  /**
   * In one step a full cell's two links swap places in its queue with every round of the fixed
   * point.
   */
  @Test
  void linksThatSwapPlacesStillSettle() {
    Outcome outcome =
        Lowtide.of(Cli.ROOT.resolve("configs/ladder.yaml"))
            .withWarnings(text -> {})
            .set("seed", "11")
            .set("estimator.margin", "1.2")
            .set("simulation.start", "2026-01-05T14:00:00Z")
            .set("simulation.duration", "8h")
            .set("strategies", "sleep-only")
            .simulate()
            .get("sleep-only");
    assertThat(outcome.figure("unsettled_steps")).isZero();
  }
}
