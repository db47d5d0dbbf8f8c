package org.lowtide.optimizer.internal.strategy;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.energy.PlanCosts;
import org.lowtide.core.internal.network.Cell;
import org.lowtide.core.internal.network.Order;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.optimizer.internal.master.Demand;
import org.lowtide.optimizer.internal.problem.Problem;

/**
 * A part of a network that shares no radio with the rest and barely hears it, as a network of its
 * own.
 */
final class Island {
  /**
   * All that a point may hear from other islands, over the noise. It costs a link under 1 % of its
   * rate.
   */
  private static final double FAINT = 0.005;

  /** The most that a point may hear from any one cell of another island, over the noise. */
  private static final double FAINT_CELL = FAINT / 10;

  /** A point must hear its own cell this many times better than any cell of another island. */
  private static final double OWN_CELL_LEAD = 100;

  final RadioNetwork network;

  /**
   * The whole network's numbers for this one's cells, points, carriers and radios, each in rising
   * order.
   */
  final int[] cells;

  final int[] points;
  final int[] carriers;
  private final int[] radios;

  private Island(RadioNetwork whole, int[] cells, int[] points) {
    this.cells = cells;
    this.points = points;
    carriers = Arrays.stream(cells).map(whole::carrier).distinct().sorted().toArray();
    radios =
        Arrays.stream(cells).map(whole::radio).filter(r -> r >= 0).distinct().sorted().toArray();
    BitSet own = Sets.of(cells);
    double[][] snr =
        Arrays.stream(points)
            .mapToObj(
                k -> {
                  // The others count as noise, twice over, which covers their fading.
                  double noise =
                      1
                          + 2
                              * IntStream.range(0, whole.cellCount())
                                  .filter(b -> !own.get(b))
                                  .mapToDouble(b -> whole.snr(k, b))
                                  .sum();
                  return Vectors.of(cells.length, i -> whole.snr(k, cells[i]) / noise);
                })
            .toArray(double[][]::new);
    network =
        new RadioNetwork(
            Arrays.stream(cells)
                .mapToObj(whole.cells()::get)
                .map(
                    cell ->
                        new Cell(
                            cell.id(),
                            cell.tier(),
                            cell.position(),
                            cell.power(),
                            cell.switching(),
                            new Cell.Mount(
                                Arrays.binarySearch(carriers, cell.mount().carrier()),
                                Math.max(-1, Arrays.binarySearch(radios, cell.mount().radio())),
                                cell.mount().sector(),
                                0)))
                .toList(),
            Arrays.stream(points).mapToObj(whole.points()::get).toList(),
            snr,
            Arrays.stream(carriers).mapToObj(whole.carriers()::get).toList(),
            Arrays.stream(radios).mapToObj(whole.radios()::get).toList(),
            Order.asGiven(cells.length),
            Order.asGiven(points.length));
  }

  /** Returns a network's islands. Cells that nobody hears join the first. */
  static List<Island> of(RadioNetwork whole) {
    int[] group = Vectors.indices(whole.cellCount());
    int[] all = Vectors.indices(whole.cellCount());
    IntStream.range(0, whole.radioCount())
        .forEach(
            r -> Arrays.stream(whole.cellsOf(r)).forEach(b -> join(group, b, whole.cellsOf(r)[0])));
    int[] home =
        IntStream.range(0, whole.pointCount())
            .map(k -> Math.max(0, whole.strongest(k, all)))
            .toArray();
    for (int k = 0; k < home.length; k++) {
      double unheard = 0;
      for (int b : all) {
        double snr = root(group, b) == root(group, home[k]) ? 0 : whole.snr(k, b);
        // A point that hears its own cell weakly may have to use any other.
        if (snr > FAINT_CELL
            || snr > whole.snr(k, home[k]) / OWN_CELL_LEAD
            || unheard + snr > FAINT) {
          join(group, b, home[k]);
        } else {
          unheard += snr;
        }
      }
    }
    BitSet peopled = Sets.of(Arrays.stream(home).map(b -> root(group, b)).toArray());
    int[][] cells =
        Vectors.groups(
            all, all.length, b -> root(group, peopled.get(root(group, b)) ? b : home[0]));
    int[][] points =
        Vectors.groups(Vectors.indices(home.length), all.length, k -> root(group, home[k]));
    return peopled.cardinality() < 2
        ? List.of()
        : peopled.stream().mapToObj(root -> new Island(whole, cells[root], points[root])).toList();
  }

  private static int root(int[] group, int cell) {
    int at = cell;
    while (group[at] != at) {
      group[at] = group[group[at]];
      at = group[at];
    }
    return at;
  }

  private static void join(int[] group, int one, int other) {
    group[root(group, one)] = root(group, other);
  }

  /**
   * Returns this island's part of a problem. A set of the coverage rule falls to the island of its
   * first cell.
   */
  Problem part(Problem whole) {
    PlanCosts costs = whole.costs();
    return new Problem(
        Demand.firm(pick(whole.demandMbps(), points)),
        pick(whole.forecastMbps(), points),
        new PlanCosts(
            network,
            0,
            pick(costs.cellW(), cells),
            pick(costs.radioW(), radios),
            pick(costs.loadW(), cells)),
        Sets.where(cells.length, i -> whole.allowed().get(cells[i])),
        Sets.where(cells.length, i -> whole.required().get(cells[i])),
        whole.coverage().stream()
            .filter(set -> Arrays.binarySearch(cells, set[0]) >= 0)
            .map(
                set ->
                    Arrays.stream(set)
                        .map(b -> Arrays.binarySearch(cells, b))
                        .filter(i -> i >= 0)
                        .toArray())
            .toList());
  }

  private static double[] pick(double[] values, int[] places) {
    return Vectors.of(places.length, i -> values[places[i]]);
  }
}
