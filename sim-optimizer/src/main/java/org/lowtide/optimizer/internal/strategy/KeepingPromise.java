package org.lowtide.optimizer.internal.strategy;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.plan.Plans;
import org.lowtide.core.internal.plan.Request;
import org.lowtide.core.internal.service.Floors;
import org.lowtide.optimizer.internal.floors.FloorSearch;
import org.lowtide.optimizer.internal.problem.Planner;
import org.lowtide.optimizer.internal.problem.Problem;
import org.lowtide.optimizer.internal.problem.StopReason;
import org.lowtide.optimizer.internal.problem.Verdict;
import org.lowtide.optimizer.internal.search.FacilityBound;

/**
 * Makes a strategy with patterns keep a promise of speed. The plan without the promise and that of
 * a simpler strategy are the starts of a {@link FloorSearch}, so the result is never worse than
 * either. The first stands if it was proven best, keeps the promise, and its downloads draw no more
 * than the second's.
 *
 * @param unpromised the strategy without a promise
 * @param simpler one that keeps the promise with fewer means
 * @param search the search, unless the network is too large for its programs
 * @param bound what gives the result a lower bound, if it gets one. It ignores the floors
 */
record KeepingPromise(
    Planner unpromised,
    Planner simpler,
    Optional<FloorSearch> search,
    Optional<FacilityBound> bound)
    implements Planner {
  @Override
  public String name() {
    return unpromised.name();
  }

  @Override
  public Plan plan(Request request, long startNanos) {
    Plan free = unpromised.plan(request.with(request.service().with(Floors.NONE)), startNanos);
    // Downloads pay for a link that only adds speed, so the plan may be better off without those.
    Verdict ofFree =
        Verdict.of(free, request).or(Verdict.of(Plans.withoutIdleLinks(free), request));
    boolean proven = StopReason.of(free.stopReason()) == StopReason.OPTIMAL;
    List<Verdict> starts = List.of(Verdict.of(simpler.plan(request, startNanos), request), ofFree);
    if (proven && ofFree.score().slowMbps() == 0 && !starts.get(0).score().beats(ofFree.score())) {
      return Plans.like(free, free.awake(), ofFree.plan().patterns());
    }
    Plan best =
        search
            .map(own -> own.improve(request, starts, startNanos))
            .orElseGet(() -> starts.get(0).or(ofFree).plan());
    StopReason reason =
        Stream.of(best, free, starts.get(0).plan())
            .map(plan -> StopReason.of(plan.stopReason()))
            .reduce(StopReason.CONVERGED, StopReason::and);
    Plan plan = best.withStopReason(reason.word());
    return bound.map(own -> plan.withLowerBoundW(boundW(own, request, plan, free))).orElse(plan);
  }

  /**
   * The bound of the plan without a promise holds at full interference, for a plan that gives as
   * much.
   */
  private static double boundW(FacilityBound facilities, Request request, Plan plan, Plan free) {
    double ownW = facilities.boundW(Problem.of(request), Plans.ratesMbps(request.network(), plan));
    boolean comparable =
        !request.network().behaviour().loadCoupled() && Verdict.of(plan, request).isAcceptable();
    return comparable ? Math.max(ownW, free.lowerBoundW().orElse(ownW)) : ownW;
  }

  @Override
  public void close() {
    unpromised.close();
    simpler.close();
  }
}
