package org.lowtide.app.internal.metrics;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.lowtide.app.internal.results.Figure;
import org.lowtide.app.internal.results.StrategyTotals;
import org.lowtide.app.internal.results.Tally;
import org.lowtide.app.internal.results.Totals;
import org.lowtide.core.StepResult;

/**
 * One metric family.
 *
 * @param name the family's name; a counter's samples add {@code _total}
 * @param help what it measures
 * @param perCell whether it has a series for each cell
 * @param counter whether it only ever rises
 * @param reading its value at the end of a step; NaN for none
 */
public record Metric(String name, String help, boolean perCell, boolean counter, Reading reading) {
  private static final double BYTES_PER_GBIT = 125e6;

  /** Reads a value from the totals so far and the step that has just ended. */
  @FunctionalInterface
  public interface Reading {
    double of(Totals all, StrategyTotals totals, StepResult step, int cell);
  }

  /** Every family, in the order of the export. */
  public static final List<Metric> ALL =
      List.of(
          joules("energy", "Energy of all cells.", Figure.ENERGY_KWH),
          joules(
              "fixed_energy", "Load-independent energy of awake cells.", Figure.FIXED_ENERGY_KWH),
          joules("load_energy", "Energy that follows the load.", Figure.LOAD_ENERGY_KWH),
          joules("sleep_energy", "Energy of sleeping cells.", Figure.SLEEP_ENERGY_KWH),
          joules(
              "switching_energy",
              "Energy of waking and going to sleep.",
              Figure.SWITCHING_ENERGY_KWH),
          counter("offered_bytes", "Traffic demanded.", Figure.OFFERED_GBIT, BYTES_PER_GBIT),
          counter("served_bytes", "Traffic carried.", Figure.SERVED_GBIT, BYTES_PER_GBIT),
          counter(
              "unmet_bytes",
              "Traffic demanded and not carried.",
              Figure.UNMET_GBIT,
              BYTES_PER_GBIT),
          counter("switches", "Times that a cell woke or went to sleep.", Figure.SWITCHES, 1),
          counter(
              "simulated_seconds", "Simulated time since the start.", totals -> totals.run.seconds),
          counter(
              "optimizer_seconds",
              "Wall-clock time spent on planning.",
              StrategyTotals::planningSeconds),
          gauge(
              "power_watts",
              "Mean power in the last step.",
              false,
              (all, totals, step, cell) -> step.energyJ() / step.seconds()),
          gauge(
              "awake_cells",
              "Cells that are awake or waking.",
              false,
              (all, totals, step, cell) -> step.awakeCells()),
          gauge(
              "estimation_error_ratio",
              "Absolute forecast error over demand, in the periods so far.",
              false,
              (all, totals, step, cell) -> Figure.FORECAST_ERROR_RATIO.of(all, totals)),
          gauge(
              "optimizer_gap_ratio",
              "Gap between the last plan's cost and its lower bound, if it has one.",
              false,
              (all, totals, step, cell) -> totals.lastGap()),
          gauge(
              "cell_awake_ratio",
              "Share of the last step for which the cell was awake.",
              true,
              (all, totals, step, cell) -> step.cellAwakeShare(cell)),
          gauge(
              "cell_load_ratio",
              "Share of the band that the cell used in the last step.",
              true,
              (all, totals, step, cell) -> step.cellLoad(cell)),
          new Metric(
              "lowtide_cell_energy_joules",
              "Energy of one cell.",
              true,
              true,
              (all, totals, step, cell) -> totals.run.cellEnergyJ[cell]));

  private static Metric counter(String name, String help, ToDoubleFunction<StrategyTotals> total) {
    return new Metric(
        "lowtide_" + name,
        help,
        false,
        true,
        (all, totals, step, cell) -> total.applyAsDouble(totals));
  }

  private static Metric counter(String name, String help, Figure figure, double scale) {
    return new Metric(
        "lowtide_" + name,
        help,
        false,
        true,
        (all, totals, step, cell) -> scale * figure.of(all, totals));
  }

  private static Metric joules(String name, String help, Figure kwh) {
    return counter(name + "_joules", help, kwh, Tally.JOULES_PER_KWH);
  }

  private static Metric gauge(String name, String help, boolean perCell, Reading reading) {
    return new Metric("lowtide_" + name, help, perCell, false, reading);
  }

  public String sampleName() {
    return counter ? name + "_total" : name;
  }
}
