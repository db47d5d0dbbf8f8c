package org.lowtide.optimizer.internal.counters;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.lowtide.core.Plan;
import org.lowtide.core.PlanRequest;
import org.lowtide.core.Strategy;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.energy.EnergyModel;
import org.lowtide.core.internal.energy.PlanCosts;
import org.lowtide.core.internal.engine.Simulation;
import org.lowtide.core.internal.engine.Timeline;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.plan.Plans;
import org.lowtide.core.internal.plan.Reactive;
import org.lowtide.core.internal.plan.Request;
import org.lowtide.core.internal.response.Response;
import org.lowtide.core.internal.service.FloorSource;
import org.lowtide.core.internal.service.Floors;
import org.lowtide.core.internal.service.Service;
import org.lowtide.core.internal.state.NetworkState;
import org.lowtide.core.internal.state.Transitions;
import org.lowtide.optimizer.internal.problem.MethodChoice;
import org.lowtide.optimizer.internal.problem.Problem;
import org.lowtide.optimizer.internal.problem.StopReason;

/**
 * {@code hindsight}: the least energy of the whole window, for the traffic that really came. It may
 * switch at any step.
 */
public final class Hindsight implements Strategy, Reactive {

  private final String name;

  private final Simulation.Setup setup;
  private List<BitSet> byStep = List.of();

  /** The setup's traffic must be this strategy's own. */
  public Hindsight(String name, Simulation.Setup setup) {
    this.name = name;

    this.setup = setup;
  }

  /** Returns why the network is beyond the method, if it is. */
  public static Optional<String> refusal(RadioNetwork network) {
    return Cluster.of(network).stream()
        .filter(own -> own.cells.length > MethodChoice.HINDSIGHT_CELLS)
        .findFirst()
        .map(
            own ->
                "hindsight takes at most "
                    + MethodChoice.HINDSIGHT_CELLS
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
  public boolean afterStep(long nowMs, double[] cellLoad, Supplier<Request> now) {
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
    return Plans.ofStates(awake).withStopReason(StopReason.OPTIMAL.word());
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
    Service service = setup.operation().service(new BitSet(), Floors.NONE);
    FloorSource floors = new FloorSource(setup.operation().promise(), Response.EXACTLY);
    List<BitSet> sets = new ArrayList<>();
    for (int step = 0; step < setup.timeline().steps(); step++) {
      setup.traffic().fill(step, demandMbps);
      RadioNetwork now = setup.networkAt().apply(step);
      Cluster.Moment moment =
          new Cluster.Moment(
              demandMbps,
              Cluster.sectors(now).capacityMbps(),
              service.with(floors.of(now, new BitSet(), demandMbps)),
              steady);
      boolean newDay = step > 0 && !day(step).equals(day(step - 1));
      for (ShortestPath path : paths) {
        path.extend(step, moment, newDay);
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
    EnergyModel energy = new EnergyModel(network);
    PlanCosts fromAsleep = energy.costs(NetworkState.free(new BitSet()), stepMs);
    PlanCosts fromAwake =
        energy.costs(NetworkState.free(Sets.of(network.cellOrder().all())), stepMs);
    return new ShortestPath.Switches(
        less(fromAsleep.cellW(), steady.cellW()),
        less(steady.cellW(), fromAwake.cellW()),
        less(fromAsleep.radioW(), steady.radioW()),
        less(steady.radioW(), fromAwake.radioW()),
        lockSteps(true),
        lockSteps(false),
        IntStream.range(0, network.cellCount())
            .map(new Transitions(network)::mostSwitchesBeforeSleep)
            .toArray());
  }

  private LocalDate day(int step) {
    return setup.timeline().at(step * setup.timeline().stepMs()).toLocalDate();
  }

  private static double[] less(double[] one, double[] other) {
    return Vectors.of(one.length, i -> one[i] - other[i]);
  }

  private int[] lockSteps(boolean awake) {
    Transitions transitions = new Transitions(setup.network());
    Timeline timeline = setup.timeline();
    return IntStream.range(0, setup.network().cellCount())
        .map(
            b ->
                (int)
                    Math.min(timeline.steps(), transitions.lockSteps(b, awake, timeline.stepMs())))
        .toArray();
  }
}
