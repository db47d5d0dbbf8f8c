package org.lowtide.core.internal.rate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowtide.core.internal.Vectors;

class ChannelTest {
  private static double rate(LinkModel link, double... snr) {
    Channel channel = Channel.of(link, new double[][] {snr}, Vectors.indices(snr.length));
    double[] state = channel.newState();
    channel.listen(0, Vectors.indices(snr.length), state);
    return channel.rateMbps(0, 0, state);
  }

  @Test
  void aLoneRayleighLinkHasItsClosedForm() {
    // e E1(1) is the Euler-Gompertz constant.
    assertThat(rate(LinkModel.shannon(10, true), 1))
        .isCloseTo(10 * 0.596347362323194 / Math.log(2), within(1e-6));
  }

  @Test
  void twoEqualCellsFarAboveTheNoiseGiveOneNat() {
    assertThat(rate(LinkModel.shannon(10, true), 1e12, 1e12))
        .isCloseTo(10 / Math.log(2), within(1e-6));
  }

  @Test
  void withoutFadingTheRateIsShannons() {
    assertThat(rate(LinkModel.shannon(10, false), 30, 1)).isCloseTo(40, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"0.09, 0", "3, 12", "1e6, 44"})
  void theCappedRateHasAFloorASlopeAndACeiling(double snr, double mbps) {
    assertThat(rate(new LinkModel(10, false, new ShannonCurve(0.6, 0.1, 4.4)), snr))
        .isCloseTo(mbps, within(1e-9));
  }

  /**
   * Five standard errors: a sound rule fails one of these 24 seeded cases with a chance of 1e-5.
   */
  @Property(tries = 24, seed = "1")
  void quadratureAgreesWithSampling(@ForAll long seed, @ForAll boolean capped) {
    Random random = new Random(seed);
    LinkModel link =
        capped
            ? new LinkModel(10, true, new ShannonCurve(0.6, 0.1, 4.4))
            : LinkModel.shannon(10, true);
    double[] snr =
        Vectors.of(
            1 + random.nextInt(5), b -> Math.pow(10, (b == 0 ? 1 : -1) + 3 * random.nextDouble()));
    int samples = 200_000;
    double[] rates =
        Vectors.of(
            samples,
            i -> {
              double[] faded = Vectors.of(snr.length, b -> snr[b] * random.nextExponential());
              return link.rateMbps(faded[0] / (1 + Vectors.sum(faded) - faded[0]));
            });
    double mean = Vectors.sum(rates) / samples;
    double error = Math.sqrt((Vectors.dot(rates, rates) / samples - mean * mean) / samples);
    assertThat(rate(link, snr)).isCloseTo(mean, within(5 * error));
  }

  @ParameterizedTest
  @CsvSource({"0.05, 0", "2, 7", "900, 3", "1e7, 1e6"})
  void theCappedQuadratureMatchesAFineDirectSum(double signal, double interferer) {
    LinkModel link = new LinkModel(10, true, new ShannonCurve(0.6, 0.1, 4.4));
    DoubleUnaryOperator above = t -> Math.exp(-t / signal) / (1 + t * interferer / signal);
    double width = (link.saturationSinr() - 0.1) / 1e6;
    double expected = link.rateMbps(0.1) * above.applyAsDouble(0.1);
    for (double t = 0.1 + width / 2; t < link.saturationSinr(); t += width) {
      expected += link.mbpsPerNat() * above.applyAsDouble(t) / (1 + t) * width;
    }
    assertThat(rate(link, signal, interferer)).isCloseTo(expected, within(2e-5));
  }
}
