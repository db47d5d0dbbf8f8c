package org.lowtide.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowtide.app.testing.Cli;
import org.lowtide.app.testing.Sketch;

/**
 * Each of two picos gives its point 40 Mbit/s, and the first also serves the second point at 20.
 * From 0:15 that point's 4 Mbit/s become 16, of which the first pico can carry 10 beside its own
 * 20.
 */
class ReplanTest {
  private static final String CROWD = "{type: crowd, points: q, factor: 4, at: 15m, duration: 1h}";
  @TempDir Path folder;

  private Cli cli() {
    return new Sketch(folder, "cell,tier;A,pico;B,pico;C,pico", "p,20;q,4")
        .hears("p", "A", 15)
        .hears("q", "A", 3)
        .hears("q", "B", 60)
        .with("operation: {replan_unmet_ratio: 0.02}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "15m | ''",
        "30m | ''",
        "2h | ', {type: outage, cells: C, at: 50m, duration: 5m}'",
        "2h | ', {type: outage, cells: C, at: 30m, duration: 15m}'"
      })
  void onlyTheStepOfTheSurpriseIsLostWhateverTriggersThePlans(String period, String outage) {
    assertThat(
            cli()
                .figure(
                    "unmet_gbit",
                    "exact",
                    "estimator={type: smoothing, smoothing_time: 9h, margin: 1}",
                    "simulation.period=" + period,
                    "events=[" + CROWD + outage + "]"))
        .isCloseTo(6 * 0.9, within(1e-6));
  }

  @Test
  void theLessonIsForgottenOnceTheCrowdHasGone() throws IOException {
    Cli cli = cli();
    cli.figures(
        "exact",
        "estimator={type: smoothing, smoothing_time: 9h, margin: 1}",
        "simulation.duration=2h",
        "events=[" + CROWD + "]");
    assertThat(cli.table("out/timeseries.csv"))
        .extracting(row -> row.get("awake_cells"))
        .containsExactly("1", "1", "2", "2", "2", "2", "1", "1");
  }
}
