package org.lowtide.core.internal.running;

import java.util.Arrays;
import java.util.BitSet;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.rate.RateLookup;

/**
 * The cells that each link follows: the strongest that its point hears on its carrier. A link is a
 * point on a carrier, and they are numbered point by point. Immutable.
 */
public final class Earshot {
  /** With fewer, a point of a city by night may find all of its cells asleep. */
  private static final int FOLLOWED = 40;

  final RadioNetwork network;
  final int carriers;

  /** By link: its cells, in the order in which its point would pick them, and their mean SNRs. */
  final int[][] cells;

  final double[][] snr;

  /** By cell: the links that follow it, and its mean SNRs there. */
  final int[][] followers;

  final double[][] levels;

  /** By carrier. */
  final RateLookup[] rates;

  public Earshot(RadioNetwork network) {
    this.network = network;
    carriers = network.carrierCount();
    rates =
        network.carriers().stream()
            .map(own -> new RateLookup(own.link()))
            .toArray(RateLookup[]::new);
    cells = new int[network.pointCount() * carriers][];
    snr = new double[cells.length][];
    IntArrayList[] links = new IntArrayList[network.cellCount()];
    Arrays.setAll(links, b -> new IntArrayList());
    for (int c = 0; c < carriers; c++) {
      BitSet onCarrier = Sets.of(network.cellsOn(c));
      for (int k = 0; k < network.pointCount(); k++) {
        int point = k;
        int link = k * carriers + c;
        cells[link] =
            network
                .association()
                .ranked(
                    k,
                    Vectors.best(
                        network.audible(k, network.cellsOn(c), onCarrier),
                        FOLLOWED,
                        b -> network.snr(point, b)));
        snr[link] = Vectors.of(cells[link].length, i -> network.snr(point, cells[link][i]));
        Arrays.stream(cells[link]).forEach(b -> links[b].add(link));
      }
    }
    followers = Arrays.stream(links).map(IntArrayList::toArray).toArray(int[][]::new);
    levels = new double[links.length][];
    Arrays.setAll(
        levels,
        b -> Vectors.of(followers[b].length, i -> network.snr(followers[b][i] / carriers, b)));
  }

  public RadioNetwork network() {
    return network;
  }

  /** Returns whether a link's point may hear more cells than it follows. */
  boolean isCut(int link) {
    return cells[link].length == FOLLOWED;
  }
}
