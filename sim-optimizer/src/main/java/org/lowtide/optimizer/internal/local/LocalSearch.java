package org.lowtide.optimizer.internal.local;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.service.Margin;
import org.lowtide.optimizer.internal.problem.Coverage;
import org.lowtide.optimizer.internal.problem.Effort;
import org.lowtide.optimizer.internal.problem.StopReason;

/**
 * Improves the modes that a judge holds. {@link Moves} says what to try, a {@link Trial} does it,
 * the judge prices it, and an {@link Acceptor} decides whether it stays. An instance goes on from
 * period to period.
 */
public final class LocalSearch {
  /**
   * Trials are random in part, so a descent has converged only after this many passes without a
   * gain.
   */
  public static final int QUIET_PASSES = 2;

  /** The share of the effort that annealing leaves for the descent after it. */
  private static final double FOR_DESCENT = 0.15;

  /** A round of mending has brought something if it leaves less than this share of the penalty. */
  private static final double PROGRESS = 0.9;

  /** A smaller gain is rounding. */
  private static final double LEAST_GAIN_W = 1e-9;

  private final Judge judge;
  private final Moves moves;
  private final UniformRandomProvider random;
  private Trial trial;
  private double costW;
  private CellStates best = CellStates.of(new BitSet());
  private double bestW;

  public LocalSearch(Judge judge, UniformRandomProvider random) {
    this.judge = judge;
    this.random = random;
    moves = new Moves(judge, random);
    trial = new Trial(judge, moves, new Coverage(judge.problem(), List.of()), random);
  }

  /**
   * Takes on the coverage rule of the judge's present problem, with the places that lower modes
   * could lose.
   */
  public void pose(List<Margin> margins) {
    trial = new Trial(judge, moves, new Coverage(judge.problem(), margins), random);
  }

  /**
   * Takes worse moves too, ever fewer as the effort runs out, and then descends. It ends in the
   * best modes that it has seen.
   */
  public StopReason anneal(Effort effort, Acceptor acceptor) {
    bestW = Double.POSITIVE_INFINITY;
    mend();
    double reserve = FOR_DESCENT * effort.left();
    // A short search could not rebuild what much heat tears down.
    double first = Math.sqrt(effort.left() / effort.cap());
    double allotted = effort.left() - reserve;
    DoubleSupplier heat =
        () -> effort.isOutOfTime() ? 0 : first * (effort.left() - reserve) / allotted;
    // A pass that takes no work has found no move.
    for (double before = Double.NaN; heat.getAsDouble() > 0 && effort.left() != before; ) {
      before = effort.left();
      renew(heat.getAsDouble());

      judge.escapes().forEach(move -> attempt(move, 0));
      for (Move move : moves.pass().moves()) {
        if (heat.getAsDouble() > 0) {
          attempt(
              move, acceptor.allowanceW(Math.abs(judge.changeW(move)), heat.getAsDouble(), random));
          effort.spend(judge.takeWork());
          if (judge.penaltyW() == 0) {
            remember();
          }
        }
      }
    }
    mend();

    restore();
    trim(effort);
    StopReason reason = descend(effort);
    restore();
    return reason;
  }

  /**
   * Lowers every cell that can be spared as the others stand. Such gains are the cheapest to find,
   * so only the limit on time stops this. Returns whether there were any.
   */
  public boolean trim(Effort effort) {
    boolean gained = false;
    for (Move move : moves.lowering()) {
      if (!effort.isOutOfTime() && trial.spares(move, false)) {
        judge.keep();
        gained = true;
      }
    }
    if (gained) {
      mend();
    }
    judge.takeWork();
    return gained;
  }

  /**
   * Takes the moves that gain, until there is none or the effort is spent. A cell's first gain
   * earns a unit of it. What a pass leaves short is mended.
   */
  public StopReason descend(Effort effort) {
    return descend(effort, QUIET_PASSES, this::mend);
  }

  /**
   * The same for a caller that mends in its own way. It has converged after so many passes without
   * a gain.
   */
  public StopReason descend(Effort effort, int quietPasses) {
    return descend(effort, quietPasses, () -> renew(0));
  }

  private StopReason descend(Effort effort, int quietPasses, Runnable afterPass) {
    BitSet rewarded = new BitSet();
    int quiet = 0;
    do {
      Moves.Pass pass = moves.pass();
      quiet++;
      for (int i = 0;
          i < pass.moves().size() && (i < pass.urgent() || effort.reached().isEmpty());
          i++) {
        Move move = pass.moves().get(i);
        boolean gained = attempt(move, 0);
        // Where one cell has gained, more are likely to. One that keeps coming and going earns
        // nothing.
        boolean earns = gained && !rewarded.get(move.cells()[0]);
        double work = judge.takeWork();
        effort.spend(earns ? -1 : work);
        rewarded.set(move.cells()[0], gained || rewarded.get(move.cells()[0]));
        quiet = gained ? 0 : quiet;
      }
      afterPass.run();
    } while (quiet < quietPasses && effort.reached().isEmpty());
    return effort.reached().orElse(StopReason.CONVERGED);
  }

  /**
   * Renews the judge, and tries its remedies while those lessen what is lacking. No limit on effort
   * stops this.
   */
  public void mend() {
    renew(0);
    for (int level = 0; judge.penaltyW() > 0; ) {
      double beforeW = judge.penaltyW();
      Optional<Judge.Remedy> round = judge.remedy(level);
      costW = judge.settle(Double.POSITIVE_INFINITY);
      if (round.isEmpty()) {
        break;
      }
      for (Move remedy : round.get().moves()) {
        if (judge.penaltyW() == 0 || (attempt(remedy, 0) && round.get().bold())) {
          break;
        }
      }
      if (judge.penaltyW() == 0) {
        renew(0);
      }
      level = judge.penaltyW() < PROGRESS * beforeW ? 0 : level + 1;
    }
    judge.takeWork();
    remember();
  }

  private void renew(double heat) {
    judge.renew(heat);
    costW = judge.settle(Double.POSITIVE_INFINITY);
  }

  /** Makes a move, and keeps it if it adds less than an allowance to the cost. */
  private boolean attempt(Move move, double allowanceW) {
    if (Arrays.stream(move.cells()).noneMatch(b -> moves.allows(b, move.mode()))
        || !judge.mayPay(move)) {
      return false;
    }
    moves.noteTried(move);
    double targetW = costW + allowanceW - LEAST_GAIN_W;
    int mark = judge.mark();
    double foundW = trial.make(move, targetW);
    if (foundW >= targetW) {
      judge.undo(mark);
      return false;
    }
    judge.keep();
    costW = foundW;
    return true;
  }

  /** Notes the present modes, if they are the best so far. */
  private void remember() {
    if (costW < bestW) {
      best = judge.states();
      bestW = costW;
    }
  }

  /** Goes back to the best modes so far. They are mended, since they were judged roughly. */
  private void restore() {
    if (bestW < costW) {
      IntStream.range(0, judge.problem().cellCount())
          .filter(b -> judge.mode(b) != best.mode(b))
          .forEach(b -> judge.set(b, best.mode(b)));
      bestW = Double.POSITIVE_INFINITY;
      mend();
    }
  }
}
