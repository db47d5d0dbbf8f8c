package org.lowtide.optimizer.internal.sets;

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

/**
 * The search over awake sets from period to period. In overload it first finds the most that can be
 * served, and then the cheapest way to serve that.
 */
public final class SmallNetworkSearch implements Optimizer {
  private final SetSearch cheapest;

  /**
   * Where one more awake cell can lower the capacity, serving the most is a search too. Else one
   * linear program settles it.
   */
  private final Optional<SetSearch> fullest;

  private @Nullable Choice last;

  /** The most that can be served, and a choice that serves it. */
  private record Most(double[] demandMbps, Choice choice) {}

  /** See {@link Family#isMonotone}. */
  public SmallNetworkSearch(Supplier<SetSearch> searches, boolean monotone) {
    cheapest = searches.get();
    fullest = monotone ? Optional.empty() : Optional.of(searches.get());
  }

  @Override
  public void beginPeriod(long startNanos) {
    cheapest.beginPeriod(startNanos);
    fullest.ifPresent(own -> own.beginPeriod(startNanos));
  }

  @Override
  public Choice choose(Problem problem) {
    Choice start = last == null ? Choice.of(problem.allowed(), Allocation.EMPTY, 0) : last;
    last =
        cheapest
            .begin(problem, start)
            .map(first -> cheapest.improve(problem, first))
            .orElseGet(() -> inOverload(problem, start));
    return last;
  }

  private Choice inOverload(Problem problem, Choice start) {
    Most most =
        fullest.map(own -> searched(own, problem, start)).orElseGet(() -> withAllCells(problem));
    Problem served = problem.withDemand(most.demandMbps);
    Choice first =
        cheapest.beginWith(served, served.choice(most.choice.awake(), most.choice.allocation()));
    return cheapest.improve(served, first).after(most.choice.stopReason());
  }

  private Most withAllCells(Problem problem) {
    Allocator.Servable most =
        cheapest
            .allocator()
            .serveMost(
                problem.forecastMbps(),
                problem.demandMbps(),
                problem.costsWithin(problem.allowed()));
    return new Most(
        most.demandMbps(),
        new Choice(problem.allowed(), most.allocation(), 0, 0, StopReason.OPTIMAL));
  }

  /** Serves the most of the forecast, and then the most of the margin beside that. */
  private static Most searched(SetSearch search, Problem problem, Choice start) {
    Problem forecast =
        problem.servingMost(new double[problem.demandMbps().length], problem.forecastMbps());
    Choice most = search.improve(forecast, search.begin(forecast, start).orElseThrow());
    Allocator.Servable served = Allocator.servedBy(most.allocation(), problem.forecastMbps());
    if (problem.hasMargin()) {
      Problem margin = problem.servingMost(served.demandMbps(), problem.demandMbps());
      Choice none =
          Choice.of(most.awake(), most.allocation(), Vectors.sum(margin.demand().extraMbps()));
      most = search.improve(margin, search.beginWith(margin, none)).after(most.stopReason());
      served = served.extendedBy(most.allocation(), problem.demandMbps());
    }
    return new Most(served.demandMbps(), most);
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
    fullest.ifPresent(SetSearch::close);
  }
}
