package org.lowtide.core.internal.response;

/**
 * How a point's traffic is split over carriers when nobody coordinates the network. As with carrier
 * aggregation, it takes the same share of the band on each carrier on which it is well placed.
 */
public final class CarrierSplit implements Split {
  /** A little under a half, so that rounding does not decide a tie. */
  private static final double HALF = 0.5 - 1e-12;

  private final Links links;
  private final Attachments attachments;

  CarrierSplit(Links links, Attachments attachments) {
    this.links = links;
    this.attachments = attachments;
  }

  /** Returns the share of each band that a demand takes, given the sum of the bands' rates. */
  public static double need(double demandMbps, double sharedMbps) {
    return demandMbps == 0 ? 0 : demandMbps / sharedMbps;
  }

  /**
   * Returns the part of a point's traffic that a link carries beside others with this sum of rates.
   */
  public static double partOf(double ownMbps, double othersMbps) {
    return ownMbps / (ownMbps + othersMbps);
  }

  /** Returns whether a carrier gives at least half the spectral efficiency of the point's best. */
  public static boolean isWellPlaced(double own, double best) {
    return own > 0 && own >= HALF * best;
  }

  /** Returns what a point gets from the whole bands of the cells that share its traffic. */
  double sharedMbps(int point) {
    double sum = 0;
    for (int link : links.ofPoint[point]) {
      sum += attachments.shares(link) ? links.rateMbps(link) : 0;
    }
    return sum;
  }

  @Override
  public double ask(int point, double demandMbps, double[] shareByLink) {
    double need = demandMbps == 0 ? 0 : need(demandMbps, sharedMbps(point));
    for (int link : links.ofPoint[point]) {
      shareByLink[link] =
          need > 0 && attachments.shares(link) && links.rateMbps(link) > 0 ? need : 0;
    }
    return need == Double.POSITIVE_INFINITY ? demandMbps : 0;
  }

  @Override
  public double priority(int link) {
    return links.rateMbps(link);
  }
}
