package org.lowtide.optimizer.internal.sleep;

import java.util.BitSet;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.Mode;
import org.lowtide.core.internal.network.Modes;
import org.lowtide.core.internal.service.Service;
import org.lowtide.optimizer.internal.problem.Effort;
import org.lowtide.optimizer.internal.problem.Problem;
import org.lowtide.optimizer.internal.problem.StopReason;

/** Offers a referee every state of a small network that the rules allow. */
final class Enumeration {
  private final Problem problem;
  private final Service service;
  private final Referee referee;
  private final Modes modes;

  Enumeration(Problem problem, Service service, Referee referee) {
    this.problem = problem;
    this.service = service;
    this.referee = referee;
    modes = problem.costs().network().modes();
  }

  /**
   * Walks the awake sets in Gray-code order, so that each differs from the last by one cell.
   *
   * @param lowering whether to try the lower modes of each set too
   */
  StopReason run(boolean lowering, Effort effort) {
    int[] free = Sets.members(Sets.minus(problem.allowed(), problem.required()));
    BitSet set = Sets.copy(problem.required());
    for (int count = 0; count < 1 << free.length; count++) {
      if (count > 0) {
        set.flip(free[Integer.numberOfTrailingZeros(count)]);
      }
      if (effort.isOutOfTime()) {
        return StopReason.TIME_LIMIT;
      }
      if (problem.covers(set)) {
        offer(CellStates.of(set), lowering ? Sets.common(set, modes.lowerable()) : new BitSet(), 0);
      }
    }
    return referee.isCertain() ? StopReason.OPTIMAL : StopReason.CONVERGED;
  }

  /** Offers some states with every choice of modes for the lowerable cells from one on. */
  private void offer(CellStates states, BitSet lowerable, int from) {
    int cell = lowerable.nextSetBit(from);
    if (cell >= 0) {
      for (int mode : modes.choices(cell)) {
        if (mode != Mode.ASLEEP) {
          offer(states.with(Sets.of(cell), mode), lowerable, cell + 1);
        }
      }
    } else if (service.isCoveredBy(states)) {
      referee.offer(states);
    }
  }
}
