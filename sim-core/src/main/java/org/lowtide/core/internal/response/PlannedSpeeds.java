package org.lowtide.core.internal.response;

import java.util.Arrays;

/**
 * The speeds under a plan with patterns, whose shares are made for power and not for speed. A
 * point's speed is the sum of rate times idle share over all of its links, after the traffic's
 * {@link Drift}, and counting what is {@link GivingWay} as idle. Loads stay those of {@link
 * Downloads}.
 */
final class PlannedSpeeds implements Speeds {
  private final Links links;

  private final Downloads plain;
  private final Drift drift;
  private final GivingWay givingWay;
  private final double[] mbpsByCarrier;

  PlannedSpeeds(Links links, Scheduler scheduler) {
    this.links = links;

    plain = new Downloads(links, scheduler);
    drift = new Drift(links, scheduler);
    givingWay = new GivingWay(links, drift);
    mbpsByCarrier = new double[links.network.carrierCount()];
  }

  @Override
  public double speedMbps(int point) {
    if (drift.settle()) {
      givingWay.settle();
    }
    Arrays.fill(mbpsByCarrier, 0);
    for (int link : links.ofPoint[point]) {
      double open = drift.idleShare(link) + givingWay.shareFor(link);
      mbpsByCarrier[links.carrier(link)] += open > 0 ? open * links.rateMbps(link) : 0;
    }
    return links.network.behaviour().terminalMbps(mbpsByCarrier);
  }

  /** A planner gets no credit for more than the plan's own shares give. */
  @Override
  public double sureMbps(int point, double enoughMbps) {
    return Math.min(plain.sureMbps(point, enoughMbps), speedMbps(point));
  }

  @Override
  public double[] busyByLink() {
    return plain.busyByLink();
  }

  @Override
  public double[][] busyByCell() {
    return plain.busyByCell();
  }
}
