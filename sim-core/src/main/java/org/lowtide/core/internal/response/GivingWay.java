package org.lowtide.core.internal.response;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.map.mutable.primitive.LongIntHashMap;
import org.lowtide.core.internal.Vectors;

/**
 * A plan may fill a cheap cell with the traffic of a point that has a second cell in the same
 * pattern. Downloads do not keep to that: when others want the cheap cell, they move to the second.
 * So of a link with rate r, the share e / (e + r) gives way, where e is the speed that the point
 * gets from the idle shares of its other cells there. That helps nobody who is linked to those
 * cells too, and so counts their idle shares already.
 */
final class GivingWay {
  private final Links links;
  private final Scheduler scheduler;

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

  /** The scheduler's round for which those hold. */
  private long round = -1;

  GivingWay(Links links, Scheduler scheduler) {
    this.links = links;
    this.scheduler = scheduler;
    LongIntHashMap numbers = new LongIntHashMap();
    rivals =
        Arrays.stream(links.network.pointOrder().all())
            .mapToObj(k -> links.ofPoint[k])
            .flatMap(own -> IntStream.range(0, own.length).mapToObj(i -> runFrom(own, i)))
            .filter(run -> run.length > 1)
            .map(run -> new Rivals(run, routes(run, numbers)))
            .toList();
    byRoute = new double[numbers.size()];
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

  /** Returns the share of the band that other points give up for a link. */
  double shareFor(int link) {
    if (rivals.isEmpty()) {
      return 0;
    }
    if (round != scheduler.round) {
      round = scheduler.round;
      Arrays.fill(byRoute, 0);
      Arrays.stream(byCell).forEach(inPart -> Arrays.fill(inPart, 0));
      rivals.forEach(this::giveWay);
      rivals.forEach(this::sumOwn);
    }
    return Math.max(0, byCell[links.part[link]][links.cell[link]] - toOwn[link]);
  }

  private void giveWay(Rivals own) {
    double[] idleMbps = Vectors.of(own.links.length, i -> scheduler.idleMbps(own.links[i]));
    for (int i = 0; i < idleMbps.length; i++) {
      int link = own.links[i];
      double wholeMbps = links.parts[links.part[link]].share() * links.rateMbps(link);
      double allMbps = wholeMbps + Vectors.sum(idleMbps) - idleMbps[i];
      for (int j = 0; scheduler.share[link] > 0 && j < idleMbps.length; j++) {
        double moving = j == i ? 0 : scheduler.share[link] * idleMbps[j] / allMbps;
        byRoute[own.routes[i][j]] += moving;
        byCell[links.part[link]][links.cell[link]] += moving;
      }
    }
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
