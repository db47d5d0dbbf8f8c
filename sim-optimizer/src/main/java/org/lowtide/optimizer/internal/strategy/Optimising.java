package org.lowtide.optimizer.internal.strategy;

import org.lowtide.core.Plan;
import org.lowtide.core.PlanRequest;
import org.lowtide.core.Strategy;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.optimizer.internal.master.Allocation;
import org.lowtide.optimizer.internal.master.Allocator;
import org.lowtide.optimizer.internal.master.Solution;
import org.lowtide.optimizer.internal.search.Choice;
import org.lowtide.optimizer.internal.search.Optimizer;
import org.lowtide.optimizer.internal.search.Problem;
import org.lowtide.optimizer.internal.search.StopReason;

/** A strategy that poses each request as problem (6), and makes a plan of an optimizer's choice. */
record Optimising(String name, RadioNetwork network, Optimizer optimizer, Family family)
    implements Strategy {
  /** The patterns that an optimizer chooses from. */
  enum Family {
    /** Any sets of awake cells. */
    PATTERNS,
    /** The awake cells together. */
    FULL_REUSE,
    /** The same, at rates as if sleeping cells interfered too. */
    WORST_CASE
  }

  @Override
  public Plan plan(PlanRequest request) {
    Problem problem = Problem.of(request);
    Choice choice = optimizer.choose(problem);
    PlanBuilder builder =
        new PlanBuilder(network, choice, request.demandMbps(), family != Family.WORST_CASE);
    Plan plan = builder.build(Standby.Need.NONE);
    Standby.Need need =
        family == Family.PATTERNS ? Standby.of(network, problem, plan) : Standby.Need.NONE;
    if (!need.cells().isEmpty()) {
      if (need.cells().stream()
          .map(network::carrier)
          .distinct()
          .mapToDouble(builder::spareShare)
          .anyMatch(spare -> spare < Standby.SHARE)) {
        choice = withRoom(problem, choice);
        builder = new PlanBuilder(network, choice, request.demandMbps(), true);
        need = Standby.of(network, problem, builder.build(Standby.Need.NONE));
      }
      plan = builder.build(need);
    }
    plan = plan.withStopReason(choice.stopReason().word());
    if (family == Family.PATTERNS && Double.isFinite(choice.lowerBoundW())) {
      plan = plan.withLowerBoundW(Math.max(0, choice.lowerBoundW()));
    }
    return family == Family.WORST_CASE ? plan.withWorstCaseRates() : plan;
  }

  /**
   * Frees part of the band for standby, by solving for a demand that is that much larger. The
   * margin gives way if it must, and the forecast never does. The result is no longer a proven
   * optimum.
   */
  private Choice withRoom(Problem problem, Choice choice) {
    double[] served = Allocator.servedBy(choice.allocation(), problem.demandMbps()).demandMbps();
    for (double keptMargin : problem.hasMargin() ? new double[] {1, 0.5, 0} : new double[] {1}) {
      double[] wanted =
          Vectors.of(
              served.length,
              k ->
                  served[k]
                      - (1 - keptMargin) * Math.max(0, served[k] - problem.forecastMbps()[k]));
      for (double share : new double[] {Standby.SHARE, Standby.LEAST_SHARE}) {
        Solution tighter =
            optimizer.reallocate(
                problem.withDemand(Vectors.scaled(wanted, 1 / (1 - share))), choice);
        if (tighter.meetsDemand()) {
          Allocation allocation = tighter.allocation().scaled(1 - share);
          return Choice.of(
                  choice.awake(),
                  allocation,
                  problem.costs().totalW(choice.awake(), allocation.loads(network.cellCount())))
              .proven(choice.lowerBoundW(), choice.stopReason().and(StopReason.CONVERGED));
        }
      }
    }
    return choice;
  }

  @Override
  public void close() {
    optimizer.close();
  }
}
