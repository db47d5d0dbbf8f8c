package org.lowtide.core.internal.response;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.map.mutable.primitive.LongIntHashMap;

/**
 * A cell may carry the traffic of a point that has a second cell in the same pattern. When others
 * want the first cell, those downloads move to the second. So the share e / (e + r a) of such a
 * link gives way. There e is the speed that the point gets from the idle shares of its other cells,
 * r is the link's rate, and a is the share of the first cell that is idle or could move likewise.
 * That helps nobody who is linked to the second cell too, and so counts its idle share already.
 */
final class GivingWay {
  private final Links links;
  private final Drift drift;

  /**
   * The links of a point in one pattern, where it has several.
   *
   * @param routes for each two of them, the number of the way from the one's cell to the other's
   */
  private record Rivals(int[] links, int[][] routes) {}

  private final List<Rivals> rivals;

  /** The share of the band that gives way: by route, and by part and cell. */
  private final double[] byRoute;

  private final double[][] byCell;

  /** By link, the part of its cell's that goes to its point's other cells. */
  private final double[] toOwn;

  /** By route, the share of the band that could move along it. */
  private final double[] movable;

  GivingWay(Links links, Drift drift) {
    this.links = links;
    this.drift = drift;
    LongIntHashMap numbers = new LongIntHashMap();
    rivals =
        Arrays.stream(links.network.pointOrder().all())
            .mapToObj(k -> links.ofPoint[k])
            .flatMap(own -> IntStream.range(0, own.length).mapToObj(i -> runFrom(own, i)))
            .filter(run -> run.length > 1)
            .map(run -> new Rivals(run, routes(run, numbers)))
            .toList();
    byRoute = new double[numbers.size()];
    movable = byRoute.clone();
    toOwn = new double[rivals.isEmpty() ? 0 : links.count()];
    byCell = new double[rivals.isEmpty() ? 0 : links.parts.length][links.network.cellCount()];
  }

  private int[][] routes(int[] run, LongIntHashMap numbers) {
    long cells = links.network.cellCount();
    int[][] routes = new int[run.length][run.length];
    for (int i = 0; i < run.length; i++) {
      for (int j = 0; j < run.length; j++) {
        long key = (links.part[run[i]] * cells + links.cell[run[i]]) * cells + links.cell[run[j]];
        routes[i][j] = numbers.getIfAbsentPut(key, numbers.size());
      }
    }
    return routes;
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

  /** Follows the drift. */
  void settle() {
    Arrays.fill(movable, 0);
    Arrays.fill(byRoute, 0);
    Arrays.stream(byCell).forEach(inPart -> Arrays.fill(inPart, 0));
    for (Rivals own : rivals) {
      for (int i = 0; i < own.links.length; i++) {
        for (int route : own.routes[i]) {
          movable[route] += drift.share[own.links[i]];
        }
      }
    }
    rivals.forEach(this::giveWay);
    rivals.forEach(this::sumOwn);
  }

  /** Returns the share of the band that other points give up for a link. */
  double shareFor(int link) {
    return rivals.isEmpty()
        ? 0
        : Math.max(0, byCell[links.part[link]][links.cell[link]] - toOwn[link]);
  }

  private void giveWay(Rivals own) {
    for (int i = 0; i < own.links.length; i++) {
      int link = own.links[i];
      if (drift.share[link] > 0) {
        double elsewhereMbps = 0;
        for (int other : own.links) {
          elsewhereMbps += other == link ? 0 : idleMbps(other);
        }
        for (int j = 0; j < own.links.length; j++) {
          double hereMbps = idleMbps(link) + links.rateMbps(link) * movable[own.routes[i][j]];
          double moving =
              j == i ? 0 : drift.share[link] * idleMbps(own.links[j]) / (elsewhereMbps + hereMbps);
          byRoute[own.routes[i][j]] += moving;
          byCell[links.part[link]][links.cell[link]] += moving;
        }
      }
    }
  }

  private double idleMbps(int link) {
    return drift.idleShare(link) * links.rateMbps(link);
  }

  private void sumOwn(Rivals own) {
    for (int i = 0; i < own.links.length; i++) {
      toOwn[own.links[i]] = 0;
      for (int route : own.routes[i]) {
        toOwn[own.links[i]] += byRoute[route];
      }
    }
  }
}
