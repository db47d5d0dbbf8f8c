package org.lowtide.optimizer.internal.pricing;

import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.rate.Channel;
import org.lowtide.core.internal.rate.LinkModel;
import org.lowtide.core.internal.rate.Rates;

/**
 * A bound from above on the rate that each cell gives each point with nobody else on air, to within
 * a percent.
 */
public final class AloneRates {
  /**
   * The table spans SNRs from 2^-40 to 2^60, 64 to an octave, indexed by a float's leading bits.
   */
  private static final int SHIFT = 17;

  private static final int FIRST = Float.floatToRawIntBits(0x1p-40f) >> SHIFT;
  private static final int ROWS = (Float.floatToRawIntBits(0x1p60f) >> SHIFT) - FIRST;

  /** Covers the quadrature's error and a float's rounding. */
  private static final double SLACK = 1.0001;

  private AloneRates() {}

  /** Returns the rates by cell, then point. */
  public static float[][] of(RadioNetwork network) {
    float[][] mbps = new float[network.cellCount()][network.pointCount()];
    for (int c = 0; c < network.carrierCount(); c++) {
      LinkModel link = network.channel(c).link();
      float[] table = new float[ROWS];
      for (int k = 0; k < network.pointCount(); k++) {
        for (int b : network.cellsOn(c)) {
          double snr = network.snr(k, b);
          int row = Math.max(0, (Float.floatToRawIntBits((float) snr) >> SHIFT) + 1 - FIRST);
          if (row < ROWS && table[row] == 0) {
            table[row] = alone(link, Float.intBitsToFloat((row + FIRST) << SHIFT));
          }
          if (snr != 0) {
            mbps[b][k] = row < ROWS ? table[row] : alone(link, snr);
          }
        }
      }
    }
    return mbps;
  }

  private static float alone(LinkModel link, double snr) {
    int[] only = {0};
    return (float)
        (SLACK * new Rates(Channel.of(link, new double[][] {{snr}}, only), only, null).mbps(0, 0)
            + Rates.LEAST_MBPS);
  }
}
