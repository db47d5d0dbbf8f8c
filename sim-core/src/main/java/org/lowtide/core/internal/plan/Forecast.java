package org.lowtide.core.internal.plan;

import org.lowtide.core.internal.Require;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.Order;

/** The demand that is expected at each point, and the safety factor to plan with. */
public record Forecast(double[] mbps, double margin) {
  public Forecast {
    Require.nonNegative("the margin", margin);
    for (double demand : mbps) {
      Require.nonNegative("demand", demand);
    }
  }

  /** Returns the same with the points numbered by their places in an order. */
  Forecast sorted(Order points) {
    return new Forecast(points.sort(mbps), margin);
  }

  /** Returns d_k. */
  public double[] withMarginMbps() {
    return Vectors.scaled(mbps, margin);
  }
}
