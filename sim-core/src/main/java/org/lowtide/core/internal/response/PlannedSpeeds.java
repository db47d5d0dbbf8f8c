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
  private final Scheduler scheduler;
  private final Downloads plain;
  private final Drift drift;
  private final GivingWay givingWay;
  private final double[] mbpsByCarrier;

  /** The scheduler's round for which what gives way is known. */
  private long round = -1;

  PlannedSpeeds(Links links, Scheduler scheduler) {
    this.links = links;
    this.scheduler = scheduler;
    drift = new Drift(links, scheduler);
    plain = new Downloads(links, scheduler, () -> drift);
    givingWay = new GivingWay(links, drift);
    mbpsByCarrier = new double[links.network.carrierCount()];
  }

  @Override
  public double speedMbps(int point) {
    if (round != scheduler.round) {
      round = scheduler.round;
      drift.settle();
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
