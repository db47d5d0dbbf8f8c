package org.lowtide.core.internal.plan;

import org.lowtide.core.Plan;
import org.lowtide.core.PlanResult;
import org.lowtide.core.Strategy;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.energy.EnergyModel;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.response.Response;
import org.lowtide.core.internal.service.Floors;

/** A valid plan with figures computed from the network, never taken from the strategy. */
public record CheckedPlan(
    String strategy,
    long timeMs,
    String trigger,
    Plan plan,
    double demandMbps,
    double unmetMbps,
    boolean feasible,
    double promiseKeptRatio,
    double powerW,
    double costW,
    double planningSeconds)
    implements PlanResult {
  /** The relative shortfall at a point, or excess of a bound, that is put down to rounding. */
  private static final double TOLERANCE = 1e-5;

  /** Asks the strategy for a plan, validates it and works out what it delivers. */
  public static CheckedPlan obtain(Strategy strategy, Request request, String trigger) {
    long start = System.nanoTime();
    Plan plan = strategy.plan(request);
    return of(strategy.name(), plan, request, trigger, (System.nanoTime() - start) / 1e9);
  }

  /** Validates a plan that took the given time to make, and works out what it delivers. */
  public static CheckedPlan of(
      String strategy, Plan plan, Request request, String trigger, double seconds) {
    PlanValidator validator = new PlanValidator(strategy, request);
    validator.validateStates(plan);
    double[] demand = request.demandMbps();
    RadioNetwork network = request.network();
    if (plan.coordinated()) {
      validator.validatePatterns(plan);
    }
    Response response = Response.of(network, plan, plan.awake());
    Floors floors = request.service().floors();
    boolean byResponse =
        !plan.coordinated() || (plan.loadCoupledRates() && network.behaviour().loadCoupled());
    if (byResponse || floors.isPromised()) {
      response.carry(demand, Response.EXACTLY);
    }
    plan = Plans.withLinksOf(response, plan);
    if (!plan.coordinated()) {
      validator.validatePatterns(plan);
    }
    double[] rate =
        byResponse
            ? Vectors.of(demand.length, k -> demand[k] - response.unmetMbps(k))
            : Plans.ratesMbps(network, plan);
    double[] unmet =
        Vectors.of(
            rate.length, k -> rate[k] >= demand[k] * (1 - TOLERANCE) ? 0 : demand[k] - rate[k]);
    double[] load =
        plan.coordinated() ? Plans.loads(plan.patterns(), network.cellCount()) : response.loads();
    double powerW =
        new EnergyModel(network)
            .power(CellStates.of(plan), request.state().failed(), load)
            .totalW();
    double costW = request.costs().totalW(CellStates.of(plan), load);
    double unmetMbps = Vectors.sum(unmet);
    double brokenMbps = floors.brokenMbps(response, network.pointOrder().all());
    if (plan.lowerBoundW().isPresent()) {
      double bound = plan.lowerBoundW().getAsDouble();
      validator.check(
          Double.isFinite(bound)
              && (unmetMbps > 0 || bound <= costW + TOLERANCE * Math.max(1, costW)),
          "its lower bound " + bound + " W exceeds its own cost " + costW + " W");
      plan = plan.withLowerBoundW(Math.min(bound, costW));
    }
    return new CheckedPlan(
        strategy,
        request.timeMs(),
        trigger,
        plan,
        Vectors.sum(demand),
        unmetMbps,
        unmetMbps == 0,
        brokenMbps == 0 ? 1 : 1 - brokenMbps / Vectors.sum(demand),
        powerW,
        costW,
        seconds);
  }
}
