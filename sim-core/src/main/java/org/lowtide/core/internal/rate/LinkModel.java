package org.lowtide.core.internal.rate;

import java.util.function.DoubleUnaryOperator;
import org.lowtide.core.internal.Require;

/** Maps SINR, as a plain ratio, to a rate: a curve over a bandwidth, with or without fading. */
public record LinkModel(double bandwidthMhz, boolean rayleigh, RateCurve curve) {
  public LinkModel {
    Require.positive("bandwidth", bandwidthMhz);
  }

  /** The paper's model, with or without fading. */
  public static LinkModel shannon(double bandwidthMhz, boolean rayleigh) {
    return new LinkModel(bandwidthMhz, rayleigh, ShannonCurve.IDEAL);
  }

  /** Returns whether the rate has a least SINR and a cap, as every link but Shannon's has. */
  public boolean capped() {
    return minSinr() > 0;
  }

  /** Returns the same link with a share of its layers. */
  public LinkModel withLayers(double ratio) {
    return curve instanceof TabulatedCurve table && hasLayers()
        ? new LinkModel(bandwidthMhz, rayleigh, table.withLayers(ratio))
        : this;
  }

  /** Returns whether the link sends several layers. Shannon's curves are those of one. */
  public boolean hasLayers() {
    return curve instanceof TabulatedCurve table && table.layered;
  }

  /**
   * Returns a rate with a share of the layers. Each layer that remains gets more of the power, so a
   * rate r(g) becomes share × r(g / share), and never more than it was.
   */
  public static double withLayers(double ratio, DoubleUnaryOperator rate, double sinr) {
    return Math.min(rate.applyAsDouble(sinr), ratio * rate.applyAsDouble(sinr / ratio));
  }

  /** Returns the SINR below which there is no rate. */
  public double minSinr() {
    return curve.minSinr();
  }

  /** Returns the rate at one fixed SINR. */
  public double rateMbps(double sinr) {
    return curve.rateMbps(bandwidthMhz, sinr);
  }

  /** Returns the rate for one nat of log(1 + SINR). For a table, that is only an estimate. */
  public double mbpsPerNat() {
    return bandwidthMhz * curve.attenuation() / Math.log(2);
  }

  /** Returns the SINR from which the rate rises no more. */
  public double saturationSinr() {
    return curve.saturationSinr();
  }
}
