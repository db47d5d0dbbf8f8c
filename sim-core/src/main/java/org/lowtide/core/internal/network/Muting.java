package org.lowtide.core.internal.network;

/**
 * What a cell is like with half of its antenna chains off. Each ratio is to the same cell with all
 * of them on.
 *
 * @param fixedRatio of its fixed power
 * @param loadRatio of the power that follows its load
 * @param signalRatio of its signal, and so of its interference and its coverage
 * @param layersRatio of its link's layers, if that has several
 * @param capacityRatio of its capacity, where that is measured and not modelled
 * @param energyJ spent on each muting and each unmuting
 * @param delayMs how long an unmuting cell draws its whole power, and still serves as a muted one
 * @param barred whether the cell mutes only where the counters say that it did
 */
public record Muting(
    double fixedRatio,
    double loadRatio,
    double signalRatio,
    double layersRatio,
    double capacityRatio,
    double energyJ,
    long delayMs,
    boolean barred) {
  /** Half of the layers and 3 dB less leave about this much of LTE's rate, at any SINR. */
  public static final double USUAL_CAPACITY_RATIO = 0.5;

  /** For a cell that any strategy may mute. */
  public Muting(
      double fixedRatio,
      double loadRatio,
      double signalRatio,
      double layersRatio,
      double capacityRatio,
      double energyJ,
      long delayMs) {
    this(fixedRatio, loadRatio, signalRatio, layersRatio, capacityRatio, energyJ, delayMs, false);
  }

  /** Returns the same with other ratios of power. */
  public Muting withPowers(double fixed, double load) {
    return new Muting(
        fixed, load, signalRatio, layersRatio, capacityRatio, energyJ, delayMs, barred);
  }

  public Muting withBar(boolean bar) {
    return new Muting(
        fixedRatio, loadRatio, signalRatio, layersRatio, capacityRatio, energyJ, delayMs, bar);
  }
}
