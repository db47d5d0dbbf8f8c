package org.lowtide.core.internal.network;

import org.lowtide.core.internal.Vectors;

/**
 * What earlier counters say of each cell.
 *
 * @param capacityMbps its rate at full load
 * @param speedFactor its users' speed over the capacity that it leaves idle
 * @param usualShare its part of its sector's traffic while all cells there are awake, on any scale
 * @param mutedRatio the share of its capacity that it keeps while muted
 * @param mutedSpeedRatio the share of its users' speed that it keeps, at the same load
 */
public record Learnt(
    double[] capacityMbps,
    double[] speedFactor,
    double[] usualShare,
    double[] mutedRatio,
    double[] mutedSpeedRatio) {
  /** For cells that keep the usual share of their capacity while muted. */
  public Learnt(double[] capacityMbps, double[] speedFactor, double[] usualShare) {
    this(
        capacityMbps,
        speedFactor,
        usualShare,
        Vectors.of(capacityMbps.length, b -> Mode.USUAL_CAPACITY_RATIO),
        Vectors.of(capacityMbps.length, b -> Mode.USUAL_CAPACITY_RATIO));
  }

  public double capacityMbps(int cell, boolean muted) {
    return muted ? capacityMbps[cell] * mutedRatio[cell] : capacityMbps[cell];
  }

  /** Returns cells that level their loads, and whose users get just the idle capacity. */
  public static Learnt ofCapacities(double[] mbps) {
    return new Learnt(mbps, Vectors.of(mbps.length, b -> 1), mbps);
  }

  /** Returns the speed of a cell's users, as the operator's own indicator has it. */
  public double speedMbps(int cell, boolean muted, double load) {
    return speedFactor[cell]
        * capacityMbps[cell]
        * (muted ? mutedSpeedRatio[cell] : 1)
        * Math.max(0, 1 - load);
  }
}
