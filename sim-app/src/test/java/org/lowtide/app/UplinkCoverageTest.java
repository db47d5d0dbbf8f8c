package org.lowtide.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lowtide.app.testing.Cli;
import org.lowtide.app.testing.Sketch;

/**
 * The point hears the macro at -85 dBm and the pico at -95 dBm. They send 46 and 30 dBm, so the
 * coupling losses are 131 and 125 dB. A second point hears only the macro, at a loss of 121 dB.
 */
class UplinkCoverageTest {
  @TempDir Path folder;

  private Cli idlePoints() {
    return new Sketch(folder, "cell,tier;M,macro;P,pico", "far,0;near,0")
        .hears("far", "M", 10)
        .hears("far", "P", 1)
        .hears("near", "M", 100)
        .with();
  }

  /** The macro draws 439 W, and the idle pico 19 W. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{coverage_dbm: -90} | 439",
        "{coverage_uplink_loss_db: 131.1} | 439",
        "{coverage_uplink_loss_db: 130.9} | 458",
        "{coverage_uplink_loss_db: 125.1, coverage_area: true} | 458",
        "{coverage_uplink_loss_db: 130.9, coverage_dbm: -96} | 458"
      })
  void aWeakCellThatIsNearStaysAwakeForTheUplink(String limits, double watts) {
    ToDoubleFunction<String> figure = idlePoints().figures("sleep-only", "operation=" + limits);
    assertThat(figure.applyAsDouble("mean_power_w")).isCloseTo(watts, within(1e-9));
    assertThat(figure.applyAsDouble("covered_area_ratio")).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{coverage_uplink_loss_db: 124.9}",
        "{coverage_uplink_loss_db: 130, coverage_dbm: -90}"
      })
  void aPointThatNoCellCoversByEveryLimitIsReported(String limits) {
    Cli cli = idlePoints();
    assertThat(cli.figure("covered_area_ratio", "always-on", "operation=" + limits)).isEqualTo(0.5);
    assertThat(cli.read("out/summary.json"))
        .contains("by 1 point", "the uplink's coupling loss of 1");
  }

  @Test
  void overAnAreaALossIsALevelBelowTheTransmitPower() {
    Cli cli = new Cli(folder).withSample();
    String alike = "tiers={macro: {tx_power_dbm: 35}, pico: {tx_power_dbm: 35}}";
    double byLoss =
        cli.figure(
            "covered_area_ratio", "always-on", alike, "operation.coverage_uplink_loss_db=120");
    assertThat(byLoss)
        .isBetween(0.05, 0.95)
        .isEqualTo(
            cli.figure("covered_area_ratio", "always-on", alike, "operation.coverage_dbm=-85"));
  }

  @Test
  void measuredRatesHaveNoLosses() {
    new Cli(folder)
        .withSample()
        .check("network={rates: measured}", "operation.coverage_uplink_loss_db=130")
        .refused("operation.coverage_uplink_loss_db", "needs a radio map");
  }
}
