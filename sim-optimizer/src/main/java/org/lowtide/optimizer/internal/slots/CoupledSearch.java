package org.lowtide.optimizer.internal.slots;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.plan.Request;
import org.lowtide.core.internal.response.Response;
import org.lowtide.optimizer.internal.problem.Effort;
import org.lowtide.optimizer.internal.problem.Problem;
import org.lowtide.optimizer.internal.problem.StopReason;

/**
 * The local search under load-coupled interference. No LP can finish such a plan, since the rates
 * depend on the shares. So the slots are the patterns, and the network's response sizes the links.
 */
public final class CoupledSearch {
  /** Rounds in which strained points are planned for more. Each costs a repair and a response. */
  private static final int PADDING_ROUNDS = 4;

  /**
   * The factor of each round. A larger one mends in fewer rounds, and wakes more than is needed.
   */
  private static final double PADDING = 1.06;

  private final Function<Double, MultiStart> startsFor;
  private final Effort effort;
  private @Nullable MultiStart starts;

  /** {@code startsFor} is given the limit on load. */
  CoupledSearch(Function<Double, MultiStart> startsFor, Effort effort) {

    this.startsFor = startsFor;
    this.effort = effort;
  }

  /**
   * Plans a period whose clock started at a reading of {@link System#nanoTime}. The cells of a
   * simpler plan are one of its starts.
   */
  public Plan plan(Request request, Plan simpler, long startNanos) {
    Problem problem = LargeNetworkSearch.reachable(Problem.of(request));
    RadioNetwork network = problem.costs().network();
    starts = starts == null ? startsFor.apply(request.maxLoad()) : starts;
    effort.beginPeriod(startNanos);
    SlotSearch local = starts.start(problem, List.of(simpler.awake()));
    StopReason reason = local.improve(effort);
    double[] padded = problem.demandMbps().clone();
    for (int round = 0; ; round++) {
      Plan slots = SlotPlans.loadCoupled(local.schedule);
      Response response = Response.of(network, slots, slots.awake());
      response.carry(request.demandMbps(), Response.EXACTLY);
      int[] strained = request.service().strained(response);
      strained = Arrays.stream(strained).filter(k -> problem.demandMbps()[k] > 0).toArray();
      if (strained.length == 0 || round == PADDING_ROUNDS || local.solver.isOverloaded()) {
        return response.plan(reason.word());
      }
      Arrays.stream(strained).forEach(k -> padded[k] *= PADDING);
      local.pose(problem.withDemand(padded.clone()));
    }
  }
}
