package org.lowtide.core.internal.engine;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lowtide.core.DemandEstimator;
import org.lowtide.core.Observer;
import org.lowtide.core.Plan;
import org.lowtide.core.Strategy;
import org.lowtide.core.TrafficSource;
import org.lowtide.core.internal.EventQueue;
import org.lowtide.core.internal.Require;
import org.lowtide.core.internal.Workers;
import org.lowtide.core.internal.downloads.Sampling;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.plan.CheckedPlan;
import org.lowtide.core.internal.plan.Forecast;
import org.lowtide.core.internal.plan.Reactive;
import org.lowtide.core.internal.plan.Request;

/**
 * One run: estimation, planning, switching and traffic steps as events on one clock. It stops
 * wherever a plan is needed. {@link #requests} says what is to be decided, and {@link #apply} runs
 * on to the next decision.
 */
public final class Simulation {
  /**
   * What is simulated. The estimator sees up to {@code warmupSteps} of history before the start.
   * Measured rates change as they are learnt: {@code networkAt} has those of a step's period.
   */
  public record Setup(
      RadioNetwork network,
      Timeline timeline,
      Operation operation,
      TrafficSource traffic,
      DemandEstimator estimator,
      int warmupSteps,
      IntFunction<RadioNetwork> networkAt,
      Logbook logbook,
      Optional<Sampling> downloads) {
    /** Returns how many of the threads a run of so many strategies can use. */
    public int usable(int threads, int strategies) {
      return downloads.isPresent() ? threads : Math.min(threads, strategies);
    }
  }

  /** The order of events within one millisecond. */
  private enum Kind {
    STEP_END,
    OUTAGE,
    SWITCH,
    RATES,
    ESTIMATE,
    ALARM,
    PLAN,
    TRAFFIC
  }

  /** A plan that is due from the strategy at this place in the list, and why. */
  public record Decision(int strategy, String trigger, Request request) {}

  private final Setup setup;
  private final Timeline timeline;
  private final Observer observer;
  private final Workers workers;
  private final List<Replay> replays;
  private final EventQueue<Kind> queue = new EventQueue<>();
  private final Optional<DownloadMeter> downloads;

  /** The replays that need a plan at this instant, each with its trigger. */
  private final Map<Replay, String> due = new HashMap<>();

  private final double[] demandMbps;
  private List<Decision> decisions = List.of();
  private double[] forecastMbps;
  private double[] latestMbps;
  private double margin = 1;
  private final BitSet failed = new BitSet();
  private RadioNetwork learnt;

  /** The shares that the replays' network was last given. */
  private double @Nullable [] foundShares;

  /** Runs up to the first decision. The workers replay the strategies side by side. */
  public Simulation(Setup setup, List<String> strategies, Observer observer, Workers workers) {
    this.setup = setup;
    this.timeline = setup.timeline;
    this.observer = observer;
    this.workers = workers;
    Replay.Promised promised = new Replay.Promised(setup.operation.promise());
    replays = strategies.stream().map(name -> new Replay(setup, promised, name)).toList();
    downloads = setup.downloads.map(own -> new DownloadMeter(setup, own, strategies));
    demandMbps = new double[setup.network.pointCount()];
    learnt = setup.network;
    forecastMbps = demandMbps.clone();
    warmUp();
    readTraffic(lastReported());
    latestMbps = demandMbps.clone();
    for (long timeMs : setup.operation.outageTimesMs()) {
      queue.schedule(timeMs, Kind.OUTAGE, this::applyOutages);
    }
    scheduleStep(0);
    runOn();
  }

  /** Runs the strategies on the same traffic, to the end. The thread count changes no result. */
  public static void run(Setup setup, List<Strategy> strategies, Observer observer, int threads) {
    try (Workers workers = new Workers(setup.usable(threads, strategies.size()))) {
      Simulation simulation =
          new Simulation(
              setup, strategies.stream().map(Strategy::name).toList(), observer, workers);
      IntStream.range(0, strategies.size()).forEach(i -> simulation.watch(i, strategies.get(i)));
      while (!simulation.requests().isEmpty()) {
        simulation.apply(
            workers.map(
                simulation.requests(),
                due -> CheckedPlan.obtain(strategies.get(due.strategy), due.request, due.trigger)));
      }
    }
  }

  /** Lets the strategy at a place in the list act between periods, if it is one that does. */
  public void watch(int place, Strategy strategy) {
    if (strategy instanceof Reactive reactive) {
      replays.get(place).watch(reactive);
      decisions =
          decisions.stream()
              .map(own -> own.strategy == place ? decision(place, own.trigger) : own)
              .toList();
    }
  }

  /**
   * Returns the decisions that are due now, in the strategies' order; none once the run is over.
   */
  public List<Decision> requests() {
    return decisions;
  }

  /** Takes a plan for each of the decisions that are due, and runs on until the next ones. */
  public void apply(List<CheckedPlan> plans) {
    Require.that(
        plans.size() == decisions.size(),
        "the count of plans must be " + decisions.size(),
        plans.size());
    for (int i = 0; i < plans.size(); i++) {
      Replay replay = replays.get(decisions.get(i).strategy);
      observer.onPlan(plans.get(i));
      order(replay, plans.get(i).plan());
      replay
          .newAlarmMs(queue.now())
          .ifPresent(timeMs -> queue.schedule(timeMs, Kind.ALARM, () -> ring(replay)));
    }
    runOn();
  }

