package org.lowtide.core.internal.energy;

import java.util.BitSet;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.Order;

/**
 * The energy model in the form that optimizers minimise: the power of a plan, plus the charge for
 * switching to it, as a sum of terms.
 *
 * @param baseW the cost with every cell asleep
 * @param cellW what each cell adds by being awake and idle; may be negative
 * @param loadW what each cell adds at full load
 */
public record PlanCosts(double baseW, double[] cellW, double[] loadW) {
  /** Returns the cost of an awake set that carries nothing. */
  public double idleW(BitSet awake) {
    return baseW + awake.stream().mapToDouble(b -> cellW[b]).sum();
  }

  /** Returns the cost of an awake set with these loads, by cell. */
  public double totalW(BitSet awake, double[] load) {
    return idleW(awake) + Vectors.dot(loadW, load);
  }

  /** Returns a cost that no plan with these cells exceeds. */
  public double mostW(BitSet cells) {
    return baseW + cells.stream().mapToDouble(b -> Math.abs(cellW[b]) + loadW[b]).sum();
  }

  /** Returns the costs under which every plan is free. */
  public PlanCosts free() {
    return new PlanCosts(0, new double[cellW.length], new double[cellW.length]);
  }

  /** Returns the same costs with the cells numbered in an order. */
  public PlanCosts sorted(Order cells) {
    return new PlanCosts(baseW, cells.sort(cellW), cells.sort(loadW));
  }
}
