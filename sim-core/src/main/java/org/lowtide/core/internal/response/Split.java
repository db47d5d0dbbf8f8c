package org.lowtide.core.internal.response;

/** How a point's traffic is first divided among its links, before any cell turns out to be full. */
interface Split {
  /**
   * Writes the share of the band that the point asks of each of its links.
   *
   * @return the demand that this leaves out
   */
  double ask(int point, double demandMbps, double[] shareByLink);

  /**
   * Returns a link's place in the queue for a cell that is short of spectrum. The highest is first.
   */
  double priority(int link);
}
