package org.lowtide.optimizer.internal.rules;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.state.Transitions;

/**
 * TS 28.541's "is covered by": which cells carry a capacity cell's traffic while it sleeps. In a
 * sector, a cell is covered by those on lower layers. A cell with none there is covered by the
 * coverage cells that its points hear best. A cell that nothing covers never sleeps.
 */
public final class CoverRelation {
  /** A point must hear a covering cell at -10 dB over the noise, where TR 36.942's link ends. */
  private static final double LEAST_SNR = 0.1;

  private final RadioNetwork network;
  private final int[][] covers;
  private final int[] capacityCells;
  private final List<BitSet> onCarrier;

  /** Macros lie below small cells, pinned cells below others, and then carriers by their rank. */
  public CoverRelation(RadioNetwork network, BitSet macros, double[] carrierRank) {
    this.network = network;
    onCarrier =
        IntStream.range(0, network.carrierCount())
            .mapToObj(c -> Sets.of(network.cellsOn(c)))
            .toList();
    Transitions transitions = new Transitions(network);
    Comparator<Integer> layers =
        Comparator.<Integer, Boolean>comparing(b -> !macros.get(b))
            .thenComparing(b -> !transitions.isPinned(b))
            .thenComparingDouble(b -> carrierRank[network.carrier(b)]);
    int[] upwards =
        IntStream.range(0, network.cellCount()).boxed().sorted(layers).mapToInt(b -> b).toArray();
    covers = new int[upwards.length][];
    BitSet coverage = Sets.where(upwards.length, transitions::isPinned);
    int lowest = upwards[0];
    for (int[] sector : sectors(upwards)) {
      for (int i = 0; i < sector.length; i++) {
        covers[sector[i]] = transitions.isPinned(sector[i]) ? new int[0] : Arrays.copyOf(sector, i);
      }
      boolean standsOnItsOwn =
          sector.length > 1 || network.carrier(sector[0]) == network.carrier(lowest);
      if (standsOnItsOwn && macros.get(sector[0]) == macros.get(lowest)) {
        coverage.set(sector[0]);
      }
    }
    int[] coverageCells = Sets.members(coverage);
    for (int b : upwards) {
      if (covers[b].length == 0 && !coverage.get(b)) {
        covers[b] = heardBest(b, coverageCells, coverage);
      }
    }
    capacityCells = Arrays.stream(upwards).filter(b -> covers[b].length > 0).toArray();
  }

  private List<int[]> sectors(int[] upwards) {
    Map<String, IntArrayList> sectors = new LinkedHashMap<>();
    for (int b : upwards) {
      sectors.computeIfAbsent(network.sectorId(b), name -> new IntArrayList()).add(b);
    }
    return sectors.values().stream().map(IntArrayList::toArray).toList();
  }

  /**
   * Returns the coverage cells that a cell's points hear best; none if one hears them too faintly.
   */
  private int[] heardBest(int cell, int[] coverageCells, BitSet coverage) {
    IntArrayList covering = new IntArrayList();
    for (int k : ownPoints(cell)) {
      int best = network.strongest(k, coverageCells, coverage);
      if (best < 0 || network.snr(k, best) < Math.min(LEAST_SNR, network.snr(k, cell))) {
        return new int[0];
      }
      covering.add(best);
    }
    return covering.distinct().toArray();
  }

  /**
   * Returns the points that hear a cell best on its carrier, or else the one that hears it best.
   */
  private int[] ownPoints(int cell) {
    int[] listeners = network.listeners(new int[] {cell});
    int[] rivals = network.cellsOn(network.carrier(cell));
    int[] own =
        Arrays.stream(listeners)
            .filter(k -> network.strongest(k, rivals, onCarrier.get(network.carrier(cell))) == cell)
            .toArray();
    return own.length > 0 ? own : Vectors.best(listeners, 1, k -> network.snr(k, cell));
  }

  /** Returns the cells that cover a cell. The array is not to be changed. */
  public int[] covers(int cell) {
    return covers[cell];
  }

  RadioNetwork network() {
    return network;
  }

  /**
   * Returns the loads as the thresholds of sleep see them: a muted cell's is taken back to all of
   * its antennas.
   */
  public double[] asUnmuted(BitSet muted, double[] load) {
    return muted.isEmpty()
        ? load
        : Vectors.of(
            load.length,
            b -> muted.get(b) ? load[b] * network.modes().mutedCapacityRatio(b) : load[b]);
  }

  /** Returns the cells that cover any of some. */
  public BitSet coversOf(BitSet cells) {
    return Sets.of(cells.stream().flatMap(b -> Arrays.stream(covers[b])).toArray());
  }

  /** Returns the highest load of the awake cells that cover a cell; infinite if none is awake. */
  public double busiestCovering(int cell, BitSet awake, double[] load) {
    double most = Double.NEGATIVE_INFINITY;
    for (int b : covers[cell]) {
      most = awake.get(b) ? Math.max(most, load[b]) : most;
    }
    return most < 0 ? Double.POSITIVE_INFINITY : most;
  }

  /** Returns the cells that may sleep, from the lowest layer up. The array is not to be changed. */
  public int[] capacityCells() {
    return capacityCells;
  }

  /** Adds the cells whose load a switch of this one changes for certain: it, and those below it. */
  void addTouched(int cell, BitSet touched) {
    touched.set(cell);
    for (int other : covers[cell]) {
      if (network.sectorId(other).equals(network.sectorId(cell))) {
        touched.set(other);
      }
    }
  }
}
