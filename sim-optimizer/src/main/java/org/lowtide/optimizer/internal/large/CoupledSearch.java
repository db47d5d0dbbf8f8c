package org.lowtide.optimizer.internal.large;

import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lowtide.core.Plan;
import org.lowtide.core.PlanRequest;
import org.lowtide.core.Strategy;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.engine.Scheduler;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.plan.Plans;
import org.lowtide.optimizer.internal.problem.Effort;
import org.lowtide.optimizer.internal.problem.Problem;
import org.lowtide.optimizer.internal.problem.StopReason;

/**
 * The local search under load-coupled interference. No LP can finish such a plan, since the rates
 * depend on the shares. So the slots are the patterns, and the replay's own scheduler sizes the
 * links.
 */
final class CoupledSearch implements Strategy {
  /**
   * Rounds in which the points of cells that turn out too full are planned for more, and how much.
   */
  private static final int PADDING_ROUNDS = 4;

  private static final double PADDING = 1.06;

  private final String name;
  private final Function<Double, MultiStart> startsFor;
  private final Effort effort;
  private @Nullable MultiStart starts;

  /** {@code startsFor} is given the limit on load. */
  CoupledSearch(String name, Function<Double, MultiStart> startsFor, Effort effort) {
    this.name = name;
    this.startsFor = startsFor;
    this.effort = effort;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Plan plan(PlanRequest request) {
    Problem problem = LargeNetworkSearch.reachable(Problem.of(request));
    RadioNetwork network = problem.costs().network();
    starts = starts == null ? startsFor.apply(request.maxLoad()) : starts;
    effort.beginPeriod();
    LocalSearch local = starts.start(problem);
    StopReason reason = local.improve(effort);
    double[] padded = problem.demandMbps().clone();
    for (int round = 0; ; round++) {
      local.repair(effort);
      Plan plan = Scheduler.settled(network, local.slots(), request.demandMbps());
      BitSet tight = tightPoints(network, plan, problem.demandMbps(), request.maxLoad());
      if (tight.isEmpty() || round == PADDING_ROUNDS || local.isOverloaded()) {
        return plan.withStopReason(reason.word());
      }
      tight.stream().forEach(k -> padded[k] *= PADDING);
      local.pose(problem.withDemand(padded.clone()));
    }
  }

  /** Returns the points that are short, and those of the cells that pass the limit. */
  private static BitSet tightPoints(
      RadioNetwork network, Plan plan, double[] demandMbps, double maxLoad) {
    double[] rate = Plans.ratesMbps(network, plan);
    BitSet tight = Sets.where(rate.length, k -> rate[k] < demandMbps[k] * (1 - 1e-6));
    for (Plan.Pattern pattern : plan.patterns()) {
      double[] load = Plans.loads(List.of(pattern), network.cellCount());
      pattern.links().stream()
          .filter(link -> load[link.cell()] > maxLoad * pattern.share() + 1e-9)
          .forEach(link -> tight.set(link.point()));
    }
    return tight;
  }
}
