package org.lowtide.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lowtide.app.testing.Cli;
import org.lowtide.app.testing.Sketch;

/** Two sectors of two carriers on a radio map, whose rows are not in the order of their ids. */
class RecommendedShutdownTest {
  private static final String NAME = "recommended-shutdown";
  private static final String CELLS =
      "cell,tier,sector,carrier;b2,macro,b,high;a1,macro,a,low;b1,macro,b,low;a2,macro,a,high";

  @TempDir Path folder;

  /** Each cell gives 40 Mbit/s. Only sector a is quiet enough to keep 30 with one of them. */
  private Cli sketch() {
    Cli cli =
        new Sketch(folder, CELLS, "u,25;t,4")
            .hears("t", "a1", 15)
            .hears("t", "a2", 15)
            .hears("u", "b1", 15)
            .hears("u", "b2", 15)
            .with(
                "carriers: {low: {frequency_mhz: 800}, high: {frequency_mhz: 2600}}",
                "service: {min_user_mbps: 30, keep_ratio: 1}");
    cli.write("config.yaml", cli.read("config.yaml").replace("duration: 1h", "duration: 24h"));
    return cli;
  }

  @Test
  void theAdviceNamesTheRightCells() {
    Cli cli = sketch();
    assertThat(cli.figure("promise_kept_ratio", NAME)).isEqualTo(1);
    assertThat(cli.read("out/recommendation.csv"))
        .contains("a2,a,high,may sleep", "b2,b,high,keep awake")
        .contains("a1,a,low,keep awake", "b1,b,low,keep awake");
  }

  @Test
  void carrierShutdownGivesTheSameResultsFromTheTable() {
    Cli cli = sketch();
    String[] daily = {"traffic.profile=earth", "traffic.fluctuation=0.1", "simulation.step=5m"};
    assertThat(cli.figure("switches", NAME, daily)).isPositive();
    String tuned = cli.read("out/timeseries.csv");
    cli.write("rules.csv", cli.read("out/recommendation.csv"));
    cli.figures(
        "carrier-shutdown", daily[0], daily[1], daily[2], "carrier_shutdown.cells=rules.csv");
    assertThat(cli.read("out/timeseries.csv")).isEqualTo(tuned.replace(NAME, "carrier-shutdown"));
  }

  @Test
  void aWarningSaysWhenTheTiersOverruleTheTable() {
    Cli cli = new Cli(folder).withSample();
    cli.write("rules.csv", "cell,sleep_below\nCafé,0.3\n");
    String table = "carrier_shutdown.cells=rules.csv";
    assertThat(cli.check(table, "carrier_shutdown.tiers=macro").ok().err())
        .contains("carrier_shutdown.tiers keeps awake 1 cell");
    assertThat(cli.check(table).ok().err()).doesNotContain("keeps awake");
  }

  @Test
  void trafficWithLessThanADayOfPastIsRefused() {
    new Cli(folder)
        .withSample()
        .check("strategies=[" + NAME + "]")
        .refused("learns from the days before the window", "at least a day");
  }
}
