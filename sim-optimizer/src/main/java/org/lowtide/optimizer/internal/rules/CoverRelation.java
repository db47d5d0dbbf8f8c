package org.lowtide.optimizer.internal.rules;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;

/**
 * TS 28.541's "is covered by": which cells carry a capacity cell's traffic while it sleeps. In a
 * sector, a cell is covered by those on lower layers. A cell with none there is covered by the
 * coverage cells that its points hear best. A cell that nothing covers never sleeps.
 */
public final class CoverRelation {
  /** A point must hear a covering cell at -10 dB over the noise, where TR 36.942's link ends. */
  private static final double LEAST_SNR = 0.1;

  private final int[][] covers;
  private final int[] upwards;

  /**
   * The layers rise from the pinned cells, through the macros, by each carrier's place in {@code
   * carrierRank}.
   */
  public CoverRelation(RadioNetwork network, BitSet macros, double[] carrierRank) {
    int[] all = Vectors.indices(network.cellCount());
    BitSet pinned = Sets.where(all.length, b -> network.cells().get(b).switching().pinned());
    Comparator<Integer> layers =
        Comparator.<Integer, Boolean>comparing(b -> !macros.get(b))
            .thenComparing(b -> !pinned.get(b))
            .thenComparingDouble(b -> carrierRank[network.carrier(b)]);
    upwards = Arrays.stream(all).boxed().sorted(layers).mapToInt(b -> b).toArray();
    Map<String, List<Integer>> sectors =
        Arrays.stream(upwards)
            .boxed()
            .collect(Collectors.groupingBy(b -> network.cells().get(b).mount().sector()));
    IntFunction<List<Integer>> sector =
        b -> Objects.requireNonNull(sectors.get(network.cells().get(b).mount().sector()));
    int lowest = upwards[0];
    IntPredicate lowLayer =
        b ->
            network.measured().isPresent()
                || (macros.get(b) == macros.get(lowest)
                    && (sector.apply(b).size() > 1
                        || network.carrier(b) == network.carrier(lowest)));
    BitSet coverage =
        Sets.where(
            all.length, b -> pinned.get(b) || (sector.apply(b).get(0) == b && lowLayer.test(b)));
    covers =
        Arrays.stream(all)
            .mapToObj(
                b ->
                    coverage.get(b)
                        ? new int[0]
                        : sector.apply(b).get(0) != b
                            ? sector.apply(b).stream()
                                .takeWhile(other -> other != b)
                                .mapToInt(other -> other)
                                .toArray()
                            : byPower(network, b, coverage.stream().toArray()))
            .toArray(int[][]::new);
  }

  private static int[] byPower(RadioNetwork network, int cell, int[] coverage) {
    int[] all = Vectors.indices(network.pointCount());
    int[] rivals = network.cellsOn(network.carrier(cell));
    int[] own =
        Arrays.stream(all)
            .filter(k -> network.snr(k, cell) > 0 && network.strongest(k, rivals) == cell)
            .toArray();
    int[] points = own.length > 0 ? own : Vectors.best(all, 1, k -> network.snr(k, cell));
    int[] best = Arrays.stream(points).map(k -> network.strongest(k, coverage)).toArray();
    boolean covered =
        IntStream.range(0, best.length)
            .allMatch(
                i ->
                    best[i] >= 0
                        && network.snr(points[i], best[i])
                            >= Math.min(LEAST_SNR, network.snr(points[i], cell)));
    return covered ? Arrays.stream(best).distinct().toArray() : new int[0];
  }

  public int[] covers(int cell) {
    return covers[cell];
  }

  /** Returns the cells that may sleep, from the lowest layer up. */
  int[] capacityCells() {
    return Arrays.stream(upwards).filter(b -> covers[b].length > 0).toArray();
  }
}
