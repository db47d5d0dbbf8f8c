package org.lowtide.optimizer.internal.strategy;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.Workers;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.plan.Plans;
import org.lowtide.core.internal.plan.Request;
import org.lowtide.core.internal.service.Floors;
import org.lowtide.optimizer.internal.floors.FloorSearch;
import org.lowtide.optimizer.internal.problem.Planner;
import org.lowtide.optimizer.internal.problem.Problem;
import org.lowtide.optimizer.internal.problem.StopReason;
import org.lowtide.optimizer.internal.problem.Verdict;
import org.lowtide.optimizer.internal.sets.FacilityBound;
import org.lowtide.optimizer.internal.slots.CoupledSearch;

/**
 * A strategy with patterns, where problem (6) is not the whole task: under load coupling, under a
 * promise, or with lower modes. Each plan is judged as the replay will carry it.
 *
 * <ol>
 *   <li>{@code sleep-only} plans first, and starts the searches with patterns, which know no
 *       promise.
 *   <li>Under a promise, those plans start the searches that keep the floors.
 *   <li>The best plan with patterns lowers the cells that it can spare.
 *   <li>It stands if it beats that of {@code sleep-only}.
 * </ol>
 *
 * @param coupled the searches under load coupling, if that is planned for
 * @param atFullInterference the search that is asked only if none of those serves the demand
 * @param floors those of the second stage, from the simplest family of patterns on
 * @param bound what gives the result a lower bound, if it gets one
 * @param workers the threads of the first stage, which it closes
 */
record Stages(
    String name,
    List<CoupledSearch> coupled,
    Planner atFullInterference,
    Planner sleepOnly,
    List<FloorSearch> floors,
    Optional<FacilityBound> bound,
    long seed,
    Workers workers)
    implements Planner {
  @Override
  public Plan plan(Request request, long startNanos) {
    Request unpromised = request.with(request.service().with(Floors.NONE));
    List<Plan> plans =
        new ArrayList<>(
            workers.map(
                coupled.isEmpty() ? List.of(sleepOnly, atFullInterference) : List.of(sleepOnly),
                own -> own.plan(own.equals(sleepOnly) ? request : unpromised, startNanos)));
    Verdict simple = Verdict.of(plans.remove(0), request);
    plans.addAll(workers.map(coupled, own -> own.plan(unpromised, simple.plan(), startNanos)));
    if (!coupled.isEmpty()
        && !simple.isAcceptable()
        && plans.stream().noneMatch(own -> Verdict.of(own, unpromised).isAcceptable())) {
      plans.add(atFullInterference.plan(unpromised, startNanos));
    }
    Verdict best =
        plans.stream().map(own -> leanest(own, request)).reduce(Verdict::or).orElseThrow();
    boolean lowers = !request.network().modes().lowerable().isEmpty();
    Plan first = plans.get(0);
    if (!lowers
        && coupled.isEmpty()
        && best.stopReason() == StopReason.OPTIMAL
        && best.score().slowMbps() == 0
        && !simple.score().beats(best.score())) {
      return Plans.like(first, first.awake(), best.plan().patterns());
    }
    Verdict rival =
        lowers
            ? Verdict.of(
                Plans.ofStates(simple.plan().awake()).withStopReason(simple.plan().stopReason()),
                request)
            : simple;
    for (int i = 0; i < floors.size() && request.service().floors().isPromised(); i++) {
      // Each family's plan starts the next one's search. Only the last has the patterns of the
      // first stage.
      rival =
          floors
              .get(i)
              .improve(
                  request,
                  i + 1 < floors.size() ? rival : rival.or(best),
                  List.of(rival.plan(), first),
                  startNanos);
    }
    best = best.or(rival);
    if (lowers && best.plan().coordinated()) {
      best = PlanJudge.lowered(best, request, seed).after(best.stopReason());
    }
    StopReason reason =
        plans.stream()
            .map(own -> StopReason.of(own.stopReason()))
            .reduce(
                best.after(simple.stopReason()).stopReason().and(StopReason.CONVERGED),
                StopReason::and);
    Plan plan = best.or(simple).plan().withStopReason(reason.word());
    return bound.map(own -> plan.withLowerBoundW(boundW(own, request, plan, first))).orElse(plan);
  }

  /**
   * Downloads pay for a link that only adds speed, so under a promise a plan may be better off
   * without those.
   */
  private static Verdict leanest(Plan plan, Request request) {
    Verdict whole = Verdict.of(plan, request);
    return request.service().floors().isPromised()
        ? whole.or(Verdict.of(Plans.withoutIdleLinks(plan), request))
        : whole;
  }

  /**
   * No plan beats cells that have their full rates at the powers of their thriftiest mode. Without
   * such modes, the first search's bound holds too: at full interference, for a plan that gives as
   * much.
   */
  private static double boundW(FacilityBound facilities, Request request, Plan plan, Plan first) {
    RadioNetwork network = request.network();
    double ownW =
        facilities.boundW(
            Problem.of(request).withCosts(request.costs().leastInAnyMode()),
            Plans.ratesMbps(network, plan));
    boolean comparable =
        network.modes().lowerable().isEmpty()
            && !network.behaviour().loadCoupled()
            && Verdict.of(plan, request).isAcceptable();
    return comparable ? Math.max(ownW, first.lowerBoundW().orElse(ownW)) : ownW;
  }

  @Override
  public void close() {
    workers.close();
    atFullInterference.close();
    sleepOnly.close();
  }
}
