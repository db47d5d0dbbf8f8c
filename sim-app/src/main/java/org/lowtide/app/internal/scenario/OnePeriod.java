package org.lowtide.app.internal.scenario;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.lowtide.app.InputException;
import org.lowtide.core.Plan;
import org.lowtide.core.PlanResult;
import org.lowtide.core.Strategy;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.energy.EnergyModel;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.plan.CheckedPlan;
import org.lowtide.core.internal.plan.Request;
import org.lowtide.core.internal.response.Response;
import org.lowtide.core.internal.response.UncoordinatedResponse;
import org.lowtide.optimizer.internal.master.Allocator;
import org.lowtide.optimizer.internal.strategy.BuiltIn;
import org.lowtide.traffic.internal.source.ScaledTraffic;

/**
 * Answers for a single period of a scenario: the points' own demand, or else the traffic's peak.
 */
public record OnePeriod(Scenario scenario) {
  private static final double LEAST_SCALE = 1.0 / 16;

  /** Problem (18) over many patterns and under Reuse-1. Both are empty if there is no demand. */
  public record Capacities(
      double demandMbps,
      Optional<Allocator.Capacity> multiPattern,
      Optional<Allocator.Capacity> reuse1) {}

  /** Plans the period with a strategy that has been checked. */
  public PlanResult solve(String name, int threads) {
    if (scenario.catalog().builtIn(name).filter(row -> !row.plansOnePeriod()).isPresent()) {
      throw new InputException(name + " belongs to a whole window, not to one period. Use 'run'");
    }
    Request request = scenario.operation().first(scenario.network(), scenario.periodDemandMbps());
    try (Strategy strategy = scenario.catalog().create(name, threads)) {
      PlanResult result = CheckedPlan.obtain(strategy, request, "period");
      if (result.plan().stopReason().equals(Response.UNSETTLED)) {
        scenario
            .notes()
            .warn(
                "the plan's loads and interference found no fixed point, so its figures are rough");
      }
      return result;
    }
  }

  /**
   * Returns what a plan's downloads draw, by the formula. A plan with patterns states its own
   * shares'.
   */
  public double downloadPowerW(Plan plan) {
    Response response = Response.of(scenario.network(), plan, plan.awake());
    response.carry(scenario.periodDemandMbps(), Response.EXACTLY);
    return new EnergyModel(scenario.network())
        .power(CellStates.of(plan), new BitSet(), response.loads())
        .totalW();
  }

  /**
   * Returns the factor of 1, 1/2, 1/4 and so on at which no cell is full at the traffic's peak,
   * with every cell awake.
   */
  public double carriedScale() {
    RadioNetwork network = scenario.network();
    double[] peakMbps =
        ScaledTraffic.peakMbps(
            scenario.setup().traffic(), network.pointCount(), scenario.timeline().steps());
    Response response =
        UncoordinatedResponse.to(network, Sets.of(network.cellOrder().all()), peakMbps);
    double scale = 1;
    while (scale > LEAST_SCALE
        && Arrays.stream(response.scheduledLoads())
            .anyMatch(load -> load >= 1 - Response.EXACTLY)) {
      scale /= 2;
      double factor = scale;
      response.carry(Vectors.of(peakMbps.length, k -> factor * peakMbps[k]), Response.EXACTLY);
    }
    return scale;
  }

  /** Solves problem (18). */
  public Capacities capacities() {
    if (!scenario.catalog().suits(BuiltIn.SEARCH)) {
      throw scenario
          .settings()
          .network()
          .origin()
          .error("capacity over patterns needs a radio map, and the rates are measured");
    }
    double[] demand = scenario.periodDemandMbps();
    if (Vectors.sum(demand) == 0) {
      return new Capacities(0, Optional.empty(), Optional.empty());
    }
    return new Capacities(
        Vectors.sum(demand),
        Optional.of(capacity(demand, false)),
        Optional.of(capacity(demand, true)));
  }

  private Allocator.Capacity capacity(double[] demandMbps, boolean reuse1) {
    Allocator.Capacity found = scenario.catalog().capacity(demandMbps, reuse1);
    return new Allocator.Capacity(found.scale() * scenario.operation().maxLoad(), found.proven());
  }
}
