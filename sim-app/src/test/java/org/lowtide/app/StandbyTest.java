package org.lowtide.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowtide.app.testing.Cli;
import org.lowtide.app.testing.Sketch;

/**
 * Two picos that disturb each other need the whole band for their points. A third, which both
 * points hear, is awake only by rule. Its point is expected to be idle, and then asks for 2 Mbit/s.
 */
class StandbyTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "search, auto, 0, operation.coverage_dbm=-90",
    "search, large, 0, operation.coverage_dbm=-90",
    "exact, auto, 0, operation.always_awake=C",
    "reweighted, auto, 0, operation.coverage_dbm=-90",
    "search, auto, 1e-5, operation.coverage_dbm=-90"
  })
  void aCellThatIsAwakeByRuleServesItsPoint(
      String strategy, String method, String forecast, String rule) {
    Cli cli =
        new Sketch(folder, "cell,tier;A,pico;B,pico;C,pico", "p,21;q,21;idle," + forecast)
            .hears("p", "A", 15)
            .hears("p", "B", 2.5)
            .hears("p", "C", 2)
            .hears("q", "B", 15)
            .hears("q", "A", 2.5)
            .hears("q", "C", 2)
            .hears("idle", "C", 1023)
            .with("events: [{type: crowd, points: idle, extra_mbps: 2, at: 15m, duration: 1h}]");
    assertThat(
            cli.figure(
                "unmet_gbit",
                strategy,
                rule,
                "optimizer.method=" + method,
                "simulation.period=1h",
                "estimator={type: last-period, margin: 1}"))
        .isZero();
  }

  @Test
  void aCellThatDisturbsNobodyTransmitsThroughout() {
    Cli cli =
        new Sketch(folder, "cell,tier;A,pico;C,pico", "p,40;idle,0")
            .hears("p", "A", 15)
            .hears("idle", "C", 1023)
            .with("events: [{type: crowd, points: idle, extra_mbps: 90, at: 15m, duration: 1h}]");
    assertThat(
            cli.figure(
                "unmet_gbit",
                "exact",
                "operation.always_awake=C",
                "simulation.period=1h",
                "estimator={type: last-period, margin: 1}"))
        .isZero();
  }
}
