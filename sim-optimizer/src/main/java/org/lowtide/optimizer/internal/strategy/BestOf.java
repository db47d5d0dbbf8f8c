package org.lowtide.optimizer.internal.strategy;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.lowtide.core.Plan;
import org.lowtide.core.Strategy;
import org.lowtide.core.internal.Workers;
import org.lowtide.core.internal.plan.Plans;
import org.lowtide.core.internal.plan.Request;
import org.lowtide.optimizer.internal.problem.Planner;
import org.lowtide.optimizer.internal.problem.Problem;
import org.lowtide.optimizer.internal.problem.StopReason;
import org.lowtide.optimizer.internal.problem.Verdict;
import org.lowtide.optimizer.internal.search.FacilityBound;

/**
 * Takes the best of several strategies' plans, each judged as the load-coupled replay will carry
 * it. A family of patterns holds the simpler ones, so their searches are its rivals.
 *
 * @param name the strategy's name
 * @param rivals those that plan each period
 * @param lastResort one that plans at full interference, asked only if no other plan serves the
 *     demand
 * @param bound what gives the result a lower bound, if it gets one
 * @param workers the threads on which the rivals plan, which it closes
 */
record BestOf(
    String name,
    List<Planner> rivals,
    Planner lastResort,
    Optional<FacilityBound> bound,
    Workers workers)
    implements Planner {

  @Override
  public Plan plan(Request request, long startNanos) {
    Problem problem = Problem.of(request);
    List<Verdict> plans =
        new ArrayList<>(
            workers.map(rivals, rival -> Verdict.of(rival.plan(request, startNanos), request)));
    if (plans.stream().noneMatch(Verdict::isAcceptable)) {
      plans.add(Verdict.of(lastResort.plan(request, startNanos), request));
    }
    Plan best = plans.stream().reduce(Verdict::or).orElseThrow().plan();
    StopReason reason =
        plans.stream()
            .map(each -> StopReason.of(each.plan().stopReason()))
            .reduce(StopReason.CONVERGED, StopReason::and);
    Plan plan =
        Plan.of(best.awake(), best.patterns()).withLoadCoupledRates().withStopReason(reason.word());
    return bound
        .map(
            own ->
                plan.withLowerBoundW(
                    own.boundW(problem, Plans.ratesMbps(problem.costs().network(), plan))))
        .orElse(plan);
  }

  @Override
  public void close() {
    workers.close();
    rivals.forEach(Strategy::close);
    lastResort.close();
  }
}
