package org.lowtide.core.internal.rate;

import org.jspecify.annotations.Nullable;

/**
 * Rates that were measured: a cell gives its own sector its capacity, whoever else transmits.
 *
 * @param link its carrier's link, of which only the bandwidth means anything
 * @param sectorOf each cell's point
 * @param capacityMbps each cell's rate at full load
 */
public record MeasuredChannel(LinkModel link, int[] sectorOf, double[] capacityMbps)
    implements Channel {
  @Override
  public double[] newState() {
    return new double[0];
  }

  @Override
  public void listen(int point, int[] transmitting, double @Nullable [] activity, double[] state) {}

  @Override
  public void merge(int point, double[] a, double[] b, double[] union) {}

  @Override
  public double rateMbps(int point, int cell, double[] state) {
    return sectorOf[cell] == point ? capacityMbps[cell] : 0;
  }

  @Override
  public double linkMbps(
      int point, int cell, int[] transmitting, double[] activity, double[] linkState) {
    return rateMbps(point, cell, linkState);
  }

  @Override
  public void relisten(
      int point, int cell, int other, double before, double after, double[] linkState) {}

  @Override
  public double potentialMbps(int point, double[] state) {
    throw new UnsupportedOperationException("measured rates know no patterns");
  }

  @Override
  public double roughMbps(int point, int cell, double sinr) {
    return rateMbps(point, cell, newState());
  }

  /** Counters give no SINR, so no cell is better placed than another. */
  @Override
  public double bitsPerHz(double sinr) {
    return 1;
  }
}
