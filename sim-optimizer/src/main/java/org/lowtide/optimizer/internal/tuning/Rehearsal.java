package org.lowtide.optimizer.internal.tuning;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.energy.EnergyModel;
import org.lowtide.core.internal.engine.Switchover;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.plan.Plans;
import org.lowtide.core.internal.state.NetworkState;
import org.lowtide.core.internal.state.SleepStates;
import org.lowtide.core.internal.state.Transitions;
import org.lowtide.optimizer.internal.problem.Problem;
import org.lowtide.optimizer.internal.rules.CarrierShutdown;
import org.lowtide.optimizer.internal.rules.ShutdownRule;

/**
 * What {@link CarrierShutdown} would have done on past days with some settings, from every cell
 * awake. The cells are locked, woken and charged as in a run.
 */
final class Rehearsal {
  private final List<ShutdownRule> rules;
  private final Assessor assessor;
  private final Past past;
  private final RadioNetwork network;
  private final List<Assessment> outcomes = new ArrayList<>();
  private final double[] cellJ;
  private final double[] harmMbit;
  private final SleepStates cells;

  private final Switchover plans;

  /** The states of the plan in force. */
  private CellStates running;

  private Rehearsal(Assessor assessor, List<ShutdownRule> rules) {
    this.assessor = assessor;
    this.rules = rules;
    past = assessor.past();
    network = assessor.study().network();
    cellJ = new double[network.cellCount()];
    harmMbit = new double[network.pointCount()];
    cells = new SleepStates(network, timeMs -> past.at(timeMs).toLocalDate().toEpochDay());
    Transitions transitions = new Transitions(network);
    plans =
        new Switchover(
            network, cells, (from, to) -> Vectors.add(cellJ, transitions.energyJ(from, to), 1));
    running = CellStates.of(assessor.study().allCells());
  }

  static Rehearsal of(Assessor assessor, List<ShutdownRule> rules) {
    Rehearsal rehearsal = new Rehearsal(assessor, rules);
    rehearsal.run();
    return rehearsal;
  }

  private void run() {
    CarrierShutdown rule =
        CarrierShutdown.allAwake(assessor.study().relation(), rules, past.origin());
    Problem idle = Problem.idle(network);
    cells.start(running);
    plans.order(Plans.ofStates(running), 0, true);
    plans.handOver(0);
    for (int moment = 0; moment < past.size(); moment++) {
      long nowMs = past.timeMs(moment);
      CellStates next =
          plans.dueMs().length > 0
              ? running
              : rule.decide(bound(idle, cells.at(nowMs)), assessor.study().service(), nowMs);
      if (!next.equals(running)) {
        plans.order(Plans.ofStates(next), nowMs, false);
      }
      rule.observe(carry(moment, nowMs), past.lengthMs());
    }
  }

  /** Returns a problem under the locks of a state, and the rule of coverage. */
  private Problem bound(Problem idle, NetworkState state) {
    return new Problem(
        idle.demand(),
        idle.forecastMbps(),
        idle.costs(),
        Sets.minus(idle.allowed(), state.mustSleep()),
        state.mustBeAwake(),
        assessor.study().service().coverage());
  }

  /** Meters a moment, before and after any handover in it, and returns its mean loads. */
  private double[] carry(int moment, long nowMs) {
    double[] load = new double[cellJ.length];
    long endMs = nowMs + past.lengthMs();
    long meteredMs = nowMs;
    for (long dueMs : plans.dueMs()) {
      long untilMs = Math.min(endMs, dueMs);
      if (untilMs > meteredMs) {
        Assessment old = assessor.of(moment, running);
        meter(
            old,
            new EnergyModel(network).power(cells.states(), new BitSet(), old.load()).cellW(),
            untilMs - meteredMs,
            load);
        meteredMs = untilMs;
      }
      if (dueMs >= nowMs && dueMs < endMs && plans.handOver(dueMs)) {
        running = CellStates.of(plans.running());
      }
    }
    Assessment outcome = assessor.of(moment, running);
    meter(outcome, outcome.cellW(), endMs - meteredMs, load);
    outcomes.add(outcome);
    return load;
  }

  private void meter(Assessment outcome, double[] cellW, long lengthMs, double[] meanLoad) {
    Vectors.add(cellJ, cellW, lengthMs / 1000.0);
    Vectors.add(harmMbit, outcome.harmMbps(), lengthMs / 1000.0);
    Vectors.add(meanLoad, outcome.load(), (double) lengthMs / past.lengthMs());
  }

  List<ShutdownRule> rules() {
    return rules;
  }

  /** Returns what held at the end of a moment. */
  Assessment outcome(int moment) {
    return outcomes.get(moment);
  }

  double[] cellJ() {
    return cellJ;
  }

  double[] harmMbit() {
    return harmMbit;
  }

  double energyJ() {
    return Vectors.sum(cellJ);
  }

  /** Returns the share of the traffic that was harmed. */
  double harmRatio() {
    double harmed = Vectors.sum(harmMbit);
    return harmed > 0 ? harmed / past.offeredMbit() : 0;
  }

  /** Returns the energy, with the harm at a price. */
  double costJ(double joulesPerMbit) {
    return energyJ() + joulesPerMbit * Vectors.sum(harmMbit);
  }

  boolean everSlept(int cell) {
    return outcomes.stream().anyMatch(outcome -> !outcome.awake().get(cell));
  }
}
