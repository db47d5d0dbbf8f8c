package org.lowtide.optimizer.internal.finishing;

import java.util.Arrays;
import java.util.BitSet;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.plan.Plans;
import org.lowtide.optimizer.internal.problem.Problem;

/**
 * Keeps the cells on air that a rule keeps awake. The cheapest allocation gives a cell no spectrum
 * unless it serves somebody, and a point that such a cell covers would get nothing when it asks.
 */
final class Standby {
  /** The share of the band that is set aside: a few Mbit/s on a good link, for a watt or so. */
  static final double SHARE = 0.05;

  /** What is set aside where that much does not fit. */
  static final double LEAST_SHARE = 0.01;

  /**
   * A point counts as idle below this part of the mean demand. A decayed forecast is never quite
   * zero.
   */
  private static final double IDLE = 1e-3;

  /** A cell may have this much less than its share, which is the solver's rounding. */
  private static final double ROUNDING = 1e-7;

  private Standby() {}

  /** Returns the demand up to which a point counts as idle. */
  static double idleMbps(double[] demandMbps) {
    return IDLE * Vectors.sum(demandMbps) / demandMbps.length;
  }

  /**
   * Returns the cells that lack spectrum in a plan. Each set of the coverage rule needs a cell on
   * air. An idle point needs free spectrum on its strongest awake cell, if there is such a rule or
   * that cell must be awake.
   */
  static BitSet lacking(Problem problem, Plan plan) {
    RadioNetwork network = problem.costs().network();
    double[] airtime = new double[network.cellCount()];
    double[] load = Plans.loads(plan.patterns(), network.cellCount());
    for (Plan.Pattern pattern : plan.patterns()) {
      Arrays.stream(pattern.cells()).forEach(b -> airtime[b] += pattern.share());
    }
    BitSet cells = new BitSet();

    BitSet awake = plan.awake();
    int[] candidates = awake.stream().toArray();
    double[] demand = problem.demandMbps();
    double idleMbps = idleMbps(demand);
    for (int k = 0; k < demand.length; k++) {
      int b = demand[k] <= idleMbps ? network.strongest(k, candidates) : -1;
      if (b >= 0
          && airtime[b] - load[b] < SHARE - ROUNDING
          && (!problem.coverage().isEmpty() || problem.required().get(b))) {
        cells.set(b);
      }
    }
    for (int[] set : problem.coverage()) {
      int[] covering = Sets.within(set, awake);
      if (!Sets.any(covering, cells)
          && Arrays.stream(covering)
              .allMatch(b -> airtime[b] < LEAST_SHARE - ROUNDING && load[b] == 0)) {
        cells.set(covering[0]);
      }
    }
    return cells;
  }
}
