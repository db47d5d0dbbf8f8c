package org.lowtide.optimizer.internal.strategy;

import java.util.Arrays;
import java.util.BitSet;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.optimizer.internal.master.Allocation;
import org.lowtide.optimizer.internal.pricing.PatternRates;
import org.lowtide.optimizer.internal.problem.Choice;
import org.lowtide.optimizer.internal.problem.Problem;

/** Cuts regions out of a plan, with the rest held as fixed interference and fixed service. */
final class Border {
  /**
   * The most cells in a region. Each one more doubles the work of the method that can prove its
   * answer.
   */
  private static final int REGION_CELLS = 15;

  /**
   * A region is planned for this share more, since what it hears from outside will change a little.
   */
  private static final double CAUTION = 1e-3;

  private final RadioNetwork network;
  private final Problem problem;
  private final Choice plan;

  Border(Problem problem, Choice plan) {
    network = problem.costs().network();
    this.problem = problem;
    this.plan = plan;
  }

  /**
   * Returns a cell with the neighbours that its points, and then theirs, hear best beside their
   * strongest cells.
   */
  BitSet around(int cell) {
    BitSet cells = Sets.of(cell);
    BitSet points = new BitSet();
    double[] closeness = new double[network.cellCount()];
    int[] allowed = Sets.members(problem.allowed());
    while (cells.cardinality() < REGION_CELLS) {
      for (int k : Sets.members(Sets.minus(pointsOf(cells), points))) {
        points.set(k);
        double best = network.snr(k, network.strongest(k, allowed));
        Arrays.stream(allowed).forEach(b -> closeness[b] += Math.sqrt(network.snr(k, b) / best));
      }
      int[] next = Vectors.best(allowed, 1, b -> cells.get(b) ? 0 : closeness[b]);
      if (next.length == 0) {
        break;
      }
      cells.set(next[0]);
    }
    return cells;
  }

  /** Returns the points that some cells serve. */
  BitSet pointsOf(BitSet cells) {
    return Sets.of(
        plan.allocation().parts().stream()
            .flatMap(part -> part.links().stream())
            .filter(link -> link.share() > 0 && cells.get(link.cell()))
            .mapToInt(Plan.Link::point)
            .toArray());
  }

  /**
   * Returns some cells and their points. Each point hears from outside what it does on average
   * while they serve it.
   */
  Region region(BitSet cells) {
    double[][] heard = new double[network.pointCount()][network.carrierCount()];
    double[][] served = new double[network.pointCount()][network.carrierCount()];
    for (Allocation.Part part : plan.allocation().parts()) {
      int[] others = Arrays.stream(part.pattern().cells()).filter(b -> !cells.get(b)).toArray();
      for (Plan.Link link : part.links()) {
        if (cells.get(link.cell())) {
          served[link.point()][part.pattern().carrier()] += link.share();
          heard[link.point()][part.pattern().carrier()] +=
              link.share()
                  * Arrays.stream(others).mapToDouble(b -> network.snr(link.point(), b)).sum();
        }
      }
    }
    int[] outside = Sets.members(Sets.minus(plan.awake(), cells));
    return new Region(
        network,
        Sets.members(cells),
        Sets.members(pointsOf(cells)),
        k ->
            Vectors.of(
                network.carrierCount(),
                c ->
                    1
                        + (served[k][c] > 0
                            ? heard[k][c] / served[k][c]
                            : Arrays.stream(outside)
                                .filter(b -> network.carrier(b) == c)
                                .mapToDouble(b -> network.snr(k, b))
                                .sum())));
  }

  /** Returns what a region must do: give its points what they lack without it. */
  Problem problem(Region region) {
    BitSet others = Sets.minus(plan.awake(), Sets.of(region.cells));
    double[] mbps =
        new Allocation(
                plan.allocation().parts().stream()
                    .map(
                        part ->
                            new Allocation.Part(
                                part.pattern(),
                                part.links().stream()
                                    .filter(link -> others.get(link.cell()))
                                    .toList()))
                    .toList())
            .ratesMbps(network.pointCount());
    return region.beside(
        problem
            .withDemand(
                Vectors.of(
                    mbps.length,
                    k ->
                        (others.isEmpty() ? 1 : 1 + CAUTION)
                            * Math.max(PatternRates.LEAST_MBPS, problem.demandMbps()[k] - mbps[k])))
            .withoutMargin(),
        others);
  }

  /** Returns what a region's cells cost now, in its own problem. */
  double costW(Region region, Problem own) {
    return own.costs()
        .totalW(
            region.part.inside(plan.awake()),
            Vectors.pick(plan.allocation().loads(network.cellCount()), region.cells));
  }
}
