package org.lowtide.core.internal.network;

import org.lowtide.core.internal.Require;

/** A cell draws {@code fixedW + load * loadW} when awake and {@code sleepW} when asleep. */
public record PowerModel(double fixedW, double loadW, double sleepW) {
  public PowerModel {
    Require.nonNegative("fixed power", fixedW);
    Require.nonNegative("load-dependent power", loadW);
    Require.nonNegative("sleep power", sleepW);
  }

  /** Returns P^OP, the power at full load. */
  public double fullW() {
    return fixedW + loadW;
  }

  /** Equation (5), from P^OP and q. */
  public static PowerModel paper(double maxPowerW, double fixedShare, double sleepW) {
    return new PowerModel(fixedShare * maxPowerW, (1 - fixedShare) * maxPowerW, sleepW);
  }

  /** The EARTH model: N (P0 + slope * load * Pmax) awake, N Psleep asleep. Powers are per chain. */
  public static PowerModel earth(
      double chains, double maxRfW, double idleW, double slope, double sleepW) {
    return new PowerModel(chains * idleW, chains * slope * maxRfW, chains * sleepW);
  }

  /** Returns what sleep leaves of the fixed power, up to one. */
  public double sleepRatio() {
    return sleepW < fixedW ? sleepW / fixedW : 1;
  }
}
