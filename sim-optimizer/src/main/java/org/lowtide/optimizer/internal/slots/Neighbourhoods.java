package org.lowtide.optimizer.internal.slots;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.energy.EnergyModel;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.optimizer.internal.pricing.Candidates;
import org.lowtide.optimizer.internal.problem.CarrierCells;
import org.lowtide.optimizer.internal.problem.Problem;

/** Which cells each point may use, and which cells are near each other as a result. */
final class Neighbourhoods {
  /**
   * The cells that each point may use. In a hexagonal layout, cells beyond these are too weak to
   * matter.
   */
  private static final int CANDIDATES = 12;

  /**
   * Strong cells would crowd out the weak and cheap ones, so each tier on each carrier has this
   * many at least.
   */
  private static final int LEAST_PER_LAYER = 3;

  /**
   * A point may also use this many of its strongest awake cells, and two on each carrier at least.
   */
  private static final int AWAKE_CANDIDATES = 4;

  /** The awake neighbours that take part in a trial around a usual cell. */
  private static final int REGION = 10;

  /** The same around a dear cell, whose traffic displaces that of others far and wide. */
  private static final int DEAR_REGION = 30;

  /** The lists are made anew once more than this share of the awake cells has changed. */
  private static final double STALE_SHARE = 0.02;

  /**
   * Patterns silence a point's few strongest neighbours. Of the rest, at least about this share is
   * always on air.
   */
  private static final int SILENCED = 4;

  private static final double FAR_ACTIVITY = 0.15;

  /**
   * The hearers in a cell's first ring, and the factor by which rings grow. More rings let a sum of
   * harm end sooner, and each costs a pass over a bit set.
   */
  private static final int FIRST_RING = 40;

  private static final int RING_GROWTH = 4;

  private final BitSet dear;
  private final RadioNetwork network;
  private final int[][] nearest;
  private Candidates candidates;
  private int[][] neighbours = new int[0][];
  private final long[][][] hearers;
  private int usualCount;
  private BitSet followed = new BitSet();

  Neighbourhoods(RadioNetwork network) {
    this.network = network;
    int[] all = Vectors.indices(network.cellCount());
    List<int[]> layers =
        Arrays.stream(all)
            .boxed()
            .collect(
                Collectors.groupingBy(
                    b -> network.carrier(b) + " " + network.tier(b),
                    LinkedHashMap::new,
                    Collectors.toList()))
            .values()
            .stream()
            .map(cells -> cells.stream().mapToInt(b -> b).toArray())
            .toList();
    candidates =
        Candidates.of(network, k -> strongestOfEach(layers, all.length, b -> network.snr(k, b)));
    nearest = candidates.cellsOfPoint();
    hearers = new long[all.length][0][];
    dear = Problem.idle(network).dearCells();
  }

  /** Returns what each cell costs by being awake, with its part of its radio. */
  static double[] fixedW(RadioNetwork network) {
    return Vectors.of(network.cellCount(), new EnergyModel(network).steadyCosts()::apportionedW);
  }

  /** Adds each point's strongest awake cells, or else the network could never grow sparse. */
  void follow(BitSet awake) {
    // A few cells more or less change next to nothing.
    BitSet changed = Sets.copy(awake);
    changed.xor(followed);
    if (neighbours.length > 0 && changed.cardinality() <= STALE_SHARE * awake.cardinality()) {
      return;
    }
    followed = Sets.copy(awake);
    List<int[]> byCarrier = CarrierCells.of(network, awake);
    int count = Math.max(2, AWAKE_CANDIDATES / byCarrier.size());
    Candidates next =
        Candidates.of(
            network,
            k ->
                IntStream.concat(
                        Arrays.stream(nearest[k]),
                        byCarrier.stream()
                            .flatMapToInt(
                                cells ->
                                    Arrays.stream(
                                        Vectors.best(cells, count, b -> network.snr(k, b)))))
                    .distinct()
                    .toArray());
    candidates = next;
    link(byCarrier);
  }

