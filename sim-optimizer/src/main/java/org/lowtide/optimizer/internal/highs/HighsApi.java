package org.lowtide.optimizer.internal.highs;

import com.sun.jna.Pointer;

/** The calls used from highs_c_api.h, mapped directly by JNA. HighsInt is 32 bits wide. */
@SuppressWarnings("checkstyle:MethodName")
final class HighsApi {
  static final int ERROR = -1;
  static final int MODEL_OPTIMAL = 7;
  static final int MODEL_INFEASIBLE = 8;
  static final int MODEL_TIME_LIMIT = 13;

  private HighsApi() {}

  static native Pointer Highs_create();

  static native void Highs_destroy(Pointer highs);

  static native int Highs_getSizeofHighsInt(Pointer highs);

  static native int Highs_setStringOptionValue(Pointer highs, String option, String value);

  static native int Highs_addRows(
      Pointer highs,
      int count,
      double[] lower,
      double[] upper,
      int entries,
      int[] starts,
      int[] index,
      double[] value);

  static native int Highs_addCols(
      Pointer highs,
      int count,
      double[] cost,
      double[] lower,
      double[] upper,
      int entries,
      int[] starts,
      int[] index,
      double[] value);

  static native int Highs_deleteRowsByMask(Pointer highs, int[] mask);

  static native int Highs_deleteColsByMask(Pointer highs, int[] mask);

  static native int Highs_changeColsCostByRange(Pointer highs, int from, int to, double[] cost);

  static native int Highs_changeRowsBoundsByRange(
      Pointer highs, int from, int to, double[] lower, double[] upper);

  static native int Highs_changeColIntegrality(Pointer highs, int column, int kind);

  static native int Highs_run(Pointer highs);

  static native int Highs_clearSolver(Pointer highs);

  static native int Highs_getModelStatus(Pointer highs);

  static native int Highs_getIntInfoValue(Pointer highs, String name, int[] value);

  static native double Highs_getObjectiveValue(Pointer highs);

  static native int Highs_getSolution(
      Pointer highs,
      double[] columnValue,
      double[] columnDual,
      double[] rowValue,
      double[] rowDual);
}