  private void order(Replay replay, Plan plan) {
    for (long timeMs : replay.order(plan, queue.now())) {
      queue.schedule(
          timeMs,
          Kind.SWITCH,
          () -> {
            replay.advance(queue.now(), demandMbps);
            replay.handOver(queue.now());
          });
    }
  }

  private void ring(Replay replay) {
    replay.advance(queue.now(), demandMbps);
    if (!due.containsKey(replay)) {
      requestPlan(replay, "load");
    }
  }

  private void runOn() {
    decisions = List.of();
    boolean more = true;
    while (more && decisions.isEmpty()) {
      more = queue.runNext(timeline.durationMs(), Kind.STEP_END);
    }
  }

  /**
   * Returns the last step before the start whose row has ended. Without one, the first step stands
   * in.
   */
  private int lastReported() {
    long endMs = setup.logbook.reporting().rowStartMs(0);
    int step = (int) Math.floorDiv(endMs - 1, timeline.stepMs());
    return -step <= setup.traffic.historySteps() ? step : 0;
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
      queue.schedule(startMs, Kind.RATES, () -> learn(step));
      queue.schedule(startMs, Kind.ESTIMATE, () -> estimate(step));
    }
    for (Logbook.Stretch stretch : setup.logbook.in(step)) {
      queue.schedule(stretch.fromMs(), Kind.RATES, () -> begin(stretch));
    }
    queue.schedule(startMs, Kind.TRAFFIC, () -> readTraffic(step));
    queue.schedule(startMs + timeline.stepMs(), Kind.STEP_END, () -> endStep(step));
  }

  private void readTraffic(int step) {
    setup.traffic.fill(step, demandMbps);
    for (double demand : demandMbps) {
      if (!(demand >= 0 && Double.isFinite(demand))) {
        Require.nonNegative("the demand in step " + step, demand);
      }
    }
  }

  private void learn(int step) {
    learnt = setup.networkAt.apply(step);
    foundShares = null;
    replays.forEach(replay -> replay.setRates(learnt, learnt));
  }

  /** Gives all replays the real split, and the real states to those that repeat them. */
  private void begin(Logbook.Stretch stretch) {
    advanceAll();
    if (!Arrays.equals(stretch.shares(), foundShares)) {
      foundShares = stretch.shares();
      RadioNetwork found = learnt.asFound(foundShares);
      replays.forEach(replay -> replay.setRates(learnt, found));
    }
    replays.forEach(
        replay -> replay.recorded(stretch.cells(), failed).ifPresent(plan -> order(replay, plan)));
  }

  private void estimate(int step) {
    forecastMbps =
        setup
            .estimator
            .forecastMbps(step, Math.min(timeline.stepsPerPeriod(), timeline.steps() - step))
            .clone();
    margin = setup.estimator.margin();
    replays.forEach(replay -> requestPlan(replay, "period"));
  }

  private double[] comingDemand() {
    double[] coming = new double[demandMbps.length];
    setup.traffic.fill((int) (queue.now() / timeline.stepMs()), coming);
    return coming;
  }

  private void requestPlan(Replay replay, String trigger) {
    if (due.isEmpty()) {
      queue.schedule(queue.now(), Kind.PLAN, this::stopForPlans);
    }
    due.put(replay, trigger);
  }

  private void stopForPlans() {
    decisions =
        IntStream.range(0, replays.size())
            .filter(i -> due.containsKey(replays.get(i)))
            .mapToObj(i -> decision(i, Objects.requireNonNull(due.get(replays.get(i)))))
            .toList();
    due.clear();
  }

  private Decision decision(int place, String trigger) {
    return new Decision(place, trigger, request(replays.get(place)));
  }

  private Request request(Replay replay) {
    return replay.request(
        queue.now(), new Forecast(forecastMbps, margin, latestMbps), this::comingDemand);
  }

  private void advanceAll() {
    workers.map(
        replays,
        replay -> {
          replay.advance(queue.now(), demandMbps);
          return replay;
        });
  }

  private void applyOutages() {
    failed.clear();
    failed.or(setup.operation.failedAt(queue.now()));
    advanceAll();
    for (Replay replay : replays) {
      replay.setFailed(failed);
      if (!due.containsKey(replay)) {
        requestPlan(replay, "outage");
      }
    }
  }

  private void endStep(int step) {
    advanceAll();
    List<StepMeter> steps =
        replays.stream().map(replay -> replay.endStep(demandMbps, forecastMbps)).toList();
    downloads.ifPresentOrElse(
        own -> own.endStep(step, demandMbps, steps, workers, observer),
        () -> steps.forEach(observer::onStep));
    replays.forEach(Replay::nextStep);
    if (setup.logbook.reporting().follows(step, timeline.stepMs())) {
      latestMbps = demandMbps.clone();
      for (Replay replay : replays) {
        replay
            .report(demandMbps, () -> request(replay))
            .ifPresent(trigger -> requestPlan(replay, trigger));
      }
    }
    setup.estimator.observe(step, demandMbps.clone());
    if (step + 1 < timeline.steps()) {
      scheduleStep(step + 1);
    }
  }

  /** Returns what a strategy would be told now, even if no decision is due. */
  public Request state(int place) {
    return decision(place, "").request;
  }
}
