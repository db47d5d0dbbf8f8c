package org.lowtide.optimizer.internal.slots;

import java.util.List;
import java.util.Optional;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.Workers;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.optimizer.internal.master.Solution;
import org.lowtide.optimizer.internal.problem.CarrierCells;
import org.lowtide.optimizer.internal.problem.Choice;
import org.lowtide.optimizer.internal.problem.Effort;
import org.lowtide.optimizer.internal.problem.Optimizer;
import org.lowtide.optimizer.internal.problem.Problem;
import org.lowtide.optimizer.internal.problem.StopReason;
import org.lowtide.optimizer.internal.sets.FacilityBound;

/**
 * {@code search} and {@code reuse1-adaptive} on large networks. A local search on estimated rates
 * picks the awake cells, starting from the last period's schedule. An LP on true rates then makes
 * the plan. {@link LargeNetworks} puts the parts together.
 */
final class LargeNetworkSearch implements Optimizer {
  private final MultiStart starts;
  private final Effort effort;
  private final Optional<FacilityBound> bound;
  private final FinalProgram program;
  private final PrimalRecovery recovery;

  /** The search over fewer patterns, whose plan is taken if it is better. */
  private final Optional<Optimizer> simpler;

  private final Workers workers;

  LargeNetworkSearch(
      MultiStart starts,
      Optional<FacilityBound> bound,
      Effort effort,
      PrimalRecovery recovery,
      Optional<Optimizer> simpler,
      Workers workers) {
    this.simpler = simpler;
    this.workers = workers;
    this.starts = starts;
    this.bound = bound;
    this.effort = effort;
    program = recovery.program;
    this.recovery = recovery;
  }

  @Override
  public void beginPeriod(long startNanos) {
    effort.beginPeriod(startNanos);
    simpler.ifPresent(own -> own.beginPeriod(startNanos));
  }

  @Override
  public Choice choose(Problem posed) {
    Problem problem = reachable(posed);

    int cutShortBefore = program.cutShort();
    Choice choice = search(problem);
    if (problem.hasMargin() && !choice.allocation().serves(problem.forecastMbps())) {
      choice = forecastFirst(problem, choice);
    }
    if (simpler.isPresent()) {
      Choice other = simpler.get().choose(problem);
      choice =
          (problem.isBetter(other, choice) ? other : choice)
              .after(other.stopReason().and(choice.stopReason()));
    }
    double[] servedMbps = choice.allocation().ratesMbps(problem.demandMbps().length);
    return choice
        .proven(
            bound.map(own -> own.boundW(problem, servedMbps)).orElse(Double.NEGATIVE_INFINITY),
            choice.stopReason())
        .after(
            program.cutShort() > cutShortBefore ? StopReason.EFFORT_LIMIT : StopReason.CONVERGED);
  }

  private Choice search(Problem problem) {
    // Where cells cannot keep silent, dear ones drown the cheap, whose gain then shows only once
    // all of them are awake.
    SlotSearch local =
        starts.start(
            problem,
            bound.isPresent()
                ? List.of()
                : List.of(problem.completed(Sets.minus(problem.allowed(), problem.dearCells()))));
    StopReason reason = local.improve(effort);
    Choice choice = recovery.recover(problem, local, effort);
    // Recovery may have sent the search back, and met the limit only then.
    return choice.after(reason.and(effort.reached().orElse(StopReason.CONVERGED)));
  }

  /**
   * Plans an overloaded period again: for the forecast alone, and then for what fits of the margin.
   */
  private Choice forecastFirst(Problem problem, Choice overloaded) {
    Problem forecast = problem.withDemand(problem.forecastMbps());
    Solution kept = reallocate(forecast, overloaded);
    Choice bare =
        kept.meetsDemand()
            ? Choice.of(overloaded.awake(), kept.allocation(), overloaded.costW())
            : search(forecast);
    return recovery.withMargin(problem, bare).after(overloaded.stopReason().and(bare.stopReason()));
  }

  @Override
  public Solution reallocate(Problem problem, Choice choice) {
    return program.solve(
        problem.demandMbps(), problem.costsWithin(choice.awake()), choice.allocation());
  }

  @Override
  public void close() {
    workers.close();
  }

  /** Leaves out the demand that no allowed cell can reach, which no repair would mend. */
  static Problem reachable(Problem problem) {
    RadioNetwork network = problem.costs().network();
    List<int[]> allowed = CarrierCells.of(network, problem.allowed());
    return problem.withDemand(
        Vectors.of(
            network.pointCount(),
            k -> FinalProgram.bestRateMbps(network, k, allowed) > 0 ? problem.demandMbps()[k] : 0));
  }
}
