package org.lowtide.optimizer.internal.rules;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.RadioNetwork;

/**
 * A large network cut into regions of neighbouring cells, in waves. No point has candidates in two
 * regions of one wave, so those can be searched side by side.
 *
 * @param waves each region's cells
 */
record Regions(List<List<int[]>> waves) {
  /**
   * Cuts a network by the positions of its radios and cells, each time across its longer side.
   * Another turn moves the borders.
   */
  static Regions of(RadioNetwork network, int[][] candidates, int mostCells, int turn) {
    List<int[]> regions = new ArrayList<>();
    cut(network, List.of(network.units()), mostCells, turn % 2 == 0 ? 0.5 : 0.4, regions);
    int[] regionOf = new int[network.cellCount()];
    IntStream.range(0, regions.size())
        .forEach(r -> Arrays.stream(regions.get(r)).forEach(b -> regionOf[b] = r));
    List<BitSet> touching = Stream.generate(BitSet::new).limit(regions.size()).toList();
    for (int[] cells : candidates) {
      BitSet near = Sets.of(Arrays.stream(cells).map(b -> regionOf[b]).toArray());
      near.stream().forEach(r -> touching.get(r).or(near));
    }
    List<BitSet> waves = new ArrayList<>();
    for (int r = 0; r < regions.size(); r++) {
      BitSet near = touching.get(r);
      if (waves.stream().allMatch(near::intersects)) {
        waves.add(new BitSet());
      }
      waves.stream().filter(wave -> !wave.intersects(near)).findFirst().orElseThrow().set(r);
    }
    return new Regions(
        waves.stream().map(wave -> wave.stream().mapToObj(regions::get).toList()).toList());
  }

  private static void cut(
      RadioNetwork network, List<int[]> units, int mostCells, double share, List<int[]> regions) {
    if (units.size() == 1 || units.stream().mapToInt(unit -> unit.length).sum() <= mostCells) {
      regions.add(units.stream().flatMapToInt(Arrays::stream).sorted().toArray());
      return;
    }
    int axis = extentM(network, units, 0) >= extentM(network, units, 1) ? 0 : 1;
    List<int[]> sorted =
        units.stream()
            .sorted(Comparator.comparingDouble(unit -> network.cellPositionM(unit[0])[axis]))
            .toList();
    int middle = Math.max(1, (int) (share * sorted.size()));
    cut(network, sorted.subList(0, middle), mostCells, share, regions);
    cut(network, sorted.subList(middle, sorted.size()), mostCells, share, regions);
  }

  private static double extentM(RadioNetwork network, List<int[]> units, int axis) {
    DoubleSummaryStatistics range =
        units.stream()
            .mapToDouble(unit -> network.cellPositionM(unit[0])[axis])
            .summaryStatistics();
    return range.getMax() - range.getMin();
  }
}
