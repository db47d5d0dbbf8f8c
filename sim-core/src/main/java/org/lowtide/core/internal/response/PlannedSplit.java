package org.lowtide.core.internal.response;

import java.util.function.IntToDoubleFunction;

/** Splits a point's traffic as a plan does, up to each link's planned share. */
final class PlannedSplit implements Split {
  private final Links links;
  private final double[] plannedShare;
  private final IntToDoubleFunction priority;

  PlannedSplit(Links links, double[] plannedShare, IntToDoubleFunction priority) {
    this.links = links;
    this.plannedShare = plannedShare;
    this.priority = priority;
  }

  @Override
  public double ask(int point, double demandMbps, double[] shareByLink) {
    double plannedMbps = 0;
    for (int link : links.ofPoint[point]) {
      plannedMbps += plannedShare[link] > 0 ? plannedShare[link] * links.rateMbps(link) : 0;
    }
    for (int link : links.ofPoint[point]) {
      boolean usable = plannedShare[link] > 0 && links.rateMbps(link) > 0;
      shareByLink[link] = usable ? plannedShare[link] * Math.min(1, demandMbps / plannedMbps) : 0;
    }
    return Math.max(0, demandMbps - plannedMbps);
  }

  @Override
  public double priority(int link) {
    return priority.applyAsDouble(link);
  }
}
