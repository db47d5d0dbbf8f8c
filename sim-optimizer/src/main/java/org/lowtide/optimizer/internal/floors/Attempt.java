package org.lowtide.optimizer.internal.floors;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.plan.Plans;

/**
 * What a linear program made of an awake set.
 *
 * @param awake the set
 * @param patterns its patterns and links
 * @param costW its cost, with the penalties
 * @param lackW by point, the penalty for what it lacks
 */
record Attempt(BitSet awake, List<Plan.Pattern> patterns, double costW, double[] lackW) {
  /** Returns a plan as the start of an attempt. */
  static Attempt from(Plan plan) {
    return new Attempt(plan.awake(), plan.patterns(), Double.POSITIVE_INFINITY, new double[0]);
  }

  boolean isShort() {
    return Vectors.sum(lackW) > 0;
  }

  /**
   * Returns the share of a pattern that each cell uses, or of all its airtime if there is no such
   * pattern.
   */
  double[] busy(BitSet cells, int cellCount) {
    List<Plan.Pattern> alike =
        patterns.stream()
            .filter(own -> own.share() > 0 && Sets.of(own.cells()).equals(cells))
            .toList();
    List<Plan.Pattern> sample = alike.isEmpty() ? patterns : alike;
    double[] airtime = new double[cellCount];
    sample.forEach(own -> Arrays.stream(own.cells()).forEach(b -> airtime[b] += own.share()));
    double[] load = Plans.loads(sample, cellCount);
    return Vectors.of(cellCount, b -> airtime[b] > 0 ? Math.min(1, load[b] / airtime[b]) : 0);
  }
}
