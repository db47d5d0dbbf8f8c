package org.lowtide.optimizer.internal.rules;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.lowtide.core.Plan;
import org.lowtide.core.PlanRequest;
import org.lowtide.core.Strategy;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;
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

  /** Sleeping cells tried for each overloaded one. */
  private static final int NEIGHBOURS = 6;

  /**
   * In a large network, all points are rated anew only once this share of the cells has changed.
   */
  private static final double STALE_SHARE = 0.04;

  private final String name;
  private final RadioNetwork network;
  private Uncoordinated model;
  private final Limits thresholds;
  private boolean started;

  public Threshold(String name, Uncoordinated model, Limits thresholds) {
    this.name = name;
    this.model = model;
    this.thresholds = thresholds;
    network = model.network();
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Plan plan(PlanRequest request) {
    Problem problem = Problem.of(request);
    model = model.at(request);
    BitSet before = new BitSet();
    problem.allowed().stream().filter(b -> !started || request.isAwake(b)).forEach(before::set);
    started = true;
    Loads loads = new Loads(problem.completed(before), request);
    wake(problem, loads);
    sleep(problem, loads, before);
    return model.plan(loads.awake, request.demandMbps());
  }

  private void wake(Problem problem, Loads loads) {
    for (int k = 0; k < network.pointCount(); k++) {
      if (Double.isInfinite(loads.now.need(k))) {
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
                        / Math.max(1, problem.costs().marginalW(b, loads.awake)))[0]);
      }
    }
  }

  private void sleep(Problem problem, Loads loads, BitSet before) {
    double limit = (thresholds.sleepBelow() + thresholds.wakeAbove()) / 2;
    int[] quietFirst = Vectors.descending(before.stream().toArray(), b -> -loads.expected(b));
    for (int cell : Vectors.descending(quietFirst, problem.costs()::apportionedW)) {
      if (problem.required().get(cell)
          || problem.costs().marginalW(cell, loads.awake) < 0
          || loads.expected(cell) >= thresholds.sleepBelow()) {
        continue;
      }
      BitSet rest = (BitSet) loads.awake.clone();
      rest.clear(cell);
      if (problem.covers(rest) && loads.fitsWithout(cell, limit)) {
        loads.toggle(cell);
      }
    }
  }

  /** The loads to expect as cells are toggled. */
  private final class Loads {
    final BitSet awake;
    LoadBalance now;
    private final double[] demandMbps;
    private int changes;
    private final LoadBalance after;

    /** Measured less modelled load, so that expectations start from what was measured. */
    private final double[] offset;

    Loads(BitSet awake, PlanRequest request) {
      this.awake = awake;
      demandMbps = request.demandMbps();
      after = model.open(new FullReuseRates.True(model.network()), demandMbps);
      now = model.balance(awake, demandMbps);
      // A measurement says nothing where it is missing or saturated, or a cell has come or gone.
      boolean same =
          IntStream.range(0, network.cellCount())
              .allMatch(
                  b ->
                      request.isAwake(b)
                          ? awake.get(b)
                          : !awake.get(b)
                              && !(request.mustSleep(b) && request.measuredLoad(b) > 0));
      double[] modelled = Vectors.of(network.cellCount(), now::offeredLoad);
      offset =
          Vectors.of(
              modelled.length,
              b ->
                  same && awake.get(b) && request.measuredLoad(b) < 0.99
                      ? request.measuredLoad(b) - modelled[b]
                      : 0);
    }

    double expected(int cell) {
      return now.offeredLoad(cell) + offset[cell];
    }

    void toggle(int cell) {
      awake.flip(cell);
      if (++changes > STALE_SHARE * awake.cardinality()) {
        changes = 0;
        now = model.balance(awake, demandMbps);
      } else {
        now.toggle(cell);
      }
    }

    /**
     * Returns the load that a sleeping cell would take off a busy one: whole points, or a part of
     * each.
     */
    double takenBy(int sleeper, int busy) {
      int carrier = network.carrier(sleeper);

      double taken = 0;
      for (int k = 0; k < demandMbps.length; k++) {
        if (carries(busy, k)
            && Double.isFinite(now.need(k))
            && now.need(k) > 0
            && now.attachments().attracts(sleeper, k)) {
          double mbps =
              network.channel(carrier).link().rateMbps(now.attachments().sinr(k, sleeper));
          taken +=
              now.need(k)
                  * (carrier == network.carrier(busy) ? 1 : mbps / (mbps + now.sharedMbps(k)));
        }
      }
      return taken;
    }

    private boolean carries(int cell, int point) {
      return now.attachments().cell(network.carrier(cell), point) == cell
          && now.attachments().shares(network.carrier(cell), point);
    }

    boolean fitsWithout(int cell, double limit) {
      after.copyFrom(now);
      after.toggle(cell);
      return IntStream.range(0, demandMbps.length)
              .noneMatch(k -> carries(cell, k) && Double.isInfinite(after.need(k)))
          && awake.stream()
              .allMatch(
                  b ->
                      after.offeredLoad(b) <= now.offeredLoad(b) + 1e-12
                          || after.offeredLoad(b) + offset[b] <= limit);
    }
  }
}
