package org.lowtide.app.internal.scenario;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.lowtide.config.internal.config.Origin;
import org.lowtide.config.internal.settings.PlanningSettings;
import org.lowtide.config.internal.settings.Settings;
import org.lowtide.config.internal.settings.TierSettings;
import org.lowtide.config.internal.text.Limits;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.engine.Timeline;
import org.lowtide.core.internal.network.Cell;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.importing.internal.input.CellTables;
import org.lowtide.importing.internal.input.Ids;
import org.lowtide.optimizer.internal.pricing.ListPricer;
import org.lowtide.optimizer.internal.pricing.Preselection;
import org.lowtide.optimizer.internal.reweighting.Reweighted;
import org.lowtide.optimizer.internal.rules.CarrierShutdown;
import org.lowtide.optimizer.internal.rules.ShutdownRule;
import org.lowtide.optimizer.internal.strategy.Methods;
import org.lowtide.optimizer.internal.strategy.OptimizerSettings;

/** Fits the settings of the built-in strategies to a network. */
final class OptimizerSetup {
  private OptimizerSetup() {}

  static OptimizerSettings of(
      Settings settings,
      RadioNetwork network,
      Set<String> elsewhere,
      double[] carrierRanks,
      Timeline timeline,
      Notes notes) {
    PlanningSettings planning = settings.planning();
    List<int[]> patterns =
        planning
            .patterns()
            .map(given -> patterns(given, network, settings.seed()))
            .orElse(List.of());
    if (planning.cuttingPlane().value()
        && patterns.isEmpty()
        && Methods.isLarge(network, planning.searching())) {
      throw planning
          .cuttingPlane()
          .error(
              "the cutting plane needs the very best pattern in every round, which only a small"
                  + " network allows. Use 'links', or set optimizer.patterns");
    }

    Map<String, TierSettings> tiers = new HashMap<>();
    IntFunction<TierSettings> tier =
        b -> tiers.computeIfAbsent(network.tier(b), settings.hardware()::tier);
    return new OptimizerSettings(
        settings.seed(),
        new Reweighted.Settings(
            planning.epsilon(),
            planning.maxIterations(),
            planning.cuttingPlane().value(),
            patterns),
        planning.searching(),
        planning.thresholds(),
        new CarrierShutdown.Setup(
            shutdownRules(planning, network, elsewhere, notes), carrierRanks, timeline.start()),
        settings.operation().promise().isPresent(),
        Sets.where(network.cellCount(), b -> tier.apply(b).like().equals("macro")));
  }

  private static List<ShutdownRule> shutdownRules(
      PlanningSettings planning, RadioNetwork network, Set<String> elsewhere, Notes notes) {
    Map<Integer, ShutdownRule> own =
        planning
            .shutdownCells()
            .map(
                spec ->
                    CellTables.rules(
                        spec, planning.shutdown(), Ids.cells(network).besides(elsewhere), notes))
            .orElse(Map.of());
    Ids tiers = new Ids("tier", network.cells().stream().map(Cell::tier).distinct().toList());
    BitSet chosen = Sets.of(tiers.at(planning.shutdownTiers()));
    List<ShutdownRule> rules = new ArrayList<>();
    for (int b = 0; b < network.cellCount(); b++) {
      ShutdownRule rule = own.getOrDefault(b, planning.shutdown());
      boolean takesPart = chosen.isEmpty() || chosen.get(tiers.find(network.tier(b)));
      rules.add(takesPart ? rule : rule.disabled());
    }
    long overruled =
        own.entrySet().stream()
            .filter(row -> row.getValue().own().load() > rules.get(row.getKey()).own().load())
            .count();
    if (overruled > 0) {
      notes.warn(
          "carrier_shutdown.tiers keeps awake "
              + Words.count(overruled, "cell")
              + " that carrier_shutdown.cells lets sleep. Leave it out to follow the table");
    }
    return rules;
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
}
