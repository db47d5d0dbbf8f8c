package org.lowtide.optimizer.internal.strategy;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lowtide.optimizer.internal.master.Allocation;
import org.lowtide.optimizer.internal.master.Allocator;
import org.lowtide.optimizer.internal.master.Solution;
import org.lowtide.optimizer.internal.problem.Choice;
import org.lowtide.optimizer.internal.problem.Optimizer;
import org.lowtide.optimizer.internal.problem.Problem;
import org.lowtide.optimizer.internal.sets.SetSearch;

/**
 * The search over awake sets where all cells together carry the most, so that one LP settles an
 * overload.
 */
final class ProvenSearch implements Optimizer {
  private final SetSearch search;

  private @Nullable Choice last;

  ProvenSearch(SetSearch search) {
    this.search = search;
  }

  @Override
  public void beginPeriod(long startNanos) {
    search.beginPeriod(startNanos);
  }

  @Override
  public Choice choose(Problem posed) {
    Problem problem = posed;
    Optional<Choice> first =
        search.begin(
            problem, last == null ? Choice.of(problem.allowed(), Allocation.EMPTY, 0) : last);
    if (first.isEmpty()) {
      Allocator.Servable most =
          search
              .allocator()
              .serveMost(
                  problem.forecastMbps(),
                  problem.demandMbps(),
                  problem.costsWithin(problem.allowed()));
      problem = problem.withDemand(most.demandMbps());
      first =
          Optional.of(
              search.beginWith(problem, problem.choice(problem.allowed(), most.allocation())));
    }
    last = search.improve(problem, first.get());
    return last;
  }

  @Override
  public Solution reallocate(Problem problem, Choice choice) {
    return search
        .allocator()
        .attempt(problem.demandMbps(), problem.costsWithin(choice.awake()), choice.allocation());
  }

  @Override
  public void close() {
    search.close();
  }
}
