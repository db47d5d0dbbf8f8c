package org.lowtide.traffic.internal.estimate;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.IntPredicate;
import org.lowtide.core.DemandEstimator;

/**
 * Holds steps back from an estimator until their row has ended, since a row's mean is not known
 * before.
 */
public final class RowByRow implements DemandEstimator {
  private record Step(int number, double[] demandMbps) {}

  private final DemandEstimator estimator;
  private final IntPredicate endsRow;
  private final Deque<Step> held = new ArrayDeque<>();
  private boolean informed;

  /** {@code endsRow} says whether a row ends within a step, or with it. */
  public RowByRow(DemandEstimator estimator, IntPredicate endsRow) {
    this.estimator = estimator;
    this.endsRow = endsRow;
  }

  @Override
  public void observe(int step, double[] demandMbps) {
    // A row's steps are mostly alike, and one copy of them is enough.
    boolean alike = !held.isEmpty() && Arrays.equals(held.getLast().demandMbps, demandMbps);
    held.add(new Step(step, alike ? held.getLast().demandMbps : demandMbps.clone()));
    if (endsRow.test(step)) {
      release();
    }
  }

  private void release() {
    held.forEach(step -> estimator.observe(step.number, step.demandMbps.clone()));
    informed |= !held.isEmpty();
    held.clear();
  }

  /** Before any row has ended, the one that has begun stands in for the missing history. */
  @Override
  public double[] forecastMbps(int firstStep, int steps) {
    if (!informed) {
      release();
    }
    return estimator.forecastMbps(firstStep, steps);
  }

  @Override
  public double margin() {
    return estimator.margin();
  }
}
