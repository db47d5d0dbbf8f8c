package org.lowtide.app.internal.results;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.lowtide.app.internal.scenario.Scenario;
import org.lowtide.config.internal.settings.Settings;
import org.lowtide.config.internal.text.Json;
import org.lowtide.config.internal.text.Version;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.energy.EnergyModel;
import org.lowtide.core.internal.engine.Timeline;
import org.lowtide.core.internal.network.RadioNetwork;

/** The content of summary.json. It holds no wall-clock figure, so equal runs give equal files. */
final class Summary {
  private static final int WORST_POINTS = 5;

  private Summary() {}

  static ObjectNode of(Scenario scenario, Totals totals) {
    Timeline timeline = scenario.timeline();
    Settings settings = scenario.settings();
    Map<String, ObjectNode> strategies = new LinkedHashMap<>();
    for (StrategyTotals strategy : totals.all()) {
      ObjectNode members = Json.object();
      Figure.all(totals, strategy).forEach(members::putPOJO);
      Tally run = strategy.run;
      int[] worst =
          Vectors.best(
              Vectors.indices(run.pointUnmetMbit.length),
              WORST_POINTS,
              k -> Tally.share(run.pointUnmetMbit[k], run.pointOfferedMbit[k]));
      members
          .put(
              "worst_period_start",
              strategy.worstPeriodUnmetRatio() > 0
                  ? Words.time(timeline.at(strategy.worstPeriodMs()))
                  : null)
          .putPOJO(
              "worst_points",
              Arrays.stream(worst)
                  .mapToObj(
                      k ->
                          Json.object()
                              .put("point", scenario.network().pointId(k))
                              .put("unmet_ratio", run.pointUnmetMbit[k] / run.pointOfferedMbit[k])
                              .put("unmet_gbit", run.pointUnmetMbit[k] / 1000))
                  .toList())
          .putPOJO("planning", strategy.planning());
      if (scenario.network().hasNamedCarriers()) {
        members.putPOJO("carriers", carriers(scenario.network(), run));
      }
      strategies.put(strategy.name, members);
    }
    return Documents.versioned()
        .put("lowtide_version", Version.NUMBER)
        .put("config", String.valueOf(settings.source().getFileName()))
        .put("seed", settings.seed())
        .put("start", Words.time(timeline.start()))
        .put("duration_s", timeline.durationMs() / 1000.0)
        .put("period_s", timeline.periodMs() / 1000.0)
        .put("step_s", timeline.stepMs() / 1000.0)
        .put("cells", scenario.network().cellCount())
        .put("points", scenario.network().pointCount())
        .put("currency", settings.report().currency().orElse(null))
        .put("sleep_to_idle_power_ratio", new EnergyModel(scenario.network()).sleepToIdleRatio())
        .putPOJO("strategies", strategies)
        .putPOJO("saving", Statement.of(totals).orElse(null))
        .putPOJO("measured", totals.agreement().orElse(null))
        .putPOJO("backtest", totals.backtest().orElse(null))
        .put(Basis.KEY, Basis.ofRun(scenario))
        .putPOJO("assumptions", Assumptions.of(scenario))
        .putPOJO("warnings", portable(scenario));
  }

  private static ObjectNode carriers(RadioNetwork network, Tally run) {
    ObjectNode carriers = Json.object();
    for (int c = 0; c < network.carrierCount(); c++) {
      int[] cells = network.cellsOn(c);
      double awakeSeconds = Tally.over(cells, run.cellAwakeSeconds);
      carriers.putPOJO(
          network.carrierId(c),
          Json.object()
              .put("cells", cells.length)
              .put("energy_kwh", Tally.over(cells, run.cellEnergyJ) / Tally.JOULES_PER_KWH)
              .put("served_gbit", Tally.over(cells, run.cellServedMbit) / 1000)
              .put("asleep_ratio", 1 - awakeSeconds / (run.seconds * cells.length))
              .put("mean_awake_load", Tally.over(cells, run.cellLoadSeconds) / awakeSeconds));
    }
    return carriers;
  }

  /**
   * Returns the warnings without the config's folder, which depends on where the run was started.
   */
  private static List<String> portable(Scenario scenario) {
    Path folder = scenario.config().source().getParent();
    return scenario.notes().warnings().stream()
        .map(text -> folder == null ? text : text.replace(folder + File.separator, ""))
        .toList();
  }
}
