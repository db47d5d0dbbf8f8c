package org.lowtide.core.internal.network;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lowtide.core.internal.Sets;

/**
 * Orders the cells and points of a radio map by what they are, so that their names break no tie.
 * Position comes first, which keeps neighbours close in memory. Then come the signals, the least
 * first: of two cells, the one that fewer hear is likely the less busy, and of two points, the one
 * that hears less has fewer cells to turn to. Points that are alike in all this are {@link Twins}.
 * Cells that are alike in their hardware too keep their former order.
 */
public final class CanonicalOrder {
  /** Signals are summed in such whole parts, so that the order of a sum cannot change it. */
  private static final double PARTS_PER_NAT = 1e6;

  private static final Comparator<@Nullable Position> WEST_FIRST =
      Comparator.nullsFirst(
          Comparator.comparingDouble(Position::xM).thenComparingDouble(Position::yM));

  private static final Comparator<Cell> BY_HARDWARE =
      Comparator.comparingDouble((Cell cell) -> cell.power().loadW())
          .thenComparingDouble(cell -> cell.power().fixedW())
          .thenComparingDouble(cell -> cell.power().sleepW())
          .thenComparing(cell -> cell.switching().pinned());

  private final RadioNetwork network;

  /** One point of each group of twins. Only these count in the sums of a cell or a carrier. */
  private final BitSet distinct;

  private final Sums own;

  /** Signals in whole dB often have equal sums. A round of colour refinement tells most apart. */
  private final Sums around;

  /** The sum of ln(1 + SNR) over the links of each cell and of each point. */
  private record Sums(long[] byCell, long[] byPoint) {
    /** Each link is weighed by its other end. */
    static Sums of(RadioNetwork network, IntToDoubleFunction ofCell, IntToDoubleFunction ofPoint) {
      int[] all = network.cellOrder().all();
      BitSet set = Sets.of(all);
      Sums sums = new Sums(new long[all.length], new long[network.pointCount()]);
      for (int k = 0; k < network.pointCount(); k++) {
        for (int b : network.audible(k, all, set)) {
          double parts = parts(network.snr(k, b));
          sums.byCell[b] += Math.round(parts * ofPoint.applyAsDouble(k));
          sums.byPoint[k] += Math.round(parts * ofCell.applyAsDouble(b));
        }
      }
      return sums;
    }

    Comparator<Integer> ofPoints() {
      return Comparator.comparingLong(k -> byPoint[k]);
    }
  }

  private CanonicalOrder(RadioNetwork network) {
    this.network = network;
    Sums all = Sums.of(network, b -> 1, k -> 1);
    Twins twins = twins(network, network.cellOrder(), all.ofPoints());
    distinct = Sets.of(twins.firsts());
    own = twins.exist() ? Sums.of(network, b -> 1, k -> distinct.get(k) ? 1 : 0) : all;
    around =
        Sums.of(
            network,
            b -> own.byCell[b] / PARTS_PER_NAT,
            k -> distinct.get(k) ? own.byPoint[k] / PARTS_PER_NAT : 0);
  }

  private static double parts(double snr) {
    return PARTS_PER_NAT * Math.log1p(snr);
  }

  /** Returns the same network in this order. */
  public static RadioNetwork applyTo(RadioNetwork network) {
    CanonicalOrder order = new CanonicalOrder(network);
    Order cells =
        sorted(
            network.cellOrder(),
            order
                .byPositionAndSignals()
                .thenComparingInt(network::carrier)
                .thenComparing(network.cells()::get, BY_HARDWARE));
    Comparator<Integer> bySums = order.own.ofPoints().thenComparing(order.around.ofPoints());
    return network.inOrder(cells, twins(network, cells, bySums));
  }

  /**
   * Orders carriers that nobody has listed: by their frequencies, then the better heard first, and
   * then as their cells compare.
   */
  public static Order ofCarriers(RadioNetwork network, IntToDoubleFunction frequencyMhz) {
    CanonicalOrder order = new CanonicalOrder(network);
    Comparator<Integer> cells =
        order.byPositionAndSignals().thenComparing(network.cells()::get, BY_HARDWARE);
    Function<Integer, Integer[]> cellsOn =
        c -> Arrays.stream(network.cellsOn(c)).boxed().sorted(cells).toArray(Integer[]::new);
    return sorted(
        Order.asGiven(network.carrierCount()),
        Comparator.<Integer>comparingDouble(frequencyMhz::applyAsDouble)
            .thenComparingLong(c -> -order.heard(c))
            .thenComparing(cellsOn, (one, other) -> Arrays.compare(one, other, cells)));
  }

  /** Returns the sum over the points of ln(1 + SNR) from their strongest cell on a carrier. */
  private long heard(int carrier) {
    int[] cells = network.cellsOn(carrier);
    BitSet set = Sets.of(cells);
    long sum = 0;
    for (int k : Sets.members(distinct)) {
      int strongest = network.strongest(k, cells, set);
      sum += strongest < 0 ? 0 : Math.round(parts(network.snr(k, strongest)));
    }
    return sum;
  }

  private Comparator<Integer> byPositionAndSignals() {
    return Comparator.comparing((Integer b) -> network.cells().get(b).position(), WEST_FIRST)
        .thenComparingLong(b -> own.byCell[b])
        .thenComparingLong(b -> around.byCell[b]);
  }

  /** Compares points by the cells that they hear, and then by each one's signal. */
  private static Comparator<Integer> bySignals(RadioNetwork network, Order cells) {
    BitSet all = Sets.of(cells.all());
    Function<Integer, int[]> heard = k -> cells.places(network.audible(k, cells.all(), all));
    Function<Integer, double[]> levels =
        k -> Arrays.stream(heard.apply(k)).mapToDouble(i -> network.snr(k, cells.at(i))).toArray();
    return Comparator.comparing(heard, Arrays::compare).thenComparing(levels, Arrays::compare);
  }

  /** Orders the points, and groups those that tie. */
  private static Twins twins(RadioNetwork network, Order cells, Comparator<Integer> bySums) {
    Comparator<Integer> comparator =
        Comparator.comparing((Integer k) -> network.points().get(k).position(), WEST_FIRST)
            .thenComparing(bySums)
            .thenComparing(bySignals(network, cells));
    Order points = sorted(network.pointOrder(), comparator);
    int count = network.pointCount();
    IntStream starts =
        IntStream.range(0, count)
            .filter(i -> i == 0 || comparator.compare(points.at(i - 1), points.at(i)) != 0);
    return new Twins(points, IntStream.concat(starts, IntStream.of(count)).toArray());
  }

  private static Order sorted(Order former, Comparator<Integer> comparator) {
    return new Order(
        Arrays.stream(former.all()).boxed().sorted(comparator).mapToInt(i -> i).toArray());
  }
}
