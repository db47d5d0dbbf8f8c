package org.lowtide.app.internal.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lowtide.app.testing.Cli;
import org.lowtide.app.testing.Sketch;

/**
 * Each point has a pico of its own. One that hears it at an SNR of 2^n - 1 has 10 n Mbit/s, and a
 * download there gets that less the point's demand.
 */
class ThroughputsTest {
  @TempDir Path folder;

  /** The points offer 0.4, 0.2, 0.6 and 8.8 of 10 Mbit/s, and get 9.6, 19.8, 29.4 and 31.2. */
  @Test
  void theLowThroughputIsThatOfTheSlowestTwentiethOfTheTraffic() throws IOException {
    Cli cli =
        new Sketch(folder, "cell,tier;A,pico;B,pico;C,pico;D,pico", "a,0.4;b,0.2;c,0.6;d,8.8")
            .hears("a", "A", 1)
            .hears("b", "B", 3)
            .hears("c", "C", 7)
            .hears("d", "D", 15)
            .with();
    ToDoubleFunction<String> run = cli.figures("always-on");
    double mean = 0.04 * 9.6 + 0.02 * 19.8 + 0.06 * 29.4 + 0.88 * 31.2;
    assertThat(run.applyAsDouble("p5_throughput_mbps")).isCloseTo(19.8, within(1e-6));
    assertThat(run.applyAsDouble("mean_throughput_mbps")).isCloseTo(mean, within(1e-6));
    assertThat(Double.parseDouble(cli.table("out/timeseries.csv").get(0).get("p5_throughput_mbps")))
        .isCloseTo(19.8, within(1e-6));
  }

  /** The first point offers 12 Mbit/s to a cell that has 10, and the second gets 40 - 8. */
  @Test
  void aStarvedPointCountsWithAllThatItOffered() {
    ToDoubleFunction<String> run =
        new Sketch(folder, "cell,tier;A,pico;B,pico", "a,12;b,8")
            .hears("a", "A", 1)
            .hears("b", "B", 15)
            .with()
            .figures("always-on");
    assertThat(run.applyAsDouble("p5_throughput_mbps")).isCloseTo(0, within(1e-6));
    assertThat(run.applyAsDouble("mean_throughput_mbps")).isCloseTo(8 * 32 / 20.0, within(1e-6));
  }

  /** Half an hour offers 10 and gets 30, and the other half offers 30 and gets 10. */
  @Test
  void stepsCountByTheirTraffic() {
    Cli cli =
        new Sketch(folder, "cell,tier;A,pico", "a,10")
            .hears("a", "A", 15)
            .with("events: [{type: crowd, at: 30m, duration: 1h, factor: 3}]");
    assertThat(cli.figure("mean_throughput_mbps", "always-on")).isCloseTo(15, within(1e-6));
  }
}
