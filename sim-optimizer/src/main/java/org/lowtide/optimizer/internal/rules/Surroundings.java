package org.lowtide.optimizer.internal.rules;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.Mode;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.plan.Part;
import org.lowtide.core.internal.response.UncoordinatedResponse;

/**
 * A large network in given states, from which a region can be taken with all that its search must
 * see. That is the awake cells that its points could turn to, and all the points of those. Every
 * other cell is fixed interference.
 */
final class Surroundings {
  private final RadioNetwork network;
  private final CellStates cells;
  private final int[][] candidates;
  private final double[] activity;

  /** By point, its cell on each carrier, and by cell, its points. */
  private final int[][] serving;

  private final int[][] served;
  private final int[] awake;

  /**
   * Takes each point's few strongest cells, and the share of its power that each awake cell
   * radiates.
   */
  Surroundings(UncoordinatedResponse response, int[][] candidates, double[] activity) {
    network = response.network();
    cells = response.states();
    this.candidates = candidates;
    this.activity = activity;
    awake = Sets.members(cells.awake());
    serving = new int[network.pointCount()][];
    IntArrayList[] points = new IntArrayList[network.cellCount()];
    Arrays.setAll(points, b -> new IntArrayList());
    for (int k = 0; k < serving.length; k++) {
      int point = k;
      serving[k] =
          IntStream.range(0, network.carrierCount())
              .map(c -> response.cell(point, c))
              .filter(b -> b >= 0)
              .toArray();
      for (int b : serving[k]) {
        points[b].add(k);
      }
    }
    served = Arrays.stream(points).map(IntArrayList::toArray).toArray(int[][]::new);
  }

  /**
   * Returns a region as a network. {@code free} are the cells whose signal is to be that of all
   * their antennas.
   */
  Part around(BitSet free) {
    BitSet points =
        Sets.where(
            serving.length, k -> Sets.any(candidates[k], free) || Sets.any(serving[k], free));
    BitSet members = Sets.copy(free);
    for (int k : Sets.members(points)) {
      int[] heard = network.audible(k, awake, cells.awake());
      members.or(Sets.of(serving[k]));
      members.or(
          Sets.of(
              Vectors.best(
                  heard, 2 * network.carrierCount(), b -> free.get(b) ? 0 : network.snr(k, b))));
    }
    members.stream().forEach(b -> points.or(Sets.of(served[b])));
    points.stream().forEach(k -> members.or(Sets.of(serving[k])));
    int[] own = Sets.members(members);
    int[] places = Sets.members(points);
    BitSet outside = Sets.minus(cells.awake(), members);
    int[] others = Sets.members(outside);
    CellStates weakened = cells.with(free, Mode.AWAKE);
    double[][] snr = new double[places.length][own.length];
    for (int i = 0; i < places.length; i++) {
      int k = places[i];
      double[] noise = Vectors.of(network.carrierCount(), c -> 1);
      for (int b : network.audible(k, others, outside)) {
        noise[network.carrier(b)] += level(k, b, weakened) * activity[b];
      }
      for (int b : network.audible(k, own, members)) {
        snr[i][Arrays.binarySearch(own, b)] = level(k, b, weakened) / noise[network.carrier(b)];
      }
    }
    return Part.mapped(network, own, places, snr);
  }

  private double level(int point, int cell, CellStates muted) {
    return network.snr(point, cell) * network.modes().signalRatio(cell, muted);
  }
}
