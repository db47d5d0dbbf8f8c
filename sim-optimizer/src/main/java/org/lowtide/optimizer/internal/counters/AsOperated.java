package org.lowtide.optimizer.internal.counters;

import java.util.function.Supplier;
import org.lowtide.core.Plan;
import org.lowtide.core.PlanRequest;
import org.lowtide.core.Strategy;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.plan.Plans;
import org.lowtide.core.internal.plan.Reactive;
import org.lowtide.core.internal.plan.Request;

/**
 * {@code as-operated}: what the counters say was awake. Between plans, the replay follows them by
 * itself.
 */
public record AsOperated(String name, Operated counters) implements Strategy, Reactive {
  @Override
  public Sight sight() {
    return Sight.RECORD;
  }

  @Override
  public boolean afterStep(long nowMs, double[] cellLoad, Supplier<Request> now) {
    return false;
  }

  @Override
  public Plan plan(PlanRequest request) {
    CellStates cells = counters.states(request.timeMs());
    return Plans.ofStates(
        cells.withAwake(Sets.minus(cells.awake(), ((Request) request).state().failed())));
  }
}
