package org.lowtide.core.internal.plan;

import org.lowtide.core.internal.Require;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.Order;

/**
 * What is known of the demand at each point.
 *
 * @param mbps what is expected
 * @param margin the safety factor to plan with
 * @param latestMbps what the last step had; before a run without history, what its first will have
 */
public record Forecast(double[] mbps, double margin, double[] latestMbps) {
  public Forecast {
    Require.nonNegative("the margin", margin);
    for (double demand : mbps) {
      Require.nonNegative("demand", demand);
    }
  }

  /** For a demand that has been as it is expected to be. */
  public Forecast(double[] mbps, double margin) {
    this(mbps, margin, mbps);
  }

  /** Returns the same with the points in their order. */
  Forecast sorted(Order points) {
    return new Forecast(points.sort(mbps), margin, points.sort(latestMbps));
  }

  /** Returns d_k. */
  public double[] withMarginMbps() {
    return Vectors.scaled(mbps, margin);
  }
}
