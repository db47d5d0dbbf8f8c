package org.lowtide.app.internal.scenario;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.lowtide.app.InputException;
import org.lowtide.config.internal.config.Config;
import org.lowtide.config.internal.config.Given;
import org.lowtide.config.internal.config.Origin;
import org.lowtide.config.internal.settings.CarrierSettings;
import org.lowtide.config.internal.settings.CoverageSettings;
import org.lowtide.config.internal.settings.EstimatorSettings;
import org.lowtide.config.internal.settings.OperationSettings;
import org.lowtide.config.internal.settings.Settings;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.DemandEstimator;
import org.lowtide.core.Observer;
import org.lowtide.core.Strategy;
import org.lowtide.core.TrafficSource;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.downloads.Sampling;
import org.lowtide.core.internal.engine.Logbook;
import org.lowtide.core.internal.engine.Operation;
import org.lowtide.core.internal.engine.Reporting;
import org.lowtide.core.internal.engine.Simulation;
import org.lowtide.core.internal.engine.Timeline;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.service.CoverageRule;
import org.lowtide.importing.internal.calibration.Calibration;
import org.lowtide.importing.internal.counters.Counters;
import org.lowtide.importing.internal.demand.EstimatorSetup;
import org.lowtide.importing.internal.demand.Events;
import org.lowtide.importing.internal.demand.Traffic;
import org.lowtide.importing.internal.input.Measurements;
import org.lowtide.importing.internal.inputs.Inputs;
import org.lowtide.importing.internal.network.LoadedNetwork;
import org.lowtide.optimizer.internal.strategy.BuiltIn;
import org.lowtide.traffic.internal.source.ScaledTraffic;

/** A config with all its files read and checked: ready to simulate, to solve, or to describe. */
public final class Scenario {

  private final Config config;
  private final Notes notes;
  private final LoadedNetwork loaded;
  private final Timeline timeline;
  private final Supplied supplied;
  private final Supplier<TrafficSource> traffic;
  private final Supplier<double[]> periodDemandMbps;
  private final Operation operation;
  private final Settings settings;
  private final Inputs inputs;
  private Optional<String> controller = Optional.empty();
  private boolean listedToo = true;
  private DoubleConsumer progress = share -> {};
  private final Optional<Calibration> calibration;
  private final IntFunction<RadioNetwork> networkAt;
  private final StrategyCatalog catalog;
  private final Prices prices;

  public Scenario(Config config, List<Supplier<Strategy>> plugins, Notes notes) {
    this(config, plugins, Supplied.NOTHING, notes);
  }

  public Scenario(Config config, List<Supplier<Strategy>> plugins, Supplied supplied, Notes notes) {
    this.config = config;
    this.supplied = supplied;
    this.notes = notes;
    settings = Settings.read(config);
    inputs = new Inputs(settings, notes);
    timeline = inputs.timeline;
    calibration = inputs.calibrate(timeline.epochMs(0));
    RadioNetwork powered = calibration.map(Calibration::fitted).orElse(inputs.loaded.network());
    networkAt = inputs.overTime(powered);
    loaded = inputs.loaded.with(networkAt.apply(0));
    catalog = new StrategyCatalog(settings, loaded, inputs, this::setup, plugins, notes);

    notes.fact("window", describe(timeline));
    prices = Prices.read(settings.report(), timeline, notes);

    Events events =
        Events.load(settings.events(), loaded.network(), loaded.elsewhere(), timeline, notes);
    if (supplied.traffic().isPresent()) {
      traffic = () -> supplied.traffic().get().apply(loaded.network());
      periodDemandMbps =
          () ->
              ScaledTraffic.peakMbps(
                  traffic.get(), loaded.network().pointCount(), timeline.steps());
      if (!events.crowds().isEmpty()) {
        notes.warn("the program supplies the traffic, so the config's crowds do not happen");
      }
    } else {
      Traffic own = new Traffic(settings, inputs.traffic, loaded, timeline, events.crowds(), notes);
      traffic = own::open;
      periodDemandMbps = () -> loaded.ownDemandMbps().orElseGet(own::peakMbps);
    }
    loaded
        .ownDemandMbps()
        .ifPresent(
            own ->
                notes.fact(
                    "demand",
                    Words.format("the points' own demand totals %,.3f Mbit/s", Vectors.sum(own))));
    List<Operation.Outage> outages = new ArrayList<>(events.outages());
    inputs.log.ifPresent(log -> outages.addAll(log.outages()));
    operation = operation(settings, loaded, outages, notes);
    settings
        .strategies()
        .value()
        .forEach(name -> catalog.warning(name.value()).ifPresent(notes::warn));

    settings.downloads().ifPresent(this::warnOfFewFiles);
    EstimatorSettings estimator = settings.estimator();
    notes.fact("estimator", estimator.describe());
    if ((supplied.estimator().isPresent() || estimator.isCausal())
        && Math.min(traffic.get().historySteps(), estimator.warmupSteps()) == 0) {
      notes.warn(
          "the estimator has no history before the start, so the first period is planned for the"
              + " demand of its first step");
    }
  }

  private void warnOfFewFiles(Given<Integer> files) {
    int least = Sampling.LEAST_FILES_PER_POINT * loaded.network().pointCount();
    if (files.value() < least) {
      notes.warn(
          files
              .origin()
              .warning(
                  Words.format(
                      "so few files flatter the speeds, and a point that gets none keeps the"
                          + " formula's. Simulate at least %,d",
                      least)));
    }
  }

