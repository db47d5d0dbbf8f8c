package org.lowtide.core.internal.response;

import java.util.Arrays;

/**
 * Downloads do not keep to a plan's shares. Each point's traffic drifts to those of its links on
 * which a download is fastest, until the links that it uses are equally fast (Wardrop, 1952).
 */
public final class Drift {
  /** Every point moves this often. More passes change a mean speed by about one per cent. */
  private static final int PASSES = 5;

  /** By link, its share of the band after the drift. */
  final double[] share;

  private final Links links;
  private final Scheduler scheduler;
  private final double[][] used;

  /** The scheduler's round for which these hold. */
  private long round = -1;

  Drift(Links links, Scheduler scheduler) {
    this.links = links;
    this.scheduler = scheduler;
    share = new double[links.count()];
    used = new double[links.parts.length][];
  }

  /** Starts from what the scheduler has granted, unless it has followed that round already. */
  void settle() {
    if (round == scheduler.round) {
      return;
    }
    round = scheduler.round;
    System.arraycopy(scheduler.share, 0, share, 0, share.length);

    Arrays.setAll(used, p -> scheduler.used[p].clone());
    for (int pass = 0; pass < PASSES; pass++) {
      for (int k : links.network.pointOrder().all()) {
        if (links.ofPoint[k].length > 1) {
          move(links.ofPoint[k]);
        }
      }
    }
  }

  /** Returns the share of the band that a link's cell now leaves idle in the link's part. */
  double idleShare(int link) {
    return scheduler.idleShare(link, used);
  }

  /**
   * Lifts one point's traffic off its links, and pours it into the fastest until they are level.
   */
  private void move(int[] own) {
    double mbps = 0;
    for (int link : own) {
      mbps += share[link] > 0 ? share[link] * links.rateMbps(link) : 0;
    }
    if (mbps == 0) {
      return;
    }
    double[] rate = new double[own.length];
    double[] width = new double[own.length];
    double[] free = new double[own.length];
    for (int i = 0; i < own.length; i++) {
      rate[i] = links.rateMbps(own[i]);
      width[i] = links.parts[links.part[own[i]]].share();
      free[i] = idleShare(own[i]) + share[own[i]];
    }
    pour(mbps, rate, width, free);
    for (int i = 0; i < own.length; i++) {
      int link = own[i];
      double next = free[i];
      if (next != share[link]) {
        used[links.part[link]][links.cell[link]] += next - share[link];
        share[link] = next;
      }
    }
  }

  /**
   * Levels some traffic over links with these rates and widths, and turns their free shares into
   * those that it takes.
   */
  public static void pour(double mbps, double[] rate, double[] width, double[] free) {
    double level = level(mbps, rate, width, free);
    for (int i = 0; i < rate.length; i++) {
      free[i] = rate[i] * free[i] > level * width[i] ? free[i] - level * width[i] / rate[i] : 0;
    }
  }

  /** Returns rate times idle part on the links that carry the traffic. Slower ones drop out. */
  private static double level(double mbps, double[] rate, double[] width, double[] free) {
    double level = 0;
    int kept = rate.length + 1;
    while (true) {
      double spareMbps = -mbps;
      double keptWidth = 0;
      int count = 0;
      for (int i = 0; i < rate.length; i++) {
        if (rate[i] * free[i] > level * width[i]) {
          spareMbps += rate[i] * free[i];
          keptWidth += width[i];
          count++;
        }
      }
      if (count >= kept || count == 0) {
        return level;
      }
      kept = count;
      level = Math.max(0, spareMbps / keptWidth);
    }
  }
}
