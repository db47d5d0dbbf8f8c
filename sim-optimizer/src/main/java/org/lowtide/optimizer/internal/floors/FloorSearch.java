package org.lowtide.optimizer.internal.floors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.plan.Plans;
import org.lowtide.core.internal.plan.Request;
import org.lowtide.core.internal.response.UncoordinatedResponse;
import org.lowtide.optimizer.internal.problem.Effort;
import org.lowtide.optimizer.internal.problem.Family;
import org.lowtide.optimizer.internal.problem.Problem;
import org.lowtide.optimizer.internal.problem.StopReason;
import org.lowtide.optimizer.internal.problem.Units;
import org.lowtide.optimizer.internal.problem.Verdict;

/**
 * Searches the awake sets with which a family of patterns keeps the promise. It starts from other
 * methods' plans and from its own last one, wakes cells for the points that are short, and then
 * tries to put cells to sleep. The network's true response judges every plan.
 */
public final class FloorSearch {
  /** Rounds of waking cells for a set that is short. Each round helps every point that is. */
  private static final int MENDING_ROUNDS = 3;

  /** Added to a cost in watts, or to a load, before dividing by it. */
  private static final double SOFTENING = 0.05;

  private final RadioNetwork network;
  private final Family family;
  private final BitSet macros;
  private final Effort effort;
  private final Units units;

  /** By unit, the move in which its sleep was last tried. */
  private final long[] lastTried;

  private long moves;
  private @Nullable Plan last;

  /** Effort is in simplex iterations times rows. */
  public FloorSearch(RadioNetwork network, Family family, BitSet macros, Effort effort) {
    this.network = network;
    this.family = family;
    this.macros = macros;
    this.effort = effort;
    units = new Units(network);
    lastTried = new long[units.count()];
  }

  /**
   * Returns a plan that is at least as good as any of the starts. The first gets a program at any
   * effort.
   */
  public Plan improve(Request request, List<Verdict> starts, long startNanos) {
    effort.beginPeriod(startNanos);
    Period period = new Period(request, starts.stream().reduce(Verdict::or).orElseThrow());
    List<Plan> plans = new ArrayList<>(starts.stream().map(Verdict::plan).toList());
    if (last != null) {
      plans.add(1, last);
    }
    for (Plan plan : plans) {
      if (plan.equals(plans.get(0)) || effort.reached().isEmpty()) {
        period.offer(period.problem.completed(plan.awake()), Attempt.from(plan), new int[0]);
      }
    }
    StopReason reason = period.dropCells();
    last = period.best.plan();
    return last.withStopReason(
        reason.and(StopReason.of(last.stopReason())).and(StopReason.CONVERGED).word());
  }

  /** The search of one request. */
  private final class Period {
    final Request request;
    final Problem problem;
    final FloorSolver solver;
    Verdict best;

    Period(Request request, Verdict start) {
      this.request = request;
      problem = Problem.of(request);
      solver = new FloorSolver(problem, request.service(), family, macros, effort);
      best = start;
    }

    /**
     * Tries a set, with what more cells it needs but for the barred. Returns whether it is the
     * best.
     */
    boolean offer(BitSet cells, Attempt start, int[] barred) {
      BitSet awake = cells;
      Attempt attempt = start;
      for (int round = 0;
          round <= MENDING_ROUNDS && mayWin(problem.costs().idleW(awake));
          round++) {
        attempt = solver.guess(awake, attempt);
        if (!mayWin(attempt.costW() - Vectors.sum(attempt.lackW()))) {
          return false;
        }
        attempt = attempt.isShort() ? attempt : solver.confirm(attempt);
        BitSet mended = attempt.isShort() ? mended(attempt, barred) : awake;
        if (mended.equals(awake) || round == MENDING_ROUNDS) {
          return mayWin(attempt.costW()) && judge(attempt);
        }
        awake = mended;
      }
      return false;
    }

    private boolean mayWin(double costW) {
      return !best.isAcceptable() || costW < best.score().costW();
    }

    private boolean judge(Attempt attempt) {
      if (attempt.patterns().isEmpty()) {
        return false;
      }
      Plan plan =
          Plan.of(attempt.awake(), attempt.patterns()).withStopReason(StopReason.CONVERGED.word());
      Verdict verdict =
          Verdict.of(
              network.behaviour().loadCoupled() ? plan.withLoadCoupledRates() : plan, request);
      boolean better = verdict.beats(best);
      best = best.or(verdict);
      return better;
    }

    /** Wakes, for each point that is short, the cell that offers it most for its cost. */
    private BitSet mended(Attempt attempt, int[] barred) {
      BitSet awake = Sets.copy(attempt.awake());
      UncoordinatedResponse heard = UncoordinatedResponse.of(network);
      heard.switchTo(awake);
      int[] sleepers =
          Sets.members(Sets.minus(problem.allowed(), Sets.union(awake, Sets.of(barred))));
      double[] lackW = attempt.lackW();
      BitSet woken = new BitSet();
      for (int k :
          Vectors.best(Vectors.indices(lackW.length), lackW.length, point -> lackW[point])) {
        if (woken.stream().noneMatch(b -> heard.attracts(k, b))) {
          IntToDoubleFunction mbpsPerWatt =
              b ->
                  network.channel(network.carrier(b)).roughMbps(k, b, heard.sinr(k, b))
                      / (SOFTENING + Math.max(0, problem.costs().marginalW(b, awake)));
          int[] helper =
              Vectors.best(
                  sleepers, 1, b -> heard.attracts(k, b) ? mbpsPerWatt.applyAsDouble(b) : 0);
          woken.or(Sets.of(helper.length > 0 ? helper : Vectors.best(sleepers, 1, mbpsPerWatt)));
          awake.or(woken);
        }
      }
      return awake;
    }

    /**
     * Tries each unit's sleep, until all have failed since the last gain or the effort is spent.
     */
    StopReason dropCells() {
      BitSet failed = new BitSet();
      while (effort.reached().isEmpty()) {
        BitSet awake = best.plan().awake();
        double[] load = Plans.loads(best.plan().patterns(), network.cellCount());
        int[] next =
            Vectors.best(
                units.within(awake),
                1,
                unit -> failed.get(unit) ? 0 : dropPriority(unit, awake, load));
        if (next.length == 0) {
          return StopReason.CONVERGED;
        }
        lastTried[next[0]] = ++moves;
        failed.set(next[0]);
        int[] cells = units.cells(next[0], awake);
        BitSet without = problem.completed(Sets.minus(awake, Sets.of(cells)), cells);
        if (!Sets.any(cells, without) && offer(without, Attempt.from(best.plan()), cells)) {
          failed.clear();
        }
      }
      return effort.reached().orElseThrow();
    }

    /** A unit comes early if it has long gone untried, and costs much for what it carries. */
    private double dropPriority(int unit, BitSet awake, double[] load) {
      int[] cells = units.cells(unit, awake);
      double savingW =
          Sets.any(cells, problem.required()) ? 0 : problem.costs().marginalW(cells, awake);
      return (1.0 + moves - lastTried[unit])
          * savingW
          / (SOFTENING + Arrays.stream(cells).mapToDouble(b -> load[b]).sum());
    }
  }
}
