package org.lowtide.core.internal.plan;

import java.util.BitSet;
import java.util.List;
import org.lowtide.core.PlanRequest;
import org.lowtide.core.internal.Require;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.energy.EnergyModel;
import org.lowtide.core.internal.energy.PlanCosts;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.service.CoverageRule;
import org.lowtide.core.internal.service.Floors;
import org.lowtide.core.internal.service.Service;
import org.lowtide.core.internal.state.NetworkState;

/**
 * The one implementation of {@link PlanRequest}.
 *
 * @param network the network
 * @param timeMs the time since the run's start
 * @param demand what to plan for
 * @param state the cells now
 * @param costs what plans cost from this state
 * @param service what a plan must give users; its coverage needs no cell that cannot be awake
 * @param measuredLoads each cell's mean load since the last plan
 */
public record Request(
    RadioNetwork network,
    long timeMs,
    Forecast demand,
    NetworkState state,
    PlanCosts costs,
    Service service,
    double[] measuredLoads)
    implements PlanRequest {
  public Request {
    Require.that(
        demand.mbps().length == network.pointCount(),
        "demand needs an entry per point",
        demand.mbps().length);
  }

  /** Returns the request for a period with no past: nothing is locked, and switching is free. */
  public static Request first(RadioNetwork network, double[] demandMbps, CoverageRule coverage) {
    return first(network, demandMbps, coverage, 1);
  }

  /** The same, with a limit on load. */
  public static Request first(
      RadioNetwork network, double[] demandMbps, CoverageRule coverage, double maxLoad) {
    return new Request(
        network,
        0,
        new Forecast(demandMbps, 1),
        NetworkState.initial(network),
        new EnergyModel(network).steadyCosts(),
        new Service(maxLoad, coverage.without(new BitSet()), Floors.NONE, coverage.margins()),
        Vectors.of(network.cellCount(), b -> Double.NaN));
  }

  /** Returns the same request for another service. */
  public Request with(Service other) {
    return new Request(network, timeMs, demand, state, costs, other, measuredLoads);
  }

  @Override
  public double floorMbps(int point) {
    return service.floors().mbps(point);
  }

  @Override
  public double[] demandMbps() {
    return demand.withMarginMbps();
  }

  @Override
  public List<int[]> coverageSets() {
    return service.coverage().stream().map(int[]::clone).toList();
  }

  @Override
  public double maxLoad() {
    return service.maxLoad();
  }

  @Override
  public boolean isAwake(int cell) {
    return state.awake().get(cell);
  }

  @Override
  public boolean mustBeAwake(int cell) {
    return state.mustBeAwake().get(cell);
  }

  @Override
  public boolean mustSleep(int cell) {
    return state.mustSleep().get(cell);
  }

  @Override
  public double awakeCostW(int cell) {
    return costs.cellW()[cell];
  }

  @Override
  public double radioAwakeCostW(int radio) {
    return costs.radioW()[radio];
  }

  @Override
  public double baseCostW() {
    return costs.baseW();
  }

  @Override
  public double measuredLoad(int cell) {
    return measuredLoads[cell];
  }

  @Override
  public int mode(int cell) {
    return state.cells().mode(cell);
  }
}
