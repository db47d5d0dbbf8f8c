package org.lowtide.optimizer.internal.strategy;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.lowtide.core.Plan;
import org.lowtide.core.PlanRequest;
import org.lowtide.core.Strategy;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.optimizer.internal.search.Problem;

/**
 * {@code threshold}: cells sleep and wake on load, with hysteresis, under full reuse.
 *
 * <p>A cell whose measured load is above the upper threshold wakes the sleeping neighbours that
 * take most off it, until its expected load is back below. A cell whose measured load is below the
 * lower threshold sleeps, dearest first, unless that would push a neighbour past the middle of the
 * two thresholds or strand a point. Expected loads are the measured ones plus the traffic that
 * moves.
 */
final class Threshold implements Strategy {
  /** Sleeping cells tried for each overloaded one. */
  private static final int NEIGHBOURS = 6;

  private static final double STALE_SHARE = 0.04;

  private final RadioNetwork network;
  private final StrongestCell strongest;
  private final OptimizerSettings.Thresholds thresholds;
  private boolean started;

  Threshold(
      RadioNetwork network, StrongestCell strongest, OptimizerSettings.Thresholds thresholds) {
    this.network = network;
    this.strongest = strongest;
    this.thresholds = thresholds;
  }

  @Override
  public String name() {
    return Strategies.THRESHOLD;
  }

  @Override
  public Plan plan(PlanRequest request) {
    Problem problem = Problem.of(request);
    BitSet before = new BitSet();
    problem.allowed().stream().filter(b -> !started || request.isAwake(b)).forEach(before::set);
    started = true;
    Loads loads = new Loads(problem.completed(before), request);
    wake(problem, loads);
    sleep(problem, loads, before);
    return strongest.plan(loads.awake, request.demandMbps());
  }

  private void wake(Problem problem, Loads loads) {
    for (int k = 0; k < network.pointCount(); k++) {
      if (Double.isInfinite(loads.now.need()[k])) {
        int cell = network.strongest(k, problem.allowed().stream().toArray());
        if (cell >= 0 && !loads.awake.get(cell)) {
          loads.toggle(cell);
        }
      }
    }
    for (int busy : Vectors.descending(loads.awake.stream().toArray(), loads::expected)) {
      while (loads.expected(busy) > thresholds.wakeAbove()) {
        int[] sleeping = problem.allowed().stream().filter(b -> !loads.awake.get(b)).toArray();
        int[] helpers = Vectors.best(sleeping, NEIGHBOURS, b -> loads.takenBy(b, busy));
        if (helpers.length == 0) {
          break;
        }
        double excess = loads.expected(busy) - thresholds.wakeAbove();
        loads.toggle(
            Vectors.best(
                helpers,
                1,
                b ->
                    Math.min(excess, loads.takenBy(b, busy))
                        / Math.max(1, problem.awakeCostW()[b]))[0]);
      }
    }
  }

  private void sleep(Problem problem, Loads loads, BitSet before) {
    double limit = (thresholds.sleepBelow() + thresholds.wakeAbove()) / 2;
    int[] quietFirst = Vectors.descending(before.stream().toArray(), b -> -loads.expected(b));
    for (int cell : Vectors.descending(quietFirst, b -> problem.awakeCostW()[b])) {
      if (problem.required().get(cell)
          || problem.awakeCostW()[cell] < 0
          || loads.expected(cell) >= thresholds.sleepBelow()) {
        continue;
      }
      BitSet rest = (BitSet) loads.awake.clone();
      rest.clear(cell);
      if (problem.completed(rest).equals(rest) && loads.fitsWithout(cell, rest, limit)) {
        loads.toggle(cell);
      }
    }
  }

  /** The loads to expect as cells are toggled. */
  private final class Loads {
    final BitSet awake;
    StrongestCell.Association now;
    private final double[] demandMbps;
    private int changes;

    /** Measured less modelled load, so that expectations start from what was measured. */
    private final double[] offset;

    Loads(BitSet awake, PlanRequest request) {
      this.awake = awake;
      demandMbps = request.demandMbps();
      now = strongest.associate(awake, demandMbps);
      // A measurement says nothing where it is missing or saturated, or a cell has come or gone.
      boolean same =
          IntStream.range(0, network.cellCount())
              .allMatch(
                  b ->
                      request.isAwake(b)
                          ? awake.get(b)
                          : !awake.get(b)
                              && !(request.mustSleep(b) && request.measuredLoad(b) > 0));
      double[] modelled = now.cellLoad();
      offset =
          Vectors.of(
              modelled.length,
              b ->
                  same && awake.get(b) && request.measuredLoad(b) < 0.99
                      ? request.measuredLoad(b) - modelled[b]
                      : 0);
    }

    double expected(int cell) {
      return now.cellLoad()[cell] + offset[cell];
    }

    /**
     * In a large network, only the points that move are rated anew until many cells have changed.
     */
    void toggle(int cell) {
      awake.flip(cell);
      if (++changes > STALE_SHARE * awake.cardinality()) {
        changes = 0;
        now = strongest.associate(awake, demandMbps);
      } else {
        strongest.follow(now, cell, awake, demandMbps);
      }
    }

    /** Returns the load that a sleeping cell would take off a busy one. */
    double takenBy(int sleeper, int busy) {
      double taken = 0;
      for (int k = 0; k < demandMbps.length; k++) {
        if (now.cell()[k] == busy
            && Double.isFinite(now.need()[k])
            && strongest.level(k, sleeper) > strongest.level(k, busy)) {
          taken += now.need()[k];
        }
      }
      return taken;
    }

    boolean fitsWithout(int cell, BitSet rest, double limit) {
      int[] others = rest.stream().toArray();
      double[] added = new double[network.cellCount()];
      for (int k = 0; k < demandMbps.length; k++) {
        if (now.cell()[k] == cell && demandMbps[k] > 0) {
          int heir = strongest.cellOf(k, others);
          if (heir < 0) {
            return false;
          }
          added[heir] += demandMbps[k] / network.rateMbps(k, heir, others);
        }
      }
      return Arrays.stream(others).allMatch(b -> added[b] == 0 || expected(b) + added[b] <= limit);
    }
  }
}
