package org.lowtide.optimizer.internal.counters;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.lowtide.core.Plan;
import org.lowtide.core.PlanRequest;
import org.lowtide.core.Strategy;
import org.lowtide.core.internal.energy.EnergyModel;
import org.lowtide.core.internal.energy.PlanCosts;
import org.lowtide.core.internal.engine.Simulation;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.Mode;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.plan.Plans;
import org.lowtide.core.internal.plan.Reactive;
import org.lowtide.core.internal.plan.Request;
import org.lowtide.core.internal.state.Transitions;
import org.lowtide.optimizer.internal.problem.MethodChoice;
import org.lowtide.optimizer.internal.problem.Problem;
import org.lowtide.optimizer.internal.problem.StopReason;

/**
 * {@code hindsight}: the least energy of the whole window, for the traffic that really came. It may
 * switch at any step or outage, and wakes each cell so early that it is ready in time. Muting is
 * chosen anew in each step.
 */
public final class Hindsight implements Strategy, Reactive {

  private final String name;

  private final Simulation.Setup setup;
  private final BitSet wanted = new BitSet();
  private final Deque<ShortestPath.Command> commands = new ArrayDeque<>();
  private final StopReason reason;
  private final List<Cluster> clusters;
  private final boolean mutes;

  /** The setup's traffic must be this strategy's own. */
  public Hindsight(String name, Simulation.Setup setup) {
    this.name = name;

    this.setup = setup;
    clusters = Cluster.of(setup.network());
    mutes = !setup.network().modes().free(Mode.MUTED).isEmpty();
    reason = isCeiling(setup) && !mutes ? StopReason.OPTIMAL : StopReason.CONVERGED;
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

  /**
   * Returns whether every cell wakes within a step. Else orders overtake each other, and the path
   * is not the best.
   */
  public static boolean isCeiling(Simulation.Setup setup) {
    RadioNetwork network = setup.network();
    Transitions transitions = new Transitions(network);
    return IntStream.range(0, network.cellCount())
        .allMatch(b -> transitions.leadMs(b, network.radio(b) >= 0) <= setup.timeline().stepMs());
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
    return mutes;
  }

  @Override
  public long alarmMs(long nowMs) {
    return commands.isEmpty() ? Long.MAX_VALUE : commands.getFirst().timeMs();
  }

  @Override
  public Plan plan(PlanRequest request) {
    if (request.timeMs() == 0) {
      commands.addAll(solve());
    }
    while (!commands.isEmpty() && commands.getFirst().timeMs() <= request.timeMs()) {
      ShortestPath.Command command = commands.removeFirst();
      wanted.set(command.cell(), command.awake());
    }
    // A cell that wakes after its repair puts off the sleep of others, and so can lengthen a lock.
    BitSet awake = Problem.of(request).completed(wanted);
    return Plans.ofStates(
            mutes
                ? SectorSleep.best(clusters, (Request) request, awake, awake)
                : CellStates.of(awake))
        .withStopReason((awake.equals(wanted) ? reason : StopReason.CONVERGED).word());
  }

  private List<ShortestPath.Command> solve() {
    PlanCosts costs = new EnergyModel(setup.network()).steadyCosts();
    List<ShortestPath> paths =
        clusters.stream().map(cluster -> new ShortestPath(cluster, costs)).toList();
    Slot.forEach(setup, costs, slot -> paths.forEach(path -> path.extend(slot)));
    return paths.stream()
        .flatMap(path -> path.commands().stream())
        .sorted(Comparator.comparingLong(ShortestPath.Command::timeMs))
        .toList();
  }
}
