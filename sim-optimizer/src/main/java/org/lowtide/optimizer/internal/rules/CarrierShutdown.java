package org.lowtide.optimizer.internal.rules;

import java.time.Duration;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lowtide.core.Plan;
import org.lowtide.core.PlanRequest;
import org.lowtide.core.Strategy;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.Switching;
import org.lowtide.core.internal.plan.Reactive;
import org.lowtide.core.internal.plan.Request;
import org.lowtide.optimizer.internal.problem.Problem;

/**
 * {@code carrier-shutdown}: the rule that networks run today. A capacity cell sleeps once its own
 * load and that of the cells covering it have been low for a while, and wakes when theirs has been
 * high, or its window ends. It acts on measured load after any step. A sector changes by one cell
 * at a time: the highest layer sleeps first, and the lowest wakes first.
 */
public final class CarrierShutdown implements Strategy, Reactive {
  /**
   * The rule's settings for a network.
   *
   * @param rules by cell
   * @param carrierRank by carrier, its frequency, or any number that rises with its layer
   * @param start the run's start in local time
   */
  public record Setup(List<ShutdownRule> rules, double[] carrierRank, ZonedDateTime start) {}

  private final String name;
  private Uncoordinated model;
  private final Setup setup;
  private final CoverRelation relation;

  /**
   * By cell, for how long each of the three conditions has held without a break; -1 if it does not.
   */
  private final long[][] heldMs;

  private @Nullable Problem last;
  private BitSet awake = new BitSet();
  private long observedMs;
  private BitSet failed = new BitSet();
  private final long[] changedMs;

  public CarrierShutdown(String name, Uncoordinated model, BitSet macros, Setup setup) {
    this.name = name;
    this.model = model;
    this.setup = setup;
    relation = new CoverRelation(model.network(), macros, setup.carrierRank);
    heldMs = new long[model.network().cellCount()][];
    Arrays.setAll(heldMs, b -> new long[] {-1, -1, -1});
    changedMs = new long[heldMs.length];
    Arrays.fill(changedMs, Long.MIN_VALUE / 2);
  }

  /** Returns whether any cell is covered by another, and so can sleep. */
  public boolean hasCapacityCells() {
    return relation.capacityCells().length > 0;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public boolean afterStep(long nowMs, double[] cellLoad) {
    observe(cellLoad, nowMs - observedMs);
    observedMs = nowMs;
    return last != null && !next(withLocksAt(last, nowMs), nowMs).equals(awake);
  }

  /** Returns the last plan's rules, with the least times as they stand now. */
  private Problem withLocksAt(Problem problem, long nowMs) {
    IntPredicate held =
        b -> {
          Switching rules = model.network().cells().get(b).switching();
          return nowMs - changedMs[b] < (awake.get(b) ? rules.minAwakeMs() : rules.minAsleepMs());
        };
    BitSet allowed =
        Sets.where(changedMs.length, b -> !failed.get(b) && (awake.get(b) || !held.test(b)));
    return new Problem(
        problem.demand(),
        problem.forecastMbps(),
        problem.costs(),
        allowed,
        Sets.where(
            changedMs.length,
            b ->
                awake.get(b)
                    && (held.test(b) || model.network().cells().get(b).switching().pinned())),
        problem.coverage().stream()
            .map(set -> Sets.within(set, allowed))
            .filter(set -> set.length > 0)
            .toList());
  }

  private void observe(double[] load, long stepMs) {
    for (int b : relation.capacityCells()) {
      ShutdownRule rule = setup.rules.get(b);
      double covering =
          Arrays.stream(relation.covers(b))
              .filter(awake::get)
              .mapToDouble(other -> load[other])
              .max()
              .orElse(Double.POSITIVE_INFINITY);
      boolean[] holds = {
        awake.get(b) && load[b] < rule.own().load(),
        awake.get(b) && covering < rule.covering().load(),
        !awake.get(b) && covering > rule.waking().load()
      };
      Arrays.setAll(heldMs[b], i -> holds[i] ? Math.max(0, heldMs[b][i]) + stepMs : -1);
    }
  }

  @Override
  public Plan plan(PlanRequest request) {
    Problem problem = Problem.of(request);
    model = model.at(request);
    if (last == null) {
      start(problem, request.timeMs());
    } else {
      BitSet next = next(problem, request.timeMs());
      IntStream.range(0, changedMs.length)
          .filter(b -> next.get(b) != awake.get(b))
          .forEach(b -> changedMs[b] = request.timeMs());
      moveTo(next);
    }
    last = problem;
    failed = ((Request) request).state().failed();
    return model.plan(awake, request.demandMbps());
  }

  /**
   * With no past, the rule is applied to the forecast's loads for as long as that puts cells to
   * sleep.
   */
  private void start(Problem problem, long nowMs) {
    awake = problem.completed(problem.allowed());
    for (BitSet before = new BitSet(); !awake.equals(before); ) {
      before = awake;
      observe(model.balance(awake, problem.forecastMbps()).loads(), Long.MAX_VALUE / 4);
      BitSet next = next(problem, nowMs);
      next.and(awake);
      moveTo(next);
      Arrays.stream(heldMs).forEach(held -> Arrays.fill(held, -1));
    }
  }

  /** What was measured before a change says nothing of the cells that it touches. */
  private void moveTo(BitSet next) {
    BitSet touched = new BitSet();
    IntStream.range(0, heldMs.length)
        .filter(b -> next.get(b) != awake.get(b))
        .forEach(b -> touch(b, touched));
    Arrays.stream(relation.capacityCells())
        .filter(b -> touched.get(b) || Sets.any(relation.covers(b), touched))
        .forEach(b -> Arrays.fill(heldMs[b], -1));
    awake = next;
  }

  private void touch(int cell, BitSet touched) {
    touched.set(cell);
    Arrays.stream(relation.covers(cell))
        .filter(other -> sameSector(cell, other))
        .forEach(touched::set);
  }

  private boolean sameSector(int one, int other) {
    return model
        .network()
        .cells()
        .get(one)
        .mount()
        .sector()
        .equals(model.network().cells().get(other).mount().sector());
  }

  private BitSet next(Problem problem, long nowMs) {
    ZonedDateTime time = setup.start.plus(Duration.ofMillis(nowMs));
    int[] capacity = relation.capacityCells();
    BitSet next = Sets.union(awake, Sets.minus(problem.allowed(), Sets.of(capacity)));
    next.and(problem.allowed());
    BitSet touched = new BitSet();
    for (int b : Sets.within(capacity, Sets.minus(problem.allowed(), next))) {
      ShutdownRule rule = setup.rules.get(b);
      boolean pressed =
          heldMs[b][2] >= rule.waking().durationMs() && !Sets.any(relation.covers(b), touched);
      if (pressed || !rule.window().contains(time) || !Sets.any(relation.covers(b), next)) {
        next.set(b);
        touch(b, touched);
      }
    }
    next = problem.completed(next);
    for (int i = capacity.length - 1; i >= 0; i--) {
      int b = capacity[i];
      ShutdownRule rule = setup.rules.get(b);
      if (heldMs[b][0] >= rule.own().durationMs()
          && heldMs[b][1] >= rule.covering().durationMs()
          && rule.window().contains(time)
          && !problem.required().get(b)
          && !touched.get(b)
          && !Sets.any(relation.covers(b), touched)
          && Sets.any(relation.covers(b), next)) {
        next.clear(b);
        next.set(b, !problem.covers(next));
        if (!next.get(b)) {
          touch(b, touched);
        }
      }
    }
    return next;
  }
}
