package org.lowtide.optimizer.internal.finishing;

import java.util.BitSet;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.plan.Plans;
import org.lowtide.core.internal.plan.Request;
import org.lowtide.optimizer.internal.master.Allocation;
import org.lowtide.optimizer.internal.master.Allocator;
import org.lowtide.optimizer.internal.master.Solution;
import org.lowtide.optimizer.internal.problem.Choice;
import org.lowtide.optimizer.internal.problem.Family;
import org.lowtide.optimizer.internal.problem.Optimizer;
import org.lowtide.optimizer.internal.problem.Planner;
import org.lowtide.optimizer.internal.problem.Problem;
import org.lowtide.optimizer.internal.problem.StopReason;

/**
 * A strategy that poses each request as problem (6), and makes a plan of an optimizer's choice.
 *
 * @param name the strategy's name
 * @param optimizer the method
 * @param family the patterns that it chooses from. Only a bound over all of them is reported
 * @param worstCase whether it plans for rates as if sleeping cells interfered too
 */
public record Optimising(String name, Optimizer optimizer, Family family, boolean worstCase)
    implements Planner {
  @Override
  public Plan plan(Request request, long startNanos) {
    double maxLoad = request.maxLoad();
    Problem problem = Problem.of(request).withLoadLimit(maxLoad);

    double[] demandMbps = Vectors.scaled(request.demandMbps(), 1 / maxLoad);
    optimizer.beginPeriod(startNanos);
    Choice choice = optimizer.choose(problem);
    Plan draft = built(problem, choice, demandMbps, maxLoad);
    if (!lackingStandby(problem, draft).isEmpty()) {
      choice = withRoom(problem, choice);
      draft = built(problem, choice, demandMbps, maxLoad);
    }
    Plan plan = scaled(draft, maxLoad).withStopReason(choice.stopReason().word());
    if (family.isAny() && Double.isFinite(choice.lowerBoundW())) {
      plan = plan.withLowerBoundW(Math.max(0, choice.lowerBoundW()));
    }
    return worstCase ? plan.withWorstCaseRates() : plan;
  }

  /** Builds a plan, and builds it again while more cells turn out to need {@link Standby}. */
  private Plan built(Problem problem, Choice choice, double[] demandMbps, double maxLoad) {
    RadioNetwork network = problem.costs().network();
    PlanBuilder builder =
        new PlanBuilder(
            new AwakePatterns(network, patterns(), choice.awake()),
            worstCase ? choice.allocation() : choice.allocation().within(network, choice.awake()),
            demandMbps,
            maxLoad);
    BitSet standby = new BitSet();
    while (true) {
      Plan plan = builder.build(standby);
      BitSet more = Sets.minus(lackingStandby(problem, plan), standby);
      if (more.isEmpty()) {
        return plan;
      }
      standby.or(more);
    }
  }

  private Family patterns() {
    return optimizer.ownFamily().orElse(family);
  }

  /** Under full reuse every awake cell is on air over the whole band. */
  private BitSet lackingStandby(Problem problem, Plan plan) {
    return patterns().within().size() == 1 ? new BitSet() : Standby.lacking(problem, plan);
  }

  private static Plan scaled(Plan plan, double maxLoad) {
    return Plan.of(
        plan.awake(),
        plan.patterns().stream()
            .map(
                each ->
                    new Plan.Pattern(
                        each.cells(), each.share(), Plans.scaled(each.links(), maxLoad)))
            .toList());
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
                  problem.costs().totalW(choice.awake(), allocation.loads(problem.cellCount())))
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
