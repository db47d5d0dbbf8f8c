package org.lowtide.optimizer.internal.strategy;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.energy.PlanCosts;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.plan.Part;
import org.lowtide.optimizer.internal.master.Demand;
import org.lowtide.optimizer.internal.problem.Problem;

/**
 * A network whose points are pooled with those that hear its cells alike. Its best awake set is a
 * good guess at the full one's, and far quicker to find.
 *
 * @param network the cells, and a point for each pool at the geometric mean of its points' levels
 * @param members each pool's points
 */
record Pools(RadioNetwork network, List<int[]> members) {
  /**
   * Halves the pool whose rates differ most, at the mean of the cell in which they do, until there
   * are so many.
   */
  static Pools of(RadioNetwork full, double[] demandMbps, int count) {
    double[][] nats =
        IntStream.range(0, full.pointCount())
            .mapToObj(k -> Vectors.of(full.cellCount(), b -> Math.log1p(full.snr(k, b))))
            .toArray(double[][]::new);
    PriorityQueue<Pool> pools =
        new PriorityQueue<>(Comparator.comparingDouble(Pool::spread).reversed());
    pools.add(Pool.of(Vectors.indices(nats.length), nats, demandMbps));
    while (pools.size() < count && pools.element().spread > 0) {
      Pool widest = pools.remove();
      IntPredicate below = k -> nats[k][widest.cell] < widest.mean[widest.cell];
      Stream.of(below, below.negate())
          .forEach(
              side ->
                  pools.add(
                      Pool.of(
                          Arrays.stream(widest.points).filter(side).toArray(), nats, demandMbps)));
    }
    List<Pool> all =
        pools.stream().sorted(Comparator.comparingInt(pool -> pool.points[0])).toList();
    double[][] snr =
        all.stream()
            .map(pool -> Vectors.of(pool.mean.length, b -> Math.expm1(pool.mean[b])))
            .toArray(double[][]::new);
    return new Pools(
        Part.mapped(
                full,
                Vectors.indices(full.cellCount()),
                all.stream().mapToInt(pool -> pool.points[0]).toArray(),
                snr)
            .network(),
        all.stream().map(Pool::points).toList());
  }

  /**
   * Some points with their mean rates, the cell whose rate varies most among them, and by how much.
   * All goes by demand.
   */
  private record Pool(int[] points, double[] mean, int cell, double spread) {
    /** Less spread than this is rounding. */
    private static final double ALIKE = 1e-12;

    static Pool of(int[] points, double[][] nats, double[] mbps) {
      double total = Vectors.sum(Vectors.pick(mbps, points));
      double[] mean =
          Vectors.of(
              nats[0].length,
              b -> Arrays.stream(points).mapToDouble(k -> mbps[k] * nats[k][b]).sum() / total);
      double[] spread =
          Vectors.of(
              mean.length,
              b ->
                  Arrays.stream(points)
                      .mapToDouble(k -> mbps[k] * Math.pow(nats[k][b] - mean[b], 2))
                      .sum());
      int cell = Vectors.descending(Vectors.indices(spread.length), b -> spread[b])[0];
      return new Pool(points, mean, cell, spread[cell] > ALIKE * total ? Vectors.sum(spread) : 0);
    }
  }

  /** Returns the full network's problem for the pools. */
  Problem problem(Problem full) {
    double[] mbps =
        members.stream()
            .mapToDouble(points -> Vectors.sum(Vectors.pick(full.demandMbps(), points)))
            .toArray();
    PlanCosts costs = full.costs();
    return new Problem(
        Demand.firm(mbps),
        mbps,
        new PlanCosts(network, costs.baseW(), costs.cellW(), costs.radioW(), costs.loadW()),
        full.allowed(),
        full.required(),
        full.coverage());
  }
}
