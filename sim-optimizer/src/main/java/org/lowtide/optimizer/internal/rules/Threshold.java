package org.lowtide.optimizer.internal.rules;

import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import org.lowtide.core.Plan;
import org.lowtide.core.PlanRequest;
import org.lowtide.core.Strategy;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.plan.Plans;
import org.lowtide.core.internal.plan.Request;
import org.lowtide.core.internal.response.Response;
import org.lowtide.optimizer.internal.problem.Problem;

/**
 * {@code threshold}: cells sleep and wake on load, with hysteresis, under full reuse.
 *
 * <p>A cell whose measured load is above the upper threshold wakes the sleeping neighbours that
 * take most off it, until its expected load is back below. A cell whose measured load is below the
 * lower threshold sleeps, dearest first, unless that would push a neighbour past the middle of the
 * two thresholds or strand a point. Expected loads are the measured ones plus the traffic that
 * moves.
 */
public final class Threshold implements Strategy {
  /** A cell may sleep below one load; a load above the other wakes a neighbour. */
  public record Limits(double sleepBelow, double wakeAbove) {}

  /** The sleeping cells that are weighed for each overloaded one. More would seldom be chosen. */
  private static final int NEIGHBOURS = 6;

  private final String name;
  private final Limits thresholds;
  private boolean started;

  public Threshold(String name, Limits thresholds) {
    this.name = name;
    this.thresholds = thresholds;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Plan plan(PlanRequest given) {
    Request request = (Request) given;
    Problem problem = Problem.of(request);
    if (!started) {
      started = true;
      return Plans.ofStates(
          RestingState.of(
              problem,
              request.demand().latestMbps(),
              response -> CellStates.of(next(problem, response.awake(), response.loads()))));
    }
    BitSet before = Sets.minus(request.state().awake(), request.state().mustSleep());
    return Plans.ofStates(next(problem, before, measuredLoads(request, problem.completed(before))));
  }

  private BitSet next(Problem problem, BitSet before, double[] measuredLoads) {
    ExpectedLoads loads =
        new ExpectedLoads(
            problem.costs().network(),
            problem.completed(before),
            problem.demandMbps(),
            measuredLoads);
    reachStrandedPoints(problem, loads);
    relieveBusyCells(problem, loads);
    sleepQuietCells(problem, loads, before);
    return loads.awake();
  }

  /** A measurement says nothing once a cell has come or gone. */
  private static double[] measuredLoads(Request request, BitSet awake) {
    boolean same =
        awake.equals(request.state().awake())
            && request.state().mustSleep().stream().noneMatch(b -> request.measuredLoad(b) > 0);
    return same
        ? request.measuredLoads()
        : Vectors.of(request.network().cellCount(), b -> Double.NaN);
  }

  private static void reachStrandedPoints(Problem problem, ExpectedLoads loads) {
    RadioNetwork network = problem.costs().network();
    int[] allowed = Sets.members(problem.allowed());
    for (int k = 0; k < network.pointCount(); k++) {
      int cell = loads.isStranded(k) ? network.strongest(k, allowed) : -1;
      if (cell >= 0 && !loads.awake().get(cell)) {
        loads.toggle(cell);
      }
    }
  }

  private void relieveBusyCells(Problem problem, ExpectedLoads loads) {
    for (int busy : Vectors.descending(Sets.members(loads.awake()), loads::of)) {
      while (loads.of(busy) > thresholds.wakeAbove()) {
        BitSet awake = loads.awake();
        int[] sleeping = Sets.members(Sets.minus(problem.allowed(), awake));
        int[] helpers = Vectors.best(sleeping, NEIGHBOURS, b -> loads.takenBy(b, busy));
        if (helpers.length == 0) {
          break;
        }
        double excess = loads.of(busy) - thresholds.wakeAbove();
        IntToDoubleFunction reliefPerWatt =
            b ->
                Math.min(excess, loads.takenBy(b, busy))
                    / Math.max(1, problem.costs().marginalW(b, awake));
        loads.toggle(Vectors.best(helpers, 1, reliefPerWatt)[0]);
      }
    }
  }

  private void sleepQuietCells(Problem problem, ExpectedLoads loads, BitSet candidates) {
    double limit = (thresholds.sleepBelow() + thresholds.wakeAbove()) / 2;
    // Carriers that share traffic have the same load, but for rounding. Then the slowest goes
    // first.
    int[] slowFirst = Vectors.descending(Sets.members(candidates), b -> -loads.offersMbps(b));
    int[] quietFirst =
        Vectors.descending(slowFirst, b -> -Math.rint(loads.of(b) / Response.EXACTLY));
    for (int cell : Vectors.descending(quietFirst, problem.costs()::apportionedW)) {
      BitSet awake = loads.awake();
      boolean worthTrying =
          !problem.required().get(cell)
              && problem.costs().marginalW(cell, awake) >= 0
              && loads.of(cell) < thresholds.sleepBelow();
      if (worthTrying
          && problem.covers(Sets.minus(awake, Sets.of(cell)))
          && loads.fitsWithout(cell, limit)) {
        loads.toggle(cell);
      }
    }
  }
}
