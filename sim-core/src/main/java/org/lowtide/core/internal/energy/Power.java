package org.lowtide.core.internal.energy;

/**
 * What a network draws at one moment.
 *
 * @param fixedW the part that awake hardware draws at any load
 * @param loadW the part that follows the load
 * @param sleepW the part that sleeping hardware draws
 * @param cellW all three, by cell
 */
public record Power(double fixedW, double loadW, double sleepW, double[] cellW) {
  public double totalW() {
    return fixedW + loadW + sleepW;
  }
}
