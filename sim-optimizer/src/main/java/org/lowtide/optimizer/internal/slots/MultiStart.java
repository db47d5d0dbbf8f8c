package org.lowtide.optimizer.internal.slots;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lowtide.core.internal.Sets;
import org.lowtide.optimizer.internal.problem.Problem;
import org.lowtide.optimizer.internal.sets.FacilityBound;

/**
 * Keeps a local search from period to period, and weighs it against fresh ones from time to time,
 * and whenever it is stuck.
 */
final class MultiStart {
  /**
   * A cell starts awake if the relaxation has it open this often. Dropping is easier than adding.
   */
  private static final double OFTEN = 0.2;

  /**
   * A search is stuck if mending leaves it a penalty of more than this share of its cost. Where
   * cells cannot keep silent, each single waking may then harm more than it helps.
   */
  private static final double STUCK = 0.5;

  /**
   * While cells that are held back are awake, a search starts without them this often. A single
   * move settles too little to get rid of one.
   */
  private static final int LEAN_PERIODS = 2;

  private final Function<Problem, List<SlotSearch>> searches;
  private final FacilityBound relaxation;
  private final int restartPeriods;
  private @Nullable SlotSearch current;
  private long periods;

  /** {@code searches} gives new ones, one for each framing. */
  MultiStart(
      Function<Problem, List<SlotSearch>> searches, FacilityBound relaxation, int restartPeriods) {
    this.searches = searches;
    this.relaxation = relaxation;
    this.restartPeriods = restartPeriods;
  }

  /**
   * Returns the cheapest search, with the problem posed. Fresh ones start from the relaxation's
   * open cells, and from each of some sets.
   */
  SlotSearch start(Problem problem, List<BitSet> sets) {
    List<SlotSearch> starts = new ArrayList<>();
    boolean due = periods++ % restartPeriods == 0;
    if (current != null) {
      current.pose(problem);

      starts.add(current);
      due |= current.solver.penaltyW() > STUCK * current.schedule.costW(problem.costs());
    }
    Set<BitSet> firsts = new LinkedHashSet<>();
    if (due) {
      relaxation.boundW(problem, problem.demandMbps());
      firsts.add(
          Sets.where(
              problem.cellCount(),
              b -> problem.allowed().get(b) && relaxation.openShare(b) >= OFTEN));
      firsts.addAll(sets);
    }
    if (current != null && periods % LEAN_PERIODS == 0) {
      BitSet dear =
          Sets.minus(
              Sets.common(current.schedule.awake(), current.judge.heldBack()), problem.required());
      if (!dear.isEmpty()) {
        firsts.add(Sets.minus(current.schedule.awake(), dear));
      }
    }
    for (BitSet cells : firsts) {
      for (SlotSearch fresh : searches.apply(problem)) {
        fresh.startAt(cells);
        starts.add(fresh);
      }
    }
    current = Collections.min(starts, Comparator.comparingDouble(own -> own.solver.costW()));
    return current;
  }
}
