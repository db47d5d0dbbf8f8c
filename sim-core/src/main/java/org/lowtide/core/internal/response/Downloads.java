package org.lowtide.core.internal.response;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What a download gets from the spectrum that the {@link Scheduler} leaves idle. Each pattern adds
 * the rate times the idle share of the best cell that serves the point there. With one cell that is
 * R (1 − ρ), as under processor sharing. A terminal adds up its best carriers.
 */
final class Downloads implements Speeds {
  private final Links links;
  private final Scheduler scheduler;
  private final double[] mbpsByCarrier;

  /**
   * By part, the best link of the point that was last asked for; only those of its parts are set.
   */
  private final int[] bestLinks;

  Downloads(Links links, Scheduler scheduler) {
    this.links = links;
    this.scheduler = scheduler;
    mbpsByCarrier = new double[links.network.carrierCount()];
    bestLinks = new int[links.parts.length];
  }

  private double idleMbps(int link) {
    double idle = scheduler.idleShare(link);
    return idle > 0 ? idle * links.rateMbps(link) : 0;
  }

  /**
   * Lists the point's best link in each of its parts, sums them by carrier, and returns their
   * count.
   */
  private int gather(int point) {
    int count = 0;
    for (int link : links.ofPoint[point]) {
      if (count == 0 || links.part[bestLinks[count - 1]] != links.part[link]) {
        bestLinks[count++] = link;
      } else if (idleMbps(link) > idleMbps(bestLinks[count - 1])) {
        bestLinks[count - 1] = link;
      }
    }
    Arrays.fill(mbpsByCarrier, 0);
    for (int i = 0; i < count; i++) {
      mbpsByCarrier[carrier(bestLinks[i])] += idleMbps(bestLinks[i]);
    }
    return count;
  }

  private int carrier(int link) {
    return links.parts[links.part[link]].carrier();
  }

  @Override
  public double speedMbps(int point) {
    gather(point);
    return links.network.behaviour().terminalMbps(mbpsByCarrier);
  }

  /** Returns whether one of the point's links alone gives it a speed. */
  @Override
  public boolean plainlyGives(int point, double mbps) {
    int[] own = links.ofPoint[point];
    // The last carriers are usually the widest.
    for (int i = own.length - 1; i >= 0; i--) {
      if (idleMbps(own[i]) >= mbps) {
        return true;
      }
    }
    return false;
  }

  @Override
  public Optional<double[]> spreadLoads(double[] servedMbps) {
    int[][] used =
        IntStream.range(0, servedMbps.length).mapToObj(this::links).toArray(int[][]::new);
    return Optional.of(new Spreading(links, used, servedMbps).loads());
  }

  /**
   * Returns the links that a point's speed counts; for a point without any, those that serve it.
   */
  private int[] links(int point) {
    int count = gather(point);
    BitSet added = links.network.behaviour().terminalCarriers(mbpsByCarrier);
    if (added.isEmpty()) {
      return Arrays.stream(links.ofPoint[point])
          .filter(link -> scheduler.share[link] > 0)
          .toArray();
    }
    boolean addsAll = links.network.behaviour().terminalCarriers() >= mbpsByCarrier.length;
    return Arrays.stream(bestLinks, 0, count)
        .filter(link -> links.rateMbps(link) > 0 && (addsAll || added.get(carrier(link))))
        .toArray();
  }
}
