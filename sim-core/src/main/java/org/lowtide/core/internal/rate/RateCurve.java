package org.lowtide.core.internal.rate;

import java.util.List;

/** A rate as a function of the SINR, which is a plain ratio. It never falls as the SINR rises. */
public sealed interface RateCurve permits ShannonCurve, TabulatedCurve {
  /** A part of the curve's rise, lumped at the natural logarithm of one SINR. */
  record Rise(double logSinr, double mbps) {}

  double rateMbps(double bandwidthMhz, double sinr);

  /** Returns the SINR below which there is no rate; zero if every SINR has one. */
  double minSinr();

  /** Returns the SINR from which the rate rises no more. */
  double saturationSinr();

  /** Returns the factor on Shannon's rate that the curve follows, or comes closest to. */
  double attenuation();

  /**
   * Returns a quadrature rule for a curve with a cap. The mean rate is the sum of each rise times
   * the chance that the SINR exceeds it.
   */
  List<Rise> rises(double bandwidthMhz);
}
