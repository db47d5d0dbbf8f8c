package org.lowtide.app.internal.scenario;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.lowtide.app.InputException;
import org.lowtide.app.internal.config.Origin;
import org.lowtide.app.internal.input.Ids;
import org.lowtide.app.internal.settings.PlanningSettings;
import org.lowtide.app.internal.settings.Settings;
import org.lowtide.app.internal.text.Limits;
import org.lowtide.app.internal.text.Words;
import org.lowtide.core.Strategy;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.plan.Renumbered;
import org.lowtide.optimizer.internal.master.Allocator;
import org.lowtide.optimizer.internal.pricing.ListPricer;
import org.lowtide.optimizer.internal.pricing.Preselection;
import org.lowtide.optimizer.internal.strategy.OptimizerSettings;
import org.lowtide.optimizer.internal.strategy.Strategies;

/** The strategies that a run can name: the built-in ones, and users' own. */
public final class StrategyCatalog {
  private static final String SERVICES = "META-INF/services/" + Strategy.class.getName();

  private final RadioNetwork network;
  private final RadioNetwork sorted;
  private final Strategies builtIn;
  private final Map<String, Supplier<Strategy>> own = new LinkedHashMap<>();

  StrategyCatalog(Settings settings, RadioNetwork network, List<Supplier<Strategy>> plugins) {
    this.network = network;
    sorted = network.sorted();
    builtIn = new Strategies(sorted, optimizerSettings(settings, sorted));
    for (Supplier<Strategy> plugin : plugins) {
      try (Strategy sample = plugin.get()) {
        if (Strategies.NAMES.contains(sample.name()) || own.put(sample.name(), plugin) != null) {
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

  private static OptimizerSettings optimizerSettings(Settings settings, RadioNetwork network) {
    PlanningSettings planning = settings.planning();
    List<int[]> patterns =
        planning
            .patterns()
            .map(given -> patterns(given, network, settings.seed()))
            .orElse(List.of());
    if (planning.cuttingPlane().value()
        && patterns.isEmpty()
        && Strategies.isLarge(network, planning.searching())) {
      throw planning
          .cuttingPlane()
          .error(
              "the cutting plane needs the very best pattern in every round, which only a small"
                  + " network allows. Use 'links', or set optimizer.patterns");
    }
    return new OptimizerSettings(
        settings.seed(),
        new OptimizerSettings.Reweighting(
            planning.epsilon(),
            planning.maxIterations(),
            planning.cuttingPlane().value(),
            patterns),
        planning.searching(),
        planning.thresholds(),
        Vectors.of(network.cellCount(), b -> settings.hardware().tier(network.tier(b)).biasDb()));
  }

  private static List<int[]> patterns(
      PlanningSettings.Patterns wanted, RadioNetwork network, long seed) {
    Origin given = wanted.origin();
    int count = wanted.listed().map(List::size).or(wanted::count).orElse(0);
    if (count > Limits.PATTERNS) {
      throw given.error(Limits.exceeded("patterns", Limits.PATTERNS));
    }
    Ids cells = Ids.cells(network);
    List<int[]> patterns =
        wanted
            .listed()
            .map(listed -> listed.stream().map(cells::at).toList())
            .orElseGet(
                () ->
                    IntStream.range(0, network.carrierCount())
                        .boxed()
                        .flatMap(
                            c ->
                                Preselection.of(
                                    network,
                                    c,
                                    wanted.count().orElse(network.cellsOn(c).length + 4),
                                    seed)
                                    .stream())
                        .toList());
    if (patterns.stream().allMatch(pattern -> pattern.length == 0)) {
      throw given.error("needs a pattern with a cell in it");
    }
    if (patterns.stream().mapToLong(pattern -> pattern.length).sum() * network.pointCount()
        > ListPricer.MAX_RATES) {
      throw given.error(
          Limits.exceeded("rates (the patterns' cells times the points)", ListPricer.MAX_RATES));
    }
    return patterns;
  }

  /** Throws, in the words of {@code errors}, unless the strategy exists and suits the network. */
  public void check(String name, Function<String, InputException> errors) {
    List<String> names = Stream.concat(Strategies.NAMES.stream(), own.keySet().stream()).toList();
    if (!names.contains(name)) {
      throw errors.apply(
          "unknown strategy "
              + Words.quote(name)
              + ". Did you mean '"
              + Words.nearest(name, names).orElseThrow()
              + "'? There are "
              + String.join(", ", names));
    }
    builtIn
        .refusal(name)
        .ifPresent(
            reason -> {
              throw errors.apply(reason);
            });
  }

  /** Returns a new instance of a checked strategy. The caller closes it. */
  Strategy create(String name, int threads) {
    Supplier<Strategy> plugin = own.get(name);
    return plugin != null ? plugin.get() : new Renumbered(builtIn.create(name, threads), sorted);
  }

  /** Solves problem (18) over the candidate patterns, or over Reuse-1's single one. */
  Allocator.Capacity capacity(double[] demandMbps, boolean reuse1) {
    return builtIn.capacity(network.pointOrder().sort(demandMbps), reuse1);
  }
}
