package org.lowtide.core.internal.engine;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lowtide.core.Observer;
import org.lowtide.core.Plan;
import org.lowtide.core.PlanResult;
import org.lowtide.core.Strategy;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.plan.CheckedPlan;
import org.lowtide.core.internal.plan.Request;

/**
 * One strategy's copy of the network. Lanes share the traffic and nothing else.
 *
 * <p>A new plan is made before the old one is broken: the old plan runs, and its cells stay awake,
 * until the last cell that the new plan needs has woken.
 */
final class Lane {
  private final RadioNetwork network;
  private final Operation operation;
  private final Strategy strategy;
  private final CellStates cells;
  private final StepMeter meter;
  private final double[] loadSincePlan;
  private int stepsSincePlan;
  private boolean started;
  private Plan running = Plan.of(new BitSet(), List.of());
  private @Nullable Plan pending;
  private @Nullable Scheduler scheduler;
  private long handoverMs;
  private long meteredMs;

  Lane(RadioNetwork network, Operation operation, Strategy strategy, long stepMs) {
    this.network = network;
    this.operation = operation;
    this.strategy = strategy;
    cells = new CellStates(network);
    meter = new StepMeter(strategy.name(), network, stepMs);
    loadSincePlan = new double[network.cellCount()];
  }

  /** Meters the time up to now. To be called before anything changes. */
  void advance(long nowMs, double[] demandMbps) {
    if (nowMs > meteredMs) {
      if (scheduler == null) {
        scheduler =
            new Scheduler(network, running, cells.ready(meteredMs), operation.loadCoupled());
      }
      scheduler.carry(demandMbps);
      meter.add(nowMs - meteredMs, cells, scheduler);
      meteredMs = nowMs;
    }
  }

  /** Makes a plan and orders its cells to wake. It takes over at {@link #handoverMs}. */
  PlanResult plan(long nowMs, double[] demandMbps, String trigger) {
    double[] load =
        Vectors.of(
            loadSincePlan.length,
            b -> stepsSincePlan == 0 ? Double.NaN : loadSincePlan[b] / stepsSincePlan);
    Arrays.fill(loadSincePlan, 0);
    stepsSincePlan = 0;
    Request.Cells state = cells.describe(nowMs, started ? operation.switchPaybackMs() : 0, load);
    Request request =
        new Request(
            network, nowMs, demandMbps, state, operation.coverage().without(state.mustSleep()));
    CheckedPlan result = CheckedPlan.obtain(strategy, request, trigger);
    BitSet wanted = result.plan().awake();
    if (!started) {
      cells.start(wanted);
      started = true;
    }
    handoverMs = nowMs;
    for (int b : wanted.stream().toArray()) {
      if (!cells.isAwake(b)) {
        toggle(b, nowMs);
      }
      handoverMs = Math.max(handoverMs, cells.readyMs(b));
    }
    pending = result.plan();
    return result;
  }

  long handoverMs() {
    return handoverMs;
  }

  boolean isWaiting() {
    return pending != null;
  }

  /** Puts the pending plan in force if it is due, and the cells that it does not need to sleep. */
  void handOver(long nowMs) {
    if (pending == null || nowMs != handoverMs) {
      return;
    }
    running = pending;
    pending = null;
    scheduler = null;
    BitSet wanted = running.awake();
    for (int b = 0; b < network.cellCount(); b++) {
      if (cells.isAwake(b) && !wanted.get(b)) {
        toggle(b, nowMs);
      }
    }
  }

  private void toggle(int cell, long nowMs) {
    cells.toggle(cell, nowMs);
    meter.addSwitch(cell);
  }

  void setFailed(BitSet failed) {
    cells.setFailed(failed);
    pending = null;
    scheduler = null;
  }

  /** Reports the step that has ended, and returns the share of its demand that was unmet. */
  double endStep(double[] demandMbps, double[] forecastMbps, Observer observer) {
    meter.close(demandMbps, forecastMbps);
    observer.onStep(meter);
    for (int b = 0; b < loadSincePlan.length; b++) {
      loadSincePlan[b] += meter.cellLoad(b);
    }
    stepsSincePlan++;
    double unmetRatio = meter.unmetMbps() > 0 ? meter.unmetMbps() / meter.offeredMbps() : 0;
    meter.nextStep();
    return unmetRatio;
  }
}
