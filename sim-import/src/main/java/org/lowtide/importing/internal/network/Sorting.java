package org.lowtide.importing.internal.network;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.lowtide.config.internal.settings.CarrierSettings;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.Cell;
import org.lowtide.core.internal.network.Order;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.network.TestPoint;

/**
 * The orders in which a map is planned, which follow from what its tables say and never from where
 * their rows stand.
 */
final class Sorting {
  private Sorting() {}

  /**
   * Orders carriers that nobody has listed: by their frequencies, and then the better heard first.
   */
  static Order upwards(RadioNetwork network, List<CarrierSettings> carriers) {
    int[] bestHeard =
        Vectors.descending(
            Vectors.indices(carriers.size()),
            c -> {
              BitSet cells = Sets.of(network.cellsOn(c));
              return Arrays.stream(network.pointOrder().all())
                  .mapToDouble(
                      k -> {
                        int best = network.strongest(k, network.cellsOn(c), cells);
                        return best < 0 ? 0 : Math.log1p(network.snr(k, best));
                      })
                  .sum();
            });
    return new Order(Vectors.descending(bestHeard, c -> -carriers.get(c).frequencyMhz()));
  }

  /** Orders cells and points by position. Those at one place keep the order of their names. */
  static RadioNetwork westFirst(RadioNetwork byName, List<Cell> cells, List<TestPoint> points) {
    return byName.inOrder(
        byName.cellOrder().westFirst(b -> cells.get(b).position()),
        byName.pointOrder().westFirst(k -> points.get(k).position()));
  }
}
