package org.lowtide.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowtide.app.testing.Cli;
import org.lowtide.app.testing.Sketch;

/**
 * One pico gives the near point 50 Mbit/s and the far one 10. Real demand needs 0.9 of the band.
 */
class MarginTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "search, auto",
    "search, large",
    "exact, auto",
    "reweighted, auto",
    "reweighted, large",
    "reuse1, auto",
    "reuse1-adaptive, auto",
    "reuse1-adaptive, large"
  })
  void theForecastIsServedFirstAndThenAsMuchOfTheMarginAsFits(String strategy, String method)
      throws IOException {
    Cli cli =
        new Sketch(folder, "cell,tier;A,pico", "near,20;far,5")
            .hears("near", "A", 31)
            .hears("far", "A", 1)
            .with();
    assertThat(
            cli.figure("unmet_ratio", strategy, "estimator.margin=3", "optimizer.method=" + method))
        .isZero();
    // The last tenth of the band carries 5 of the margin's 50 Mbit/s.
    assertThat(Double.parseDouble(cli.table("out/plans.csv").get(0).get("unmet_mbps")))
        .isCloseTo(45, within(1e-4));
  }
}
