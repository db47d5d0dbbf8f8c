package org.lowtide.core.internal.network;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import org.lowtide.core.internal.Require;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;

/**
 * How a network and its terminals behave, whatever a strategy decides.
 *
 * @param loadCoupled whether a cell's interference follows its load
 * @param biasDb by tier, how much stronger a cell seems to a terminal that picks one
 * @param terminalCarriers how many carriers a terminal can add up
 */
public record Behaviour(boolean loadCoupled, Map<String, Double> biasDb, int terminalCarriers) {
  /** The paper's model: a cell that transmits does so at full power, and none is preferred. */
  public static final Behaviour PAPER = new Behaviour(false, Map.of());

  public Behaviour {
    Require.that(terminalCarriers > 0, "a terminal's carriers must be above 0", terminalCarriers);
  }

  /** With terminals that add up all carriers. */
  public Behaviour(boolean loadCoupled, Map<String, Double> biasDb) {
    this(loadCoupled, biasDb, Integer.MAX_VALUE);
  }

  /** Returns a terminal's speed: the sum over its best carriers. The array may be reordered. */
  public double terminalMbps(double[] mbpsByCarrier) {
    int unused = Math.max(0, mbpsByCarrier.length - terminalCarriers);
    if (unused > 0) {
      Arrays.sort(mbpsByCarrier);
    }
    double sum = 0;
    for (int c = unused; c < mbpsByCarrier.length; c++) {
      sum += mbpsByCarrier[c];
    }
    return sum;
  }

  /**
   * Turns the shares of a point's traffic on the carriers into the shares of its downloads that use
   * them, for a terminal that cannot add up all. Its further carriers go by the square of their
   * speeds.
   */
  public void shareOfDownloads(double[] mbpsByCarrier, double[] shares) {
    int[] order = Vectors.descending(Vectors.indices(shares.length), c -> mbpsByCarrier[c]);
    double left = Math.max(0, terminalCarriers - Vectors.sum(shares));
    for (int i = 0; i < order.length; i++) {
      double squares = 0;
      for (int j = i; j < order.length; j++) {
        squares += mbpsByCarrier[order[j]] * mbpsByCarrier[order[j]];
      }
      double own = mbpsByCarrier[order[i]];
      double part = squares > 0 ? own * own / squares : 1.0 / (order.length - i);
      double added = Math.min(1 - shares[order[i]], left * part);
      shares[order[i]] += added;
      left -= added;
    }
  }

  /** Returns the carriers that a terminal adds up. */
  public BitSet terminalCarriers(double[] mbpsByCarrier) {
    return Sets.of(
        Vectors.best(
            Vectors.indices(mbpsByCarrier.length), terminalCarriers, c -> mbpsByCarrier[c]));
  }
}
