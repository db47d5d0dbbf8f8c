package org.lowtide.core.internal.network;

import org.lowtide.core.internal.Vectors;

/**
 * What earlier counters say of each cell.
 *
 * @param capacityMbps its rate at full load
 * @param speedFactor its users' speed over the capacity that it leaves idle
 * @param usualShare its part of its sector's traffic while all cells there are awake, on any scale
 */
public record Learnt(double[] capacityMbps, double[] speedFactor, double[] usualShare) {
  /** Returns cells that level their loads, and whose users get just the idle capacity. */
  public static Learnt ofCapacities(double[] mbps) {
    return new Learnt(mbps, Vectors.of(mbps.length, b -> 1), mbps);
  }

  /** Returns the speed of a cell's users, as the operator's own indicator has it. */
  public double speedMbps(int cell, double load) {
    return speedFactor[cell] * capacityMbps[cell] * Math.max(0, 1 - load);
  }
}
