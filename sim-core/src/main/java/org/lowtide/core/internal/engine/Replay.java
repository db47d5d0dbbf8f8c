package org.lowtide.core.internal.engine;

import java.util.BitSet;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.energy.EnergyModel;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.plan.Forecast;
import org.lowtide.core.internal.plan.Plans;
import org.lowtide.core.internal.plan.Reactive;
import org.lowtide.core.internal.plan.Request;
import org.lowtide.core.internal.response.Response;
import org.lowtide.core.internal.service.FloorSource;
import org.lowtide.core.internal.service.Floors;
import org.lowtide.core.internal.service.Promise;
import org.lowtide.core.internal.service.Service;
import org.lowtide.core.internal.state.NetworkState;
import org.lowtide.core.internal.state.SleepStates;

/**
 * Carries out one strategy's plans on its own copy of the network. Replays share the traffic and
 * nothing else.
 */
final class Replay {
  /**
   * The change in activity below which a step's loads count as settled. Each digit costs a few
   * rounds.
   */
  private static final double TOLERANCE = 1e-6;

  /**
   * The floors of the demand that is planned for, and of the traffic that comes. Replays share
   * them.
   */
  record Promised(FloorSource planned, FloorSource real) {
    Promised(Optional<Promise> promise) {
      this(new FloorSource(promise, Response.EXACTLY), new FloorSource(promise, TOLERANCE));
    }
  }

  /** The network as a planner knows it, and as it really is. */
  private RadioNetwork known;

  private RadioNetwork network;
  private final Operation operation;
  private final Promised promised;
  private final SleepStates cells;
  private final Switchover plans;
  private final StepMeter meter;
  private final Shortfalls shortfalls;
  private final LoadReports loads;
  private double unmetRatio;
  private boolean started;
  private Reactive watcher = (nowMs, load, now) -> false;

  private @Nullable Response response;
  private long alarmMs;
  private long meteredMs;

  Replay(Simulation.Setup setup, Promised promised, String strategy) {
    network = setup.network();
    known = network;
    operation = setup.operation();
    this.promised = promised;
    cells =
        new SleepStates(network, timeMs -> setup.timeline().at(timeMs).toLocalDate().toEpochDay());
    shortfalls = new Shortfalls(network.pointCount());
    meter = new StepMeter(strategy, network, operation.area(), setup.timeline().stepMs());
    plans = new Switchover(network, cells, meter::addSwitches);
    loads = new LoadReports(network.cellCount());
  }

  /** Meters the time up to now. To be called before anything changes. */
  void advance(long nowMs, double[] demandMbps) {
    if (nowMs > meteredMs) {
      NetworkState state = cells.at(meteredMs);
      Response now = responseAt(state);
      now.carry(demandMbps, TOLERANCE);
      Floors floors = promised.real.of(network, state.failed(), demandMbps);
      meter.add(
          new StepMeter.Stretch(meteredMs, nowMs - meteredMs, state, now, floors), now, floors);
      meteredMs = nowMs;
    }
  }

  private Response responseAt(NetworkState state) {
    if (response == null) {
      // A cell that a repair has woken in a lower mode may be one that the running plan has not.
      CellStates planned = CellStates.of(plans.running());
      CellStates modes =
          planned.taking(Sets.minus(state.cells().lower(), planned.lower()), state.cells());
      response = Response.of(network, modes.appliedTo(plans.running()), state.ready());
    }
    return response;
  }

  /** Returns what the strategy is told. The first plan sets the state, so it switches for free. */
  Request request(long nowMs, Forecast forecast, Supplier<double[]> comingMbps) {
    RadioNetwork seen = watcher.sight() == Reactive.Sight.FORECAST ? known : network;
    Forecast demand =
        watcher.sight() == Reactive.Sight.FORECAST
            ? new Forecast(
                shortfalls.raised(forecast.mbps()), forecast.margin(), forecast.latestMbps())
            : new Forecast(comingMbps.get(), 1);
    boolean bound = watcher.sight() != Reactive.Sight.RECORD;
    NetworkState state = bound ? cells.at(nowMs) : cells.at(nowMs).unlocked();
    Floors floors = promised.planned.of(seen, state.failed(), demand.withMarginMbps());
    return new Request(
        seen,
        nowMs,
        demand,
        state,
        new EnergyModel(seen).costs(state, started ? operation.switchPaybackMs() : 0),
        bound ? operation.service(state.mustSleep(), floors) : Service.CARRIED.with(floors),
        loads.meanSincePlan());
  }

  /** Orders a valid plan's cells to wake, and returns the times at which it takes over. */
  long[] order(Plan plan, long nowMs) {
    loads.newPlan();
    if (!started) {
      cells.start(CellStates.of(plan));
      started = true;
    }
    // The counters' time muted already holds the delay.
    plans.order(plan, nowMs, watcher.sight() == Reactive.Sight.RECORD);
    return plans.dueMs();
  }

  /** Returns the states that the record gives a strategy which repeats it, if they are new. */
  Optional<Plan> recorded(CellStates states, BitSet failed) {
    if (watcher.sight() != Reactive.Sight.RECORD) {
      return Optional.empty();
    }
    CellStates wanted = states.withAwake(Sets.minus(states.awake(), failed));

    return wanted.equals(CellStates.of(plans.latest()))
        ? Optional.empty()
        : Optional.of(Plans.ofStates(wanted));
  }

  /** Returns when the strategy wants to plan next, unless that is known already. */
  OptionalLong newAlarmMs(long nowMs) {
    long before = alarmMs;
    alarmMs = watcher.alarmMs(nowMs);
    return alarmMs == before || alarmMs == Long.MAX_VALUE
        ? OptionalLong.empty()
        : OptionalLong.of(alarmMs);
  }

  /** Puts the pending plan in force if it is due, and the cells that it does not need to sleep. */
  void handOver(long nowMs) {
    if (plans.handOver(nowMs)) {
      response = null;
    }
  }

  void setFailed(BitSet failed) {
    plans.setFailed(failed);
    response = null;
  }

  /** Takes the same network with its rates as they are from now on. */
  void setRates(RadioNetwork learnt, RadioNetwork current) {
    known = learnt;
    if (!current.equals(network)) {
      network = current;
      response = null;
    }
  }

  void watch(Reactive reactive) {
    watcher = reactive;
  }

  /** Returns the step that has ended. It is valid until {@link #nextStep}. */
  StepMeter endStep(double[] demandMbps, double[] forecastMbps) {
    meter.close(demandMbps, forecastMbps);
    return meter;
  }

  void nextStep() {
    loads.addStep(Vectors.of(network.cellCount(), meter::cellLoad));
    unmetRatio = meter.unmetMbps() > 0 ? meter.unmetMbps() / meter.offeredMbps() : 0;
    meter.nextStep();
  }

  /**
   * Tells the strategy of the steps so far, and returns the trigger if they call for a new plan.
   */
  Optional<String> report(double[] demandMbps, Supplier<Request> now) {
    boolean reacts = watcher.afterStep(meteredMs, loads.report(), now);
    boolean fellShort = unmetRatio > operation.replanUnmetRatio();
    shortfalls.observe(demandMbps, fellShort);
    if (plans.dueMs().length > 0 || !(fellShort || reacts)) {
      return Optional.empty();
    }
    return Optional.of(fellShort ? "unmet" : "load");
  }
}
