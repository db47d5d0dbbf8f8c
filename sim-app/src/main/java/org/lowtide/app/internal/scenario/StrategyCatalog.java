package org.lowtide.app.internal.scenario;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.lowtide.app.InputException;
import org.lowtide.app.internal.network.NetworkLoader;
import org.lowtide.app.internal.settings.Settings;
import org.lowtide.app.internal.text.Words;
import org.lowtide.core.Strategy;
import org.lowtide.core.internal.engine.Timeline;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.plan.Renumbered;
import org.lowtide.optimizer.internal.master.Allocator;
import org.lowtide.optimizer.internal.strategy.Strategies;

/** The strategies that a run can name: the built-in ones, and users' own. */
public final class StrategyCatalog {
  private static final String SERVICES = "META-INF/services/" + Strategy.class.getName();

  private final RadioNetwork network;
  private final RadioNetwork sorted;
  private final Strategies builtIn;
  private final Map<String, Supplier<Strategy>> own = new LinkedHashMap<>();

  StrategyCatalog(
      Settings settings,
      NetworkLoader.Loaded loaded,
      Timeline timeline,
      List<Supplier<Strategy>> plugins) {
    network = loaded.network();
    sorted = network.sorted();
    builtIn =
        new Strategies(sorted, OptimizerSetup.of(settings, sorted, loaded.carriers(), timeline));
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

  /** Returns why a strategy can do nothing that another does not, if that is so. */
  Optional<String> warning(String name) {
    return builtIn.warning(name);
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
    return plugin != null
        ? plugin.get()
        : new Renumbered(builtIn.create(name, threads), network, sorted);
  }

  /** Solves problem (18) over the candidate patterns, or over Reuse-1's single one. */
  Allocator.Capacity capacity(double[] demandMbps, boolean reuse1) {
    return builtIn.capacity(network.pointOrder().sort(demandMbps), reuse1);
  }
}
