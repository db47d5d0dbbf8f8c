package org.lowtide.optimizer.internal.strategy;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.lowtide.core.Plan;
import org.lowtide.core.Strategy;
import org.lowtide.core.internal.plan.Plans;
import org.lowtide.core.internal.plan.Request;
import org.lowtide.core.internal.response.Response;
import org.lowtide.optimizer.internal.problem.Planner;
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
record BestOf(String name, List<Planner> rivals, Planner lastResort, Optional<FacilityBound> bound)
    implements Planner {
  private record Judged(Plan plan, Score score, double speed) {
    boolean beats(Judged other) {
      return score.ties(other.score) ? speed > other.speed : score.beats(other.score);
    }
  }

  @Override
  public Plan plan(Request request, long startNanos) {
    Problem problem = Problem.of(request);
    List<Judged> plans = new ArrayList<>();
    rivals.forEach(rival -> plans.add(judge(rival.plan(request, startNanos), request, problem)));
    if (plans.stream().allMatch(each -> each.score.shortMbps() > 0)) {
      plans.add(judge(lastResort.plan(request, startNanos), request, problem));
    }
    Plan best =
        plans.stream().reduce((one, other) -> other.beats(one) ? other : one).orElseThrow().plan;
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

  private static Judged judge(Plan plan, Request request, Problem problem) {
    Response response = Response.of(request.network(), plan, plan.awake());
    response.carry(request.demandMbps(), Response.EXACTLY);
    Plan sized = response.plan(plan.stopReason());
    double shortMbps = request.service().shortMbps(response);
    double costW = problem.costs().totalW(plan.awake(), response.loads());
    double speed = response.weightedSpeed();
    if (response.unmetMbps() > 0) {
      // The forecast is lighter than the planned demand, and so meets less interference.
      response.carry(problem.forecastMbps(), Response.EXACTLY);
    }
    return new Judged(sized, new Score(response.unmetMbps(), shortMbps, costW), speed);
  }

  @Override
  public void close() {
    rivals.forEach(Strategy::close);
    lastResort.close();
  }
}
