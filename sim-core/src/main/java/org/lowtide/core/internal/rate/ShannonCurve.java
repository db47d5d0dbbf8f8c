package org.lowtide.core.internal.rate;

import java.util.ArrayList;
import java.util.List;
import org.lowtide.core.internal.Require;

/** Nothing below {@code minSinr}, else {@code attenuation * log2(1 + SINR)} up to a cap. */
public record ShannonCurve(double attenuation, double minSinr, double maxBitsPerHz)
    implements RateCurve {
  /** The paper's curve: Shannon's own, with no cap. */
  public static final ShannonCurve IDEAL = new ShannonCurve(1, 0, Double.POSITIVE_INFINITY);

  /** The widest step of Simpson's rule, in ln SINR. Its error is below the interpolation's. */
  private static final double SIMPSON_STEP = 0.1;

  public ShannonCurve {
    Require.positive("attenuation", attenuation);
    Require.nonNegative("least SINR", minSinr);
    Require.that(maxBitsPerHz > 0, "the rate cap must be above 0", maxBitsPerHz);
    Require.that(
        (minSinr == 0) == (maxBitsPerHz == Double.POSITIVE_INFINITY),
        "a least SINR needs a finite cap, and a cap needs a least SINR above 0",
        minSinr);
  }

  @Override
  public double rateMbps(double bandwidthMhz, double sinr) {
    return sinr < minSinr
        ? 0
        : Math.min(mbpsPerNat(bandwidthMhz) * Math.log1p(sinr), bandwidthMhz * maxBitsPerHz);
  }

  @Override
  public double saturationSinr() {
    return Math.max(minSinr, Math.pow(2, maxBitsPerHz / attenuation) - 1);
  }

  /** The jump at the least SINR is one rise, and Simpson's rule covers the slope above it. */
  @Override
  public List<Rise> rises(double bandwidthMhz) {
    double low = Math.log(minSinr);
    double high = Math.log(saturationSinr());
    List<Rise> rises = new ArrayList<>();
    rises.add(new Rise(low, rateMbps(bandwidthMhz, minSinr)));
    int panels = 2 * Math.max(1, (int) Math.ceil((high - low) / SIMPSON_STEP / 2));
    double width = (high - low) / panels;
    for (int i = 0; i <= panels; i++) {
      double logSinr = low + i * width;
      int simpson = (i == 0 || i == panels) ? 1 : 2 + 2 * (i % 2);
      double slope = mbpsPerNat(bandwidthMhz) / (1 + Math.exp(-logSinr));
      rises.add(new Rise(logSinr, slope * simpson * width / 3));
    }
    return rises;
  }

  private double mbpsPerNat(double bandwidthMhz) {
    return bandwidthMhz * attenuation / Math.log(2);
  }
}
