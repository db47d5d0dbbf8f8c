package org.lowtide.core.internal.network;

/**
 * A row of a cell's table of modes. Each ratio is to the same cell fully awake. Every cell has
 * {@link #SLEEP} and {@link #FULL}, and may have <em>lower</em> modes, in which it stays on air.
 *
 * @param number the same for all cells that have a mode of this name
 * @param name its name in configs and results
 * @param fixedRatio of its fixed power
 * @param loadRatio of the power that follows its load
 * @param signalRatio of its signal, and so of its interference and its coverage
 * @param layersRatio of its link's layers, if that has several
 * @param capacityRatio of its capacity, where that is measured and not modelled
 * @param energyJ spent on entering the mode and on leaving it, while the cell stays on air
 * @param delayMs how long a cell that leaves the mode still serves as it did there
 * @param barred whether the cell takes the mode only where the counters say that it did
 */
public record Mode(
    int number,
    String name,
    double fixedRatio,
    double loadRatio,
    double signalRatio,
    double layersRatio,
    double capacityRatio,
    double energyJ,
    long delayMs,
    boolean barred) {
  public static final int ASLEEP = 0;
  public static final int AWAKE = 1;

  /** Half of the antenna chains are off. The modes that a config names come after this one. */
  public static final int MUTED = 2;

  /**
   * Its power and its switching are the cell's own, in {@link PowerModel} and {@link Switching}.
   */
  public static final Mode SLEEP = new Mode(ASLEEP, "asleep", 0, 0, 0, 1, 0, 0, 0, false);

  public static final Mode FULL = new Mode(AWAKE, "awake", 1, 1, 1, 1, 1, 0, 0, false);

  /** Half of the layers and 3 dB less leave about this much of LTE's rate, at any SINR. */
  public static final double USUAL_CAPACITY_RATIO = 0.5;

  static final String MUTED_NAME = "muted";

  /** Returns a muted mode that any strategy may choose. */
  public static Mode muted(
      double fixedRatio,
      double loadRatio,
      double signalRatio,
      double layersRatio,
      double capacityRatio,
      double energyJ,
      long delayMs) {
    return new Mode(
        MUTED,
        MUTED_NAME,
        fixedRatio,
        loadRatio,
        signalRatio,
        layersRatio,
        capacityRatio,
        energyJ,
        delayMs,
        false);
  }

  /** Returns the same with other ratios of power. */
  public Mode withPowers(double fixed, double load) {
    return new Mode(
        number,
        name,
        fixed,
        load,
        signalRatio,
        layersRatio,
        capacityRatio,
        energyJ,
        delayMs,
        barred);
  }

  public Mode withBar(boolean bar) {
    return new Mode(
        number,
        name,
        fixedRatio,
        loadRatio,
        signalRatio,
        layersRatio,
        capacityRatio,
        energyJ,
        delayMs,
        bar);
  }
}
