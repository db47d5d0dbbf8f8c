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
 */
public record Muting(
    double fixedRatio,
    double loadRatio,
    double signalRatio,
    double layersRatio,
    double capacityRatio,
    double energyJ,
    long delayMs) {
  /** Half of the layers and 3 dB less leave about this much of LTE's rate, at any SINR. */
  public static final double USUAL_CAPACITY_RATIO = 0.5;

  /** Returns the same with another ratio of fixed power. */
  public Muting withFixedRatio(double ratio) {
    return new Muting(ratio, loadRatio, signalRatio, layersRatio, capacityRatio, energyJ, delayMs);
  }
}
