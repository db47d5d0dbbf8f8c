package org.lowtide.core;

/** Estimates d_k, the demand that the coming period is planned for. */
public interface DemandEstimator {
  /** Takes in a step that has ended. Steps come in order, and the array is reused afterwards. */
  void observe(int step, double[] demandMbps);

  /** Returns each point's expected mean demand over {@code steps} steps from {@code firstStep}. */
  double[] forecastMbps(int firstStep, int steps);

  /** Returns the safety factor on the latest forecast: strategies plan for the product. */
  default double margin() {
    return 1;
  }
}
