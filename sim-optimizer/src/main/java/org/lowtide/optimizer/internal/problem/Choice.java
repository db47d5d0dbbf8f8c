package org.lowtide.optimizer.internal.problem;

import java.util.BitSet;
import org.lowtide.optimizer.internal.master.Allocation;

/**
 * An awake set with its allocation.
 *
 * @param awake the awake cells
 * @param allocation how they serve
 * @param costW the cost of both
 * @param lowerBoundW a proven bound on the cost of any plan that serves as much
 * @param stopReason why the search ended
 */
public record Choice(
    BitSet awake, Allocation allocation, double costW, double lowerBoundW, StopReason stopReason) {
  /** Returns a choice about which nothing is proven yet. */
  public static Choice of(BitSet awake, Allocation allocation, double costW) {
    return new Choice(awake, allocation, costW, Double.NEGATIVE_INFINITY, StopReason.CONVERGED);
  }

  public Choice proven(double boundW, StopReason reason) {
    return new Choice(awake, allocation, costW, boundW, reason);
  }

  /** Returns this choice, claiming no more than an earlier stage allows. */
  public Choice after(StopReason stage) {
    return proven(lowerBoundW, stopReason.and(stage));
  }
}
