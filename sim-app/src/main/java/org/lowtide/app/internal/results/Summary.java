package org.lowtide.app.internal.results;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.lowtide.app.internal.scenario.Scenario;
import org.lowtide.app.internal.settings.Settings;
import org.lowtide.app.internal.text.Json;
import org.lowtide.app.internal.text.Version;
import org.lowtide.app.internal.text.Words;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.engine.Timeline;

/** The content of summary.json. It holds no wall-clock figure, so equal runs give equal files. */
final class Summary {
  private static final int WORST_POINTS = 5;

  private Summary() {}

  static Json.Members of(Scenario scenario, Totals totals) {
    Timeline timeline = scenario.timeline();
    Settings settings = scenario.settings();
    Map<String, Json.Members> strategies = new LinkedHashMap<>();
    for (StrategyTotals strategy : totals.all()) {
      Json.Members members = Json.object();
      Figure.all(totals, strategy).forEach(members::put);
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
        .put("config", String.valueOf(settings.source().getFileName()))
        .put("seed", settings.seed())
        .put("start", Words.time(timeline.start()))
        .put("duration_s", timeline.durationMs() / 1000.0)
        .put("period_s", timeline.periodMs() / 1000.0)
        .put("step_s", timeline.stepMs() / 1000.0)
        .put("cells", scenario.network().cellCount())
        .put("points", scenario.network().pointCount())
        .put("currency", settings.report().currency().orElse(null))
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
}
