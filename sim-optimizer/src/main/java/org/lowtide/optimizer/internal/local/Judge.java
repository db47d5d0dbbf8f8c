package org.lowtide.optimizer.internal.local;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.Mode;
import org.lowtide.optimizer.internal.problem.Problem;

/**
 * Holds the modes that a {@link LocalSearch} works on, and says what they cost. A trial is the
 * changes from one {@link #keep} or {@link #undo} to the next.
 */
public interface Judge {
  Problem problem();

  int mode(int cell);

  default CellStates states() {
    return CellStates.of(problem().cellCount(), this::mode);
  }

  /** Returns whether a move may put a cell in a mode, if the problem lets it. */
  default boolean mayTake(int cell, int mode) {
    return mode <= Mode.AWAKE;
  }

  /** Returns what a move adds to the idle cost. */
  default double changeW(Move move) {
    return problem().costs().changeW(move.cells(), move.mode(), this::mode);
  }

  /** Returns the share of its band that a cell uses. */
  double load(int cell);

  void set(int cell, int mode);

  /**
   * Works out the changes so far, and returns the cost, with a penalty for what is lacking. It may
   * be rough once it is unlikely to fall below the target.
   */
  double settle(double targetW);

  /** Returns that penalty. */
  double penaltyW();

  /** Returns a mark for the present state. */
  int mark();

  void undo(int mark);

  /** Ends a trial, and keeps its changes. */
  void keep();

  /**
   * Returns cells to wake together, to make up for what the trial has lost; none if that is in
   * vain.
   *
   * @param budgetW about what they may add to the idle cost
   */
  default int[] helpers(BitSet barred, double budgetW) {
    return new int[0];
  }

  /** Returns the cells that the trial has relieved, those that can best be spared first. */
  default int[] relieved() {
    return new int[0];
  }

  /**
   * Returns, for each of some moves that raise cells, how soon it is worth a trial. Zero is never,
   * and above one is before any other move.
   */
  default double[] appeal(List<Move> raising) {
    return new double[raising.size()];
  }

  /**
   * Returns whether a move is worth a trial now, which may be far quicker to rule out than to try.
   */
  default boolean mayPay(Move move) {
    return true;
  }

  /** Returns a factor on how soon a move that lowers cells is worth a trial. */
  default double doubt(Move lowering) {
    return 1;
  }

  /**
   * Moves that may mend what is lacking.
   *
   * @param bold whether more modest ones may do again after the first that gains
   */
  record Remedy(List<Move> moves, boolean bold) {}

  /**
   * Returns moves of many cells at once for a hot pass, where single ones have long failed to mend
   * something.
   */
  default List<Move> escapes() {
    return List.of();
  }

  /**
   * Returns a round of mending, or nothing if there is no further one. The level is the count of
   * rounds in a row that have brought nothing.
   */
  default Optional<Remedy> remedy(int level) {
    return Optional.empty();
  }

  /**
   * Clears the errors that trials have left behind. The penalty may be softer while the search is
   * hot.
   */
  default void renew(double heat) {}

  /** Returns the work since it was last asked, in the unit of the search's effort. */
  double takeWork();
}
