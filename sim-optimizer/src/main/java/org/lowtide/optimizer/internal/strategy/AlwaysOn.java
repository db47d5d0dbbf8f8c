package org.lowtide.optimizer.internal.strategy;

import org.lowtide.core.Plan;
import org.lowtide.core.PlanRequest;
import org.lowtide.core.Strategy;
import org.lowtide.optimizer.internal.search.Problem;

/** {@code always-on}: no cell sleeps. */
record AlwaysOn(StrongestCell association) implements Strategy {
  @Override
  public String name() {
    return Strategies.ALWAYS_ON;
  }

  @Override
  public Plan plan(PlanRequest request) {
    return association.plan(Problem.of(request).allowed(), request.demandMbps());
  }
}
