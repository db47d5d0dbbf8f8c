package org.lowtide.optimizer.internal.rules;

import java.time.Duration;
import java.time.ZonedDateTime;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import org.lowtide.core.Plan;
import org.lowtide.core.PlanRequest;
import org.lowtide.core.Strategy;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.Mode;
import org.lowtide.core.internal.plan.Plans;
import org.lowtide.core.internal.plan.Reactive;
import org.lowtide.core.internal.plan.Request;
import org.lowtide.core.internal.response.Response;
import org.lowtide.core.internal.service.Service;
import org.lowtide.optimizer.internal.problem.Coverage;
import org.lowtide.optimizer.internal.problem.Problem;

/**
 * {@code carrier-shutdown}: the rule that networks run today. A capacity cell sleeps once its own
 * load and that of the cells covering it have been low for a while, and wakes when theirs has been
 * high, or its window ends. It acts on measured load after any step. A sector changes by one cell
 * at a time: the highest layer sleeps first, and the lowest wakes first.
 *
 * <p>Any cell that can mutes and unmutes on its own load. Sleep comes first: a cell unmutes when
 * one that it covers goes to sleep.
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

  /** A time that outlasts every timer. */
  private static final long FOR_EVER_MS = Long.MAX_VALUE / 4;

  private final String name;
  private final Setup setup;
  private final CoverRelation relation;
  private final ShutdownTimers timers;
  private final MuteTimers muteTimers;
  private CellStates cells = CellStates.of(new BitSet());
  private boolean started;
  private long observedMs;

  public CarrierShutdown(String name, CoverRelation relation, Setup setup) {
    this.name = name;
    this.relation = relation;
    this.setup = setup;
    timers = new ShutdownTimers(relation, setup.rules);
    muteTimers = new MuteTimers(relation.network(), setup.rules);
  }

  /** Returns the rule with every cell awake, for a caller that lets it observe and decide. */
  public static CarrierShutdown allAwake(
      CoverRelation relation, List<ShutdownRule> rules, ZonedDateTime start) {
    CarrierShutdown rule =
        new CarrierShutdown("", relation, new Setup(rules, new double[0], start));
    rule.cells = CellStates.of(Sets.where(rules.size(), b -> true));
    return rule;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public boolean afterStep(long nowMs, double[] cellLoad, Supplier<Request> now) {
    observe(cellLoad, nowMs - observedMs);
    observedMs = nowMs;
    Request request = now.get();
    return !next(Problem.of(request), request.service(), nowMs).equals(cells);
  }

  @Override
  public Plan plan(PlanRequest request) {
    Problem problem = Problem.of(request);
    Service service = ((Request) request).service();
    if (started) {
      decide(problem, service, request.timeMs());
    } else {
      double[] latestMbps = ((Request) request).demand().latestMbps();
      cells =
          RestingState.of(
              problem,
              latestMbps,
              response -> afterLong(response, problem, service, request.timeMs()));
      started = true;
    }
    return Plans.ofStates(cells);
  }

  /** Takes in the loads that the cells have had for a time. */
  public void observe(double[] cellLoad, long lengthMs) {
    timers.observe(cells.awake(), relation.asUnmuted(cells.muted(), cellLoad), lengthMs);
    muteTimers.observe(cells, cellLoad, lengthMs);
  }

  /** Moves on to the states that the rule wants now. */
  public CellStates decide(Problem problem, Service service, long nowMs) {
    CellStates next = next(problem, service, nowMs);
    BitSet switched = Sets.differing(next.awake(), cells.awake());
    if (!switched.isEmpty()) {
      timers.restartAround(switched);
    }
    muteTimers.restart(
        Sets.union(cells.changedOnAir(next), Sets.union(switched, relation.coversOf(switched))));
    cells = next;
    return next;
  }

  /** Returns what the rule does once a response has outlasted all of its timers. */
  private CellStates afterLong(Response response, Problem problem, Service service, long nowMs) {
    cells = response.states();
    observe(response.loads(), FOR_EVER_MS);
    CellStates next = next(problem, service, nowMs);
    timers.clear();
    muteTimers.clear();
    return next;
  }

  private CellStates next(Problem problem, Service service, long nowMs) {
    BitSet awake = nextAwake(problem, nowMs);
    BitSet burdened = relation.coversOf(Sets.minus(cells.awake(), awake));
    BitSet muted =
        Sets.union(Sets.minus(cells.muted(), muteTimers.busy(cells)), muteTimers.quiet(cells));
    return service.covering(CellStates.of(awake).withMuted(Sets.minus(muted, burdened)));
  }

  /** Returns the cells that the rule wants awake now. */
  private BitSet nextAwake(Problem problem, long nowMs) {
    ZonedDateTime time = setup.start.plus(Duration.ofMillis(nowMs));
    BitSet next =
        Sets.minus(problem.allowed(), Sets.minus(Sets.of(relation.capacityCells()), cells.awake()));
    BitSet touched = new BitSet();
    wakeUpwards(problem, time, next, touched);
    next = problem.completed(next);
    sleepDownwards(problem, time, next, touched);
    return next;
  }

  private void wakeUpwards(Problem problem, ZonedDateTime time, BitSet next, BitSet touched) {
    for (int b : Sets.within(relation.capacityCells(), Sets.minus(problem.allowed(), next))) {
      boolean needed = timers.isNeeded(b) && !Sets.any(relation.covers(b), touched);
      if (needed || !maySleep(b, time, next)) {
        next.set(b);
        relation.addTouched(b, touched);
      }
    }
  }

  private void sleepDownwards(Problem problem, ZonedDateTime time, BitSet next, BitSet touched) {
    Coverage coverage = new Coverage(problem, List.of());
    int[] upwards = relation.capacityCells();
    for (int i = upwards.length - 1; i >= 0; i--) {
      int b = upwards[i];
      boolean undisturbed = !touched.get(b) && !Sets.any(relation.covers(b), touched);
      if (timers.isQuiet(b)
          && undisturbed
          && maySleep(b, time, next)
          && !problem.required().get(b)
          && coverage.holdsAround(b, c -> c != b && next.get(c) ? Mode.AWAKE : Mode.ASLEEP)) {
        next.clear(b);
        relation.addTouched(b, touched);
      }
    }
  }

  /** Returns whether a cell takes part, its window is open, and a cell that covers it is awake. */
  private boolean maySleep(int cell, ZonedDateTime time, BitSet next) {
    ShutdownRule rule = setup.rules.get(cell);
    return rule.own().load() > 0
        && rule.window().contains(time)
        && Sets.any(relation.covers(cell), next);
  }
}
