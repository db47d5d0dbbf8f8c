package org.lowtide.optimizer.internal.strategy;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Workers;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.Mode;
import org.lowtide.core.internal.plan.Plans;
import org.lowtide.core.internal.plan.Request;
import org.lowtide.core.internal.response.Response;
import org.lowtide.optimizer.internal.problem.MethodChoice;
import org.lowtide.optimizer.internal.problem.Planner;
import org.lowtide.optimizer.internal.problem.Problem;
import org.lowtide.optimizer.internal.problem.StopReason;
import org.lowtide.optimizer.internal.problem.Verdict;
import org.lowtide.optimizer.internal.rules.Unmuting;
import org.lowtide.optimizer.internal.search.FacilityBound;

/**
 * Lets a strategy with patterns mute. Its plan is made with every antenna on, and then the cells
 * are muted that it can spare. The plan of {@code sleep-only} is its rival, so the result is never
 * worse than that.
 *
 * @param unmuted the strategy without muting
 * @param sleepOnly the rival
 * @param bound what gives the result a lower bound, if it gets one
 * @param workers what runs the rival, side by side
 */
record WithMuting(
    Planner unmuted, Planner sleepOnly, Optional<FacilityBound> bound, Workers workers)
    implements Planner {
  /** Unmuting around the points that are short mends them in a few rounds, or not at all. */
  private static final int MOST_MENDINGS = 6;

  @Override
  public String name() {
    return unmuted.name();
  }

  @Override
  public Plan plan(Request request, long startNanos) {
    List<Verdict> both =
        workers.map(
            List.<Supplier<Verdict>>of(
                () -> muted(unmuted.plan(request, startNanos), request),
                () -> Verdict.of(sleepOnly.plan(request, startNanos), request)),
            Supplier::get);
    StopReason reason =
        both.stream()
            .map(own -> StopReason.of(own.plan().stopReason()))
            .reduce(StopReason.CONVERGED, StopReason::and);
    Plan plan = both.get(0).or(both.get(1)).plan().withStopReason(reason.word());
    return bound
        .map(facilities -> plan.withLowerBoundW(boundW(facilities, request, plan)))
        .orElse(plan);
  }

  private static Verdict muted(Plan own, Request request) {
    Verdict start = Verdict.of(own, request);
    Verdict best = start.or(mutedTogether(start, request));
    int[] able = Sets.members(Sets.common(request.network().modes().free(Mode.MUTED), own.awake()));
    if (able.length <= MethodChoice.SINGLY_MUTED_CELLS) {
      for (int b : able) {
        BitSet flipped = Sets.differing(best.plan().muted(), Sets.of(b));
        best = best.or(Verdict.of(muted(start.plan(), flipped, request), request));
      }
    }
    return best;
  }

  private static Plan muted(Plan plan, BitSet cells, Request request) {
    return plan.withMuted(request.service().covering(CellStates.of(plan).withMuted(cells)).muted());
  }

  /** Mutes every cell that can, and unmutes those around the points that this leaves short. */
  private static Verdict mutedTogether(Verdict start, Request request) {
    Plan plan = muted(start.plan(), request.network().modes().free(Mode.MUTED), request);
    for (int round = 0; round < MOST_MENDINGS; round++) {
      Response response = Response.of(request.network(), plan, plan.awake());
      response.carry(request.demandMbps(), Response.EXACTLY);
      if (request.service().shortMbps(response) <= start.score().shortMbps()) {
        break;
      }
      plan = plan.withMuted(Sets.minus(plan.muted(), Unmuting.around(response, request.service())));
    }
    return Verdict.of(plan, request);
  }

  /** No plan beats cells that have the rates of all their antennas, at the powers of half. */
  private static double boundW(FacilityBound facilities, Request request, Plan plan) {
    Problem posed = Problem.of(request);
    Problem relaxed =
        new Problem(
            posed.demand(),
            posed.forecastMbps(),
            posed.costs().leastInAnyMode(),
            posed.allowed(),
            posed.required(),
            posed.coverage());
    return facilities.boundW(relaxed, Plans.ratesMbps(request.network(), plan));
  }

  @Override
  public void close() {
    unmuted.close();
    sleepOnly.close();
    workers.close();
  }
}
