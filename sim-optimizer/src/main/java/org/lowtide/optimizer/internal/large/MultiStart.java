package org.lowtide.optimizer.internal.large;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lowtide.optimizer.internal.search.Problem;

/**
 * Keeps a local search from period to period, and weighs it against fresh ones when those are due.
 */
final class MultiStart {
  private final Function<Problem, List<LocalSearch>> searches;
  private final Function<Problem, List<BitSet>> coldSets;
  private final int restartPeriods;
  private @Nullable LocalSearch current;
  private long periods;

  /** {@code coldSets} gives the awake sets to start from, every {@code restartPeriods} plans. */
  MultiStart(
      Function<Problem, List<LocalSearch>> searches,
      Function<Problem, List<BitSet>> coldSets,
      int restartPeriods) {
    this.searches = searches;
    this.coldSets = coldSets;
    this.restartPeriods = restartPeriods;
  }

  /** Returns the cheapest search, with the problem posed. */
  LocalSearch start(Problem problem) {
    List<LocalSearch> starts = new ArrayList<>();
    if (current != null) {
      current.pose(problem);
      starts.add(current);
    }
    if (periods++ % restartPeriods == 0) {
      for (BitSet cells : coldSets.apply(problem)) {
        for (LocalSearch fresh : searches.apply(problem)) {
          fresh.startWith(cells);
          starts.add(fresh);
        }
      }
    }
    current = Collections.min(starts, Comparator.comparingDouble(LocalSearch::costW));
    return current;
  }
}
