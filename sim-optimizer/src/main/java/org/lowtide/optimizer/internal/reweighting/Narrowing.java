package org.lowtide.optimizer.internal.reweighting;

import java.util.BitSet;
import java.util.Optional;
import org.lowtide.optimizer.internal.master.Solution;
import org.lowtide.optimizer.internal.problem.Choice;
import org.lowtide.optimizer.internal.problem.Family;
import org.lowtide.optimizer.internal.problem.Optimizer;
import org.lowtide.optimizer.internal.problem.Problem;

/**
 * Lets a method that knows nothing of awake sets plan under idle radiation. Every cell that may
 * wake is taken to radiate, and the method runs again among the cells that it has kept. A second
 * try starts from the cells that it picks when it ignores idle radiation.
 */
public record Narrowing(Optimizer heeding, Optimizer ignoring) implements Optimizer {
  /** Later rounds seldom drop another cell. */
  private static final int ROUNDS = 3;

  @Override
  public void beginPeriod(long startNanos) {
    heeding.beginPeriod(startNanos);
    ignoring.beginPeriod(startNanos);
  }

  @Override
  public Choice choose(Problem problem) {
    Choice best = fromBothStarts(problem);
    double[] rateMbps = best.allocation().ratesMbps(problem.forecastMbps().length);
    if (!problem.hasMargin() || problem.score(rateMbps, 0).unmetForecastMbps() == 0) {
      return best;
    }
    // Cells that woke for the margin may radiate so much that the forecast no longer fits.
    Choice bare = fromBothStarts(problem.withDemand(problem.forecastMbps()));
    Choice padded = heeding.choose(problem.among(bare.awake()));
    return problem.isBetter(padded, best) ? padded : best;
  }

  private Choice fromBothStarts(Problem problem) {
    Choice wide = narrowed(problem);
    Choice narrow = narrowed(problem.among(ignoring.choose(problem).awake()));
    return (problem.isBetter(narrow, wide) ? narrow : wide)
        .after(narrow.stopReason().and(wide.stopReason()));
  }

  private Choice narrowed(Problem problem) {
    Choice best = heeding.choose(problem);
    BitSet cells = problem.allowed();
    for (int round = 1; round < ROUNDS && !best.awake().equals(cells); round++) {
      cells = best.awake();
      Choice next = heeding.choose(problem.among(cells));
      best = problem.isBetter(next, best) ? next : best;
    }
    return best;
  }

  @Override
  public Solution reallocate(Problem problem, Choice choice) {
    return heeding.reallocate(problem, choice);
  }

  @Override
  public Optional<Family> ownFamily() {
    return heeding.ownFamily();
  }

  @Override
  public void close() {
    heeding.close();
    ignoring.close();
  }
}
