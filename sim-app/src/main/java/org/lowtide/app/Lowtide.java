package org.lowtide.app;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lowtide.app.internal.metrics.Readings;
import org.lowtide.app.internal.results.Figure;
import org.lowtide.app.internal.results.ResultFolder;
import org.lowtide.app.internal.results.RunFiles;
import org.lowtide.app.internal.results.Totals;
import org.lowtide.app.internal.run.ControlledRun;
import org.lowtide.app.internal.run.Run;
import org.lowtide.app.internal.scenario.OnePeriod;
import org.lowtide.app.internal.scenario.Plugins;
import org.lowtide.app.internal.scenario.Scenario;
import org.lowtide.app.internal.scenario.Supplied;
import org.lowtide.config.internal.config.Config;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.core.DemandEstimator;
import org.lowtide.core.Network;
import org.lowtide.core.Observer;
import org.lowtide.core.PlanResult;
import org.lowtide.core.Strategy;
import org.lowtide.core.TrafficSource;
import org.lowtide.core.internal.Require;

/**
 * Runs a config from Java, as the command line does. Not thread-safe, but separate instances are
 * independent. Bad input throws {@link InputException}.
 *
 * <pre>{@code
 * Map<String, Outcome> day = Lowtide.of(Path.of("day.yaml")).set("seed", "7").simulate();
 * double kwh = day.get("search").energyKwh();
 * }</pre>
 */
public final class Lowtide {
  private final Path config;
  private final List<String> overrides = new ArrayList<>();
  private final List<Supplier<Strategy>> strategies = new ArrayList<>();
  private final List<Observer> observers = new ArrayList<>();
  private @Nullable Function<Network, TrafficSource> traffic;
  private @Nullable Function<Network, DemandEstimator> estimator;
  private Consumer<String> warnings =
      text -> System.getLogger("org.lowtide").log(System.Logger.Level.WARNING, text);
  private int threads = Runtime.getRuntime().availableProcessors();

  private Lowtide(Path config) {
    this.config = config;
  }

  /** Starts from a YAML config. It is read when a run begins. */
  public static Lowtide of(Path config) {
    return new Lowtide(config);
  }

  /** Overrides a dotted key with a YAML value, as {@code --set} does. */
  public Lowtide set(String key, String yaml) {
    overrides.add(key + "=" + yaml);
    return this;
  }

  /**
   * Lets the config name one more strategy. Those that the class path offers as services need no
   * such call. The factory must return a new instance each time.
   */
  public Lowtide withStrategy(Supplier<Strategy> factory) {
    strategies.add(factory);
    return this;
  }

  /**
   * Replaces the config's traffic. The factory may be called again, and must give the same values.
   */
  public Lowtide withTraffic(Function<Network, TrafficSource> factory) {
    traffic = factory;
    return this;
  }

  /** Replaces the config's estimator and margin. The config's warm-up still applies. */
  public Lowtide withEstimator(Function<Network, DemandEstimator> factory) {
    estimator = factory;
    return this;
  }

  /** Adds an observer of plans and steps. */
  public Lowtide withObserver(Observer observer) {
    observers.add(observer);
    return this;
  }

  /** Sends warnings about the input to {@code receiver}, in place of the system logger. */
  public Lowtide withWarnings(Consumer<String> receiver) {
    warnings = receiver;
    return this;
  }

  /** Limits the threads, which changes no result. The default is one per core. */
  public Lowtide withThreads(int count) {
    Require.that(count > 0, "the number of threads must be above 0", count);
    threads = count;
    return this;
  }

  /** Simulates without writing any file, and returns the outcomes by strategy, in order. */
  public Map<String, Outcome> simulate() {
    return execute(load(), run -> run.simulate(threads));
  }

  /**
   * Simulates, and writes all that the {@code run} command does into a folder that holds no run.
   */
  public Map<String, Outcome> run(Path out) {
    Scenario scenario = load();
    try (ResultFolder folder = RunFiles.claim(out, scenario, false, scenario.config().files())) {
      return execute(scenario, run -> run.simulateInto(folder, threads));
    }
  }

  /** Starts a run that the caller controls under a name of its own, alone and without any file. */
  public Episode control(String name) {
    return new Steps(
        new ControlledRun(
            load().controlledBy(name, false), Optional.empty(), false, observers, threads));
  }

  /**
   * The same beside the config's strategies, on the same traffic. At its end it writes all that
   * {@link #run} does.
   */
  public Episode control(String name, Path out) {
    return new Steps(
        new ControlledRun(
            load().controlledBy(name, true), Optional.of(out), false, observers, threads));
  }

  /**
   * Plans one period, as the {@code solve} command does. Supplied traffic is planned at its peak.
   */
  public PlanResult solve(String strategy) {
    Scenario scenario = load();
    scenario.catalog().check(strategy, InputException::new);
    return new OnePeriod(scenario).solve(strategy, threads);
  }

  /** Returns the config's network, by which the numbers of cells and points can be named. */
  public Network network() {
    return load().network();
  }

  private Scenario load() {
    Notes notes = new Notes();
    List<Supplier<Strategy>> plugins =
        new ArrayList<>(Plugins.discover(Thread.currentThread().getContextClassLoader()));
    plugins.addAll(strategies);
    Scenario scenario =
        new Scenario(
            Config.load(config, overrides, notes),
            plugins,
            new Supplied(Optional.ofNullable(traffic), Optional.ofNullable(estimator)),
            notes);
    notes.forwardTo(warnings);
    return scenario;
  }

  private Map<String, Outcome> execute(Scenario scenario, Consumer<Run> action) {
    Run run = new Run(scenario, Readings.newRunId(config));
    observers.forEach(run::observe);
    action.accept(run);
    return outcomes(run.totals());
  }

  static Map<String, Outcome> outcomes(Totals totals) {
    Map<String, Outcome> outcomes = new LinkedHashMap<>();
    totals
        .all()
        .forEach(
            strategy -> outcomes.put(strategy.name, new Outcome(Figure.all(totals, strategy))));
    return Collections.unmodifiableMap(outcomes);
  }
}
