package org.lowtide.optimizer.internal.reweighting;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.lowtide.optimizer.internal.master.Allocation;
import org.lowtide.optimizer.internal.master.Allocator;
import org.lowtide.optimizer.internal.master.Demand;
import org.lowtide.optimizer.internal.master.Solution;
import org.lowtide.optimizer.internal.problem.Problem;

/** Solves each LP by column generation, and keeps its columns and basis for the next. */
public final class WarmPrograms implements WeightedPrograms {
  /**
   * The first iterations each keep an LP of their own, since they are more like the same iteration
   * of the last period than like each other. The later ones share the last.
   */
  private static final int WARM_ITERATIONS = 3;

  private final List<Allocator> allocators;

  public WarmPrograms(Supplier<Allocator> allocator) {
    allocators = Stream.generate(allocator).limit(WARM_ITERATIONS).toList();
  }

  @Override
  public Allocator.Servable first(Problem problem, double[] weights) {
    Solution first = allocators.get(0).attempt(problem.demandMbps(), weights, Allocation.EMPTY);
    if (first.meetsDemand()) {
      return new Allocator.Servable(problem.demandMbps(), first.allocation());
    }
    Allocator.Servable most =
        allocators.get(0).servable(problem.forecastMbps(), problem.demandMbps(), weights);
    return new Allocator.Servable(most.demandMbps(), next(0, most, weights));
  }

  @Override
  public Allocation next(int iteration, Allocator.Servable last, double[] weights) {
    Allocator allocator = allocators.get(Math.min(iteration, allocators.size() - 1));
    boolean seed = iteration != 1 || allocator.work() == 0;
    Solution solution =
        allocator.minimise(
            Demand.firm(last.demandMbps()),
            weights,
            seed ? last.allocation() : Allocation.EMPTY,
            Double.POSITIVE_INFINITY);
    return solution.meetsDemand() ? solution.allocation() : last.allocation();
  }

  @Override
  public Solution once(double[] demandMbps, double[] loadCost, Allocation start) {
    return allocators.get(allocators.size() - 1).attempt(demandMbps, loadCost, start);
  }

  @Override
  public int cutShort() {
    return allocators.stream().mapToInt(Allocator::cutShort).sum();
  }

  @Override
  public void close() {
    allocators.forEach(Allocator::close);
  }
}
