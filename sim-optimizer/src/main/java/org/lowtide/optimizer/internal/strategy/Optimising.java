package org.lowtide.optimizer.internal.strategy;

import org.lowtide.core.Plan;
import org.lowtide.core.PlanRequest;
import org.lowtide.core.Strategy;
import org.lowtide.optimizer.internal.search.Choice;
import org.lowtide.optimizer.internal.search.Optimizer;
import org.lowtide.optimizer.internal.search.Problem;

/** A strategy that poses each request as problem (6), and makes a plan of an optimizer's choice. */
record Optimising(String name, Optimizer optimizer, Family family) implements Strategy {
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
    Choice choice = optimizer.choose(Problem.of(request));
    Plan plan =
        choice
            .allocation()
            .toPlan(choice.awake(), request.demandMbps())
            .withStopReason(choice.stopReason().word());
    if (family == Family.PATTERNS && Double.isFinite(choice.lowerBoundW())) {
      plan = plan.withLowerBoundW(Math.max(0, choice.lowerBoundW()));
    }
    return family == Family.WORST_CASE ? plan.withWorstCaseRates() : plan;
  }

  @Override
  public void close() {
    optimizer.close();
  }
}
