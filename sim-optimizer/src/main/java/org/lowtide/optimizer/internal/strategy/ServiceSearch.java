package org.lowtide.optimizer.internal.strategy;

import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lowtide.core.internal.Vectors;
import org.lowtide.optimizer.internal.master.Allocation;
import org.lowtide.optimizer.internal.master.Allocator;
import org.lowtide.optimizer.internal.master.Solution;
import org.lowtide.optimizer.internal.problem.Choice;
import org.lowtide.optimizer.internal.problem.Optimizer;
import org.lowtide.optimizer.internal.problem.Problem;
import org.lowtide.optimizer.internal.problem.StopReason;
import org.lowtide.optimizer.internal.sets.SetSearch;

/**
 * The search over awake sets where one more awake cell can lower the capacity: under full reuse,
 * blank subframes or idle radiation. In overload, serving the most is then a search too.
 */
final class ServiceSearch implements Optimizer {
  private final SetSearch cheapest;
  private final SetSearch fullest;

  private @Nullable Choice last;

  ServiceSearch(Supplier<SetSearch> searches) {
    cheapest = searches.get();
    fullest = searches.get();
  }

  @Override
  public void beginPeriod(long startNanos) {
    cheapest.beginPeriod(startNanos);
    fullest.beginPeriod(startNanos);
  }

  @Override
  public Choice choose(Problem posed) {
    Problem problem = posed;
    Choice start = last == null ? Choice.of(problem.allowed(), Allocation.EMPTY, 0) : last;
    Optional<Choice> first = cheapest.begin(problem, start);
    StopReason service = StopReason.OPTIMAL;
    if (first.isEmpty()) {
      Problem forecast =
          problem.servingMost(new double[problem.demandMbps().length], problem.forecastMbps());
      Choice most = fullest.improve(forecast, fullest.begin(forecast, start).orElseThrow());
      Allocator.Servable served = Allocator.servedBy(most.allocation(), problem.forecastMbps());
      service = most.stopReason();
      if (problem.hasMargin()) {
        Problem margin = problem.servingMost(served.demandMbps(), problem.demandMbps());
        Choice none =
            Choice.of(most.awake(), most.allocation(), Vectors.sum(margin.demand().extraMbps()));
        most = fullest.improve(margin, fullest.beginWith(margin, none));
        service = service.and(most.stopReason());
        served = served.extendedBy(most.allocation(), problem.demandMbps());
      }
      problem = problem.withDemand(served.demandMbps());
      first =
          Optional.of(cheapest.beginWith(problem, problem.choice(most.awake(), most.allocation())));
    }
    last = cheapest.improve(problem, first.get()).after(service);
    return last;
  }

  @Override
  public Solution reallocate(Problem problem, Choice choice) {
    return cheapest
        .allocator()
        .attempt(problem.demandMbps(), problem.costsWithin(choice.awake()), choice.allocation());
  }

  @Override
  public void close() {
    cheapest.close();
    fullest.close();
  }
}
