package org.lowtide.app.internal.metrics;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.lowtide.app.internal.results.StrategyTotals;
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
  private static final double BYTES_PER_MBIT = 125_000;

  /** Reads a value from the totals so far and the step that has just ended. */
  @FunctionalInterface
  public interface Reading {
    double of(StrategyTotals totals, StepResult step, int cell);
  }

  /** Every family, in the order of the export. */
  public static final List<Metric> ALL =
      List.of(
          counter("energy_joules", "Energy of all cells.", totals -> totals.run.energyJ()),
          counter(
              "fixed_energy_joules",
              "Load-independent energy of awake cells.",
              totals -> totals.run.fixedJ),
          counter(
              "load_energy_joules", "Energy that follows the load.", totals -> totals.run.loadJ),
          counter("sleep_energy_joules", "Energy of sleeping cells.", totals -> totals.run.sleepJ),
          counter(
              "switching_energy_joules",
              "Energy of waking and going to sleep.",
              totals -> totals.run.switchingJ),
          counter(
              "offered_bytes",
              "Traffic demanded.",
              totals -> totals.run.offeredMbit * BYTES_PER_MBIT),
          counter(
              "served_bytes",
              "Traffic carried.",
              totals -> totals.run.servedMbit() * BYTES_PER_MBIT),
          counter(
              "unmet_bytes",
              "Traffic demanded and not carried.",
              totals -> totals.run.unmetMbit * BYTES_PER_MBIT),
          counter(
              "switches",
              "Times that a cell woke or went to sleep.",
              totals -> (double) totals.run.switches),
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
              (totals, step, cell) -> step.energyJ() / step.seconds()),
          gauge(
              "awake_cells",
              "Cells that are awake or waking.",
              false,
              (totals, step, cell) -> step.awakeCells()),
          gauge(
              "estimation_error_ratio",
              "Absolute forecast error over demand, in the periods so far.",
              false,
              (totals, step, cell) -> totals.forecastErrorRatio()),
          gauge(
              "optimizer_gap_ratio",
              "Gap between the last plan's cost and its lower bound, if it has one.",
              false,
              (totals, step, cell) -> totals.lastGap()),
          gauge(
              "cell_awake_ratio",
              "Share of the last step for which the cell was awake.",
              true,
              (totals, step, cell) -> step.cellAwakeShare(cell)),
          gauge(
              "cell_load_ratio",
              "Share of the band that the cell used in the last step.",
              true,
              (totals, step, cell) -> step.cellLoad(cell)),
          new Metric(
              "lowtide_cell_energy_joules",
              "Energy of one cell.",
              true,
              true,
              (totals, step, cell) -> totals.run.cellEnergyJ[cell]));

  private static Metric counter(String name, String help, ToDoubleFunction<StrategyTotals> total) {
    return new Metric(
        "lowtide_" + name, help, false, true, (totals, step, cell) -> total.applyAsDouble(totals));
  }

  private static Metric gauge(String name, String help, boolean perCell, Reading reading) {
    return new Metric("lowtide_" + name, help, perCell, false, reading);
  }

  public String sampleName() {
    return counter ? name + "_total" : name;
  }
}
