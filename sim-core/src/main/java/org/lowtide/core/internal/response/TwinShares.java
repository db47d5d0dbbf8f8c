package org.lowtide.core.internal.response;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.lowtide.core.internal.Vectors;

/**
 * Twins with the same links tie in the {@link Scheduler}'s queue, where the first would be served
 * and the last starved. This shares out anew what they got together, which changes no cell's load.
 */
final class TwinShares {
  private final Links links;
  private final Scheduler scheduler;
  private final List<int[]> groups;

  TwinShares(Links links, Scheduler scheduler) {
    this.links = links;
    this.scheduler = scheduler;
    groups =
        links.network.twins().proper().stream()
            .filter(twins -> Arrays.stream(twins).allMatch(k -> haveSameLinks(k, twins[0])))
            .toList();
  }

  private boolean haveSameLinks(int point, int twin) {
    int[] own = links.ofPoint[point];
    int[] other = links.ofPoint[twin];
    return own.length == other.length
        && IntStream.range(0, own.length)
            .allMatch(
                i ->
                    links.part[own[i]] == links.part[other[i]]
                        && links.cell[own[i]] == links.cell[other[i]]);
  }

  /** Gives each twin the same part of what it asked for, and then of what it still lacks. */
  void even(double[] demandMbps) {
    for (int[] twins : groups) {
      double shortMbps = Arrays.stream(twins).mapToDouble(k -> scheduler.shortMbps[k]).sum();
      double[] lackMbps = Vectors.of(twins.length, i -> demandMbps[twins[i]]);
      double[] overflow = new double[links.ofPoint[twins[0]].length];
      for (int nth = 0; nth < overflow.length; nth++) {
        overflow[nth] = grantAsked(nthLinks(twins, nth), lackMbps);
      }
      double allLackMbps = Vectors.sum(lackMbps);
      for (int i = 0; i < twins.length && allLackMbps > 0; i++) {
        double part = lackMbps[i] / allLackMbps;
        scheduler.shortMbps[twins[i]] = part * shortMbps;
        for (int nth = 0; nth < overflow.length; nth++) {
          scheduler.share[links.ofPoint[twins[i]][nth]] += part * overflow[nth];
        }
      }
    }
  }

  private int[] nthLinks(int[] twins, int nth) {
    return Arrays.stream(twins).map(k -> links.ofPoint[k][nth]).toArray();
  }

  /**
   * Shares out the twins' links to one cell by what they asked for, and takes that off what they
   * lack. Returns the share that they got beyond it.
   */
  private double grantAsked(int[] alike, double[] lackMbps) {
    double asked = Arrays.stream(alike).mapToDouble(link -> scheduler.asked[link]).sum();
    double got = Arrays.stream(alike).mapToDouble(link -> scheduler.share[link]).sum();
    double granted = got < asked ? got / asked : 1;
    for (int i = 0; i < alike.length; i++) {
      double share = granted * scheduler.asked[alike[i]];
      scheduler.share[alike[i]] = share;
      lackMbps[i] = Math.max(0, lackMbps[i] - share * links.rateMbps(alike[i]));
    }
    return Math.max(0, got - asked);
  }
}