  private void link(List<int[]> awakeByCarrier) {
    int[] all = Vectors.indices(network.cellCount());
    neighbours =
        Arrays.stream(all).mapToObj(b -> candidates.neighbours(network, b)).toArray(int[][]::new);

    IntStream.range(0, awakeByCarrier.size()).forEach(c -> listHearers(c, awakeByCarrier.get(c)));
    int[] counts = Arrays.stream(neighbours).mapToInt(list -> list.length).sorted().toArray();
    usualCount = 1 + counts[counts.length / 2];
  }

  boolean isDear(int cell) {
    return dear.get(cell);
  }

  /** Returns the points that a cell may serve. */
  int[] pointsOf(int cell) {
    return candidates.pointsOfCell()[cell];
  }

  private static int[] strongestOfEach(List<int[]> layers, int cellCount, IntToDoubleFunction snr) {
    IntStream.Builder chosen = IntStream.builder();
    for (int[] cells : layers) {
      int quota = (int) Math.round((double) CANDIDATES * cells.length / cellCount);
      Arrays.stream(Vectors.best(cells, Math.max(LEAST_PER_LAYER, quota), snr)).forEach(chosen);
    }
    return Vectors.descending(chosen.build().toArray(), snr);
  }

  private void listHearers(int carrier, int[] awake) {
    int[] cells = network.cellsOn(carrier);
    IntArrayList[] points = new IntArrayList[cells.length];
    Arrays.setAll(points, i -> new IntArrayList());
    double[] total = new double[network.pointCount()];
    for (int k = 0; k < total.length; k++) {
      int point = k;
      for (int b : awake) {
        total[k] += network.snr(k, b);
      }
      double far = total[k];
      for (int b : Vectors.best(awake, SILENCED, own -> network.snr(point, own))) {
        far -= network.snr(k, b);
      }
      for (int i = 0; i < cells.length; i++) {
        if (network.snr(k, cells[i]) > SlotSchedule.FELT * (1 + FAR_ACTIVITY * far)) {
          points[i].add(k);
        }
      }
    }
    for (int i = 0; i < cells.length; i++) {
      int cell = cells[i];
      hearers[cell] =
          rings(
              Vectors.descending(points[i].toArray(), k -> network.snr(k, cell) / (1 + total[k])));
    }
  }

  private static long[][] rings(int[] nearestFirst) {
    List<long[]> rings = new ArrayList<>();
    for (int from = 0, to = FIRST_RING; from < nearestFirst.length; from = to, to *= RING_GROWTH) {
      rings.add(
          Sets.of(Arrays.copyOfRange(nearestFirst, from, Math.min(to, nearestFirst.length)))
              .toLongArray());
    }
    return rings.toArray(long[][]::new);
  }

  /**
   * Returns the points that may feel a cell's interference, in rings from those that feel it most.
   * Each ring is the words of a bit set.
   */
  long[][] hearers(int cell) {
    return hearers[cell];
  }

  /** Returns the cells that a point may use. */
  int[] cellsOf(int point) {
    return candidates.cellsOfPoint()[point];
  }

  /** Returns a cell's neighbours, nearest first. */
  int[] of(int cell) {
    return neighbours[cell];
  }

  /** Returns the cells of a trial: {@code also}, and the cell's nearest awake neighbours. */
  int[] region(int cell, int[] also, BitSet awake) {
    // A cell that many points hear needs more helpers to take its place.
    double reach =
        Math.sqrt((double) network.carrierCount() * neighbours[cell].length / usualCount);
    int size = (int) Math.max(dear.get(cell) ? DEAR_REGION : REGION, REGION * reach);
    return IntStream.concat(
            Arrays.stream(also), Arrays.stream(neighbours[cell]).filter(awake::get).limit(size))
        .distinct()
        .toArray();
  }
}
