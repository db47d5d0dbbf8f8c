package org.lowtide.core.internal.response;

/**
 * What became of a demand. The {@link Response} answers that by a formula, and simulated downloads
 * answer it a second time.
 */
public interface Carried {
  double demandMbps(int point);

  /** Returns the demand of one point that is not carried. */
  double unmetMbps(int point);

  /** Returns the speed of the point's downloads. */
  double speedMbps(int point);

  /** Returns the share of its band that each cell keeps busy. Its power follows that. */
  double[] loads();

  /** Returns the traffic that each cell carries. */
  double[] cellServedMbps();

  /** Returns the unmet demand of each cell's points. */
  double[] cellUnmetMbps();

  /** Returns false if the figures are rough, because loads and interference did not agree. */
  boolean isSettled();
}
