package org.lowtide.optimizer.internal.strategy;

import java.util.BitSet;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.Sets;
import org.lowtide.optimizer.internal.problem.Family;
import org.lowtide.optimizer.internal.problem.Problem;

/**
 * A plan for one allocation, before the limit on load scales its links down.
 *
 * @param builder what made it
 * @param plan the plan
 * @param hasStandby whether every cell that a rule keeps on air has its spectrum
 */
record Draft(PlanBuilder builder, Plan plan, boolean hasStandby) {
  /** Builds a plan, and builds it again while more cells turn out to need {@link Standby}. */
  static Draft of(Problem problem, Family family, PlanBuilder builder) {
    BitSet standby = new BitSet();
    while (true) {
      Plan plan = builder.build(standby);
      // Under full reuse every awake cell is on air over the whole band.
      BitSet lacking = family.within().size() == 1 ? new BitSet() : Standby.lacking(problem, plan);
      if (Sets.minus(lacking, standby).isEmpty()) {
        return new Draft(builder, plan, lacking.isEmpty());
      }
      standby.or(lacking);
    }
  }

  /** Returns how well it serves users. */
  double merit() {
    return builder.merit(plan);
  }
}
