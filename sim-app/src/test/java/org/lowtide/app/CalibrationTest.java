package org.lowtide.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lowtide.core.Network;
import org.lowtide.core.internal.Decibels;

/** 3GPP's large-scale calibration of UMa at 6 GHz (TR 38.901 table 7.8-1, R1-165974). */
class CalibrationTest {
  private static final double NOISE_DBM = -174 + 10 * Math.log10(20e6) + 9;

  @Test
  void couplingGainAndGeometryAreWithinThreeDecibels() {
    Network network =
        Lowtide.of(Path.of("src/test/resources/calibration-uma.yaml"))
            .withWarnings(text -> {})
            .network();
    double[] coupling = new double[network.pointCount()];
    double[] geometry = new double[coupling.length];
    for (int k = 0; k < coupling.length; k++) {
      int point = k;
      DoubleSummaryStatistics heard =
          IntStream.range(0, network.cellCount())
              .mapToDouble(b -> network.snr(point, b))
              .summaryStatistics();
      coupling[k] = Decibels.of(heard.getMax()) + NOISE_DBM - 49;
      geometry[k] = Decibels.of(heard.getMax() / (heard.getSum() - heard.getMax()));
    }

    assertThat(percentiles(coupling))
        .containsExactly(new double[] {-150.4, -120.3, -86.0}, within(3.0));
    assertThat(percentiles(geometry)).containsExactly(new double[] {-1.0, 8.6, 25.6}, within(3.0));
  }

  private static double[] percentiles(double[] values) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    return DoubleStream.of(0.05, 0.5, 0.95)
        .map(share -> sorted[(int) (share * sorted.length)])
        .toArray();
  }
}
