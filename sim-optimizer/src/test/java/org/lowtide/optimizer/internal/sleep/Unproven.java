package org.lowtide.optimizer.internal.sleep;

import org.lowtide.core.Plan;
import org.lowtide.core.PlanRequest;
import org.lowtide.core.Strategy;
import org.lowtide.core.internal.Seeds;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.plan.Plans;
import org.lowtide.core.internal.plan.Request;
import org.lowtide.core.internal.running.Earshot;
import org.lowtide.core.internal.service.Service;
import org.lowtide.optimizer.internal.problem.Effort;
import org.lowtide.optimizer.internal.problem.Problem;
import org.lowtide.optimizer.internal.problem.StopReason;

/**
 * The local search of sleep-only without the enumeration after it, on estimates from any network.
 */
final class Unproven implements Strategy {
  private final Line line;

  private CellStates last;

  Unproven(RadioNetwork estimated, double changes) {

    line =
        new Line(
            new Earshot(estimated),
            Problem.idle(estimated),
            new Effort(changes, changes, Long.MAX_VALUE),
            Seeds.stream(1, "test"));
    last = CellStates.of(Problem.idle(estimated).allowed());
  }

  @Override
  public String name() {
    return "s";
  }

  @Override
  public Plan plan(PlanRequest request) {
    Problem problem = Problem.of(request);
    Service service = ((Request) request).service();
    line.pose(problem, service, last);
    line.effort.beginPeriod(System.nanoTime());
    StopReason reason = line.improve();
    Referee referee = new Referee(problem, service);
    line.confirm(service, referee);
    last = referee.bestStates();
    return Plans.ofStates(last).withStopReason(reason.word());
  }
}
