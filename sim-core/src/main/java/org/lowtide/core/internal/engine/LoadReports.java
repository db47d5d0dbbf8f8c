package org.lowtide.core.internal.engine;

import java.util.Arrays;
import org.lowtide.core.internal.Vectors;

/** The loads of one strategy's cells, as far as they have been reported to it. */
final class LoadReports {
  private final double[] unreported;
  private final double[] sincePlan;
  private int unreportedSteps;
  private int stepsSincePlan;

  LoadReports(int cells) {
    unreported = new double[cells];
    sincePlan = new double[cells];
  }

  void addStep(double[] load) {
    Vectors.add(unreported, load, 1);
    unreportedSteps++;
  }

  /** Makes the steps since the last report known, and returns their mean. */
  double[] report() {
    double[] mean = Vectors.of(unreported.length, b -> unreported[b] / unreportedSteps);
    Vectors.add(sincePlan, unreported, 1);
    stepsSincePlan += unreportedSteps;
    Arrays.fill(unreported, 0);
    unreportedSteps = 0;
    return mean;
  }

  /** Returns the mean of what was reported since the last plan; NaN if nothing was. */
  double[] meanSincePlan() {
    return Vectors.of(sincePlan.length, b -> sincePlan[b] / stepsSincePlan);
  }

  void newPlan() {
    Arrays.fill(sincePlan, 0);
    stepsSincePlan = 0;
  }
}
