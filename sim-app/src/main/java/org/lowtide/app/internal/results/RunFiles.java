package org.lowtide.app.internal.results;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lowtide.app.InputException;
import org.lowtide.app.internal.scenario.Scenario;
import org.lowtide.config.internal.config.Config;
import org.lowtide.config.internal.config.ConfigWriter;
import org.lowtide.config.internal.text.Json;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.Observer;
import org.lowtide.core.Plan;
import org.lowtide.core.PlanResult;
import org.lowtide.core.StepResult;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.engine.StateChanges;
import org.lowtide.core.internal.network.Mode;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.optimizer.internal.strategy.BuiltIn;

/** Writes a run's files. Whatever grows with the run's length is streamed. */
public final class RunFiles implements Observer, AutoCloseable {
  public static final String SUMMARY = "summary.json";
  public static final String TIMESERIES = "timeseries.csv";
  public static final String PLANS = "plans.jsonl";
  public static final String PERIODS = "periods.jsonl";
  public static final String NETWORK = "network.json";
  public static final String CONFIG = "config.resolved.yaml";
  public static final String METRICS = "metrics.om";
  public static final String REPORT = "report.html";

  static final String PLAN_TABLE = "plans.csv";
  static final String SCHEDULE = "schedule.csv";
  public static final String RECOMMENDATION = "recommendation.csv";
  static final String PER_CELL = "per_cell.csv";
  static final String PER_POINT = "per_point.csv";

  /**
   * Every file of a run. The summary comes last, as the mark of a complete folder. The config
   * follows the network, by which it is known as Lowtide's.
   */
  public static final List<String> NAMES =
      List.of(
          NETWORK,
          CONFIG,
          TIMESERIES,
          PLANS,
          PLAN_TABLE,
          PERIODS,
          SCHEDULE,
          PER_CELL,
          PER_POINT,
          METRICS,
          REPORT,
          SUMMARY);

  private static final List<StepFigure> COLUMNS = StepFigure.in(Outlet.Listed.TIMESERIES);

  private final ResultFolder folder;
  private final Scenario scenario;
  private final Totals totals;
  private final TextOutput timeseries;
  private final TextOutput plans;
  private final TextOutput planTable;
  private final TextOutput periods;
  private final TextOutput schedule;
  private final Scribe scribe = new Scribe();
  private final Map<String, Schedule> schedules = new LinkedHashMap<>();

  public RunFiles(ResultFolder folder, Scenario scenario, Totals totals) {
    this.folder = folder;
    this.scenario = scenario;
    this.totals = totals;
    folder.write(
        CONFIG,
        resolvedConfig(scenario.config())
            + (scenario.supplied().isEmpty()
                ? ""
                : "# A program supplied the traffic or the estimator, so this file alone does not"
                    + " repeat the run.\n")
            + (scenario.controller().isEmpty()
                ? ""
                : "# An outside controller ran first, and this file alone does not repeat its"
                    + " part.\n"));
    folder.write(
        NETWORK,
        Json.line(
                Documents.network(
                    scenario.network(), scenario.settings().network().layout().wrapM()))
            + "\n");
    timeseries = folder.open(TIMESERIES);
    plans = folder.open(PLANS);
    planTable = folder.open(PLAN_TABLE);
    periods = folder.open(PERIODS);
    schedule = folder.open(SCHEDULE);
    schedule.write(Schedule.HEADER);
    timeseries.write(timeseriesLine("time", "strategy", StepFigure::key));
    planTable.write(
        "time,strategy,trigger,demand_mbps,feasible,unmet_mbps,awake_cells,patterns,power_w,cost_w,lower_bound_w,gap_ratio,stop_reason,promise_kept_ratio\n");
    totals.listen(this::onPeriod);
  }

  /** Claims a folder for a run. One that holds a sweep is refused. */
  public static ResultFolder claim(
      Path folder, Scenario scenario, boolean overwrite, List<Path> inputs) {
    if (OwnFiles.isOwn(folder.resolve("sweep.json"))) {
      throw new InputException(
          folder + ": holds a sweep, and a run needs a folder of its own. Choose another --out");
    }
    boolean recommends = scenario.runs(BuiltIn.RECOMMENDED);
    return new ResultFolder(
            folder,
            Stream.concat(recommends ? Stream.of(RECOMMENDATION) : Stream.empty(), NAMES.stream())
                .toList(),
            overwrite,
            inputs)
        .retiring(RECOMMENDATION);
  }

  /**
   * Returns the config with its defaults filled in and its paths absolute, so that it runs again.
   */
  public static String resolvedConfig(Config config) {
    return ConfigWriter.resolved(config, file -> file.toAbsolutePath().normalize().toString());
  }

  private String time(long timeMs) {
    return Words.time(scenario.timeline().at(timeMs));
  }

  @Override
  public void onPlan(PlanResult result) {
    Plan plan = result.plan();
    String time = time(result.timeMs());
    ObjectNode line =
        Documents.plan(
            Documents.versioned()
                .put("time", time)
                .put("trigger", result.trigger())
                .put("cost_w", result.costW()),
            scenario,
            result);
    scribe.later(() -> plans.write(Json.line(line) + "\n"));
    planTable.write(
        Csv.line(
            time,
            result.strategy(),
            result.trigger(),
            result.demandMbps(),
            result.feasible(),
            result.unmetMbps(),
            plan.awake().cardinality(),
            plan.patterns().size(),
            result.powerW(),
            result.costW(),
            plan.lowerBoundW().orElse(Double.NaN),
            StrategyTotals.gap(result),
            plan.stopReason(),
            result.promiseKeptRatio()));
  }

