package org.lowtide.app.internal.scenario;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.Function;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.lowtide.app.InputException;
import org.lowtide.config.internal.settings.EventSettings;
import org.lowtide.config.internal.settings.Settings;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.Plan;
import org.lowtide.core.PlanRequest;
import org.lowtide.core.Strategy;
import org.lowtide.core.internal.engine.Simulation;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.plan.Renumbered;
import org.lowtide.core.internal.plan.Request;
import org.lowtide.importing.internal.counters.Recommendation;
import org.lowtide.importing.internal.network.NetworkLoader;
import org.lowtide.optimizer.internal.counters.AsOperated;
import org.lowtide.optimizer.internal.counters.Hindsight;
import org.lowtide.optimizer.internal.master.Allocator;
import org.lowtide.optimizer.internal.rules.CarrierShutdown;
import org.lowtide.optimizer.internal.rules.CoverRelation;
import org.lowtide.optimizer.internal.rules.ShutdownRule;
import org.lowtide.optimizer.internal.strategy.OptimizerSettings;
import org.lowtide.optimizer.internal.strategy.Strategies;

/** The strategies that a run can name: the built-in ones, and users' own. */
public final class StrategyCatalog {
  private static final String SERVICES = "META-INF/services/" + Strategy.class.getName();

  /** A plugin may take the name of any later strategy, since it may have had it first. */
  private static final Set<String> RESERVED =
      Set.of(
          Strategies.SEARCH,
          Strategies.EXACT,
          Strategies.REWEIGHTED,
          Strategies.REUSE1,
          Strategies.ADAPTIVE,
          Strategies.THRESHOLD,
          Strategies.ALWAYS_ON);

  private final RadioNetwork network;
  private final RadioNetwork sorted;
  private final Strategies builtIn;
  private final Inputs inputs;
  private final Settings settings;
  private final Supplier<Simulation.Setup> setups;
  private @Nullable Recommendation recommendation;
  private final Map<String, Supplier<Strategy>> own = new LinkedHashMap<>();

  StrategyCatalog(
      Settings settings,
      NetworkLoader.Loaded loaded,
      Inputs inputs,
      Supplier<Simulation.Setup> setups,
      List<Supplier<Strategy>> plugins,
      Notes notes) {
    this.inputs = inputs;
    this.settings = settings;
    this.setups = setups;
    network = loaded.network();
    sorted = network.sorted();
    builtIn =
        new Strategies(
            sorted, OptimizerSetup.of(settings, sorted, loaded.carriers(), inputs.timeline, notes));
    for (Supplier<Strategy> plugin : plugins) {
      try (Strategy sample = plugin.get()) {
        if (RESERVED.contains(sample.name()) || own.put(sample.name(), plugin) != null) {
          throw new InputException(
              "a plugin's strategy has a name that is already taken: "
                  + Words.quote(sample.name()));
        }
      }
    }
  }

  /** Returns the strategies that the jars and the class path offer as services. */
  public static List<Supplier<Strategy>> discover(List<Path> jars) {
    URL[] urls = new URL[jars.size()];
    for (int i = 0; i < urls.length; i++) {
      try (ZipFile jar = new ZipFile(jars.get(i).toFile())) {
        if (jar.getEntry(SERVICES) == null) {
          throw new InputException(jars.get(i) + ": offers no strategy: it has no " + SERVICES);
        }
        urls[i] = jars.get(i).toUri().toURL();
      } catch (IOException e) {
        throw new InputException(jars.get(i) + ": cannot be read as a jar: " + Words.cause(e));
      }
    }
    // The loader stays open, since a strategy may load classes at any time.
    return providers(new URLClassLoader(urls, Strategy.class.getClassLoader())).stream()
        .<Supplier<Strategy>>map(provider -> () -> new Plugin(provider))
        .toList();
  }

  /** Returns the strategies that a class loader offers as services. */
  public static List<Supplier<Strategy>> discover(ClassLoader loader) {
    return List.copyOf(providers(loader));
  }

  private static List<ServiceLoader.Provider<Strategy>> providers(ClassLoader loader) {
    try {
      return ServiceLoader.load(Strategy.class, loader).stream().toList();
    } catch (ServiceConfigurationError | LinkageError e) {
      throw new InputException("a strategy plugin cannot be loaded: " + e.getMessage());
    }
  }

  /** Returns why a strategy can do nothing that another does not, if that is so. */
  Optional<String> warning(String name) {
    if (own.containsKey(name)) {
      return Optional.empty();
    }
    return name.equals(Strategies.AS_OPERATED)
            && inputs.counters.filter(counters -> !counters.hasAvailability()).isPresent()
        ? Optional.of(
            "the counters have no column 'available', so as-operated keeps every cell awake")
        : builtIn.warning(name);
  }

