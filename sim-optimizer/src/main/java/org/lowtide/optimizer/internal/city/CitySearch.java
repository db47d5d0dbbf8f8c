package org.lowtide.optimizer.internal.city;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.optimizer.internal.master.Allocation;
import org.lowtide.optimizer.internal.master.Allocator;
import org.lowtide.optimizer.internal.master.Solution;
import org.lowtide.optimizer.internal.pricing.FlipPricer;
import org.lowtide.optimizer.internal.pricing.FullReusePricer;
import org.lowtide.optimizer.internal.pricing.RateEstimate;
import org.lowtide.optimizer.internal.search.Choice;
import org.lowtide.optimizer.internal.search.Effort;
import org.lowtide.optimizer.internal.search.Optimizer;
import org.lowtide.optimizer.internal.search.Problem;
import org.lowtide.optimizer.internal.search.StopReason;

/**
 * {@code search} and {@code reuse1-adaptive} on large networks. A neighbourhood search on estimated
 * rates picks the awake cells, starting from the last period's schedule. An LP on true rates then
 * makes the plan, starting from the schedule's patterns and links.
 */
public final class CitySearch implements Optimizer {
  private static final int SLOTS = 16;
  private static final int REPAIRS = 3;

  /** Where the LP finds the schedule too tight, points are planned for this much more. */
  private static final double PADDING = 1.06;

  /** In the last resort, a sleeping cell's fixed cost is spread over this much load. */
  private static final double RESERVE_LOAD = 0.1;

  /**
   * Trials at an effort of one: a base and a number per cell, in the first period and in each
   * other.
   */
  private static final double[] FIRST_TRIALS = {300, 2};

  private static final double[] LATER_TRIALS = {30, 0.12};

  /** The limit on one LP at an effort of one, in simplex iterations times rows. */
  private static final double LP_WORK = 2.5e6;

  /** Under full reuse, a fresh start is cheap, and is tried again after this many plans. */
  private static final int RESTART_PERIODS = 4;

  private final RadioNetwork network;
  private final RateEstimate estimate;
  private final boolean fullReuse;
  private final Effort effort;
  private final Finisher finisher;
  private final long seed;

  /** The search under full reuse. Its LPs are so cheap that it sometimes finds the better cells. */
  private final @Nullable CitySearch rival;

  private @Nullable NeighbourhoodSearch search;
  private long periods;

  /** With {@code fullReuse}, the awake set is the only pattern. */
  public CitySearch(
      RadioNetwork network,
      RateEstimate estimate,
      boolean fullReuse,
      double effortFactor,
      long timeLimitMs,
      long seed) {

    this.network = network;
    this.estimate = estimate;
    this.fullReuse = fullReuse;
    this.seed = seed;
    rival =
        fullReuse || network.cellCount() > Finisher.FEW_CELLS
            ? null
            : new CitySearch(network, estimate, true, effortFactor, timeLimitMs, seed);
    double[] size = {effortFactor, effortFactor * network.cellCount()};
    effort =
        new Effort(Vectors.dot(LATER_TRIALS, size), Vectors.dot(FIRST_TRIALS, size), timeLimitMs);
    finisher =
        new Finisher(
            network,
            () ->
                fullReuse ? new FullReusePricer(network) : new FlipPricer(network, estimate, seed),
            fullReuse ? Double.POSITIVE_INFINITY : effortFactor * LP_WORK,
            effortFactor * LP_WORK,
            timeLimitMs);
  }

  @Override
  public Choice choose(Problem posed) {
    Problem problem = reachable(posed);
    beginPeriod();
    Choice choice = search(problem);
    if (problem.hasMargin() && !choice.allocation().serves(problem.forecastMbps())) {
      choice = forecastFirst(problem, choice);
    }
    return choice.proven(
        lowerBoundW(problem, choice.allocation()), choice.stopReason().and(finisher.stopReason()));
  }

  @Override
  public Solution reallocate(Problem problem, Choice choice) {
    return finisher.allocate(
        problem.demandMbps(), problem.costsWithin(choice.awake()), choice.allocation());
  }

  /**
   * Plans an overloaded period again: for the forecast alone, and then for what fits of the margin.
   */
  private Choice forecastFirst(Problem problem, Choice overloaded) {
    double[] forecast = problem.forecastMbps();
    Solution kept =
        finisher.allocate(
            forecast, problem.costsWithin(overloaded.awake()), overloaded.allocation());
    Choice bare =
        kept.meetsDemand()
            ? Choice.of(overloaded.awake(), kept.allocation(), overloaded.costW())
            : search(problem.withDemand(forecast));
    BitSet cells = fullReuse ? bare.awake() : problem.allowed();
    Solution more =
        finisher.allocate(
            Allocator.servedBy(bare.allocation(), forecast).demandMbps(),
            problem.demandMbps(),
            reserveCosts(problem, cells, bare.awake()),
            bare.allocation());
    return (more.meetsDemand()
            ? problem.choice(cells, more.allocation())
            : problem.choice(bare.awake(), bare.allocation()))
        .after(overloaded.stopReason().and(bare.stopReason()));
  }

  /**
   * Returns the load costs within a set, with its sleeping cells' fixed cost charged on their load.
   */
  private static double[] reserveCosts(Problem problem, BitSet cells, BitSet awake) {
    double[] costs = problem.costsWithin(cells);
    Sets.minus(cells, awake).stream()
        .forEach(b -> costs[b] += Math.max(0, problem.awakeCostW()[b]) / RESERVE_LOAD);
    return costs;
  }

  private void beginPeriod() {
    effort.beginPeriod();
    finisher.beginPeriod();
    if (rival != null) {
      rival.beginPeriod();
    }
  }

