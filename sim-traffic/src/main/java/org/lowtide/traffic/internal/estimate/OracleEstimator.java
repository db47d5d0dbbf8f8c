package org.lowtide.traffic.internal.estimate;

import org.lowtide.core.DemandEstimator;
import org.lowtide.core.TrafficSource;
import org.lowtide.core.internal.Vectors;

/** Knows each point's mean demand in the coming period. The only estimator that is not causal. */
public record OracleEstimator(TrafficSource future, int points) implements DemandEstimator {
  @Override
  public void observe(int step, double[] demandMbps) {}

  @Override
  public double[] forecastMbps(int firstStep, int steps) {
    double[] sum = new double[points];
    double[] demand = new double[points];
    for (int step = firstStep; step < firstStep + steps; step++) {
      future.fill(step, demand);
      Vectors.add(sum, demand, 1);
    }
    return Vectors.scaled(sum, 1.0 / steps);
  }
}
