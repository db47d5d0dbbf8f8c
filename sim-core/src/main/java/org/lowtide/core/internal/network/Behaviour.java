package org.lowtide.core.internal.network;

import java.util.Map;

/**
 * How a network and its terminals behave, whatever a strategy decides.
 *
 * @param loadCoupled whether a cell's interference follows its load
 * @param biasDb by tier, how much stronger a cell seems to a terminal that picks one
 */
public record Behaviour(boolean loadCoupled, Map<String, Double> biasDb) {
  /** The paper's model: a cell that transmits does so at full power, and none is preferred. */
  public static final Behaviour PAPER = new Behaviour(false, Map.of());
}
