package org.lowtide.optimizer.internal.rules;

import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.response.UncoordinatedResponse;
import org.lowtide.core.internal.service.Floors;

/**
 * What the true response gives each point, by which a search corrects its estimates.
 *
 * @param sharedMbps the rate of the bands that share the point's traffic
 * @param speedMbps the point's speed
 */
record Truth(double[] sharedMbps, double[] speedMbps) {
  /**
   * A point's estimate is corrected by at most this factor, so that one wild link wakes no crowd.
   */
  private static final double MOST_CORRECTION = 2;

  static Truth of(UncoordinatedResponse response) {
    int points = response.network().pointCount();
    return new Truth(
        Vectors.of(points, response::sharedMbps), Vectors.of(points, response::speedMbps));
  }

  Truth at(int[] points) {
    return new Truth(Vectors.pick(sharedMbps, points), Vectors.pick(speedMbps, points));
  }

  /** Returns the factor by which the estimate overrates a point's links. */
  double optimism(UncoordinatedResponse estimate, int point) {
    double ratio = sharedMbps[point] > 0 ? estimate.sharedMbps(point) / sharedMbps[point] : 1;
    return Math.max(1 / MOST_CORRECTION, Math.min(MOST_CORRECTION, ratio));
  }

  /** Returns the floor that the estimate misses or clears by as much as the truth does its own. */
  double correctedFloorMbps(UncoordinatedResponse estimate, int point, Floors floors) {
    double floor = floors.mbps(point);
    return floor > 0 ? floor + estimate.speedMbps(point) - speedMbps[point] : 0;
  }
}
