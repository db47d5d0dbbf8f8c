package org.lowtide.core.internal.response;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A plan may fill a cheap cell with the traffic of a point that has a second cell in the same
 * pattern. Downloads do not keep to that: when others want the cheap cell, they move to the second.
 * So of a link with rate r, the share e / (e + r) gives way, where e is the speed that the point
 * gets from the idle shares of its other cells there.
 */
final class GivingWay {
  private final Links links;
  private final Scheduler scheduler;

  /** The links of each point in each pattern in which it has several. */
  private final int[][] rivals;

  /** The share of the band that gives way: by link, and by part and cell. */
  private final double[] byLink;

  private final double[][] byCell;

  /** The scheduler's round for which those hold. */
  private long round = -1;

  GivingWay(Links links, Scheduler scheduler) {
    this.links = links;
    this.scheduler = scheduler;
    rivals =
        Arrays.stream(links.network.pointOrder().all())
            .mapToObj(k -> links.ofPoint[k])
            .flatMap(own -> IntStream.range(0, own.length).mapToObj(i -> runFrom(own, i)))
            .filter(run -> run.length > 1)
            .toArray(int[][]::new);
    byLink = new double[rivals.length == 0 ? 0 : links.count()];
    byCell = new double[rivals.length == 0 ? 0 : links.parts.length][links.network.cellCount()];
  }

  /**
   * Returns those of a point's links that lie in one pattern, if the first of them is at a place.
   */
  private int[] runFrom(int[] own, int place) {
    int part = links.part[own[place]];
    int end = place;
    if (place == 0 || links.part[own[place - 1]] != part) {
      while (end < own.length && links.part[own[end]] == part) {
        end++;
      }
    }
    return Arrays.copyOfRange(own, place, end);
  }

  /** Returns the share of the band that other points give up for a link. */
  double shareFor(int link) {
    if (rivals.length == 0) {
      return 0;
    }
    if (round != scheduler.round) {
      round = scheduler.round;
      Arrays.stream(byCell).forEach(inPart -> Arrays.fill(inPart, 0));
      Arrays.stream(rivals).forEach(this::giveWay);
    }
    return Math.max(0, byCell[links.part[link]][links.cell[link]] - byLink[link]);
  }

  private void giveWay(int[] own) {
    for (int link : own) {
      double elsewhereMbps = 0;
      for (int other : own) {
        elsewhereMbps += other == link ? 0 : scheduler.idleMbps(other);
      }
      double wholeMbps = links.parts[links.part[link]].share() * links.rateMbps(link);
      byLink[link] =
          elsewhereMbps > 0
              ? scheduler.share[link] * elsewhereMbps / (elsewhereMbps + wholeMbps)
              : 0;
      byCell[links.part[link]][links.cell[link]] += byLink[link];
    }
  }
}
