package org.lowtide.core.internal.rate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowtide.core.internal.Decibels;
import org.lowtide.core.internal.Vectors;

class TabulatedCurveTest {
  private static double bitsPerHz(RateCurve curve, boolean rayleigh, double... snr) {
    int[] cells = Vectors.indices(snr.length);
    Channel channel = Channel.of(new LinkModel(10, rayleigh, curve), new double[][] {snr}, cells);
    return new Rates(channel, cells, null).mbps(0, 0) / 10;
  }

  private static RateCurve table(Map<Double, Double> rows) {
    return new TabulatedCurve(new TreeMap<>(rows));
  }

  @ParameterizedTest
  @CsvSource({"-1.1, 0", "-0.5, 0.5", "0, 1", "5, 1.5", "12, 2", "17.5, 3.5", "20, 5", "60, 5"})
  void rowsAreJoinedAndTheFirstIsReachedWithinOneDecibel(double db, double expected) {
    RateCurve curve = table(Map.of(0.0, 1.0, 10.0, 2.0, 15.0, 2.0, 20.0, 5.0, 30.0, 5.0));
    assertThat(curve.rateMbps(10, Decibels.ratio(db))).isCloseTo(10 * expected, within(1e-9));
  }

  @Test
  void onlyTheRisingPartOfATableCounts() {
    RateCurve curve = table(Map.of(-20.0, 0.0, -10.0, 0.0, Decibels.of(15), 2.0, 30.0, 2.0));
    assertThat(curve.minSinr()).isCloseTo(0.1, within(1e-12));
    assertThat(curve.saturationSinr()).isCloseTo(15, within(1e-9));
    assertThat(curve.attenuation()).isCloseTo(0.5, within(1e-9));
  }

  @Test
  void aTableMustRise() {
    assertThatThrownBy(() -> table(Map.of(0.0, 2.0, 1.0, 1.0)))
        .hasMessageContaining("must not fall");
    assertThatThrownBy(() -> table(Map.of(0.0, 0.0))).hasMessageContaining("highest rate");
  }

  /** The SINR exceeds t with a chance of e^(-t / x) / (1 + t y / x), for mean SNRs x and y. */
  @ParameterizedTest
  @CsvSource({"0.05, 0", "2, 7", "900, 3", "1e7, 1e6"})
  void theFadedMeanMatchesAFineDirectSum(double signal, double interferer) {
    DoubleUnaryOperator above = t -> Math.exp(-t / signal) / (1 + t * interferer / signal);
    List<RateCurve> curves =
        new ArrayList<>(List.of(table(Map.of(-3.0, 0.5, 9.0, 1.0, 9.01, 4.0, 30.0, 6.0))));
    Stream.of(LinkPreset.values()).forEach(preset -> curves.add(preset.curve()));
    for (RateCurve curve : curves) {
      double expected = 0;
      for (int i = -20_000; i < 100_000; i++) {
        double chance =
            above.applyAsDouble(Decibels.ratio(i / 1e3))
                - above.applyAsDouble(Decibels.ratio((i + 1) / 1e3));
        expected += chance * curve.rateMbps(1, Decibels.ratio((i + 0.5) / 1e3));
      }
      assertThat(bitsPerHz(curve, true, signal, interferer)).isCloseTo(expected, within(2e-5));
    }
  }

  /**
   * Each row has an SINR and ns-3's payload with one antenna, the same under fading, and with 2x2.
   * A cell that adapts its rank gets the better of one antenna and 2x2.
   */
  @ParameterizedTest
  @CsvSource({
    "LTE_1X1, false, 1, 1, 0.10",
    "LTE_1X1, true, 2, 2, 0.06",
    "LTE_2X2, false, 1, 3, 0.10"
  })
  void theLtePresetsFollowThePacketSimulator(
      LinkPreset preset, boolean rayleigh, int column, int other, double rms) throws IOException {
    double[] errors =
        Files.readAllLines(Path.of("src/test/resources/ns3-bits-per-hz.csv")).stream()
            .skip(1)
            .map(line -> line.split(",", -1))
            .filter(row -> Double.parseDouble(row[0]) >= 0 && !row[column].isEmpty())
            .mapToDouble(
                row -> {
                  double measured =
                      Math.max(Double.parseDouble(row[column]), Double.parseDouble(row[other]));
                  return bitsPerHz(
                              preset.curve(), rayleigh, Decibels.ratio(Double.parseDouble(row[0])))
                          / measured
                      - 1;
                })
            .toArray();
    assertThat(Math.sqrt(Vectors.dot(errors, errors) / errors.length)).isLessThan(rms);
    assertThat(Vectors.sum(errors) / errors.length).isCloseTo(0, within(0.03));
  }

  /**
   * At 0 dB, 4x4 is best with two layers, 0.9 log2(1 + 8 / 4). So is 32x4, with 0.9 log2(1 + 22.63
   * / 4). Halfway up its ramp, LTE has half of 0.41 log2(1 + 0.631).
   */
  @ParameterizedTest
  @CsvSource({
    "MIMO_4X4, 0, 1.4265",
    "MASSIVE_32X4, 0, 2.4614",
    "MIMO_4X4, 40, 17.6",
    "MIMO_4X4, -10, 0",
    "LTE_1X1, -6, 0",
    "LTE_2X2, -4, 0.1447",
    "LTE_1X1, 40, 3.43",
    "LTE_2X2, 40, 6.87"
  })
  void presetsHaveTheirFormulasValues(LinkPreset preset, double db, double expected) {
    assertThat(bitsPerHz(preset.curve(), false, Decibels.ratio(db)))
        .isCloseTo(expected, within(1e-4));
  }
}
