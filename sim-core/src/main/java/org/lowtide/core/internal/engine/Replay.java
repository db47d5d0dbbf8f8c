package org.lowtide.core.internal.engine;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lowtide.core.Observer;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.energy.EnergyModel;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.plan.Forecast;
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
 *
 * <p>A new plan is made before the old one is broken: the old plan runs, and its cells stay awake,
 * until the last cell that the new plan needs has woken.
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

  private RadioNetwork network;
  private final Operation operation;
  private final Promised promised;
  private final SleepStates cells;
  private final StepMeter meter;
  private final Shortfalls shortfalls;
  private final double[] loadSincePlan;
  private int stepsSincePlan;
  private boolean started;
  private Reactive watcher = (nowMs, load, now) -> false;
  private Plan running = Plan.of(new BitSet(), List.of());
  private @Nullable Plan pending;
  private @Nullable Response response;
  private long handoverMs;
  private long meteredMs;

  Replay(Simulation.Setup setup, Promised promised, String strategy) {
    network = setup.network();
    operation = setup.operation();
    this.promised = promised;
    cells =
        new SleepStates(network, timeMs -> setup.timeline().at(timeMs).toLocalDate().toEpochDay());
    shortfalls = new Shortfalls(network.pointCount());
    meter = new StepMeter(strategy, network, operation.area(), setup.timeline().stepMs());
    loadSincePlan = new double[network.cellCount()];
  }

  /** Meters the time up to now. To be called before anything changes. */
  void advance(long nowMs, double[] demandMbps) {
    if (nowMs > meteredMs) {
      NetworkState state = cells.at(meteredMs);
      Response now = responseAt(state);
      now.carry(demandMbps, TOLERANCE);
      meter.add(
          meteredMs,
          nowMs - meteredMs,
          state,
          now,
          promised.real.of(network, state.failed(), demandMbps));
      meteredMs = nowMs;
    }
  }

  private Response responseAt(NetworkState state) {
    if (response == null) {
      response = Response.of(network, running, state.ready());
    }
    return response;
  }

  /** Returns what the strategy is told. The first plan sets the state, so it switches for free. */
  Request request(long nowMs, Forecast forecast, Supplier<double[]> comingMbps) {
    Forecast demand =
        watcher.sight() == Reactive.Sight.FORECAST
            ? new Forecast(
                shortfalls.raised(forecast.mbps()), forecast.margin(), forecast.latestMbps())
            : new Forecast(comingMbps.get(), 1);
    boolean bound = watcher.sight() != Reactive.Sight.RECORD;
    NetworkState state = bound ? cells.at(nowMs) : cells.at(nowMs).unlocked();
    Floors floors = promised.planned.of(network, state.failed(), demand.withMarginMbps());
    return new Request(
        network,
        nowMs,
        demand,
        state,
        new EnergyModel(network).costs(state, started ? operation.switchPaybackMs() : 0),
        bound ? operation.service(state.mustSleep(), floors) : Service.CARRIED.with(floors),
        Vectors.of(
            loadSincePlan.length,
            b -> stepsSincePlan == 0 ? Double.NaN : loadSincePlan[b] / stepsSincePlan));
  }

  /** Orders a valid plan's cells to wake, and returns the time at which it takes over. */
  long order(Plan plan, long nowMs) {
    Arrays.fill(loadSincePlan, 0);
    stepsSincePlan = 0;
    if (!started) {
      cells.start(plan.awake());
      started = true;
    }
    switchTo(Sets.union(cells.awake(), plan.awake()), nowMs);
    pending = plan;
    handoverMs = Math.max(nowMs, cells.readyMs(plan.awake()));
    return handoverMs;
  }

  /** Puts the pending plan in force if it is due, and the cells that it does not need to sleep. */
  void handOver(long nowMs) {
    if (pending != null && nowMs == handoverMs) {
      running = pending;
      pending = null;
      response = null;
      switchTo(running.awake(), nowMs);
    }
  }

  private void switchTo(BitSet awake, long nowMs) {
    meter.addSwitches(cells.awake(), awake);
    cells.switchTo(awake, nowMs);
  }

  void setFailed(BitSet failed) {
    cells.setFailed(failed);
    pending = null;
    response = null;
  }

  /** Takes the same network with its rates as they are from now on. */
  void setRates(RadioNetwork current) {
    if (!current.equals(network)) {
      network = current;
      response = null;
    }
  }

  void watch(Reactive reactive) {
    watcher = reactive;
  }

  /** Reports the step that has ended, and returns the trigger if it calls for a new plan. */
  Optional<String> endStep(
      double[] demandMbps, double[] forecastMbps, Observer observer, Supplier<Request> now) {
    meter.close(demandMbps, forecastMbps);
    observer.onStep(meter);
    double[] load = Vectors.of(loadSincePlan.length, meter::cellLoad);
    Vectors.add(loadSincePlan, load, 1);
    stepsSincePlan++;
    boolean reacts = watcher.afterStep(meteredMs, load, now);
    double unmetRatio = meter.unmetMbps() > 0 ? meter.unmetMbps() / meter.offeredMbps() : 0;
    meter.nextStep();
    boolean fellShort = unmetRatio > operation.replanUnmetRatio();
    shortfalls.observe(demandMbps, fellShort);
    if (pending != null || !(fellShort || reacts)) {
      return Optional.empty();
    }
    return Optional.of(fellShort ? "unmet" : "load");
  }
}
