package org.lowtide.app.internal.results;

import static org.lowtide.app.internal.results.Measure.mean;
import static org.lowtide.app.internal.results.Outlet.Listed.CONTROLLER;
import static org.lowtide.app.internal.results.Outlet.Listed.PERIODS;
import static org.lowtide.app.internal.results.Outlet.Listed.REPORT;
import static org.lowtide.app.internal.results.Outlet.Listed.TIMESERIES;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.lowtide.app.internal.results.Measure.Ratio;
import org.lowtide.app.internal.results.Measure.Speed;
import org.lowtide.app.internal.results.Measure.Summed;
import org.lowtide.app.internal.results.Outlet.Chart;
import org.lowtide.app.internal.results.Outlet.Gauge;
import org.lowtide.core.StepResult;

/**
 * A number that a step reports, and with it any run of steps. It is declared here alone: a row says
 * how it is measured and where it goes. NaN means that it does not apply.
 *
 * <p>The rows' order is that of the columns of timeseries.csv, so a new row goes last.
 */
@SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
public enum StepFigure {
  SECONDS(new Summed(StepResult::seconds, steps -> steps.seconds), CONTROLLER),
  ENERGY_J(new Summed(StepResult::energyJ, Tally::energyJ), CONTROLLER),
  POWER_W(
      new Summed(step -> step.energyJ() / step.seconds(), Tally::meanPowerW),
      TIMESERIES,
      PERIODS,
      CONTROLLER,
      REPORT,
      Gauge.of("power_watts", "Mean power in the last step.")),
  OFFERED_MBPS(mean(StepResult::offeredMbps), TIMESERIES, CONTROLLER, REPORT),
  SERVED_MBPS(mean(StepResult::servedMbps), TIMESERIES),
  AWAKE_CELLS(
      mean(StepResult::awakeCells),
      TIMESERIES,
      Gauge.of("awake_cells", "Cells that are awake or waking.")),
  UNMET_MBPS(
      mean(StepResult::unmetMbps),
      TIMESERIES,
      CONTROLLER,
      new Chart("Unmet demand", "Unmet (Mbit/s)")),
  UNMET_RATIO(new Ratio(StepResult::unmetMbps, StepResult::offeredMbps), PERIODS, CONTROLLER),
  FORECAST_MBPS(mean(StepResult::forecastMbps), TIMESERIES, REPORT),
  SWITCHES(new Summed(StepResult::switches, steps -> steps.switches), TIMESERIES, CONTROLLER),
  MEAN_THROUGHPUT_MBPS(
      new Speed(Throughputs::meanMbps),
      TIMESERIES,
      CONTROLLER,
      new Chart("Mean user throughput", "Throughput (Mbit/s)"),
      Gauge.inBytes(
          "user_throughput_mean", "Traffic-weighted mean user throughput in the last step.")),
  P5_THROUGHPUT_MBPS(
      new Speed(Throughputs::lowMbps),
      TIMESERIES,
      CONTROLLER,
      new Chart("User throughput, 5th percentile", "Throughput (Mbit/s)"),
      Gauge.inBytes("user_throughput_low", "Its 5th percentile.")),
  COVERED_AREA_RATIO(
      mean(StepResult::coveredAreaRatio),
      TIMESERIES,
      Gauge.of(
          "covered_area_ratio",
          "Share of the area that heard an awake cell at the coverage level.")),
  PROMISE_KEPT_RATIO(
      new Measure.Rest(new Ratio(StepResult::brokenPromiseMbps, StepResult::offeredMbps)),
      TIMESERIES,
      PERIODS,
      CONTROLLER,
      new Chart("Traffic that got its promised speed", "Share"),
      Gauge.of(
          "promise_kept_ratio",
          "Share of the last step's traffic whose points had their promised speed.")),
  MUTED_CELLS(
      mean(StepResult::mutedCells),
      TIMESERIES,
      CONTROLLER,
      new Chart("Muted cells", "Cells"),
      Gauge.of("muted_cells", "Cells that had half of their antennas off in the last step.")),
  ENERGY_KWH(
      new Summed(
          step -> step.energyJ() / Tally.JOULES_PER_KWH,
          steps -> steps.energyJ() / Tally.JOULES_PER_KWH),
      CONTROLLER);

  public static final List<StepFigure> ALL = List.of(values());

  final Measure measure;
  private final List<Outlet> outlets;

  StepFigure(Measure measure, Outlet... outlets) {
    this.measure = measure;
    this.outlets = List.of(outlets);
  }

  /** Returns the figures that go to a place. */
  public static List<StepFigure> in(Outlet.Listed place) {
    return ALL.stream().filter(figure -> figure.outlets.contains(place)).toList();
  }

  /** Returns the figures that go to a place by their keys, each over some steps. */
  public static Map<String, Number> over(Tally steps, Outlet.Listed place) {
    Map<String, Number> figures = new LinkedHashMap<>();
    in(place).forEach(figure -> figures.put(figure.key(), figure.over(steps)));
    return figures;
  }

  /** Returns this figure over some steps. */
  public Number over(Tally steps) {
    return measure.over(steps);
  }

  /** Returns this figure for the step that a strategy has just ended. */
  public Number of(StepResult step, StrategyTotals strategy) {
    return measure.of(step, strategy.lastThroughputs());
  }

  /** Returns its name in files and in the protocol. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns its gauges or its charts. */
  public <T extends Outlet> List<T> outlets(Class<T> kind) {
    return outlets.stream().filter(kind::isInstance).map(kind::cast).toList();
  }
}
