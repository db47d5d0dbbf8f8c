package org.lowtide.core.internal.engine;

import java.util.Arrays;
import org.lowtide.core.internal.Vectors;

/**
 * Remembers the demand that took a plan by surprise, so that later plans cover it too, whatever
 * triggers them. A point is forgotten once its forecast has caught up, or its demand has fallen
 * back.
 */
final class Shortfalls {
  private final double[] learntMbps;
  private final double[] latestMbps;

  Shortfalls(int points) {
    learntMbps = new double[points];
    latestMbps = new double[points];
  }

  /** Takes in the demand of a step that has ended, and whether too much of it was unmet. */
  void observe(double[] demandMbps, boolean fellShort) {
    System.arraycopy(demandMbps, 0, latestMbps, 0, demandMbps.length);
    if (fellShort) {
      System.arraycopy(demandMbps, 0, learntMbps, 0, demandMbps.length);
    }
  }

  /**
   * Returns the forecast, raised to what was learnt as far as the latest step still bears it out.
   */
  double[] raised(double[] forecastMbps) {
    double[] raised =
        Vectors.of(
            forecastMbps.length,
            k -> Math.max(forecastMbps[k], Math.min(learntMbps[k], latestMbps[k])));
    Arrays.setAll(learntMbps, k -> raised[k] > forecastMbps[k] ? learntMbps[k] : 0);
    return raised;
  }
}
