package org.lowtide.optimizer.internal.city;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.lowtide.core.internal.Seeds;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.optimizer.internal.pricing.RateEstimate;
import org.lowtide.optimizer.internal.search.Effort;
import org.lowtide.optimizer.internal.search.Problem;

/**
 * Improves a schedule's awake set by trials. A trial puts a cell to sleep or wakes one, lets the
 * neighbourhood settle, and is kept if the cost has fallen. If a sleep fails, the prices that it
 * has raised pick cheaper neighbours to wake in its place. Effort is counted in trials.
 */
final class NeighbourhoodSearch {
  /** Sweeps over the whole network between passes. */
  private static final int SWEEPS = 24;

  /** A trial runs in stretches of this many sweeps, while each cuts its excess cost by a fifth. */
  private static final int STRETCH = 4;

  private static final int MOST_STRETCHES = 8;
  private static final double PATIENCE = 0.8;

  /** The least price is about that of the cheapest cell serving at this efficiency. */
  private static final double BEST_BITS_PER_HZ = 10;

  /** The share of unmet demand from which the network counts as overloaded. */
  private static final double OVERLOAD = 0.02;

  private static final int INSISTING_ROUNDS = 5;
  private static final int SLEEPERS_SEEN = 16;
  private static final int THINNING_ROUNDS = 4;
  private static final int QUIET_PASSES = 2;

  /** A load is charged this part of the fixed power on top, so that no cell wastes spectrum. */
  private static final double THRIFT = 0.02;

  /** No price rises beyond this many times what a Mbit/s usually costs on the dearest cell. */
  private static final double PENALTY = 300;

  final Schedule schedule;

  private final RadioNetwork network;
  private final Neighbourhoods neighbourhoods;
  private final UniformRandomProvider random;
  private final long[] lastTried;
  private long trials;
  private Problem problem;

  NeighbourhoodSearch(
      RadioNetwork network, RateEstimate estimate, int slots, Problem first, long seed) {
    this.network = network;
    problem = first;
    neighbourhoods = new Neighbourhoods(network);
    schedule = new Schedule(network, estimate, neighbourhoods.candidates, slots);
    first.allowed().stream().forEach(b -> schedule.setAwake(b, true));
    random = Seeds.stream(seed, "search");
    lastTried = new long[network.cellCount()];
  }

  /**
   * Takes on a new demand and new rules, lets the whole network settle, and wakes what is lacking.
   */
  void pose(Problem posed) {
    problem = posed;
    double[] fullW =
        Vectors.of(
            network.cellCount(),
            b ->
                Math.max(
                    1e-3,
                    posed.loadCostW()[b]
                        + Math.abs(network.fixedPowerW(b) - network.sleepPowerW(b))));
    double bandwidthMhz = network.channel().link().bandwidthMhz();
    double served =
        Math.min(
            2 * bandwidthMhz,
            Math.max(1e-3, 3 * Vectors.sum(posed.demandMbps()) / network.cellCount()));
    schedule.market.pose(
        posed.demandMbps(),
        Arrays.stream(fullW).min().orElse(1) / bandwidthMhz / BEST_BITS_PER_HZ,
        PENALTY * Arrays.stream(fullW).max().orElse(1) / served);
    if (trials == 0) {
      trials++;
      thin();
    }
    schedule.setLoadCosts(Vectors.of(fullW.length, b -> posed.loadCostW()[b] + THRIFT * fullW[b]));
    BitSet wanted = posed.alwaysAwake();
    wanted.or(schedule.awake);
    BitSet legal = posed.completed(wanted);
    IntStream.range(0, fullW.length)
        .filter(b -> legal.get(b) != schedule.awake.get(b))
        .forEach(b -> schedule.setAwake(b, legal.get(b)));
    settleAll();
  }

  int[] neighbours(int cell) {
    return neighbourhoods.of(cell);
  }

  /** Returns whether the schedule is so far from meeting the demand that padding cannot help. */
  boolean isOverloaded() {
    return schedule.market.unmetMbps() > OVERLOAD * Vectors.sum(problem.demandMbps());
  }

  /** A cold start: the paper's reweighting empties most cells far faster than trials would. */
  private void thin() {
    for (int round = 0; round < THINNING_ROUNDS; round++) {
      boolean first = round == 0;
      schedule.setLoadCosts(
          Vectors.of(
              network.cellCount(),
              b ->
                  problem.loadCostW()[b]
                      + (problem.required().get(b) ? 0 : Math.max(0, problem.awakeCostW()[b]))
                          * (first ? 1 : 0.3 / (0.03 + schedule.load(b)))));
      settleAll();
      Arrays.stream(schedule.awake.stream().toArray())
          .filter(b -> !first && schedule.load(b) < 1e-3)
          .forEach(b -> schedule.setAwake(b, false));
    }
  }

  private void settleAll() {
    BitSet everyone = new BitSet();
    everyone.set(0, network.pointCount());
    schedule.refresh();
    settle(schedule.awake.stream().toArray(), everyone, SWEEPS);
  }

