package org.lowtide.optimizer.internal.local;

import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.optimizer.internal.problem.Problem;

/**
 * A judge that works each trial out as a whole, such as by a linear program.
 *
 * @param <T> what it finds beside the cost
 */
public abstract class AfreshJudge<T> implements Judge {
  /** Some states, what was found for them, and its cost with any penalty. */
  public record Finding<T>(CellStates states, T found, double[] load, double costW) {}

  private Problem problem;
  private @Nullable Finding<T> kept;
  private @Nullable Finding<T> latest;
  private CellStates states = CellStates.of(new BitSet());

  private double work;

  protected AfreshJudge(Problem first) {
    problem = first;
  }

  /** Takes on a problem, and what has been found for it so far. */
  protected final void pose(Problem posed, Finding<T> start) {
    problem = posed;
    latest = start;
    states = start.states;
    kept = start;
  }

  /**
   * Works out some states, from those before them. It may change them, and may give up on any that
   * miss the target.
   */
  protected abstract Finding<T> find(CellStates wanted, Finding<T> before, double targetW);

  /** Returns what was last worked out. Between trials, that is what has been kept. */
  public final Finding<T> latest() {
    return Objects.requireNonNull(latest);
  }

  @Override
  public final Problem problem() {
    return problem;
  }

  @Override
  public final int mode(int cell) {
    return states.mode(cell);
  }

  @Override
  public final double load(int cell) {
    return latest().load[cell];
  }

  @Override
  public final void set(int cell, int mode) {
    states = states.with(Sets.of(cell), mode);
  }

  @Override
  public final double settle(double targetW) {
    if (!states.equals(latest().states)) {
      latest = find(states, latest(), targetW);
      states = latest().states;
    }
    return latest().costW;
  }

  /** What is lacking counts in the cost, since {@link #find} mends what can be mended. */
  @Override
  public final double penaltyW() {
    return 0;
  }

  /** It prunes nothing, so its only mark is the start of a trial. */
  @Override
  public final int mark() {
    return 0;
  }

  @Override
  public final void undo(int mark) {
    pose(problem, Objects.requireNonNull(kept));
  }

  protected final void spend(double more) {
    work += more;
  }

  @Override
  public final double takeWork() {
    double spent = work;
    work = 0;
    return spent;
  }

  @Override
  public final void keep() {
    kept = latest;
  }
}
