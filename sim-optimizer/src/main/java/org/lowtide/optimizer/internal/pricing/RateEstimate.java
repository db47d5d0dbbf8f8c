package org.lowtide.optimizer.internal.pricing;

import java.util.Arrays;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.rate.RateLookup;

/** One carrier's mean SNRs, laid out cell by cell, with the look-up that makes rates of them. */
public final class RateEstimate {
  final int carrier;
  final int pointCount;

  /** By cell, then point. Cells on other carriers have none. */
  final float[][] snr;

  final RateLookup rates;

  public RateEstimate(RadioNetwork network, int carrier) {
    this.carrier = carrier;
    rates = new RateLookup(network.channel(carrier).link());
    pointCount = network.pointCount();
    snr = new float[network.cellCount()][];
    Arrays.setAll(snr, b -> new float[network.carrier(b) == carrier ? pointCount : 0]);
    for (int k = 0; k < pointCount; k++) {
      for (int b : network.cellsOn(carrier)) {
        snr[b][k] = (float) network.snr(k, b);
      }
    }
  }
}