  /** Runs passes over the cells until they bring nothing, and returns why it stopped. */
  String improve(Effort effort) {
    for (int quiet = 0; quiet < QUIET_PASSES; ) {
      boolean gained = wakeWhereItPays(effort);
      // First the cells that cost most for what they carry, and that have gone longest untried.
      for (int cell :
          Vectors.descending(
              schedule.awake.stream().toArray(),
              b ->
                  (1.0 + trials - lastTried[b])
                      * Math.sqrt(Math.max(0, problem.awakeCostW()[b]))
                      / (0.1 + schedule.load(b)))) {
        if (effort.reached().isPresent()) {
          settleAll();
          return effort.reached().orElseThrow();
        }
        if (problem.awakeCostW()[cell] >= 0 && !problem.required().get(cell)) {
          gained |= trySleep(cell, effort);
        }
      }
      settleAll();
      quiet = gained ? 0 : quiet + 1;
    }
    return "converged";
  }

  /** Raises the prices of the points that are short until cells yield or wake for them. */
  void insist(Effort effort) {
    for (int round = 0; round < INSISTING_ROUNDS && schedule.market.escalate(); round++) {
      settleAll();
      if (wakeWhereItPays(effort)) {
        settleAll();
      }
    }
  }

  /** Tries the sleeping cells that promise more than they cost. No limit on effort stops this. */
  private boolean wakeWhereItPays(Effort effort) {
    boolean gained = false;
    int[] sleeping = problem.allowed().stream().filter(b -> !schedule.awake.get(b)).toArray();
    IntToDoubleFunction payoff =
        b -> schedule.promise(b) / Math.max(1e-3, problem.awakeCostW()[b]) - 1;
    for (int cell : Vectors.best(sleeping, sleeping.length, payoff)) {
      if (payoff.applyAsDouble(cell) > 0) {
        effort.spend(1);
        double before = costW();
        schedule.mark();
        BitSet points = pointsAround(cell);
        schedule.setAwake(cell, true);
        settleBelow(before, region(cell, new int[] {cell}), points);
        gained |= conclude(before);
      }
    }
    return gained;
  }

  private boolean trySleep(int cell, Effort effort) {
    lastTried[cell] = ++trials;
    effort.spend(1);
    double before = costW();
    schedule.mark();
    BitSet points = pointsAround(cell);
    schedule.setAwake(cell, false);
    BitSet woken = problem.completed(schedule.awake, cell);
    woken.andNot(schedule.awake);
    woken.stream().forEach(b -> schedule.setAwake(b, true));
    if (woken.get(cell)) {
      schedule.rollBack();
      return false;
    }
    settleBelow(before, region(cell, woken.stream().toArray()), points);
    if (costW() >= before && wakeInPlaceOf(cell, woken)) {
      effort.spend(1);
      settleBelow(before, region(cell, woken.stream().toArray()), points);
    }
    return conclude(before);
  }

  /** Wakes the most promising neighbours, for no more fixed cost than the cell has given up. */
  private boolean wakeInPlaceOf(int cell, BitSet woken) {
    int[] sleeping =
        Arrays.stream(neighbourhoods.of(cell))
            .filter(b -> problem.allowed().get(b) && !schedule.awake.get(b))
            .limit(SLEEPERS_SEEN)
            .toArray();
    double budget = 1.2 * problem.awakeCostW()[cell];
    boolean any = false;
    for (int other :
        Vectors.best(
            sleeping, sleeping.length, b -> schedule.promise(b) * (0.5 + random.nextDouble()))) {
      if (problem.awakeCostW()[other] <= budget) {
        budget -= problem.awakeCostW()[other];
        schedule.setAwake(other, true);
        woken.set(other);
        any = true;
      }
    }
    return any;
  }

  private boolean conclude(double beforeW) {
    boolean gained = costW() < beforeW;
    if (gained) {
      schedule.keep();
    } else {
      schedule.rollBack();
    }
    return gained;
  }

  private double costW() {
    return schedule.awake.stream().mapToDouble(b -> problem.awakeCostW()[b]).sum()
        + schedule.loadCostW(problem.loadCostW())
        + schedule.market.penaltyW();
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
    Arrays.stream(neighbourhoods.candidates.pointsOfCell()[cell])
        .filter(schedule.market::isShort)
        .forEach(points::set);
    return points;
  }

  /** Settles in stretches until the cost is below the target, or falls too slowly to get there. */
  private void settleBelow(double targetW, int[] cells, BitSet points) {
    double excess = Double.POSITIVE_INFINITY;
    for (int stretch = 0; stretch < MOST_STRETCHES; stretch++) {
      settle(cells, points, STRETCH);
      double before = excess;
      excess = costW() - targetW;
      if (excess > PATIENCE * before || (excess < 0 && stretch > 0)) {
        return;
      }
    }
  }

  private void settle(int[] cells, BitSet points, int sweeps) {
    for (int sweep = 0; sweep < sweeps; sweep++) {
      for (int cell : ArraySampler.shuffle(random, cells)) {
        schedule.revise(cell, random.nextInt(1 << 20));
      }
      points.stream().forEach(schedule.market::adjust);
    }
  }
}
