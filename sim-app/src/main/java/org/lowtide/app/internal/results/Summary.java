package org.lowtide.app.internal.results;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.lowtide.app.internal.config.Config;
import org.lowtide.app.internal.scenario.Scenario;
import org.lowtide.app.internal.text.Json;
import org.lowtide.app.internal.text.Version;
import org.lowtide.app.internal.text.Words;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.engine.Timeline;
import org.lowtide.optimizer.internal.strategy.Strategies;

/** The content of summary.json. It holds no wall-clock figure, so equal runs give equal files. */
public final class Summary {
  private static final int WORST_POINTS = 5;

  private Summary() {}

  static Json.Members of(Scenario scenario, Totals totals) {
    Timeline timeline = scenario.timeline();
    Config config = scenario.config();
    Map<String, Json.Members> strategies = new LinkedHashMap<>();
    for (StrategyTotals strategy : totals.all()) {
      Json.Members members = Json.object();
      figures(scenario, totals, strategy).forEach(members::put);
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
          .put(
              "worst_points",
              Arrays.stream(worst)
                  .mapToObj(
                      k ->
                          Json.object()
                              .put("point", scenario.network().pointId(k))
                              .put("unmet_ratio", run.pointUnmetMbit[k] / run.pointOfferedMbit[k])
                              .put("unmet_gbit", run.pointUnmetMbit[k] / 1000))
                  .toList())
          .put("planning", strategy.planning());
      strategies.put(strategy.name, members);
    }
    return Documents.versioned()
        .put("lowtide_version", Version.NUMBER)
        .put("config", String.valueOf(config.source().getFileName()))
        .put("seed", config.at("seed").whole())
        .put("start", Words.time(timeline.start()))
        .put("duration_s", timeline.durationMs() / 1000.0)
        .put("period_s", timeline.periodMs() / 1000.0)
        .put("step_s", timeline.stepMs() / 1000.0)
        .put("cells", scenario.network().cellCount())
        .put("points", scenario.network().pointCount())
        .put(
            "currency",
            config.at("report.currency").isSet() ? config.at("report.currency").text() : null)
        .put("strategies", strategies)
        .put("assumptions", Assumptions.of(scenario))
        .put("warnings", portable(scenario));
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

  /** Returns a strategy's single figures by name. Those that do not apply are NaN. */
  public static Map<String, Number> figures(
      Scenario scenario, Totals totals, StrategyTotals strategy) {
    Tally run = strategy.run;
    Config report = scenario.config().at("report");
    Map<String, Number> figures = new LinkedHashMap<>();
    figures.put("energy_kwh", run.energyKwh());
    figures.put("offered_gbit", run.offeredMbit / 1000);
    figures.put("served_gbit", run.servedMbit() / 1000);
    figures.put("unmet_gbit", run.unmetMbit / 1000);
    figures.put("unmet_ratio", run.unmetRatio());
    figures.put(
        "saving_vs_reuse1_ratio", totals.saving(strategy, Strategies.REUSE1, Tally::energyJ));
    figures.put(
        "saving_vs_always_on_ratio", totals.saving(strategy, Strategies.ALWAYS_ON, Tally::energyJ));
    figures.put("bit_per_joule", run.servedMbit() * 1e6 / run.energyJ());
    figures.put("switches", run.switches);
    figures.put("mean_power_w", run.energyJ() / run.seconds);
    figures.put("mean_awake_cells", Vectors.sum(run.cellAwakeSeconds) / run.seconds);
    figures.put("fixed_energy_kwh", run.fixedJ / Tally.JOULES_PER_KWH);
    figures.put("load_energy_kwh", run.loadJ / Tally.JOULES_PER_KWH);
    figures.put("sleep_energy_kwh", run.sleepJ / Tally.JOULES_PER_KWH);
    figures.put("switching_energy_kwh", run.switchingJ / Tally.JOULES_PER_KWH);
    figures.put("energy_cost", run.energyKwh() * report.at("tariff_per_kwh").numberOr(Double.NaN));
    figures.put("co2_kg", run.energyKwh() * report.at("co2_g_per_kwh").numberOr(Double.NaN) / 1000);
    figures.put("forecast_error_ratio", strategy.forecastErrorRatio());
    figures.put(
        "forecast_bias_ratio",
        Tally.share(Vectors.sum(run.pointForecastMbit) - run.offeredMbit, run.offeredMbit));
    figures.put("worst_period_unmet_ratio", strategy.worstPeriodUnmetRatio());
    return figures;
  }
}
