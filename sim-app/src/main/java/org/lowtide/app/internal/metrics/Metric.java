package org.lowtide.app.internal.metrics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.lowtide.app.internal.results.Figure;
import org.lowtide.app.internal.results.Outlet;
import org.lowtide.app.internal.results.StepFigure;
import org.lowtide.app.internal.results.StrategyTotals;
import org.lowtide.app.internal.results.Tally;
import org.lowtide.app.internal.results.Totals;
import org.lowtide.core.StepResult;

/**
 * One metric family.
 *
 * @param name the family's name; a counter's samples add {@code _total}
 * @param help what it measures
 * @param scope what it has a series for
 * @param counter whether it only ever rises
 * @param reading its value at the end of a step; NaN for none
 */
public record Metric(String name, String help, Scope scope, boolean counter, Reading reading) {
  private static final double BYTES_PER_GBIT = Outlet.Gauge.BYTES_PER_GBIT;

  /** What a family has a series for, within each strategy. */
  public enum Scope {
    NETWORK,
    CARRIER,
    CELL
  }

  /** Reads a value from the totals so far and the step that has just ended. */
  @FunctionalInterface
  public interface Reading {
    double of(Totals all, StrategyTotals totals, StepResult step, int[] cells);
  }

  /** Every family, in the order of the export. */
  public static final List<Metric> ALL =
      Stream.of(runCounters(), stepGauges(), runGauges(), ofCells()).flatMap(List::stream).toList();

  private static List<Metric> runCounters() {
    return List.of(
        joules("energy", "Energy of all cells.", Figure.ENERGY_KWH),
        joules("fixed_energy", "Load-independent energy of awake cells.", Figure.FIXED_ENERGY_KWH),
        joules("load_energy", "Energy that follows the load.", Figure.LOAD_ENERGY_KWH),
        joules("sleep_energy", "Energy of sleeping cells.", Figure.SLEEP_ENERGY_KWH),
        joules(
            "switching_energy",
            "Energy of waking and going to sleep.",
            Figure.SWITCHING_ENERGY_KWH),
        counter("offered_bytes", "Traffic demanded.", Figure.OFFERED_GBIT, BYTES_PER_GBIT),
        counter("served_bytes", "Traffic carried.", Figure.SERVED_GBIT, BYTES_PER_GBIT),
        counter(
            "unmet_bytes", "Traffic demanded and not carried.", Figure.UNMET_GBIT, BYTES_PER_GBIT),
        counter("switches", "Times that a cell woke or went to sleep.", Figure.SWITCHES, 1),
        counter(
            "simulated_seconds", "Simulated time since the start.", totals -> totals.run.seconds),
        counter(
            "optimizer_seconds",
            "Wall-clock time spent on planning.",
            StrategyTotals::planningSeconds));
  }

  private static List<Metric> stepGauges() {
    List<Metric> gauges = new ArrayList<>();
    for (StepFigure figure : StepFigure.ALL) {
      for (Outlet.Gauge own : figure.outlets(Outlet.Gauge.class)) {
        Reading reading =
            (all, totals, step, cells) ->
                own.toBaseUnit().applyAsDouble(figure.of(step, totals).doubleValue());
        gauges.add(gauge(own.name(), own.help(), Scope.NETWORK, reading));
      }
    }
    return gauges;
  }

  private static List<Metric> runGauges() {
    return List.of(
        gauge(
            "non_causal",
            "1 for a strategy that decides with knowledge of the traffic to come.",
            Scope.NETWORK,
            (all, totals, step, cells) -> Figure.NON_CAUSAL.of(all, totals)),
        gauge(
            "estimation_error_ratio",
            "Absolute forecast error over demand, in the periods so far.",
            Scope.NETWORK,
            (all, totals, step, cells) -> Figure.FORECAST_ERROR_RATIO.of(all, totals)),
        gauge(
            "run_promise_kept_ratio",
            "Share of the traffic so far whose points had their promised speed.",
            Scope.NETWORK,
            (all, totals, step, cells) -> Figure.PROMISE_KEPT_RATIO.of(all, totals)),
        gauge(
            "optimizer_gap_ratio",
            "Gap between the last plan's cost and its lower bound, if it has one.",
            Scope.NETWORK,
            (all, totals, step, cells) -> totals.lastGap()));
  }

  private static List<Metric> ofCells() {
    return List.of(
        gauge(
            "cell_awake_ratio",
            "Share of the last step for which the cell was awake.",
            Scope.CELL,
            Metric::awakeShare),
        gauge(
            "cell_muted_ratio",
            "Share of the last step for which the cell was muted.",
            Scope.CELL,
            (all, totals, step, cells) ->
                all.canMute() ? step.cellMutedShare(cells[0]) : Double.NaN),
        gauge(
            "cell_load_ratio",
            "Share of the band that the cell used in the last step.",
            Scope.CELL,
            (all, totals, step, cells) -> step.cellLoad(cells[0])),
        new Metric(
            "lowtide_cell_energy_joules", "Energy of one cell.", Scope.CELL, true, Metric::energyJ),
        new Metric(
            "lowtide_carrier_energy_joules",
            "Energy of one carrier's cells, with their part of what they share.",
            Scope.CARRIER,
            true,
            Metric::energyJ),
        gauge(
            "carrier_awake_ratio",
            "Share of a carrier's cells that were awake in the last step.",
            Scope.CARRIER,
            Metric::awakeShare));
  }

  private static double energyJ(Totals all, StrategyTotals totals, StepResult step, int[] cells) {
    return Tally.over(cells, totals.run.cellEnergyJ);
  }

  private static double awakeShare(
      Totals all, StrategyTotals totals, StepResult step, int[] cells) {
    return Arrays.stream(cells).mapToDouble(step::cellAwakeShare).sum() / cells.length;
  }

  private static Metric counter(String name, String help, ToDoubleFunction<StrategyTotals> total) {
    return new Metric(
        "lowtide_" + name,
        help,
        Scope.NETWORK,
        true,
        (all, totals, step, cells) -> total.applyAsDouble(totals));
  }

  private static Metric counter(String name, String help, Figure figure, double scale) {
    return new Metric(
        "lowtide_" + name,
        help,
        Scope.NETWORK,
        true,
        (all, totals, step, cells) -> scale * figure.of(all, totals));
  }

  private static Metric joules(String name, String help, Figure kwh) {
    return counter(name + "_joules", help, kwh, Tally.JOULES_PER_KWH);
  }

  private static Metric gauge(String name, String help, Scope scope, Reading reading) {
    return new Metric("lowtide_" + name, help, scope, false, reading);
  }

  public String sampleName() {
    return counter ? name + "_total" : name;
  }
}