  @Override
  public void onStep(StepResult step) {
    Schedule own =
        schedules.computeIfAbsent(
            step.strategy(),
            name -> new Schedule(name, scenario.network(), scenario.timeline(), schedule));
    ((StateChanges) step).changes().forEach(own::add);
    StrategyTotals strategy = totals.of(step.strategy());
    timeseries.write(
        timeseriesLine(time(step.timeMs()), step.strategy(), figure -> figure.of(step, strategy)));
  }

  private static String timeseriesLine(
      String time, String strategy, Function<StepFigure, Object> field) {
    List<Object> fields = new ArrayList<>(List.of(time, strategy));
    COLUMNS.forEach(figure -> fields.add(field.apply(figure)));
    return Csv.line(fields);
  }

  private void onPeriod(String strategy, long startMs, Tally period) {
    Function<double[], double[]> mean =
        sums -> Vectors.of(sums.length, i -> Math.rint(sums[i] / period.seconds * 1e6) / 1e6);
    ObjectNode line = Documents.versioned().put("time", time(startMs)).put("strategy", strategy);
    StepFigure.over(period, Outlet.Listed.PERIODS).forEach(line::putPOJO);
    if (totals.canMute()) {
      line.putPOJO("cell_muted_ratio", mean.apply(period.cellModeSeconds[Mode.MUTED]));
    }
    if (period.cellModeSeconds.length > Mode.MUTED + 1) {
      ObjectNode modes = line.putObject("cell_mode_ratio");
      for (int mode = Mode.MUTED + 1; mode < period.cellModeSeconds.length; mode++) {
        modes.putPOJO(totals.network().modeId(mode), mean.apply(period.cellModeSeconds[mode]));
      }
    }
    line.putPOJO("cell_awake_ratio", mean.apply(period.cellAwakeSeconds))
        .putPOJO("cell_load", mean.apply(period.cellLoadSeconds))
        .putPOJO("point_offered_mbps", mean.apply(period.pointOfferedMbit))
        .putPOJO("point_unmet_mbps", mean.apply(period.pointUnmetMbit));
    scribe.later(() -> periods.write(Json.line(line) + "\n"));
  }

  /** Writes the files that need the whole run. */
  public void finish() {
    schedules.values().forEach(Schedule::finish);
    RadioNetwork network = scenario.network();
    try (TextOutput cells = folder.open(PER_CELL);
        TextOutput points = folder.open(PER_POINT)) {
      cells.write(
          "strategy,cell,tier,energy_kwh,saving_vs_reuse1_ratio,offered_gbit,served_gbit,unmet_gbit,bit_per_joule,switches,awake_ratio,mean_load,carrier,sector,radio,muted_ratio\n");
      points.write(
          "strategy,point,offered_gbit,served_gbit,unmet_gbit,unmet_ratio,"
              + Reception.HEADER
              + "\n");
      IntFunction<List<Object>> reception =
          scenario.settings().network().plansHavePatterns()
              ? new Reception(network)::of
              : k -> Reception.NONE;
      for (StrategyTotals strategy : totals.all()) {
        Tally run = strategy.run;
        IntStream.range(0, network.cellCount())
            .forEach(
                b ->
                    cells.write(
                        Csv.line(
                            strategy.name,
                            network.cellId(b),
                            network.tier(b),
                            run.cellEnergyJ[b] / Tally.JOULES_PER_KWH,
                            totals.saving(
                                strategy, BuiltIn.REUSE1.id(), own -> own.run.cellEnergyJ[b]),
                            (run.cellServedMbit[b] + run.cellUnmetMbit[b]) / 1000,
                            run.cellServedMbit[b] / 1000,
                            run.cellUnmetMbit[b] / 1000,
                            run.cellServedMbit[b] * 1e6 / run.cellEnergyJ[b],
                            run.cellSwitches[b],
                            run.cellAwakeSeconds[b] / run.seconds,
                            run.cellLoadSeconds[b] / run.seconds,
                            network.carrierId(network.carrier(b)),
                            network.cells().get(b).mount().sector(),
                            network.radio(b) < 0 ? "" : network.radioId(network.radio(b)),
                            run.cellModeSeconds[Mode.MUTED][b] / run.seconds)));
        for (int k = 0; k < network.pointCount(); k++) {
          double offered = run.pointOfferedMbit[k];
          double unmet = run.pointUnmetMbit[k];
          List<Object> fields =
              new ArrayList<>(
                  List.of(
                      strategy.name,
                      network.pointId(k),
                      offered / 1000,
                      (offered - unmet) / 1000,
                      unmet / 1000,
                      Tally.share(unmet, offered)));
          fields.addAll(reception.apply(k));
          points.write(Csv.line(fields));
        }
      }
    }
    if (scenario.runs(BuiltIn.RECOMMENDED)) {
      folder.write(RECOMMENDATION, Advice.HEADER + Advice.rows(scenario));
    }
    folder.write(SUMMARY, Json.pretty(Summary.of(scenario, totals)));
  }

  @Override
  public void close() {
    try (timeseries;
        plans;
        planTable;
        periods;
        schedule;
        scribe) {
      totals.listen((strategy, startMs, period) -> {});
    }
  }
}
