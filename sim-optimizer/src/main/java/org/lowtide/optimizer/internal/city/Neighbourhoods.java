package org.lowtide.optimizer.internal.city;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.energy.EnergyModel;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.optimizer.internal.pricing.Candidates;

/** Which cells each point may use, and which cells are near each other as a result. */
final class Neighbourhoods {
  /** The cells that each point may use. */
  private static final int CANDIDATES = 12;

  private static final int LEAST_PER_TIER = 3;
  private static final int AWAKE_CANDIDATES = 4;

  /** The awake neighbours that take part in a trial around a usual cell. */
  private static final int REGION = 10;

  /** The same around a dear cell, whose traffic displaces that of others far and wide. */
  private static final int DEAR_REGION = 30;

  /** A cell is dear if its fixed power is this many times the network's mean. */
  private static final double DEAR = 1.5;

  private final BitSet dear;
  private final RadioNetwork network;
  private final int[][] nearest;
  private Candidates candidates;
  private int[][] neighbours = new int[0][];
  private BitSet[] withinEarshot = new BitSet[0];
  private int usualCount;

  Neighbourhoods(RadioNetwork network) {
    this.network = network;
    int[] all = Vectors.indices(network.cellCount());
    List<int[]> tiers =
        Arrays.stream(all)
            .mapToObj(network::tier)
            .distinct()
            .map(tier -> Arrays.stream(all).filter(b -> network.tier(b).equals(tier)).toArray())
            .toList();
    candidates =
        Candidates.of(network, k -> strongestOfEach(tiers, all.length, b -> network.snr(k, b)));
    nearest = candidates.cellsOfPoint();
    link();
    dear = dearCells(network);
  }

  static BitSet dearCells(RadioNetwork network) {
    int[] all = Vectors.indices(network.cellCount());
    BitSet dear = new BitSet();
    double[] fixedW = new EnergyModel(network).steadyCosts().cellW();
    double meanW = Vectors.sum(fixedW) / all.length;
    Arrays.stream(all).filter(b -> fixedW[b] > DEAR * meanW).forEach(dear::set);
    return dear;
  }

  /** Adds each point's strongest awake cells, or else the network could never grow sparse. */
  void follow(BitSet awake) {
    int[] cells = awake.stream().toArray();
    Candidates next =
        Candidates.of(
            network,
            k ->
                IntStream.concat(
                        Arrays.stream(nearest[k]),
                        Arrays.stream(
                            Vectors.best(cells, AWAKE_CANDIDATES, b -> network.snr(k, b))))
                    .distinct()
                    .toArray());
    if (!Arrays.deepEquals(next.cellsOfPoint(), candidates.cellsOfPoint())) {
      candidates = next;
      link();
    }
  }

  private void link() {
    int[] all = Vectors.indices(network.cellCount());
    neighbours =
        Arrays.stream(all).mapToObj(b -> candidates.neighbours(network, b)).toArray(int[][]::new);
    withinEarshot = Arrays.stream(all).mapToObj(this::earshot).toArray(BitSet[]::new);
    int[] counts = Arrays.stream(neighbours).mapToInt(list -> list.length).sorted().toArray();
    usualCount = 1 + counts[counts.length / 2];
  }

  /** Returns the points that a cell may serve. */
  int[] pointsOf(int cell) {
    return candidates.pointsOfCell()[cell];
  }

  /** Strong cells would crowd out the weak and cheap ones, so each tier has its own candidates. */
  private static int[] strongestOfEach(List<int[]> tiers, int cellCount, IntToDoubleFunction snr) {
    IntStream.Builder chosen = IntStream.builder();
    for (int[] cells : tiers) {
      int quota = (int) Math.round((double) CANDIDATES * cells.length / cellCount);
      Arrays.stream(Vectors.best(cells, Math.max(LEAST_PER_TIER, quota), snr)).forEach(chosen);
    }
    return Vectors.descending(chosen.build().toArray(), snr);
  }

  private BitSet earshot(int cell) {
    BitSet cells = new BitSet();
    IntStream.range(0, network.pointCount())
        .filter(k -> network.snr(k, cell) > Schedule.FELT)
        .forEach(k -> Arrays.stream(candidates.cellsOfPoint()[k]).forEach(cells::set));
    return cells;
  }

  /** Returns the cells that may serve a point which feels this one, over the noise alone. */
  BitSet withinEarshot(int cell) {
    return withinEarshot[cell];
  }

  /** Returns a cell's neighbours, nearest first. */
  int[] of(int cell) {
    return neighbours[cell];
  }

  /** Returns the cells of a trial: {@code also}, and the cell's nearest awake neighbours. */
  int[] region(int cell, int[] also, BitSet awake) {
    // A cell that many points hear needs more helpers to take its place.
    double reach = Math.sqrt((double) neighbours[cell].length / usualCount);
    int size = (int) Math.max(dear.get(cell) ? DEAR_REGION : REGION, REGION * reach);
    return IntStream.concat(
            Arrays.stream(also), Arrays.stream(neighbours[cell]).filter(awake::get).limit(size))
        .distinct()
        .toArray();
  }
}