  private static String describe(Timeline timeline) {
    return Words.time(timeline.start())
        + " to "
        + Words.time(timeline.at(timeline.durationMs()))
        + ": "
        + Words.count(timeline.periods(), "period")
        + " of "
        + Words.duration(timeline.periodMs())
        + ", "
        + Words.count(timeline.steps(), "step")
        + " of "
        + Words.duration(timeline.stepMs());
  }

  private static Operation operation(
      Settings settings, LoadedNetwork loaded, List<Operation.Outage> outages, Notes notes) {
    OperationSettings rules = settings.operation();
    CoverageRule coverage = loaded.coverage();
    boolean wholeArea = rules.coverage().filter(CoverageSettings::wholeArea).isPresent();
    if (coverage.weakPoints() > 0) {
      Origin level = rules.coverage().orElseThrow().origin();
      String weak =
          "no cell is received at this level by "
              + Words.count(coverage.weakPoints(), "point")
              + ". Each keeps its strongest cell awake instead";
      if (level.isSet()) {
        notes.warn(level.warning(weak));
      } else {
        notes.fact("coverage", level.key() + ": " + weak);
      }
    }
    return new Operation(
        wholeArea ? coverage.over(loaded.area(), loaded.network()) : coverage,
        loaded.area(),
        rules.maxLoad(),
        rules.promise(),
        rules.switchPaybackMs(),
        rules.replanUnmetRatio().orElse(1.0),
        outages);
  }

  /** Returns the traffic's rows, if it comes from a file. */
  public Optional<Measurements> measurements() {
    return inputs.measurements;
  }

  public Optional<Counters> counters() {
    return inputs.counters;
  }

  public Optional<Calibration> calibration() {
    return calibration;
  }

  public Prices prices() {
    return prices;
  }

  /** Returns the network with what was known of it in a step. */
  public RadioNetwork networkAt(int step) {
    return networkAt.apply(step);
  }

  public Supplied supplied() {
    return supplied;
  }

  public Settings settings() {
    return settings;
  }

  /** Returns the config, to be stored with the results. */
  public Config config() {
    return config;
  }

  public Notes notes() {
    return notes;
  }

  public RadioNetwork network() {
    return loaded.network();
  }

  public List<CarrierSettings> carriers() {
    return loaded.carriers();
  }

  public Timeline timeline() {
    return timeline;
  }

  public StrategyCatalog catalog() {
    return catalog;
  }

  /** Puts an outside controller first among the strategies, with or without the config's. */
  public Scenario controlledBy(String name, boolean compared) {
    if (!name.matches("[^\\p{Cc}]{1,60}") || catalog.knows(name)) {
      throw new InputException(
          Words.quote(name)
              + " cannot name a controller: it needs 1 to 60 characters, and no strategy may have"
              + " that name");
    }
    controller = Optional.of(name);
    listedToo = compared;
    return this;
  }

  public Optional<String> controller() {
    return controller;
  }

  /** Returns the strategies of a run, checked. */
  public List<String> strategies() {
    return Stream.concat(controller.stream(), listedToo ? listed().stream() : Stream.empty())
        .toList();
  }

  /** Returns whether a run holds a built-in strategy. */
  public boolean runs(BuiltIn row) {
    return strategies().contains(row.id());
  }

  private List<String> listed() {
    Given<List<Given<String>>> listed = settings.strategies();
    Set<String> names = new LinkedHashSet<>();
    for (Given<String> item : listed.value()) {
      catalog.check(item.value(), item::error);
      if (!names.add(item.value())) {
        throw item.error(Words.quote(item.value()) + " is listed twice");
      }
    }
    if (names.isEmpty()) {
      throw listed.error("needs at least one strategy");
    }
    if (inputs.counters.filter(own -> own.states.showsSleep()).isPresent()
        && names.contains(BuiltIn.ALWAYS_ON.id())
        && !names.contains(BuiltIn.AS_OPERATED.id())) {
      notes.doubt(
          "cells already sleep in the counters, so a saving against always-on includes what is"
              + " saved today. Add as-operated to the strategies");
    }
    return List.copyOf(names);
  }

  /** Returns what a run simulates, with traffic and an estimator that are its own. */
  public Simulation.Setup setup() {
    Reporting rows = supplied.traffic().isPresent() ? Reporting.AT_ONCE : inputs.rows;
    DemandEstimator estimator =
        supplied
            .estimator()
            .map(own -> EstimatorSetup.rowByRow(own.apply(network()), timeline, rows))
            .orElseGet(
                () ->
                    EstimatorSetup.create(
                        settings.estimator(), timeline, network().pointCount(), traffic, rows));
    return new Simulation.Setup(
        network(),
        timeline,
        operation,
        traffic.get(),
        estimator,
        settings.estimator().warmupSteps(),
        networkAt,
        inputs.log.map(Logbook.class::cast).orElse(Logbook.NONE),
        settings
            .downloads()
            .map(own -> new Sampling(own.value(), settings.trafficSeed(), progress)));
  }

  /** Has simulated downloads report the share of the run that is done, from any thread. */
  public void onProgress(DoubleConsumer listener) {
    progress = listener;
  }

  /** Simulates the config's strategies. */
  public void simulate(Observer observer, int threads) {
    List<Strategy> instances = new ArrayList<>();
    try {
      strategies().forEach(name -> instances.add(catalog.create(name, threads)));
      Simulation.run(setup(), instances, observer, threads);
    } finally {
      instances.forEach(Strategy::close);
    }
  }

  Operation operation() {
    return operation;
  }

  /** Returns the points' own demand, or else the traffic's peak. */
  double[] periodDemandMbps() {
    return periodDemandMbps.get();
  }
}
