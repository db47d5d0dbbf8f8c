package org.lowtide.core.internal.service;

import org.lowtide.core.internal.Require;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.response.Response;

/**
 * A promise of user speed. It gives each point with demand a floor: the least speed, or a share of
 * its speed with every cell awake where that is less. So every cell awake always keeps it.
 *
 * @param minUserMbps the least speed; infinite if only the share counts
 * @param keepRatio the share
 */
public record Promise(double minUserMbps, double keepRatio) {
  public Promise {
    Require.that(minUserMbps >= 0, "the promised speed must be at least 0", minUserMbps);
    Require.that(
        keepRatio >= 0 && keepRatio <= 1,
        "the share of speed to keep must be from 0 to 1",
        keepRatio);
  }

  /** Returns the points' floors, given the settled response of every cell that is in service. */
  public double[] floorsMbps(Response allAwake) {
    return Vectors.of(
        allAwake.network().pointCount(),
        k -> allAwake.demandMbps(k) > 0 ? floorMbps(allAwake.speedMbps(k)) : 0);
  }

  /** Returns the floor of a point with demand, given its speed with every cell in service awake. */
  public double floorMbps(double allAwakeMbps) {
    return Math.min(minUserMbps, keepRatio * allAwakeMbps);
  }
}
