package org.lowtide.optimizer.internal.master;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.testing.Networks;
import org.lowtide.optimizer.internal.pricing.ListPricer;
import org.lowtide.optimizer.internal.pricing.Preselection;
import org.lowtide.optimizer.internal.pricing.Pricer;
import org.lowtide.optimizer.internal.pricing.RateTables;
import org.lowtide.optimizer.testing.Planners;
import org.lowtide.optimizer.testing.WholeProblem;

class MastersTest {
  @Property(tries = 25, seed = "2")
  void bothMastersReachTheValueOfTheWholeLp(@ForAll long seed, @ForAll boolean listed) {
    Random random = new Random(seed);
    RadioNetwork network =
        Networks.random(random, 1 + random.nextInt(7), 1 + random.nextInt(10), false);
    int cells = network.cellCount();
    List<int[]> patterns =
        listed ? Preselection.of(network, 0, cells + 6, seed) : WholeProblem.allPatterns(cells);
    double[] demand = Planners.demand(network, random, listed ? 0.3 : 0.95);
    double[] cost = Vectors.of(cells, b -> 1 + 100 * random.nextDouble());
    double expected = WholeProblem.valueOf(network, patterns, demand, cost);
    Supplier<Pricer> pricer =
        () ->
            listed
                ? new ListPricer(network, 0, patterns)
                : new RateTables(network).pricers().get(0);
    for (Master master :
        List.of(
            new LinkMaster(demand.length, List.of(pricer.get())),
            new CuttingPlaneMaster(demand.length, List.of(pricer.get())))) {
      try (Allocator allocator = new Allocator(master, network)) {
        Solution solution =
            allocator.minimise(
                Demand.firm(demand), cost, Allocation.EMPTY, Double.POSITIVE_INFINITY);
        assertThat(solution.meetsDemand()).isEqualTo(Double.isFinite(expected));
        if (solution.meetsDemand()) {
          assertThat(Vectors.dot(cost, solution.allocation().loads(cells)))
              .isCloseTo(expected, withinPercentage(1e-3));
          assertThat(solution.lowerBound()).isCloseTo(expected, withinPercentage(1e-3));
          // Proposition 1.
          assertThat(solution.allocation().parts().size())
              .isLessThanOrEqualTo(demand.length + cells + 1);
        }
      }
    }
  }

  @Property(tries = 15, seed = "3")
  void capacityIsWhereTheWholeLpTurnsInfeasible(@ForAll long seed, @ForAll boolean cuttingPlane) {
    Random random = new Random(seed);
    RadioNetwork network =
        Networks.random(random, 1 + random.nextInt(6), 1 + random.nextInt(8), false);
    double[] demand = Vectors.of(network.pointCount(), k -> 0.1 + random.nextDouble());
    double[] free = new double[network.cellCount()];
    Pricer pricer = new RateTables(network).pricers().get(0);
    try (Allocator allocator =
        new Allocator(
            cuttingPlane
                ? new CuttingPlaneMaster(demand.length, List.of(pricer))
                : new LinkMaster(demand.length, List.of(pricer)),
            network)) {
      Allocator.Capacity capacity = allocator.capacity(demand, free);
      List<int[]> all = WholeProblem.allPatterns(free.length);
      assertThat(capacity.proven()).isTrue();
      assertThat(
              WholeProblem.valueOf(
                  network, all, Vectors.scaled(demand, 0.9999 * capacity.scale()), free))
          .isFinite();
      assertThat(
              WholeProblem.valueOf(
                  network, all, Vectors.scaled(demand, 1.0001 * capacity.scale()), free))
          .isInfinite();
    }
  }
}
