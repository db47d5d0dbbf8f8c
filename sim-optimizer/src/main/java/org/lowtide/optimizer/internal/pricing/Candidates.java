package org.lowtide.optimizer.internal.pricing;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.lowtide.core.Network;
import org.lowtide.core.internal.Vectors;

/** The links that a large network's methods consider: a few cells for each point. */
public record Candidates(int[][] pointsOfCell, int[][] cellsOfPoint) {
  public static Candidates of(Network network, IntFunction<int[]> cellsFor) {
    int[][] cells =
        IntStream.range(0, network.pointCount()).mapToObj(cellsFor).toArray(int[][]::new);
    IntArrayList[] points = new IntArrayList[network.cellCount()];
    Arrays.setAll(points, b -> new IntArrayList());
    for (int k = 0; k < cells.length; k++) {
      for (int b : cells[k]) {
        points[b].add(k);
      }
    }
    return new Candidates(
        Arrays.stream(points).map(IntArrayList::toArray).toArray(int[][]::new), cells);
  }

  /** Returns the other cells that share a point with this one, the most closely coupled first. */
  public int[] neighbours(Network network, int cell) {
    double[] coupling = new double[pointsOfCell.length];
    for (int k : pointsOfCell[cell]) {
      double best = network.snr(k, cellsOfPoint[k][0]);
      for (int other : cellsOfPoint[k]) {
        coupling[other] += Math.sqrt(network.snr(k, cell) * network.snr(k, other)) / best;
      }
    }
    return Vectors.descending(
        IntStream.range(0, coupling.length).filter(b -> b != cell && coupling[b] > 0).toArray(),
        b -> coupling[b]);
  }
}
