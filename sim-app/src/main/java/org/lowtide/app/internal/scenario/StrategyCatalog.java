package org.lowtide.app.internal.scenario;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lowtide.app.InputException;
import org.lowtide.config.internal.settings.Settings;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.Strategy;
import org.lowtide.core.internal.engine.Simulation;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.plan.Renumbered;
import org.lowtide.importing.internal.counters.Layers;
import org.lowtide.importing.internal.inputs.Inputs;
import org.lowtide.importing.internal.network.LoadedNetwork;
import org.lowtide.optimizer.internal.master.Allocator;
import org.lowtide.optimizer.internal.rules.ShutdownRule;
import org.lowtide.optimizer.internal.strategy.BuiltIn;
import org.lowtide.optimizer.internal.strategy.Needs;
import org.lowtide.optimizer.internal.strategy.Strategies;

/** The strategies that a run can name: the rows of {@link BuiltIn}, and users' own. */
public final class StrategyCatalog {
  private final RadioNetwork network;
  private final RadioNetwork sorted;
  private final Strategies strategies;
  private final Map<String, Supplier<Strategy>> own = new LinkedHashMap<>();

  StrategyCatalog(
      Settings settings,
      LoadedNetwork loaded,
      Inputs inputs,
      Supplier<Simulation.Setup> setups,
      List<Supplier<Strategy>> plugins,
      Notes notes) {
    network = loaded.network();
    sorted = network.sorted();
    strategies =
        new Strategies(
            sorted,
            OptimizerSetup.of(
                settings,
                sorted,
                loaded.elsewhere(),
                Layers.ranks(loaded, inputs.counters, inputs.timeline, notes),
                inputs.timeline,
                notes),
            new Strategies.Window(
                setups,
                inputs.counters.map(
                    counters ->
                        new CounterRecord(
                            counters, inputs.log.orElseThrow(), network, inputs.timeline))));
    plugins.forEach(this::add);
  }

  private void add(Supplier<Strategy> plugin) {
    try (Strategy sample = plugin.get()) {
      if (BuiltIn.named(sample.name()).isPresent() || own.put(sample.name(), plugin) != null) {
        throw new InputException(
            "a plugin's strategy has a name that is already taken: " + Words.quote(sample.name()));
      }
    }
  }

  /** Returns the row of a name, unless it has none, as a plugin's has not. */
  public Optional<BuiltIn> builtIn(String name) {
    return BuiltIn.named(name);
  }

  /** Returns whether a built-in strategy can run on this study. */
  boolean suits(BuiltIn row) {
    return lack(row.id(), true).isEmpty();
  }

  boolean knows(String name) {
    return own.containsKey(name) || builtIn(name).isPresent();
  }

  /** Returns why a strategy can do nothing that another does not, if that is so. */
  Optional<String> warning(String name) {
    return lack(name, false);
  }

  private Optional<String> lack(String name, boolean fatal) {
    return builtIn(name)
        .flatMap(row -> row.lack(strategies))
        .filter(lack -> lack.fatal() == fatal)
        .map(Needs.Lack::message);
  }

  /** Throws, in the words of {@code errors}, unless the strategy exists and suits the network. */
  public void check(String name, Function<String, InputException> errors) {
    Optional<String> refusal = knows(name) ? lack(name, true) : Optional.of(unknown(name));
    if (refusal.isPresent()) {
      throw errors.apply(refusal.get());
    }
  }

  private String unknown(String name) {
    List<String> names =
        Stream.concat(Stream.of(BuiltIn.values()).map(BuiltIn::id), own.keySet().stream()).toList();
    return "unknown strategy "
        + Words.quote(name)
        + ". Did you mean '"
        + Words.nearest(name, names).orElseThrow()
        + "'? There are "
        + String.join(", ", names);
  }

  /** Returns a new instance of a checked strategy. The caller closes it. */
  public Strategy create(String name, int threads) {
    Supplier<Strategy> plugin = own.get(name);
    return plugin != null
        ? plugin.get()
        : new Renumbered(strategies.create(name, threads), network, sorted);
  }

  /** Returns each cell's rule under {@code recommended-shutdown}. */
  public List<ShutdownRule> recommendedRules() {
    List<ShutdownRule> byPlace = strategies.recommendedRules();
    return IntStream.range(0, byPlace.size())
        .mapToObj(b -> byPlace.get(network.cellOrder().place(b)))
        .toList();
  }

  /** Solves problem (18) over the candidate patterns, or over Reuse-1's single one. */
  Allocator.Capacity capacity(double[] demandMbps, boolean reuse1) {
    return strategies.capacity(network.pointOrder().sort(demandMbps), reuse1);
  }
}
