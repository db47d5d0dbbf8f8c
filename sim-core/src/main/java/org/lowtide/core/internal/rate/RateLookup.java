package org.lowtide.core.internal.rate;

import org.lowtide.core.internal.Vectors;

/**
 * Cheap rates for a search. The interference at a point is summed up by two numbers, its mean and
 * its variance under fading, and taken to have the gamma distribution that matches them. The rate
 * is then a table look-up. It guides a search only: plans use the true rates.
 */
public final class RateLookup {
  /** The table spans SINRs from 2^-16 to 2^32, indexed by a float's leading bits. */
  private static final int SHIFT = 21;

  private static final int FIRST = Float.floatToRawIntBits(0x1p-16f) >> SHIFT;
  private static final int ROWS = (Float.floatToRawIntBits(0x1p32f) >> SHIFT) - FIRST;
  private static final int SPREADS = 16;
  private static final double LOG_STEP = 0.1;

  private final float[] table = new float[(ROWS + 1) * (SPREADS + 1)];
  private final boolean layered;

  public RateLookup(LinkModel link) {
    layered = link.hasLayers();
    for (int spread = 0; spread <= SPREADS; spread++) {
      double[] above = survival((double) spread / SPREADS);
      for (int row = 1; row <= ROWS; row++) {
        double sinr = Float.intBitsToFloat((row + FIRST) << SHIFT);
        table[spread * (ROWS + 1) + row] =
            (float) (link.rayleigh() ? faded(link, sinr, above) : link.rateMbps(sinr));
      }
    }
  }

  private static double gain(int node) {
    return Math.exp(-9 + node * LOG_STEP);
  }

  /** Returns the chance that fading multiplies the SINR by more than each gain. */
  private static double[] survival(double spread) {
    return Vectors.of(
        200,
        node -> Math.exp(spread == 0 ? -gain(node) : -Math.log1p(spread * gain(node)) / spread));
  }

  private static double faded(LinkModel link, double sinr, double[] above) {
    double mean = 0;
    for (int node = 1; node < above.length; node++) {
      mean +=
          (above[node - 1] - above[node])
              * link.rateMbps(sinr * gain(node) * Math.exp(-LOG_STEP / 2));
    }
    return mean;
  }

  /** The same as below, with a share of the layers. */
  public double rateMbps(double layersRatio, double signal, double interference, double squares) {
    return layered && layersRatio < 1
        ? LinkModel.withLayers(layersRatio, own -> rateMbps(own, interference, squares), signal)
        : rateMbps(signal, interference, squares);
  }

  /** Returns the rate, given the sum of the interferers' SNRs and the sum of their squares. */
  public double rateMbps(double signal, double interference, double squares) {
    double inverse = 1 / (1 + (interference > 0 ? interference : 0));
    int bits = Float.floatToRawIntBits((float) (signal * inverse));
    int row = (bits >> SHIFT) - FIRST;
    if (row < 0) {
      return 0;
    }
    int spread =
        Math.max(0, Math.min(SPREADS, (int) (squares * inverse * inverse * SPREADS + 0.5)));
    int at = spread * (ROWS + 1) + Math.min(row, ROWS - 1);
    return table[at]
        + (table[at + 1] - table[at]) * (bits & ((1 << SHIFT) - 1)) * (1.0 / (1 << SHIFT));
  }
}
