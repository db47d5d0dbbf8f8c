package org.lowtide.core.internal.response;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Twins with the same links are one point to the network, so what they have together is divided by
 * their demands. Else the first in the {@link Scheduler}'s queue would be served and the last
 * starved, and none could use a share that was planned for another.
 */
final class TwinShares {
  private final Links links;
  private final List<int[]> groups;

  TwinShares(Links links) {
    this.links = links;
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

  /** Divides anew the twins' values of each link. That changes no cell's sum. */
  void divideByLink(double[] values, double[] demandMbps) {
    for (int[] twins : groups) {
      for (int i = 0; i < links.ofPoint[twins[0]].length; i++) {
        int nth = i;
        divide(twins, values, k -> links.ofPoint[k][nth], demandMbps);
      }
    }
  }

  /** Moves the twins' values of each link to the first of them. */
  void pool(double[] values) {
    for (int[] twins : groups) {
      int[] first = links.ofPoint[twins[0]];
      for (int t = 1; t < twins.length; t++) {
        for (int i = 0; i < first.length; i++) {
          values[first[i]] += values[links.ofPoint[twins[t]][i]];
          values[links.ofPoint[twins[t]][i]] = 0;
        }
      }
    }
  }

  void divideByPoint(double[] values, double[] demandMbps) {
    for (int[] twins : groups) {
      divide(twins, values, k -> k, demandMbps);
    }
  }

  private static void divide(
      int[] twins, double[] values, IntUnaryOperator index, double[] demandMbps) {
    double sum = 0;
    double allMbps = 0;
    for (int k : twins) {
      sum += values[index.applyAsInt(k)];
      allMbps += demandMbps[k];
    }
    if (allMbps > 0) {
      for (int k : twins) {
        values[index.applyAsInt(k)] = sum * (demandMbps[k] / allMbps);
      }
    }
  }
}
