package org.lowtide.importing.internal.network;

import java.util.Arrays;
import java.util.BitSet;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.network.Reach;

/** Where the traffic that a cell has measured comes from. */
public final class Footprints {
  private Footprints() {}

  /**
   * Returns each cell's points: its sector in a network that is known by its counters, and else the
   * points that hear it best on its carrier.
   */
  public static int[][] of(RadioNetwork network) {
    return network.measured().map(Footprints::ofSectors).orElseGet(() -> ofRadioMap(network));
  }

  private static int[][] ofSectors(Reach.Measured sectors) {
    return Arrays.stream(sectors.sectorOf()).mapToObj(k -> new int[] {k}).toArray(int[][]::new);
  }

  private static int[][] ofRadioMap(RadioNetwork network) {
    IntArrayList[] points = new IntArrayList[network.cellCount()];
    Arrays.setAll(points, b -> new IntArrayList());
    for (int c = 0; c < network.carrierCount(); c++) {
      BitSet own = Sets.of(network.cellsOn(c));
      for (int k : network.pointOrder().all()) {
        int strongest = network.strongest(k, network.cellsOn(c), own);
        if (strongest >= 0) {
          points[strongest].add(k);
        }
      }
    }
    return Arrays.stream(points).map(IntArrayList::toArray).toArray(int[][]::new);
  }
}
