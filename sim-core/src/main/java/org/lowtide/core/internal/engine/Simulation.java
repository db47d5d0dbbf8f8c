package org.lowtide.core.internal.engine;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.lowtide.core.DemandEstimator;
import org.lowtide.core.Observer;
import org.lowtide.core.PlanResult;
import org.lowtide.core.Strategy;
import org.lowtide.core.TrafficSource;
import org.lowtide.core.internal.Require;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.Workers;
import org.lowtide.core.internal.network.RadioNetwork;

/** One run: estimation, planning, switching and traffic steps as events on one clock. */
public final class Simulation {
  /**
   * What is simulated. The estimator sees up to {@code warmupSteps} of history before the start.
   */
  public record Setup(
      RadioNetwork network,
      Timeline timeline,
      Operation operation,
      TrafficSource traffic,
      DemandEstimator estimator,
      int warmupSteps) {}

  private final Setup setup;
  private final Timeline timeline;
  private final Observer observer;
  private final Workers workers;
  private final List<Lane> lanes;
  private final EventQueue queue = new EventQueue();

  /** The lanes that plan at this instant, each with its trigger. */
  private final Map<Lane, String> due = new HashMap<>();

  private final double[] demandMbps;
  private double[] forecastMbps;
  private double margin = 1;

  private Simulation(Setup setup, List<Strategy> strategies, Observer observer, Workers workers) {
    this.setup = setup;
    this.timeline = setup.timeline;
    this.observer = observer;
    this.workers = workers;
    lanes =
        strategies.stream()
            .map(s -> new Lane(setup.network, setup.operation, s, setup.timeline.stepMs()))
            .toList();
    demandMbps = new double[setup.network.pointCount()];
    forecastMbps = demandMbps.clone();
  }

  /** Runs the strategies on the same traffic. The thread count changes no result. */
  public static void run(Setup setup, List<Strategy> strategies, Observer observer, int threads) {
    try (Workers workers = new Workers(Math.min(threads, strategies.size()))) {
      new Simulation(setup, strategies, observer, workers).run();
    }
  }

  private void run() {
    warmUp();
    for (Operation.Outage outage : setup.operation.outages()) {
      for (long timeMs : new long[] {outage.fromMs(), outage.toMs()}) {
        queue.schedule(Math.max(0, timeMs), EventQueue.Kind.OUTAGE, this::applyOutages);
      }
    }
    scheduleStep(0);
    queue.runUntil(timeline.durationMs());
  }

  /** Without any history, the demand at the start stands in for the step before it. */
  private void warmUp() {
    int history = Math.min(setup.warmupSteps, setup.traffic.historySteps());
    for (int step = -history; step < 0; step++) {
      readTraffic(step);
      setup.estimator.observe(step, demandMbps.clone());
    }
    if (history == 0) {
      readTraffic(0);
      setup.estimator.observe(-1, demandMbps.clone());
    }
  }

  private void scheduleStep(int step) {
    long startMs = step * timeline.stepMs();
    if (step % timeline.stepsPerPeriod() == 0) {
      queue.schedule(startMs, EventQueue.Kind.ESTIMATE, () -> estimate(step));
    }
    queue.schedule(startMs, EventQueue.Kind.TRAFFIC, () -> readTraffic(step));
    queue.schedule(startMs + timeline.stepMs(), EventQueue.Kind.STEP_END, () -> endStep(step));
  }

  private void readTraffic(int step) {
    setup.traffic.fill(step, demandMbps);
    for (double demand : demandMbps) {
      if (!(demand >= 0 && Double.isFinite(demand))) {
        Require.nonNegative("the demand in step " + step, demand);
      }
    }
  }

  private void estimate(int step) {
    forecastMbps =
        setup
            .estimator
            .forecastMbps(step, Math.min(timeline.stepsPerPeriod(), timeline.steps() - step))
            .clone();
    margin = setup.estimator.margin();
    lanes.forEach(lane -> requestPlan(lane, "period"));
  }

  private void requestPlan(Lane lane, String trigger) {
    if (due.isEmpty()) {
      queue.schedule(queue.nowMs(), EventQueue.Kind.PLAN, this::plan);
    }
    due.put(lane, trigger);
  }

  private void plan() {
    long nowMs = queue.nowMs();
    List<Lane> planning = lanes.stream().filter(due::containsKey).toList();
    List<PlanResult> results =
        workers.map(
            planning,
            lane -> {
              String trigger = Objects.requireNonNull(due.get(lane));
              lane.advance(nowMs, demandMbps);
              return lane.plan(nowMs, demandToPlanFor(trigger), trigger);
            });
    due.clear();
    results.forEach(observer::onPlan);
    for (Lane lane : planning) {
      queue.schedule(
          lane.handoverMs(),
          EventQueue.Kind.SWITCH,
          () -> {
            lane.advance(queue.nowMs(), demandMbps);
            lane.handOver(queue.nowMs());
          });
    }
  }

  /** After a shortfall, no point is planned below its demand in the step that has just ended. */
  private double[] demandToPlanFor(String trigger) {
    boolean surprised = trigger.equals("unmet");
    return Vectors.of(
        demandMbps.length,
        k -> margin * (surprised ? Math.max(forecastMbps[k], demandMbps[k]) : forecastMbps[k]));
  }

  private void applyOutages() {
    long nowMs = queue.nowMs();
    BitSet failed = new BitSet();
    for (Operation.Outage outage : setup.operation.outages()) {
      if (outage.fromMs() <= nowMs && nowMs < outage.toMs()) {
        failed.set(outage.cell());
      }
    }
    for (Lane lane : lanes) {
      lane.advance(nowMs, demandMbps);
      lane.setFailed(failed);
      if (!due.containsKey(lane)) {
        requestPlan(lane, "outage");
      }
    }
  }

  private void endStep(int step) {
    workers.map(
        lanes,
        lane -> {
          lane.advance(queue.nowMs(), demandMbps);
          return lane;
        });
    for (Lane lane : lanes) {
      double unmetRatio = lane.endStep(demandMbps, forecastMbps, observer);
      if (unmetRatio > setup.operation.replanUnmetRatio() && !lane.isWaiting()) {
        requestPlan(lane, "unmet");
      }
    }
    setup.estimator.observe(step, demandMbps.clone());
    if (step + 1 < timeline.steps()) {
      scheduleStep(step + 1);
    }
  }
}
