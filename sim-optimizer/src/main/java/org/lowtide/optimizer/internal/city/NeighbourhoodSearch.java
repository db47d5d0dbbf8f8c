package org.lowtide.optimizer.internal.city;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.lowtide.core.internal.Seeds;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.optimizer.internal.pricing.RateEstimate;
import org.lowtide.optimizer.internal.search.Effort;
import org.lowtide.optimizer.internal.search.Problem;
import org.lowtide.optimizer.internal.search.StopReason;

/**
 * Improves a schedule's awake set by trials. A trial puts a cell to sleep or wakes one, lets the
 * neighbourhood settle, and is kept if the cost has fallen. If a sleep fails, the prices that it
 * has raised pick cheaper neighbours to wake in its place. Effort is counted in trials.
 */
final class NeighbourhoodSearch {
  private static final int INSISTING_ROUNDS = 5;
  private static final int SLEEPERS_SEEN = 16;
  private static final int QUIET_PASSES = 2;

  final Schedule schedule;
  final Settlement settlement;

  private final Neighbourhoods neighbourhoods;
  private final UniformRandomProvider random;
  private final long[] lastTried;
  private final int[] timesTried;
  private long trials = 1;

  /** Starts with every cell asleep. */
  NeighbourhoodSearch(
      RadioNetwork network, RateEstimate estimate, int slots, Problem first, long seed) {
    neighbourhoods = new Neighbourhoods(network);
    schedule = new Schedule(network, estimate, neighbourhoods, slots);
    random = Seeds.stream(seed, "search");
    settlement = new Settlement(network, schedule, first, random);
    lastTried = new long[network.cellCount()];
    timesTried = new int[network.cellCount()];
  }

  /** Starts from cold: wakes these cells and any more that are needed, and thins them. */
  void startWith(BitSet cells) {
    cells.stream().forEach(b -> schedule.setAwake(b, true));
    Effort uncounted = new Effort(0, 0, Long.MAX_VALUE);
    if (!cells.equals(problem().allowed())) {
      settlement.spreadFixedCosts(b -> 1);
      insist(uncounted);
    }
    settlement.thin();
    pose(problem());
    insist(uncounted);
  }

  /** See {@link Settlement#pose}. */
  void pose(Problem posed) {
    neighbourhoods.follow(schedule.awake);
    settlement.pose(posed);
  }

  private Problem problem() {
    return settlement.problem();
  }

  int[] neighbours(int cell) {
    return neighbourhoods.of(cell);
  }

  /** Runs passes over the cells until they bring nothing, and returns why it stopped. */
  StopReason improve(Effort effort) {
    for (int quiet = 0; quiet < QUIET_PASSES; ) {
      boolean gained = wakeWhereItPays(effort);
      // First the cells that cost most for what they carry, and that have gone longest untried.
      for (int cell :
          Vectors.descending(
              schedule.awake.stream().toArray(),
              b ->
                  (1.0 + trials - lastTried[b])
                      * Math.sqrt(Math.max(0, problem().awakeCostW()[b]))
                      / (0.1 + schedule.load(b)))) {
        if (effort.reached().isPresent()) {
          settlement.settleAll();
          return effort.reached().orElseThrow();
        }
        if (problem().awakeCostW()[cell] >= 0 && !problem().required().get(cell)) {
          gained |= trySleep(cell, effort);
        }
      }
      neighbourhoods.follow(schedule.awake);
      settlement.settleAll();
      quiet = gained ? 0 : quiet + 1;
    }
    return StopReason.CONVERGED;
  }

  /** Raises the prices of the points that are short until cells yield or wake for them. */
  void insist(Effort effort) {
    for (int round = 0; round < INSISTING_ROUNDS && schedule.market.escalate(); round++) {
      settlement.settleAll();
      if (wakeWhereItPays(effort)) {
        settlement.settleAll();
      }
    }
  }

  /** Tries the sleeping cells that promise more than they cost. No limit on effort stops this. */
  private boolean wakeWhereItPays(Effort effort) {
    boolean gained = false;
    int[] sleeping = problem().allowed().stream().filter(b -> !schedule.awake.get(b)).toArray();
    IntToDoubleFunction payoff =
        b -> schedule.promise(b) / Math.max(1e-3, problem().awakeCostW()[b]) - 1;
    for (int cell : Vectors.best(sleeping, sleeping.length, payoff)) {
      if (payoff.applyAsDouble(cell) > 0) {
        effort.spend(1);
        double before = settlement.costW();
        schedule.mark();
        BitSet points = pointsAround(cell);
        schedule.setAwake(cell, true);
        settlement.settleBelow(before, region(cell, new int[] {cell}), points);
        gained |= conclude(before);
      }
    }
    return gained;
  }

  private boolean trySleep(int cell, Effort effort) {
    lastTried[cell] = ++trials;
    timesTried[cell]++;
    effort.spend(1);
    double before = settlement.costW();
    schedule.mark();
    BitSet points = pointsAround(cell);
    schedule.setAwake(cell, false);
    BitSet woken = problem().completed(schedule.awake, cell);
    woken.andNot(schedule.awake);
    woken.stream().forEach(b -> schedule.setAwake(b, true));
    if (woken.get(cell)) {
      schedule.rollBack();
      return false;
    }
    settlement.settleBelow(before, region(cell, woken.stream().toArray()), points);
    if (settlement.costW() >= before && wakeInPlaceOf(cell, woken)) {
      effort.spend(1);
      settlement.settleBelow(before, region(cell, woken.stream().toArray()), points);
    }
    return conclude(before);
  }

  /** Wakes the most promising neighbours, for no more fixed cost than the cell has given up. */
  private boolean wakeInPlaceOf(int cell, BitSet woken) {
    // A cell as dear as this one promises most, so every other trial leaves such cells out.
    int[] cheap = sleepersNear(cell, problem().awakeCostW()[cell] / 2);
    int[] sleeping =
        cheap.length > 0 && timesTried[cell] % 2 == 1
            ? cheap
            : sleepersNear(cell, Double.POSITIVE_INFINITY);
    double budget = 1.2 * problem().awakeCostW()[cell];
    boolean any = false;
    for (int other :
        Vectors.best(
            sleeping, sleeping.length, b -> schedule.promise(b) * (0.5 + random.nextDouble()))) {
      if (problem().awakeCostW()[other] <= budget) {
        budget -= problem().awakeCostW()[other];
        schedule.setAwake(other, true);
        woken.set(other);
        any = true;
      }
    }
    return any;
  }

  private int[] sleepersNear(int cell, double mostCostW) {
    return Arrays.stream(neighbourhoods.of(cell))
        .filter(
            b ->
                problem().allowed().get(b)
                    && !schedule.awake.get(b)
                    && problem().awakeCostW()[b] <= mostCostW)
        .limit(SLEEPERS_SEEN)
        .toArray();
  }

  private boolean conclude(double beforeW) {
    boolean gained = settlement.costW() < beforeW;
    if (gained) {
      schedule.keep();
    } else {
      schedule.rollBack();
    }
    return gained;
  }

  private int[] region(int cell, int[] also) {
    return neighbourhoods.region(cell, also, schedule.awake);
  }

  /**
   * Returns the points whose prices may move in a trial: those served here, and those short here.
   */
  private BitSet pointsAround(int cell) {
    BitSet points = new BitSet();
    Arrays.stream(region(cell, new int[] {cell}))
        .forEach(b -> schedule.markServedPoints(b, points));
    Arrays.stream(neighbourhoods.pointsOf(cell))
        .filter(schedule.market::isShort)
        .forEach(points::set);
    return points;
  }
}
