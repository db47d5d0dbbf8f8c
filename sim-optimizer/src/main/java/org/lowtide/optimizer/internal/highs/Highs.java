package org.lowtide.optimizer.internal.highs;

import com.sun.jna.Pointer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One HiGHS instance, whose calls are all checked. One thread at a time may use it. */
public final class Highs implements AutoCloseable {
  /** How a solve ended. */
  public enum Outcome {
    OPTIMAL,
    INFEASIBLE,
    OUT_OF_TIME,
    FAILED
  }

  private @Nullable Pointer handle;

  public Highs() {
    HighsLoader.load();
    handle = HighsApi.Highs_create();
    if (HighsApi.Highs_getSizeofHighsInt(handle()) != Integer.BYTES) {
      throw new SolverException("the HiGHS library was not built with 32-bit integers");
    }
    set("output_flag", "false");
    set("threads", "1");
  }

  public void set(String option, String value) {
    check(HighsApi.Highs_setStringOptionValue(handle(), option, value), "setting " + option);
  }

  /** Adds rows with no entries. */
  public void addRows(double[] lower, double[] upper) {
    check(
        HighsApi.Highs_addRows(
            handle(),
            lower.length,
            lower,
            upper,
            0,
            new int[lower.length],
            new int[1],
            new double[1]),
        "adding rows");
  }

  /** Adds columns with a lower bound of zero. Column j's entries begin at {@code starts[j]}. */
  public void addColumns(double[] cost, double[] upper, int[] starts, int[] rows, double[] values) {
    check(
        HighsApi.Highs_addCols(
            handle(),
            cost.length,
            cost,
            new double[cost.length],
            upper,
            rows.length,
            starts,
            rows,
            values),
        "adding columns");
  }

  public void makeInteger(int column) {
    check(HighsApi.Highs_changeColIntegrality(handle(), column, 1), "marking an integer");
  }

  void deleteRows(int[] mask) {
    check(HighsApi.Highs_deleteRowsByMask(handle(), mask), "deleting rows");
  }

  void deleteColumns(int[] mask) {
    check(HighsApi.Highs_deleteColsByMask(handle(), mask), "deleting columns");
  }

  void setCosts(double[] cost) {
    check(
        HighsApi.Highs_changeColsCostByRange(handle(), 0, cost.length - 1, cost), "changing costs");
  }

  void setRowBounds(double[] lower, double[] upper) {
    check(
        HighsApi.Highs_changeRowsBoundsByRange(handle(), 0, lower.length - 1, lower, upper),
        "changing bounds");
  }

  void forgetBasis() {
    check(HighsApi.Highs_clearSolver(handle()), "clearing the solver");
  }

  public Outcome run() {
    if (HighsApi.Highs_run(handle()) == HighsApi.ERROR) {
      return Outcome.FAILED;
    }
    return switch (HighsApi.Highs_getModelStatus(handle())) {
      case HighsApi.MODEL_OPTIMAL -> Outcome.OPTIMAL;
      case HighsApi.MODEL_INFEASIBLE -> Outcome.INFEASIBLE;
      case HighsApi.MODEL_TIME_LIMIT -> Outcome.OUT_OF_TIME;
      default -> Outcome.FAILED;
    };
  }

  public double objective() {
    return HighsApi.Highs_getObjectiveValue(handle());
  }

  int iterations() {
    int[] count = new int[1];
    check(
        HighsApi.Highs_getIntInfoValue(handle(), "simplex_iteration_count", count),
        "counting iterations");
    return count[0];
  }

  void readSolution(double[] columnValues, double[] reducedCosts, double[] rowDuals) {
    check(
        HighsApi.Highs_getSolution(
            handle(), columnValues, reducedCosts, new double[rowDuals.length], rowDuals),
        "reading the solution");
  }

  private Pointer handle() {
    return Objects.requireNonNull(handle, "the solver is closed");
  }

  private static void check(int status, String action) {
    if (status == HighsApi.ERROR) {
      throw new SolverException("the HiGHS solver failed in " + action);
    }
  }

  @Override
  public void close() {
    if (handle != null) {
      HighsApi.Highs_destroy(handle);
      handle = null;
    }
  }
}
