package org.lowtide.optimizer.internal.counters;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.lowtide.core.Plan;
import org.lowtide.core.PlanRequest;
import org.lowtide.core.Strategy;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.energy.EnergyModel;
import org.lowtide.core.internal.energy.PlanCosts;
import org.lowtide.core.internal.engine.Simulation;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.network.Switching;
import org.lowtide.core.internal.plan.Reactive;
import org.lowtide.core.internal.state.NetworkState;
import org.lowtide.optimizer.internal.problem.Problem;
import org.lowtide.optimizer.internal.problem.StopReason;
import org.lowtide.optimizer.internal.rules.Uncoordinated;

/**
 * {@code hindsight}: the least energy of the whole window, for the traffic that really came. It may
 * switch at any step.
 */
public final class Hindsight implements Strategy, Reactive {
  /** The most cells that shared radios may tie together. */
  private static final int MOST_CELLS = 12;

  private final String name;
  private final Uncoordinated model;
  private final Simulation.Setup setup;
  private List<BitSet> byStep = List.of();

  /** The setup's traffic must be this strategy's own. */
  public Hindsight(String name, Uncoordinated model, Simulation.Setup setup) {
    this.name = name;
    this.model = model;
    this.setup = setup;
  }

  /** Returns why the network is beyond the method, if it is. */
  public static Optional<String> refusal(RadioNetwork network) {
    return Cluster.of(network).stream()
        .filter(own -> own.cells.length > MOST_CELLS)
        .findFirst()
        .map(
            own ->
                "hindsight takes at most "
                    + MOST_CELLS
                    + " cells among sectors that share radios, and the sector '"
                    + network.pointId(own.points[0])
                    + "' is tied to "
                    + own.cells.length);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Sight sight() {
    return Sight.FUTURE;
  }

  @Override
  public boolean afterStep(long nowMs, double[] cellLoad) {
    int step = (int) (nowMs / setup.timeline().stepMs());
    return step < byStep.size() && !byStep.get(step).equals(byStep.get(step - 1));
  }

  @Override
  public Plan plan(PlanRequest request) {
    byStep = byStep.isEmpty() ? solve() : byStep;
    // A wake delay puts off the sleep that follows it, and so can lengthen a lock.
    BitSet awake =
        Problem.of(request)
            .completed(byStep.get((int) (request.timeMs() / setup.timeline().stepMs())));
    return model
        .at(request)
        .plan(awake, request.demandMbps())
        .withStopReason(StopReason.OPTIMAL.word());
  }

  private List<BitSet> solve() {
    RadioNetwork network = setup.network();
    PlanCosts steady = new EnergyModel(network).steadyCosts();
    ShortestPath.Switches switches = switches(steady);
    BitSet pinned = NetworkState.initial(network).mustBeAwake();
    List<ShortestPath> paths =
        Cluster.of(network).stream()
            .map(cluster -> new ShortestPath(cluster, switches, pinned))
            .toList();
    double[] demandMbps = new double[network.pointCount()];
    List<BitSet> sets = new ArrayList<>();
    for (int step = 0; step < setup.timeline().steps(); step++) {
      setup.traffic().fill(step, demandMbps);
      Cluster.Moment moment =
          new Cluster.Moment(
              demandMbps,
              setup.networkAt().apply(step).measured().orElseThrow().capacityMbps(),
              setup.operation().maxLoad(),
              steady);
      for (ShortestPath path : paths) {
        path.extend(step, moment);
      }
      sets.add(new BitSet());
    }
    paths.forEach(path -> path.addTo(sets));
    return sets;
  }

  /**
   * The energy model's charges, as the difference between planning from each state and with no
   * past.
   */
  private ShortestPath.Switches switches(PlanCosts steady) {
    RadioNetwork network = setup.network();
    long stepMs = setup.timeline().stepMs();
    BitSet none = new BitSet();
    PlanCosts fromAsleep =
        new EnergyModel(network).costs(new NetworkState(none, none, none, none, none), stepMs);
    PlanCosts fromAwake =
        new EnergyModel(network)
            .costs(
                new NetworkState(Sets.of(network.cellOrder().all()), none, none, none, none),
                stepMs);
    BinaryOperator<double[]> less = (one, other) -> Vectors.of(one.length, i -> one[i] - other[i]);
    Function<ToLongFunction<Switching>, int[]> steps =
        time ->
            network.cells().stream()
                .mapToInt(
                    cell ->
                        (int)
                            Math.min(
                                setup.timeline().steps(),
                                (time.applyAsLong(cell.switching()) + stepMs - 1) / stepMs))
                .toArray();
    return new ShortestPath.Switches(
        less.apply(fromAsleep.cellW(), steady.cellW()),
        less.apply(steady.cellW(), fromAwake.cellW()),
        less.apply(fromAsleep.radioW(), steady.radioW()),
        less.apply(steady.radioW(), fromAwake.radioW()),
        steps.apply(Switching::minAwakeMs),
        steps.apply(Switching::minAsleepMs));
  }
}
