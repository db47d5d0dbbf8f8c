package org.lowtide.core.internal.network;

import org.lowtide.core.internal.rate.LinkModel;

/**
 * A band of its own. Only cells on the same carrier interfere.
 *
 * @param name its name; nothing for the single carrier of a config that names none
 * @param link how SINR becomes a rate, over the downlink's share of the band
 * @param noiseDbm the noise over the whole band
 * @param idleRadiation f, the share of its power that an awake cell radiates even where it sends no
 *     data
 * @param loadExponent the power of its load by which a cell interferes.
 */
public record Carrier(
    String name, LinkModel link, double noiseDbm, double idleRadiation, double loadExponent) {
  /** The least activity. A cell without load still counts as heard, so that it has rates. */
  private static final double SILENT = 1e-30;

  /**
   * Returns the share of its power that an awake cell radiates while it is busy for this share of
   * the time.
   */
  public double activity(double busy) {
    double sending = loadExponent == 1 ? busy : Math.pow(Math.max(0, busy), loadExponent);
    return Math.max(SILENT, idleRadiation + (1 - idleRadiation) * sending);
  }
}