  private Optional<String> refusal(String name) {
    return builtIn
        .refusal(name)
        .or(
            () ->
                Optional.of(
                        switch (name) {
                          case Strategies.AS_OPERATED ->
                              inputs.counters.isPresent()
                                  ? ""
                                  : "as-operated needs each cell's counters in traffic.file";
                          case Strategies.HINDSIGHT ->
                              settings.events().stream().anyMatch(EventSettings::outage)
                                  ? "hindsight does not plan around outages. Remove them, or leave"
                                      + " it out"
                                  : "";
                          case Strategies.RECOMMENDED ->
                              Recommendation.hasHistory(
                                      inputs.counters.orElseThrow(), inputs.timeline)
                                  ? ""
                                  : name
                                      + " learns from the days before the window, and there is"
                                      + " none. Start the simulation later";
                          default -> "";
                        })
                    .filter(reason -> !reason.isEmpty()));
  }

  /** Returns each cell's rule under {@code recommended-shutdown}. */
  public List<ShutdownRule> recommendedRules() {
    OptimizerSettings given = builtIn.settings();
    recommendation =
        recommendation != null
            ? recommendation
            : new Recommendation(
                inputs.counters.orElseThrow(),
                network,
                inputs.timeline,
                new CoverRelation(network, given.macros(), given.shutdown().carrierRank()),
                settings.operation().maxLoad());
    return recommendation.rules;
  }

  private Strategy builtIn(String name, int threads) {
    OptimizerSettings given = builtIn.settings();
    long stepMs = inputs.timeline.stepMs();
    LongUnaryOperator start = timeMs -> inputs.timeline.epochMs(timeMs - timeMs % stepMs);
    return switch (name) {
      case Strategies.HINDSIGHT -> new Hindsight(name, builtIn.uncoordinated(), setups.get());
      case Strategies.RECOMMENDED ->
          new CarrierShutdown(
              name,
              builtIn.uncoordinated(),
              given.macros(),
              new CarrierShutdown.Setup(
                  recommendedRules(), given.shutdown().carrierRank(), given.shutdown().start()));
      case Strategies.AS_OPERATED ->
          new AsOperated(
              name,
              builtIn.uncoordinated(),
              timeMs ->
                  network
                      .cellOrder()
                      .sort(
                          inputs
                              .counters
                              .orElseThrow()
                              .awake(
                                  network,
                                  start.applyAsLong(timeMs),
                                  start.applyAsLong(timeMs) + stepMs)),
              timeMs ->
                  inputs
                      .counters
                      .orElseThrow()
                      .trafficMbps(start.applyAsLong(timeMs), start.applyAsLong(timeMs) + stepMs),
              stepMs);
      default -> builtIn.create(name, threads);
    };
  }

  /** Throws, in the words of {@code errors}, unless the strategy exists and suits the network. */
  public void check(String name, Function<String, InputException> errors) {
    List<String> names =
        Stream.concat(Strategies.ALL_NAMES.stream(), own.keySet().stream()).toList();
    if (!names.contains(name)) {
      throw errors.apply(
          "unknown strategy "
              + Words.quote(name)
              + ". Did you mean '"
              + Words.nearest(name, names).orElseThrow()
              + "'? There are "
              + String.join(", ", names));
    }
    if (!own.containsKey(name)) {
      refusal(name)
          .ifPresent(
              reason -> {
                throw errors.apply(reason);
              });
    }
  }

  /** Returns a new instance of a checked strategy. The caller closes it. */
  public Strategy create(String name, int threads) {
    Supplier<Strategy> plugin = own.get(name);
    return plugin != null ? plugin.get() : new Renumbered(builtIn(name, threads), network, sorted);
  }

  boolean knows(String name) {
    return Strategies.ALL_NAMES.contains(name) || own.containsKey(name);
  }

  /** Returns what the network makes of an awake set by itself. */
  public Plan uncoordinated(BitSet awake, Request request) {
    return new Renumbered(
            new Strategy() {
              @Override
              public String name() {
                return "";
              }

              @Override
              public Plan plan(PlanRequest sortedRequest) {
                return builtIn
                    .uncoordinated()
                    .at(sortedRequest)
                    .plan(network.cellOrder().sort(awake), sortedRequest.demandMbps());
              }
            },
            network,
            sorted)
        .plan(request);
  }

  /** Solves problem (18) over the candidate patterns, or over Reuse-1's single one. */
  Allocator.Capacity capacity(double[] demandMbps, boolean reuse1) {
    return builtIn.capacity(network.pointOrder().sort(demandMbps), reuse1);
  }
}
