package org.lowtide.optimizer.internal.tuning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.eclipse.collections.impl.map.mutable.primitive.IntDoubleHashMap;
import org.lowtide.core.internal.network.RadioNetwork;

/** Where each cell matters: its share of all that each point hears on its carrier. */
final class Footprints {
  /** Smaller shares change no verdict, and would make every footprint the whole network. */
  private static final double LEAST_SHARE = 1e-3;

  /** Some points, and a weight for each. */
  record Footprint(int[] points, double[] weights) {}

  private final List<Footprint> byCell = new ArrayList<>();

  Footprints(RadioNetwork network) {
    double[][] heard = new double[network.carrierCount()][network.pointCount()];
    for (int b = 0; b < network.cellCount(); b++) {
      for (int k : network.listeners(new int[] {b})) {
        heard[network.carrier(b)][k] += network.snr(k, b);
      }
    }
    for (int b = 0; b < network.cellCount(); b++) {
      byCell.add(footprint(network, b, heard[network.carrier(b)]));
    }
  }

  private static Footprint footprint(RadioNetwork network, int cell, double[] heard) {
    IntToDoubleFunction share = k -> network.snr(k, cell) / (1 + heard[k]);
    int[] points =
        Arrays.stream(network.listeners(new int[] {cell}))
            .filter(k -> share.applyAsDouble(k) >= LEAST_SHARE)
            .toArray();
    return new Footprint(points, Arrays.stream(points).mapToDouble(share).toArray());
  }

  Footprint of(int cell) {
    return byCell.get(cell);
  }

  /** Returns the sum of some cells' footprints. */
  Footprint of(int[] cells) {
    IntDoubleHashMap sum = new IntDoubleHashMap();
    for (int b : cells) {
      Footprint own = of(b);
      for (int i = 0; i < own.points.length; i++) {
        sum.addToValue(own.points[i], own.weights[i]);
      }
    }
    int[] points = sum.keySet().toSortedArray();
    return new Footprint(points, Arrays.stream(points).mapToDouble(sum::get).toArray());
  }
}
