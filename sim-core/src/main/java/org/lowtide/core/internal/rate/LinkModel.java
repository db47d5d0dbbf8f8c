package org.lowtide.core.internal.rate;

import org.lowtide.core.internal.Require;

/**
 * Maps SINR to a rate: nothing below {@code minSinr}, else {@code attenuation * log2(1 + SINR)} up
 * to {@code maxBitsPerHz}, times the bandwidth. SINRs are plain ratios.
 */
public record LinkModel(
    double bandwidthMhz,
    boolean rayleigh,
    double attenuation,
    double minSinr,
    double maxBitsPerHz) {
  public LinkModel {
    Require.positive("bandwidth", bandwidthMhz);
    Require.positive("attenuation", attenuation);
    Require.nonNegative("least SINR", minSinr);
    Require.that(maxBitsPerHz > 0, "the rate cap must be above 0", maxBitsPerHz);
    Require.that(
        (minSinr == 0) == (maxBitsPerHz == Double.POSITIVE_INFINITY),
        "a least SINR needs a finite cap, and a cap needs a least SINR above 0",
        minSinr);
  }

  /** The paper's model, with or without fading. */
  public static LinkModel shannon(double bandwidthMhz, boolean rayleigh) {
    return new LinkModel(bandwidthMhz, rayleigh, 1, 0, Double.POSITIVE_INFINITY);
  }

  public boolean capped() {
    return minSinr > 0;
  }

  /** Returns the rate at one fixed SINR. */
  public double rateMbps(double sinr) {
    return sinr < minSinr
        ? 0
        : Math.min(mbpsPerNat() * Math.log1p(sinr), bandwidthMhz * maxBitsPerHz);
  }

  /** Returns the rate for one nat of log(1 + SINR). */
  public double mbpsPerNat() {
    return bandwidthMhz * attenuation / Math.log(2);
  }

  /** Returns the SINR from which the rate rises no more. */
  public double saturationSinr() {
    return Math.max(minSinr, Math.pow(2, maxBitsPerHz / attenuation) - 1);
  }
}
