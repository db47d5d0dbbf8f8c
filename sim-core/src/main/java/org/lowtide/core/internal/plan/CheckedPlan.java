package org.lowtide.core.internal.plan;

import java.util.BitSet;
import org.lowtide.core.Plan;
import org.lowtide.core.PlanResult;
import org.lowtide.core.Strategy;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;

/** A valid plan with figures computed from the network, never taken from the strategy. */
public record CheckedPlan(
    String strategy,
    long timeMs,
    String trigger,
    Plan plan,
    double demandMbps,
    double unmetMbps,
    boolean feasible,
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
    double seconds = (System.nanoTime() - start) / 1e9;
    PlanValidator validator = new PlanValidator(strategy.name(), request);
    validator.validate(plan);

    double[] demand = request.demandMbps();
    double[] rate = plannedRatesMbps(request.network(), plan);
    double[] unmet =
        Vectors.of(
            rate.length, k -> rate[k] >= demand[k] * (1 - TOLERANCE) ? 0 : demand[k] - rate[k]);
    double loadW = 0;
    for (Plan.Pattern pattern : plan.patterns()) {
      for (Plan.Link link : pattern.links()) {
        loadW += link.share() * request.network().loadPowerW(link.cell());
      }
    }
    double powerW = loadW;
    double costW = loadW + request.baseCostW();
    BitSet awake = plan.awake();
    for (int b = 0; b < request.network().cellCount(); b++) {
      powerW += awake.get(b) ? request.network().fixedPowerW(b) : request.asleepW(b);
      costW += awake.get(b) ? request.awakeCostW(b) : 0;
    }
    double unmetMbps = Vectors.sum(unmet);
    if (plan.lowerBoundW().isPresent()) {
      double bound = plan.lowerBoundW().getAsDouble();
      validator.check(
          Double.isFinite(bound)
              && (unmetMbps > 0 || bound <= costW + TOLERANCE * Math.max(1, costW)),
          "its lower bound " + bound + " W exceeds its own cost " + costW + " W");
      plan = plan.withLowerBoundW(Math.min(bound, costW));
    }
    return new CheckedPlan(
        strategy.name(),
        request.timeMs(),
        trigger,
        plan,
        Vectors.sum(demand),
        unmetMbps,
        unmetMbps == 0,
        powerW,
        costW,
        seconds);
  }

  /** Returns R_k of equation (4). */
  private static double[] plannedRatesMbps(RadioNetwork network, Plan plan) {
    double[] rate = new double[network.pointCount()];
    double[] state = network.channel().newState();
    for (Plan.Pattern pattern : plan.patterns()) {
      int[] on = plan.worstCaseRates() ? Vectors.indices(network.cellCount()) : pattern.cells();
      for (Plan.Link link : pattern.links()) {
        if (link.share() > 0) {
          network.channel().listen(link.point(), on, state);
          rate[link.point()] +=
              link.share() * network.channel().rateMbps(link.point(), link.cell(), state);
        }
      }
    }
    return rate;
  }
}
