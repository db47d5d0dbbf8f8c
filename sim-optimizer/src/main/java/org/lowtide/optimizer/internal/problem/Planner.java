package org.lowtide.optimizer.internal.problem;

import org.lowtide.core.Plan;
import org.lowtide.core.PlanRequest;
import org.lowtide.core.Strategy;
import org.lowtide.core.internal.plan.Request;

/** A strategy whose wall-clock limit may already be running, because it is a part of another. */
public interface Planner extends Strategy {
  /** Plans a period whose clock started at this reading of {@link System#nanoTime}. */
  Plan plan(Request request, long startNanos);

  @Override
  default Plan plan(PlanRequest request) {
    return plan((Request) request, System.nanoTime());
  }
}
