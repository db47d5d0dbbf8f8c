package org.lowtide.optimizer.internal.strategy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.lowtide.core.Plan;
import org.lowtide.core.PlanRequest;
import org.lowtide.core.Strategy;
import org.lowtide.core.internal.engine.Scheduler;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.plan.Plans;
import org.lowtide.optimizer.internal.problem.Problem;
import org.lowtide.optimizer.internal.problem.Score;
import org.lowtide.optimizer.internal.problem.StopReason;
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
 */
record BestOf(
    String name, List<Strategy> rivals, Strategy lastResort, Optional<FacilityBound> bound)
    implements Strategy {
  private record Judged(Plan plan, Score score) {}

  @Override
  public Plan plan(PlanRequest request) {
    Problem problem = Problem.of(request);
    List<Judged> plans =
        new ArrayList<>(
            rivals.stream()
                .map(rival -> judge(rival.plan(request), problem, request.maxLoad()))
                .toList());
    if (plans.stream().allMatch(each -> each.score.shortMbps() > 0)) {
      plans.add(
          judge(
              Scheduler.settled(
                  problem.costs().network(), lastResort.plan(request), request.demandMbps()),
              problem,
              request.maxLoad()));
    }
    Plan best =
        plans.stream()
            .reduce((one, other) -> other.score.beats(one.score) ? other : one)
            .orElseThrow()
            .plan;
    StopReason reason =
        plans.stream()
            .map(each -> StopReason.of(each.plan.stopReason()))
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

  private static Judged judge(Plan plan, Problem problem, double maxLoad) {
    RadioNetwork network = problem.costs().network();
    Score score =
        problem.score(
            Plans.ratesMbps(network, plan),
            problem
                .costs()
                .totalW(plan.awake(), Plans.loads(plan.patterns(), network.cellCount())));
    // The forecast is lighter than the planned demand, and so meets less interference.
    double unmetForecast =
        score.unmetForecastMbps() == 0
            ? 0
            : problem
                .score(
                    Plans.ratesMbps(
                        network, Scheduler.settled(network, plan, problem.forecastMbps())),
                    0)
                .unmetForecastMbps();
    double excess = 0;
    for (Plan.Pattern pattern : plan.patterns()) {
      excess +=
          Arrays.stream(Plans.loads(List.of(pattern), network.cellCount()))
              .map(load -> Math.max(0, load - maxLoad * pattern.share() - 1e-9))
              .sum();
    }
    // A band's worth of load beyond the limit counts as a bit for each of its hertz.
    return new Judged(
        plan,
        new Score(
            unmetForecast,
            score.shortMbps() + excess * network.bandwidthsMhz().getAverage(),
            score.costW()));
  }

  @Override
  public void close() {
    rivals.forEach(Strategy::close);
    lastResort.close();
  }
}
