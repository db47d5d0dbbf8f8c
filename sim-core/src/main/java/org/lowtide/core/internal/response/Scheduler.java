package org.lowtide.core.internal.response;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.lowtide.core.internal.Vectors;

/**
 * Shares out the spectrum at the links' present rates; the same for every strategy.
 *
 * <ol>
 *   <li>Each point asks its links for shares, as the {@link Split} says.
 *   <li>A cell that is asked for more than it has serves its best links first.
 *   <li>What a cell has left goes to its own points that are short, best link first.
 *   <li>What is still short is unmet.
 * </ol>
 */
final class Scheduler {
  /** A share that passes its limit by less than this does so by rounding. */
  static final double ROUNDING = 1e-12;

  /** By link: the share of the band that it asks for, and the one that it gets. */
  final double[] asked;

  final double[] share;

  /** By part, then cell: the sums of those two. */
  final double[][] offered;

  final double[][] used;

  /** By point, the demand that is not carried. */
  final double[] shortMbps;

  /** Whether traffic has gone to a link that did not ask for it. The caller clears this. */
  boolean overflowed;

  /** The demand of the last round, and the count of rounds so far. */
  double[] demandMbps;

  long round;

  private final Links links;
  private final Split split;
  private IntToDoubleFunction priority;

  Scheduler(Links links, Split split) {
    this.links = links;
    this.split = split;
    priority = split::priority;
    asked = new double[links.count()];
    share = new double[links.count()];
    offered = new double[links.parts.length][links.network.cellCount()];
    used = new double[links.parts.length][links.network.cellCount()];
    shortMbps = new double[links.network.pointCount()];
    demandMbps = shortMbps.clone();
  }

  /** Keeps the links in their present order, whatever becomes of their rates. */
  void freezeQueue() {
    double[] now = Vectors.of(links.count(), split::priority);
    priority = link -> now[link];
  }

  void thawQueue() {
    priority = split::priority;
  }

  void carry(double[] mbps) {
    demandMbps = mbps;
    round++;
    if (ask()) {
      shed();
      overflow();
    }
  }

  /** Grants every link what it asks for. Returns whether a cell is crowded or a point is short. */
  private boolean ask() {
    for (double[] inPart : offered) {
      Arrays.fill(inPart, 0);
    }
    boolean tight = false;
    for (int k : links.network.pointOrder().all()) {
      shortMbps[k] = split.ask(k, demandMbps[k], asked);
      tight |= shortMbps[k] > 0;
      for (int link : links.ofPoint[k]) {
        if (asked[link] > 0) {
          offered[links.part[link]][links.cell[link]] += asked[link];
          tight |= isCrowded(link);
        }
      }
    }
    System.arraycopy(asked, 0, share, 0, share.length);
    for (int p = 0; p < used.length; p++) {
      System.arraycopy(offered[p], 0, used[p], 0, used[p].length);
    }
    return tight;
  }

  private boolean isCrowded(int link) {
    int p = links.part[link];
    return offered[p][links.cell[link]] > links.parts[p].share() + ROUNDING;
  }

  private void shed() {
    int[] crowded = bestFirst(link -> asked[link] > 0 && isCrowded(link));
    for (int link : crowded) {
      share[link] = 0;
      used[links.part[link]][links.cell[link]] = 0;
    }
    for (int link : crowded) {
      double granted = grant(link, asked[link]);
      shortMbps[links.point[link]] += (asked[link] - granted) * links.rateMbps(link);
    }
  }

  private void overflow() {
    for (int link : bestFirst(link -> shortMbps[links.point[link]] > 0 && idleShare(link) > 0)) {
      int k = links.point[link];
      if (shortMbps[k] > 0 && links.rateMbps(link) > 0) {
        double wanted = shortMbps[k] / links.rateMbps(link);
        double granted = grant(link, wanted);
        shortMbps[k] = (wanted - granted) * links.rateMbps(link);
        overflowed |= granted > 0;
      }
    }
  }

  /** Gives a link as much of a further share as its cell has left, and returns that. */
  private double grant(int link, double wanted) {
    double granted = Math.min(wanted, idleShare(link));
    share[link] += granted;
    used[links.part[link]][links.cell[link]] += granted;
    return granted;
  }

  /** Returns the share of the band that a link's cell leaves idle in the link's part. */
  double idleShare(int link) {
    return idleShare(link, used);
  }

  /** The same, were the cells to use these shares, by part and then cell. */
  double idleShare(int link, double[][] taken) {
    if (links.cell[link] < 0) {
      return 0;
    }
    int p = links.part[link];
    double idle = links.parts[p].share() - taken[p][links.cell[link]];
    return idle > ROUNDING ? idle : 0;
  }

  private int[] bestFirst(IntPredicate wanted) {
    IntArrayList chosen = new IntArrayList();
    for (int k : links.network.pointOrder().all()) {
      for (int link : links.ofPoint[k]) {
        if (wanted.test(link)) {
          chosen.add(link);
        }
      }
    }
    return Vectors.descending(chosen.toArray(), priority);
  }
}
