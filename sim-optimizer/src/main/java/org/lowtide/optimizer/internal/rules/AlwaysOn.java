package org.lowtide.optimizer.internal.rules;

import org.lowtide.core.Plan;
import org.lowtide.core.PlanRequest;
import org.lowtide.core.Strategy;
import org.lowtide.core.internal.plan.Plans;
import org.lowtide.optimizer.internal.problem.Problem;

/** {@code always-on}: no cell sleeps. */
public record AlwaysOn(String name) implements Strategy {
  @Override
  public Plan plan(PlanRequest request) {
    return Plans.ofStates(Problem.of(request).allowed());
  }
}
