package org.lowtide.optimizer.internal.floors;

import java.util.BitSet;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.plan.Plans;
import org.lowtide.core.internal.plan.Request;
import org.lowtide.core.internal.response.UncoordinatedResponse;
import org.lowtide.optimizer.internal.local.AfreshJudge;
import org.lowtide.optimizer.internal.local.Move;
import org.lowtide.optimizer.internal.problem.Family;
import org.lowtide.optimizer.internal.problem.Problem;
import org.lowtide.optimizer.internal.problem.StopReason;
import org.lowtide.optimizer.internal.problem.Verdict;

/**
 * Judges the awake cells by the patterns with which a linear program keeps the promise. The
 * network's true response has the last word on each plan. Its work is the programs' own.
 */
final class FloorJudge extends AfreshJudge<Attempt> {
  /** Rounds of waking cells for a set that is short. Each round helps every point that is. */
  private static final int MENDING_ROUNDS = 3;

  /** Added to a cost in watts before dividing by it. */
  private static final double SOFTENING = 0.05;

  private final RadioNetwork network;
  private final Family family;
  private final BitSet macros;
  private @Nullable Request request;
  private @Nullable Verdict best;

  FloorJudge(RadioNetwork network, Family family, BitSet macros) {
    super(Problem.idle(network));
    this.network = network;
    this.family = family;
    this.macros = macros;
  }

  /** A program is dear, and a cheap cell's sleep is far likelier to pass than a macro's. */
  @Override
  public double doubt(Move lowering) {
    return 1 / Math.sqrt(1 + Math.abs(changeW(lowering)));
  }

  /** Returns the best plan of the present request, which may be the one to beat. */
  Verdict best() {
    return Objects.requireNonNull(best);
  }

  /** Takes on a request, with a plan to beat. */
  void pose(Request posed, Verdict rival) {
    request = posed;
    best = rival;
    pose(Problem.of(posed), finding(Attempt.from(rival.plan()), rival.score().weighedW()));
  }

  /** Tries the cells and the patterns of a plan, with what more cells they need. */
  void offer(Plan plan) {
    Finding<Attempt> before = latest();
    Finding<Attempt> found =
        mended(problem().completed(plan.awake()), Attempt.from(plan), new BitSet(), before.costW());
    pose(problem(), found.costW() < before.costW() ? found : before);
  }

  @Override
  protected Finding<Attempt> find(CellStates wanted, Finding<Attempt> before, double targetW) {
    return mended(
        wanted.awake(),
        before.found(),
        Sets.minus(before.states().awake(), wanted.awake()),
        targetW);
  }

  private Finding<Attempt> mended(BitSet cells, Attempt start, BitSet barred, double targetW) {
    FloorSolver solver =
        new FloorSolver(
            problem(), Objects.requireNonNull(request).service(), family, macros, this::spend);
    BitSet awake = cells;
    Attempt attempt = start;
    for (int round = 0; problem().costs().idleW(awake) < targetW; round++) {
      attempt = solver.guess(awake, attempt);
      if (attempt.costW() - Vectors.sum(attempt.lackW()) >= targetW) {
        break;
      }
      attempt = attempt.isShort() ? attempt : solver.confirm(attempt);
      awake = attempt.isShort() && round < MENDING_ROUNDS ? withHelpers(attempt, barred) : awake;
      if (awake.equals(attempt.awake())) {
        return judged(attempt, targetW);
      }
    }
    return finding(attempt, Double.POSITIVE_INFINITY);
  }

  private Finding<Attempt> judged(Attempt attempt, double targetW) {
    if (attempt.patterns().isEmpty() || (best().isAcceptable() && attempt.costW() >= targetW)) {
      return finding(attempt, Double.POSITIVE_INFINITY);
    }
    Plan plan =
        Plan.of(attempt.awake(), attempt.patterns()).withStopReason(StopReason.CONVERGED.word());
    Verdict verdict =
        Verdict.of(
            network.behaviour().loadCoupled() ? plan.withLoadCoupledRates() : plan,
            Objects.requireNonNull(request));
    best = best().or(verdict);
    return finding(attempt, verdict.score().weighedW());
  }

  private Finding<Attempt> finding(Attempt attempt, double costW) {
    return new Finding<>(
        CellStates.of(attempt.awake()),
        attempt,
        Plans.loads(attempt.patterns(), network.cellCount()),
        costW);
  }

  /** Wakes, for each point that is short, the cell that offers it most for its cost. */
  private BitSet withHelpers(Attempt attempt, BitSet barred) {
    BitSet awake = Sets.copy(attempt.awake());
    UncoordinatedResponse heard = UncoordinatedResponse.of(network);
    heard.switchTo(awake);
    int[] sleepers = Sets.members(Sets.minus(problem().allowed(), Sets.union(awake, barred)));
    double[] lackW = attempt.lackW();
    BitSet woken = new BitSet();
    for (int k : Vectors.best(Vectors.indices(lackW.length), lackW.length, point -> lackW[point])) {
      if (woken.stream().noneMatch(b -> heard.attracts(k, b))) {
        IntToDoubleFunction mbpsPerWatt =
            b ->
                network.channel(network.carrier(b)).roughMbps(k, b, heard.sinr(k, b))
                    / (SOFTENING + Math.max(0, problem().costs().marginalW(b, awake)));
        int[] helper =
            Vectors.best(sleepers, 1, b -> heard.attracts(k, b) ? mbpsPerWatt.applyAsDouble(b) : 0);
        woken.or(Sets.of(helper.length > 0 ? helper : Vectors.best(sleepers, 1, mbpsPerWatt)));
        awake.or(woken);
      }
    }
    return awake;
  }
}
