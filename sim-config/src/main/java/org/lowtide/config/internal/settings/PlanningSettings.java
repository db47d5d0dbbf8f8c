package org.lowtide.config.internal.settings;

import java.util.List;
import java.util.Optional;
import org.lowtide.config.internal.config.Config;
import org.lowtide.config.internal.config.Given;
import org.lowtide.config.internal.config.Origin;
import org.lowtide.optimizer.internal.rules.ShutdownRule;
import org.lowtide.optimizer.internal.rules.Threshold;
import org.lowtide.optimizer.internal.strategy.OptimizerSettings;

/**
 * The settings of the built-in strategies, before they meet a network.
 *
 * @param epsilon ε of equation (7)
 * @param maxIterations the most reweighting steps in a period
 * @param cuttingPlane whether to use the paper's master problem
 * @param patterns the candidate patterns, unless they are all
 * @param searching the searches' effort
 * @param thresholds the loads at which cells sleep and wake by rule
 * @param shutdown the rule of {@code carrier-shutdown}
 * @param shutdownTiers the tiers that take part in it; none for all
 * @param shutdownCells its values for single cells
 */
public record PlanningSettings(
    double epsilon,
    int maxIterations,
    Given<Boolean> cuttingPlane,
    Optional<Patterns> patterns,
    OptimizerSettings.Searching searching,
    Threshold.Limits thresholds,
    ShutdownRule shutdown,
    List<Given<String>> shutdownTiers,
    Optional<TableSettings> shutdownCells) {
  /** Patterns that are listed by their cells' ids, or else a count to preselect. */
  public record Patterns(
      Origin origin, Optional<List<List<Given<String>>>> listed, Optional<Integer> count) {}

  static PlanningSettings read(Config config) {
    Config keys = config.at("optimizer");
    Config threshold = config.at("threshold");
    if (threshold.at("sleep_below").number() >= threshold.at("wake_above").number()) {
      throw threshold.error("sleep_below must be less than wake_above");
    }
    Config given = keys.at("patterns");
    return new PlanningSettings(
        keys.at("epsilon").number(),
        keys.at("max_iterations").count(),
        keys.at("master").given(master -> master.is("cutting-plane")),
        given.is("all")
            ? Optional.empty()
            : Optional.of(
                new Patterns(
                    given.origin(),
                    Optional.of(given)
                        .filter(Config::isList)
                        .map(list -> list.items().stream().map(Config::givenTexts).toList()),
                    keys.at("pattern_count").ifSet(Config::count))),
        new OptimizerSettings.Searching(
            keys.at("effort").number(),
            keys.at("exact_max_sets").numberOr(Double.POSITIVE_INFINITY),
            keys.at("time_limit").millisOr(Long.MAX_VALUE),
            keys.at("method").is("large"),
            keys.at("follow_load").flag()),
        new Threshold.Limits(
            threshold.at("sleep_below").number(), threshold.at("wake_above").number()),
        ShutdownSettings.read(config.at("carrier_shutdown")),
        config.at("carrier_shutdown.tiers").givenTexts(),
        config.at("carrier_shutdown.cells").ifSet(TableSettings::values));
  }
}
