package org.lowtide.optimizer.internal.tuning;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.state.Transitions;

/**
 * A rehearsal with each unit of a batch the other way round at every moment, and all other cells as
 * they were. So it knows what each unit's sleep is worth at each moment, and the loads that the
 * rule would have seen in either state.
 */
final class Probe {
  private final Study study;
  private final Batch batch;

  /** By moment, the two outcomes, with the loads that the thresholds of sleep see. */
  private final List<Assessment> kept = new ArrayList<>();

  private final List<Assessment> flipped = new ArrayList<>();

  /** By unit: what sleep gains at each moment, and what a switch costs. */
  private final double[][] gainJ;

  private final double[] switchJ;

  Probe(Assessor assessor, Rehearsal base, Batch batch, double joulesPerMbit) {
    this.batch = batch;

    study = assessor.study();
    Past past = assessor.past();
    gainJ = new double[batch.size()][past.size()];
    for (int moment = 0; moment < past.size(); moment++) {
      Assessment was = base.outcome(moment);
      Assessment other = assessor.of(moment, flip(was.cells()));
      flipped.add(new Assessment(other.cells(), seen(other), other.cellW(), other.harmMbps()));
      kept.add(new Assessment(was.cells(), seen(was), was.cellW(), was.harmMbps()));
      double[] wasW = batch.costs(was.cellW(), was.harmMbps(), joulesPerMbit);
      double[] otherW = batch.costs(other.cellW(), other.harmMbps(), joulesPerMbit);
      for (int u = 0; u < batch.size(); u++) {
        double savedJ = (wasW[u] - otherW[u]) * past.seconds();
        gainJ[u][moment] = isAwake(u, was.awake()) ? savedJ : -savedJ;
      }
    }
    BitSet all = study.allCells();
    switchJ =
        batch.costs(new Transitions(study.network()).energyJ(all, flip(all)), new double[0], 0);
  }

  private boolean isAwake(int unit, BitSet awake) {
    return Sets.any(batch.cells(unit), awake);
  }

  /** As under the rule, a cell is unmuted when one that it covers goes to sleep. */
  private CellStates flip(CellStates cells) {
    BitSet awake = flip(cells.awake());
    return CellStates.of(awake)
        .withMuted(
            Sets.minus(cells.muted(), study.relation().coversOf(Sets.minus(cells.awake(), awake))));
  }

  private double[] seen(Assessment outcome) {
    return study.relation().asUnmuted(outcome.cells().muted(), outcome.load());
  }

  private BitSet flip(BitSet awake) {
    BitSet other = Sets.copy(awake);
    for (int u = 0; u < batch.size(); u++) {
      for (int b : batch.cells(u)) {
        other.set(b, !isAwake(u, awake));
      }
    }
    return other;
  }

  /** Returns what is known of one of a unit's cells. */
  Evidence of(int unit, int cell) {
    int count = flipped.size();
    double[] own = new double[count];
    double[] covering = new double[count];
    double[] coveringAsleep = new double[count];
    for (int moment = 0; moment < count; moment++) {
      Assessment was = kept.get(moment);
      boolean wasAwake = isAwake(unit, was.awake());
      Assessment awake = wasAwake ? was : flipped.get(moment);
      Assessment asleep = wasAwake ? flipped.get(moment) : was;
      own[moment] = awake.load()[cell];
      covering[moment] = study.relation().busiestCovering(cell, awake.awake(), awake.load());
      coveringAsleep[moment] =
          study.relation().busiestCovering(cell, asleep.awake(), asleep.load());
    }
    return new Evidence(gainJ[unit], own, covering, coveringAsleep, switchJ[unit]);
  }
}
