package org.lowtide.core.internal.rate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lowtide.core.internal.Vectors;

/** Rates under several cells, partly active ones, and the ways in which rates are kept. */
class PatternRatesTest {
  private static final int[] ALL = Vectors.indices(6);
  private static final double[][] SNR = {{2, 40, 0.5, 7, 3, 11}, {90, 1, 6, 0.2, 30, 4}};
  private static final double[] ACTIVITY = {0.3, 0.5, 1, 0.1, 0.8, 0.6};

  static Stream<LinkModel> links() {
    return Stream.of(
        LinkModel.shannon(10, false),
        LinkModel.shannon(10, true),
        new LinkModel(10, false, new ShannonCurve(0.6, 0.1, 4.4)),
        new LinkModel(10, true, new ShannonCurve(0.6, 0.1, 4.4)));
  }

  /**
   * The mean of the rate curve, summed over the chance that the SINR exceeds each level. Under
   * Rayleigh fading that chance is e^(-t/x) over the product of 1 + t y / x.
   */
  private static double expectedMbps(LinkModel link, int point, int cell, double[] activity) {
    double signal = SNR[point][cell];
    double[] others = Vectors.of(6, b -> b == cell ? 0 : SNR[point][b] * activity[b]);
    if (!link.rayleigh()) {
      return link.rateMbps(signal / (1 + Vectors.sum(others)));
    }
    DoubleUnaryOperator above =
        t ->
            Arrays.stream(others)
                .reduce(Math.exp(-t / signal), (chance, y) -> chance / (1 + t * y / signal));
    double low = Math.max(link.minSinr(), 1e-9);
    double step = Math.log(1e4 / low) / 20_000;
    double mbps = link.rateMbps(low) * above.applyAsDouble(low);
    for (int i = 0; i < 20_000; i++) {
      double t = low * Math.exp(i * step);
      mbps +=
          (link.rateMbps(t * Math.exp(step)) - link.rateMbps(t))
              * above.applyAsDouble(t * Math.exp(step / 2));
    }
    return mbps;
  }

  @ParameterizedTest
  @MethodSource("links")
  void interferersCountByTheirActivityAndTheServingCellInFull(LinkModel link) {
    Channel channel = Channel.of(link, SNR, ALL);
    assertThat(channel.link()).isEqualTo(link);
    for (Rates rates :
        List.of(new Rates(channel, ALL, ACTIVITY), new Rates(channel, ALL, ACTIVITY).cached(2))) {
      for (int[] pair : new int[][] {{0, 2}, {0, 1}, {0, 2}, {1, 2}, {1, 0}, {1, 4}, {0, 5}}) {
        assertThat(rates.mbps(pair[0], pair[1]))
            .isCloseTo(expectedMbps(link, pair[0], pair[1], ACTIVITY), within(1e-4));
      }
    }
  }

  private static double[] heard(Channel channel, int... cells) {
    double[] state = channel.newState();
    channel.listen(1, cells, state);
    return state;
  }

  @ParameterizedTest
  @MethodSource("links")
  void twoHalvesOfAPatternMergeIntoTheWhole(LinkModel link) {
    Channel channel = Channel.of(link, SNR, ALL);
    double[] union = channel.newState();
    channel.merge(1, heard(channel, 0, 1), heard(channel, 2, 3, 4, 5), union);
    assertThat(channel.rateMbps(1, 0, union))
        .isCloseTo(expectedMbps(link, 1, 0, Vectors.of(6, b -> 1)), within(1e-4));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anUncappedRateIsADifferenceOfPotentials(boolean fading) {
    LinkModel link = LinkModel.shannon(10, fading);
    Channel channel = Channel.of(link, SNR, ALL);
    assertThat(
            channel.potentialMbps(1, heard(channel, ALL))
                - channel.potentialMbps(1, heard(channel, 1, 2, 3, 4, 5)))
        .isCloseTo(expectedMbps(link, 1, 0, Vectors.of(6, b -> 1)), within(1e-4));
  }

  /** Among 32 cells heard at 1 each, one at 96 has an SINR of 3, and one at 32 of 1. */
  @Test
  void rememberedRatesFollowThePatternAndTheCell() {
    double[][] snr = {Vectors.of(33, b -> 1)};
    snr[0][0] = 96;
    snr[0][32] = 32;
    Channel channel = Channel.of(LinkModel.shannon(10, false), snr, Vectors.indices(33));
    LastRates last = new LastRates(100, 1);
    int[] withFirst = Vectors.indices(32);
    int[] withLast = IntStream.rangeClosed(1, 32).toArray();
    for (int round = 0; round < 2; round++) {
      assertThat(last.of(channel, withFirst).mbps(0, 0)).isCloseTo(20, within(1e-9));
      assertThat(last.of(channel, withFirst).mbps(0, 1))
          .isCloseTo(10 * Math.log(128.0 / 127) / Math.log(2), within(1e-9));
      assertThat(last.of(channel, withLast).mbps(0, 1))
          .isCloseTo(10 * Math.log(64.0 / 63) / Math.log(2), within(1e-9));
      assertThat(last.of(channel, withLast).mbps(0, 32)).isCloseTo(10, within(1e-9));
    }
    assertThat(last.of(channel, new int[] {1}).mbps(0, 1)).isCloseTo(10, within(1e-9));
  }

  @Test
  void aMeasuredCellGivesItsCapacityToItsOwnSectorAlone() {
    Channel channel =
        new MeasuredChannel(LinkModel.shannon(10, false), new int[] {1, 0}, new double[] {30, 50});
    Rates rates = new Rates(channel, new int[] {0, 1}, new double[] {1, 0.5});
    assertThat(
            new double[] {rates.mbps(0, 0), rates.mbps(1, 0), rates.mbps(0, 1), rates.mbps(1, 1)})
        .containsExactly(0, 30, 50, 0);
  }

  @Test
  void aCappedLinkStartsAtItsLeastSinrAndSaturates() {
    LinkModel link = new LinkModel(10, false, new ShannonCurve(0.5, 1, 2));
    assertThat(link.rateMbps(1)).isCloseTo(5, within(1e-12));
    assertThat(link.saturationSinr()).isCloseTo(15, within(1e-12));
    assertThatThrownBy(() -> new LinkModel(10, false, new ShannonCurve(1, 1, 0)))
        .hasMessageContaining("cap must be above 0");
    assertThatThrownBy(() -> new LinkModel(10, false, new ShannonCurve(1, 0, 2)))
        .hasMessageContaining("needs a least SINR");
  }
}
