package org.lowtide.optimizer.internal.slots;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lowtide.core.internal.Sets;
import org.lowtide.optimizer.internal.problem.Problem;
import org.lowtide.optimizer.internal.sets.FacilityBound;

/**
 * Keeps a local search from period to period, and weighs it against fresh ones when those are due.
 */
final class MultiStart {
  /**
   * A cell starts awake if the relaxation has it open this often. Dropping is easier than adding.
   */
  private static final double OFTEN = 0.2;

  private final Function<Problem, List<SlotSearch>> searches;
  private final Function<Problem, List<BitSet>> coldSets;
  private final FacilityBound relaxation;
  private final int restartPeriods;
  private @Nullable SlotSearch current;
  private long periods;

  /**
   * Every {@code restartPeriods} plans it starts from the relaxation's open cells, and by thinning
   * each of {@code coldSets}.
   */
  MultiStart(
      Function<Problem, List<SlotSearch>> searches,
      Function<Problem, List<BitSet>> coldSets,
      FacilityBound relaxation,
      int restartPeriods) {
    this.searches = searches;
    this.coldSets = coldSets;
    this.relaxation = relaxation;
    this.restartPeriods = restartPeriods;
  }

  /** Returns the cheapest search, with the problem posed. */
  SlotSearch start(Problem problem) {
    List<SlotSearch> starts = new ArrayList<>();
    if (current != null) {
      current.pose(problem);
      starts.add(current);
    }
    if (periods++ % restartPeriods == 0) {
      relaxation.boundW(problem, problem.demandMbps());
      BitSet open =
          Sets.where(
              problem.cellCount(),
              b -> problem.allowed().get(b) && relaxation.openShare(b) >= OFTEN);
      searches
          .apply(problem)
          .forEach(
              fresh -> {
                fresh.startAt(open);
                starts.add(fresh);
              });
      for (BitSet cells : coldSets.apply(problem)) {
        searches
            .apply(problem)
            .forEach(
                fresh -> {
                  fresh.startWith(cells);
                  starts.add(fresh);
                });
      }
    }
    current = Collections.min(starts, Comparator.comparingDouble(own -> own.solver.costW()));
    return current;
  }
}
