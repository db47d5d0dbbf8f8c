package org.lowtide.app.internal.scenario;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lowtide.app.internal.config.Config;
import org.lowtide.app.internal.text.Notes;
import org.lowtide.app.internal.text.Words;
import org.lowtide.core.DemandEstimator;
import org.lowtide.core.Network;
import org.lowtide.core.Observer;
import org.lowtide.core.PlanResult;
import org.lowtide.core.Strategy;
import org.lowtide.core.TrafficSource;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.engine.Operation;
import org.lowtide.core.internal.engine.Simulation;
import org.lowtide.core.internal.engine.Timeline;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.plan.CheckedPlan;
import org.lowtide.core.internal.plan.CoverageRule;
import org.lowtide.core.internal.plan.Request;
import org.lowtide.optimizer.internal.master.Allocator;
import org.lowtide.traffic.internal.source.MeasuredTraffic;

/** A config with all its files read and checked: ready to simulate, to solve, or to describe. */
public final class Scenario {
  /** Problem (18) over many patterns and under Reuse-1. Both are empty if there is no demand. */
  public record Capacities(
      double demandMbps,
      Optional<Allocator.Capacity> multiPattern,
      Optional<Allocator.Capacity> reuse1) {}

  private final Config config;
  private final Notes notes;
  private final NetworkLoader.Loaded loaded;
  private final Timeline timeline;
  private final Traffic traffic;
  private final Operation operation;
  private final EstimatorSetup estimator;
  private final StrategyCatalog catalog;

  public Scenario(Config config, List<Supplier<Strategy>> plugins, Notes notes) {
    this.config = config;
    this.notes = notes;
    Clock clock = new Clock(config);
    List<Config> sources =
        Stream.of("file", "profile", "mix")
            .map(config.at("traffic")::at)
            .filter(Config::isSet)
            .toList();
    if (sources.size() > 1) {
      throw sources
          .get(1)
          .error(
              "cannot be used together with "
                  + sources.get(0).key()
                  + ". Remove one, or set it to null");
    }
    loaded = NetworkLoader.load(config, notes);
    catalog = new StrategyCatalog(config, loaded.network(), plugins);
    TrafficSource base;
    if (config.at("traffic.file").isSet()) {
      MeasuredTraffic measured = MeasuredSetup.load(config, loaded, clock, notes);
      timeline = measured.timeline();
      base = measured;
    } else {
      timeline = clock.timeline(clock.zone(Optional.empty()), OptionalLong.empty());
      base = GeneratedSetup.load(config, loaded, timeline, notes);
    }
    notes.fact(
        "window",
        Words.time(timeline.start())
            + " to "
            + Words.time(timeline.at(timeline.durationMs()))
            + ": "
            + Words.count(timeline.periods(), "period")
            + " of "
            + Words.duration(timeline.periodMs())
            + ", "
            + Words.count(timeline.steps(), "step")
            + " of "
            + Words.duration(timeline.stepMs()));
    int points = loaded.network().pointCount();
    Events events = Events.load(config, loaded.network(), timeline, notes);
    traffic = new Traffic(config, base, points, timeline, events.crowds(), notes);
    loaded
        .ownDemandMbps()
        .ifPresent(
            own ->
                notes.fact(
                    "demand",
                    Words.format("the points' own demand totals %,.3f Mbit/s", Vectors.sum(own))));
    operation = operation(config, loaded.network(), timeline, events, notes);
    estimator = EstimatorSetup.of(config, clock, timeline, points);
    notes.fact("estimator", estimator.describe());
    if (estimator.isCausal() && Math.min(base.historySteps(), estimator.warmupSteps()) == 0) {
      notes.warn(
          "the estimator has no history before the start, so the first period is planned for the"
              + " demand of its first step");
    }
  }

  private static Operation operation(
      Config config, RadioNetwork network, Timeline timeline, Events events, Notes notes) {
    Config keys = config.at("operation");
    Config level = keys.at("coverage_dbm");
    CoverageRule coverage =
        level.isSet()
            ? CoverageRule.of(
                network, NetworkLoader.ratio(level.number() - NetworkLoader.noiseDbm(config)))
            : CoverageRule.NONE;
    if (coverage.weakPoints() > 0) {
      notes.warn(
          level.warning(
              "no cell is received at this level by "
                  + Words.count(coverage.weakPoints(), "point")
                  + ". Each keeps its strongest cell awake instead"));
    }
    long paybackMs = keys.at("switch_payback").millisOr(timeline.periodMs());
    if (paybackMs == 0) {
      throw keys.at("switch_payback").error("must be longer than zero");
    }
    return new Operation(
        coverage,
        paybackMs,
        keys.at("replan_unmet_ratio").numberOr(1),
        config.at("radio.interference").is("load"),
        events.outages());
  }

  public Config config() {
    return config;
  }

  public Notes notes() {
    return notes;
  }

  public RadioNetwork network() {
    return loaded.network();
  }

  public Timeline timeline() {
    return timeline;
  }

  public StrategyCatalog catalog() {
    return catalog;
  }

  public String describeEstimator() {
    return estimator.describe();
  }

  /** Returns the config's strategies, checked. */
  public List<String> strategies() {
    Config listed = config.at("strategies");
    Set<String> names = new LinkedHashSet<>();
    for (Config item : listed.items()) {
      catalog.check(item.text(), item::error);
      if (!names.add(item.text())) {
        throw item.error(Words.quote(item.text()) + " is listed twice");
      }
    }
    if (names.isEmpty()) {
      throw listed.error("needs at least one strategy");
    }
    return List.copyOf(names);
  }

  /** Returns what a run simulates. A caller's own traffic and estimator replace the config's. */
  public Simulation.Setup setup(
      @Nullable Function<Network, TrafficSource> ownTraffic,
      @Nullable Function<Network, DemandEstimator> ownEstimator) {
    Supplier<TrafficSource> source =
        () -> ownTraffic == null ? traffic.open() : ownTraffic.apply(network());
    return new Simulation.Setup(
        network(),
        timeline,
        operation,
        source.get(),
        ownEstimator == null ? estimator.create(source) : ownEstimator.apply(network()),
        estimator.warmupSteps());
  }

  /** Simulates the config's strategies. */
  public void simulate(Simulation.Setup setup, Observer observer, int threads) {
    List<Strategy> instances = new ArrayList<>();
    try {
      strategies().forEach(name -> instances.add(catalog.create(name, threads)));
      Simulation.run(setup, instances, observer, threads);
    } finally {
      instances.forEach(Strategy::close);
    }
  }

  private double[] periodDemandMbps() {
    return loaded.ownDemandMbps().orElseGet(traffic::peakMbps);
  }

  /** Plans one period, for the points' own demand or else the traffic's peak. */
  public PlanResult solve(String strategyName, int threads) {
    try (Strategy strategy = catalog.create(strategyName, threads)) {
      return CheckedPlan.obtain(
          strategy, Request.first(network(), periodDemandMbps(), operation.coverage()), "period");
    }
  }

  /** Solves problem (18) for the demand that {@link #solve} plans for. */
  public Capacities capacities() {
    double[] demand = periodDemandMbps();
    if (Vectors.sum(demand) == 0) {
      return new Capacities(0, Optional.empty(), Optional.empty());
    }
    return new Capacities(
        Vectors.sum(demand),
        Optional.of(catalog.builtIn().capacity(demand, false)),
        Optional.of(catalog.builtIn().capacity(demand, true)));
  }
}
