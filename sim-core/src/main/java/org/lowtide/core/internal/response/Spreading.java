package org.lowtide.core.internal.response;

import java.util.Arrays;

/**
 * The loads if every download used all the links that its speed counts. While it runs it takes the
 * idle share of each, so a cell that downloads want for x of the time has a load of x / (1 + x).
 * The rates stay as they are.
 */
final class Spreading {
  /** Loads that can carry the traffic settle in some tens of rounds. */
  private static final int MOST_ROUNDS = 200;

  /**
   * The change in an idle share at which the rounds stop. The last step conserves the traffic
   * anyway.
   */
  private static final double TOLERANCE = 1e-9;

  /** Where links cannot carry their traffic, each round multiplies this. It must stay finite. */
  private static final double MOST_WANTED = 1e100;

  private final Links links;
  private final int[][] used;
  private final double[] servedMbps;

  /**
   * By part, then cell: the share of the band that is idle, and for how much of the time it is
   * wanted.
   */
  private final double[][] idle;

  private final double[][] wanted;

  /** Takes, by point, the links of its downloads and the traffic that it is served. */
  Spreading(Links links, int[][] used, double[] servedMbps) {
    this.links = links;
    this.used = used;
    this.servedMbps = servedMbps;
    idle = new double[links.parts.length][links.network.cellCount()];
    wanted = new double[idle.length][links.network.cellCount()];
  }

  /** Returns loads that carry all of the traffic. They pass one where the links could not. */
  double[] loads() {
    leaveIdle();
    want();
    for (int round = 1; round < MOST_ROUNDS && leaveIdle() > TOLERANCE; round++) {
      want();
    }
    want();
    double[] load = new double[links.network.cellCount()];
    for (int p = 0; p < idle.length; p++) {
      for (int b = 0; b < load.length; b++) {
        load[b] += idle[p][b] * wanted[p][b];
      }
    }
    return load;
  }

  private void want() {
    Arrays.stream(wanted).forEach(inPart -> Arrays.fill(inPart, 0));
    for (int k : links.network.pointOrder().all()) {
      double speedMbps = 0;
      for (int link : used[k]) {
        speedMbps += idle[links.part[link]][links.cell[link]] * links.rateMbps(link);
      }
      for (int link : used[k]) {
        wanted[links.part[link]][links.cell[link]] += servedMbps[k] / speedMbps;
      }
    }
  }

  /** Sets the idle shares to what the downloads leave, and returns the largest change. */
  private double leaveIdle() {
    double change = 0;
    for (int p = 0; p < idle.length; p++) {
      for (int b = 0; b < idle[p].length; b++) {
        double left = links.parts[p].share() / (1 + Math.min(MOST_WANTED, wanted[p][b]));
        change = Math.max(change, Math.abs(left - idle[p][b]));
        idle[p][b] = left;
      }
    }
    return change;
  }
}