  private Choice search(Problem problem) {
    NeighbourhoodSearch local = start(problem);
    search = local;
    StopReason reason = local.improve(effort);
    local.insist(effort);
    Choice choice = finish(problem, local);
    if (rival != null) {
      Choice other = rival.search(problem);
      reason = reason.and(other.stopReason());
      if (other.costW() < choice.costW() && other.allocation().serves(problem.demandMbps())) {
        choice = finisher.polish(problem, other, local::neighbours);
      }
    }
    return choice.proven(Double.NEGATIVE_INFINITY, reason.and(finisher.stopReason()));
  }

  /** Returns the cheapest of the last period's search and, if they are due, fresh ones. */
  private NeighbourhoodSearch start(Problem problem) {
    List<NeighbourhoodSearch> starts = new ArrayList<>();
    if (search != null) {
      search.pose(problem);
      starts.add(search);
    }
    if (search == null || (fullReuse && periods % RESTART_PERIODS == 0)) {
      for (BitSet cells : coldSets(problem)) {
        NeighbourhoodSearch fresh =
            new NeighbourhoodSearch(network, estimate, fullReuse ? 1 : SLOTS, problem, seed);
        fresh.startWith(cells);
        starts.add(fresh);
      }
    }
    periods++;
    return Collections.min(starts, Comparator.comparingDouble(each -> each.settlement.costW()));
  }

  /**
   * Returns the awake sets to start from. Dear cells drown the cheap ones, so their sleep may pay
   * only if all go at once. With patterns, a start from all cells seldom repays its time.
   */
  private List<BitSet> coldSets(Problem problem) {
    BitSet cheap = (BitSet) problem.allowed().clone();
    cheap.andNot(Neighbourhoods.dearCells(network));
    cheap.or(problem.required());
    return fullReuse || network.cellCount() <= Finisher.FEW_CELLS
        ? Stream.of(problem.allowed(), cheap).distinct().toList()
        : List.of(cheap);
  }

  private Choice finish(Problem problem, NeighbourhoodSearch local) {
    double[] demand = problem.demandMbps();
    double[] padded = demand;
    BitSet awake = local.schedule.awake;
    Solution solution =
        finisher.allocate(demand, problem.costsWithin(awake), local.schedule.allocation(network));
    for (int repair = 0;
        repair < REPAIRS && !solution.meetsDemand() && !local.settlement.isOverloaded();
        repair++) {
      padded = pad(padded, solution.prices());
      local.pose(problem.withDemand(padded));
      local.insist(effort);
      solution =
          finisher.allocate(demand, problem.costsWithin(awake), local.schedule.allocation(network));
    }
    if (!solution.meetsDemand() && fullReuse) {
      return withStrongestCells(problem, awake, solution);
    }
    if (!solution.meetsDemand()) {
      // Overloaded, or nearly. Service comes first, so the LP may wake any cell.
      double[] costs = reserveCosts(problem, problem.allowed(), awake);
      return problem.choice(
          problem.allowed(), finisher.allocate(demand, costs, solution.allocation()).allocation());
    }
    return finisher.polish(
        problem, problem.choice(awake, solution.allocation()), local::neighbours);
  }

  /** Wakes the strongest cell of each point that is short, if full reuse then serves more. */
  private Choice withStrongestCells(Problem problem, BitSet awake, Solution before) {
    double[] demand = problem.demandMbps();
    double[] rate = before.allocation().ratesMbps(demand.length);
    int[] allowed = problem.allowed().stream().toArray();
    BitSet more = (BitSet) awake.clone();
    IntStream.range(0, demand.length)
        .filter(k -> rate[k] < 0.999 * demand[k])
        .forEach(k -> more.set(network.strongest(k, allowed)));
    Solution after = finisher.allocate(demand, problem.costsWithin(more), before.allocation());
    return Finisher.unmetMbps(after, demand) < Finisher.unmetMbps(before, demand)
        ? problem.choice(more, after.allocation())
        : problem.choice(awake, before.allocation());
  }

  /** Leaves out the demand that no allowed cell can reach, which no repair would mend. */
  private Problem reachable(Problem problem) {
    int[] allowed = problem.allowed().stream().toArray();
    return problem.withDemand(
        Vectors.of(
            network.pointCount(),
            k -> Finisher.bestRateMbps(network, k, allowed) > 0 ? problem.demandMbps()[k] : 0));
  }

  /** The points at and around a bottleneck are those with the highest prices. */
  private static double[] pad(double[] demandMbps, double[] prices) {
    double highest = Arrays.stream(prices).max().orElse(0);
    return Vectors.of(prices.length, k -> demandMbps[k] * (prices[k] > highest / 20 ? PADDING : 1));
  }

  /**
   * A weak but valid bound: no interference, and fixed cost paid only in proportion to load. A rate
   * is at most Shannon's at the mean SNR, with or without fading and cap.
   */
  private double lowerBoundW(Problem problem, Allocation allocation) {
    BitSet free = problem.alwaysAwake();
    int[] allowed = problem.allowed().stream().toArray();
    double[] served = allocation.ratesMbps(network.pointCount());
    double fixed = problem.costs().idleW(free);
    double serving = 0;
    for (int k = 0; k < served.length; k++) {
      double cheapest = Double.POSITIVE_INFINITY;
      for (int b : allowed) {
        double most = network.channel().link().mbpsPerNat() * Math.log1p(network.snr(k, b));
        if (most > 0) {
          cheapest =
              Math.min(
                  cheapest,
                  (problem.loadCostW()[b] + (free.get(b) ? 0 : problem.awakeCostW()[b])) / most);
        }
      }
      serving += served[k] > 0 ? cheapest * Math.min(served[k], problem.demandMbps()[k]) : 0;
    }
    return Math.max(0, fixed + serving);
  }
}
