package org.lowtide.optimizer.internal.strategy;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.energy.PlanCosts;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.plan.Part;
import org.lowtide.optimizer.internal.master.Demand;
import org.lowtide.optimizer.internal.problem.Problem;

/**
 * Some of a network's cells and points, as a problem of their own. What the points hear from
 * outside counts as noise.
 */
final class Region {
  final RadioNetwork network;

  /** The whole network's numbers for this one's cells and points, each in rising order. */
  final int[] cells;

  final int[] points;
  final Part part;

  /** {@code noise} gives a point's noise on each carrier, as a factor on its own. */
  Region(RadioNetwork whole, int[] cells, int[] points, IntFunction<double[]> noise) {
    this.cells = cells;
    this.points = points;
    double[][] snr =
        Arrays.stream(points)
            .mapToObj(
                k -> {
                  double[] own = noise.apply(k);
                  return Vectors.of(
                      cells.length, i -> whole.snr(k, cells[i]) / own[whole.carrier(cells[i])]);
                })
            .toArray(double[][]::new);
    part = Part.mapped(whole, cells, points, snr);
    network = part.network();
  }

  /**
   * Returns its part of a problem, where it has no border. A set of the coverage rule falls to the
   * region of its first cell.
   */
  Problem alone(Problem whole) {
    return problem(
        whole, part.costs(whole.costs()), set -> Arrays.binarySearch(cells, set[0]) >= 0);
  }

  /**
   * Returns its part of a problem, while these other cells stay awake. They pay for their radios,
   * and cover what they can.
   */
  Problem beside(Problem whole, BitSet others) {
    PlanCosts costs = part.costs(whole.costs());
    BitSet paid = whole.costs().network().radiosOf(others);
    Arrays.setAll(costs.radioW(), r -> paid.get(part.radios()[r]) ? 0 : costs.radioW()[r]);
    return problem(whole, costs, set -> !Sets.any(set, others));
  }

  private Problem problem(Problem whole, PlanCosts costs, Predicate<int[]> toCover) {
    return new Problem(
        Demand.firm(Vectors.pick(whole.demandMbps(), points)),
        Vectors.pick(whole.forecastMbps(), points),
        costs,
        part.inside(whole.allowed()),
        part.inside(whole.required()),
        whole.coverage().stream().filter(toCover).map(part::inside).toList());
  }
}
