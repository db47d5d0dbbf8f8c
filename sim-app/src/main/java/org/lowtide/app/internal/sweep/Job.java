package org.lowtide.app.internal.sweep;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.lowtide.app.internal.results.Basis;
import org.lowtide.app.internal.results.Documents;
import org.lowtide.app.internal.results.Figure;
import org.lowtide.app.internal.results.Totals;
import org.lowtide.app.internal.scenario.OnePeriod;
import org.lowtide.app.internal.scenario.Scenario;
import org.lowtide.config.internal.config.Config;
import org.lowtide.config.internal.settings.NetworkSettings;
import org.lowtide.config.internal.settings.SweepSettings;
import org.lowtide.config.internal.text.Json;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.PlanResult;
import org.lowtide.core.Strategy;
import org.lowtide.optimizer.internal.master.Allocator;
import org.lowtide.optimizer.internal.strategy.BuiltIn;

/** Runs one job on one thread. A failure is a result, so that one bad drop does not end a study. */
public final class Job {
  static final String OK = "ok";
  static final String INFEASIBLE = "infeasible";
  static final String FAILED = "failed";
  static final String INFEASIBLE_PLANS = "infeasible_plans";

  private static final List<String> CAPACITY_ROWS = List.of("multi-pattern", BuiltIn.REUSE1.id());

  private Job() {}

  /** Returns the job's record: one line of JSON with a row for each strategy. */
  public static String run(Config config, List<Supplier<Strategy>> plugins) {
    String mode = SweepSettings.mode(config);
    try {
      Scenario scenario = new Scenario(config, plugins, new Notes());
      ObjectNode record =
          Documents.versioned()
              .put(Basis.KEY, mode.equals("run") ? Basis.ofRun(scenario) : Basis.of(scenario));
      return Json.line(
          record.putPOJO(
              "rows",
              switch (mode) {
                case "run" -> simulate(scenario, record);
                case "solve" ->
                    scenario.strategies().stream()
                        .map(name -> solved(new OnePeriod(scenario), name))
                        .toList();
                default -> capacities(new OnePeriod(scenario).capacities());
              }));
    } catch (RuntimeException | Error e) {
      System.err.print(Words.trace(e));
      List<String> names =
          mode.equals("capacity") ? CAPACITY_ROWS : SweepSettings.strategies(config);
      return Json.line(
          Documents.versioned()
              .put("error", Words.cause(e))
              .putPOJO("rows", names.stream().map(name -> row(name, FAILED, Map.of())).toList()));
    }
  }

  private static ObjectNode row(String strategy, String status, Object figures) {
    return Json.object()
        .put("strategy", strategy)
        .put("status", status)
        .putPOJO("figures", figures);
  }

  /**
   * Unmet demand is one of a simulation's figures, so overloaded periods are counted, not dropped.
   */
  private static List<ObjectNode> simulate(Scenario scenario, ObjectNode record) {
    Totals totals = new Totals(scenario);
    scenario.simulate(totals, 1);
    if (scenario
        .settings()
        .network()
        .measured()
        .flatMap(NetworkSettings.Measured::part)
        .isPresent()) {
      Parts.describe(scenario, totals, record);
    }
    return totals.all().stream()
        .map(
            strategy -> {
              Map<String, Number> figures = Figure.all(totals, strategy);
              figures.put(INFEASIBLE_PLANS, strategy.infeasiblePlans());
              return row(strategy.name, OK, figures);
            })
        .toList();
  }

  private static ObjectNode solved(OnePeriod period, String strategy) {
    PlanResult result = period.solve(strategy, 1);
    return row(
        result.strategy(),
        result.feasible() ? OK : INFEASIBLE,
        Json.object()
            .put("power_w", result.powerW())
            .put("demand_mbps", result.demandMbps())
            .put("unmet_mbps", result.unmetMbps())
            .put("awake_cells", result.plan().awake().cardinality())
            .put("lower_bound_w", result.plan().lowerBoundW().orElse(Double.NaN))
            .put(Figure.PROMISE_KEPT_RATIO.key(), result.promiseKeptRatio())
            .put("download_power_w", period.downloadPowerW(result.plan())));
  }

  private static List<ObjectNode> capacities(OnePeriod.Capacities found) {
    List<Optional<Allocator.Capacity>> both = List.of(found.multiPattern(), found.reuse1());
    return IntStream.range(0, 2)
        .mapToObj(
            i -> {
              double scale = both.get(i).map(Allocator.Capacity::scale).orElse(Double.NaN);
              return row(
                  CAPACITY_ROWS.get(i),
                  OK,
                  Json.object()
                      .put("scale", scale)
                      .put("capacity_mbps", scale * found.demandMbps())
                      .put(
                          "lower_estimate",
                          both.get(i).filter(capacity -> !capacity.proven()).isPresent() ? 1 : 0));
            })
        .toList();
  }
}
