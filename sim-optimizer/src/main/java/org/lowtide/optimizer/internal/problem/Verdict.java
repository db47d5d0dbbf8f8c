package org.lowtide.optimizer.internal.problem;

import org.lowtide.core.Plan;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.plan.Request;
import org.lowtide.core.internal.response.Response;

/**
 * A plan as the network's true response carries it.
 *
 * @param plan the plan, with its links sized for the planned demand
 * @param score how good it is
 * @param speed how well users fare, which decides between equal scores
 */
public record Verdict(Plan plan, Score score, double speed) {
  public static Verdict of(Plan plan, Request request) {
    Response response = Response.of(request.network(), plan, plan.awake());
    response.carry(request.demandMbps(), Response.EXACTLY);
    Plan sized = response.plan(plan.stopReason());
    double slowMbps = request.service().slowMbps(response);
    double shortMbps = request.service().shortMbps(response);
    double costW = request.costs().totalW(CellStates.of(plan), response.loads());
    double speed = response.weightedSpeed();
    if (response.unmetMbps() > 0 && request.demand().margin() > 1) {
      // The forecast is lighter than the planned demand, and so meets less interference.
      response.carry(request.demand().mbps(), Response.EXACTLY);
    }
    return new Verdict(
        plan.coordinated() ? sized : sized.withoutCoordination(),
        new Score(slowMbps, response.unmetMbps(), shortMbps, costW),
        speed);
  }

  /** Returns whether the plan gives all that is asked. */
  public boolean isAcceptable() {
    return score.shortMbps() == 0;
  }

  public boolean beats(Verdict other) {
    return score.ties(other.score) ? speed > other.speed : score.beats(other.score);
  }

  public StopReason stopReason() {
    return StopReason.of(plan.stopReason());
  }

  /** Returns the same, claiming no more than another stage allows. */
  public Verdict after(StopReason stage) {
    return new Verdict(plan.withStopReason(stopReason().and(stage).word()), score, speed);
  }

  /** Returns the better of two; this one if they are equal. */
  public Verdict or(Verdict other) {
    return other.beats(this) ? other : this;
  }
}
