package org.lowtide.optimizer.internal.local;

import org.apache.commons.rng.UniformRandomProvider;

/**
 * Says how much dearer a move may make the plan. This is simulated annealing (Kirkpatrick, Gelatt
 * and Vecchi, 1983), with a temperature in proportion to the watts that each move switches.
 *
 * @param temperature that proportion at the greatest heat
 */
public record Acceptor(double temperature) {
  /** The heat falls towards zero as the effort is spent. */
  double allowanceW(double switchedW, double heat, UniformRandomProvider random) {
    return -temperature * heat * switchedW * Math.log(1 - random.nextDouble());
  }
}
