package org.lowtide.optimizer.internal.large;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.lowtide.core.internal.Seeds;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.optimizer.internal.pricing.FlipPricer;
import org.lowtide.optimizer.internal.pricing.FullReusePricer;
import org.lowtide.optimizer.internal.pricing.RateEstimate;
import org.lowtide.optimizer.internal.search.Effort;
import org.lowtide.optimizer.internal.search.Optimizer;
import org.lowtide.optimizer.internal.search.Problem;

/** Puts the large-network search together, and says how much work each part may do. */
public final class LargeNetworks {
  /** Slots on each carrier. The LP evens out what this coarseness costs. */
  private static final int SLOTS = 16;

  /**
   * Moves at an effort of one: a base and a number per cell, in the first period and in each other.
   */
  private static final double[] FIRST_MOVES = {300, 2};

  private static final double[] LATER_MOVES = {30, 0.12};

  /**
   * The limit on one LP at an effort of one, in simplex iterations times rows: about a tenth of a
   * second.
   */
  private static final double LP_WORK = 2.5e6;

  /** Under full reuse, a fresh start is cheap, and is tried again after this many plans. */
  private static final int RESTART_PERIODS = 4;

  /** Up to this many cells, a second start, a rival and polishing are always worth their time. */
  private static final int FEW_CELLS = 128;

  private final RadioNetwork network;
  private final List<RateEstimate> estimates;
  private final double effort;
  private final long timeLimitMs;
  private final long seed;

  /** The estimates are by carrier, and {@code effort} is a factor on all counted work. */
  public LargeNetworks(
      RadioNetwork network,
      List<RateEstimate> estimates,
      double effort,
      long timeLimitMs,
      long seed) {
    this.network = network;
    this.estimates = estimates;
    this.effort = effort;
    this.timeLimitMs = timeLimitMs;
    this.seed = seed;
  }

  /**
   * Returns the search over patterns. Full reuse has LPs so cheap that it sometimes finds better
   * cells.
   */
  public Optimizer overPatterns() {
    boolean few = network.cellCount() <= FEW_CELLS;
    return assemble(
        new MultiStart(
            first -> localSearch(first, SLOTS),
            problem -> coldSets(problem, few),
            Integer.MAX_VALUE),
        new FinalProgram(network, () -> FlipPricer.all(network, estimates, seed), effort * LP_WORK),
        false,
        few ? Optional.of(overFullReuse()) : Optional.empty());
  }

  /** Returns the search in which each carrier's awake cells are its only pattern. */
  public Optimizer overFullReuse() {
    return assemble(
        new MultiStart(
            first -> localSearch(first, 1), problem -> coldSets(problem, true), RESTART_PERIODS),
        new FinalProgram(network, () -> FullReusePricer.all(network), Double.POSITIVE_INFINITY),
        true,
        Optional.empty());
  }

  private Optimizer assemble(
      MultiStart starts, FinalProgram program, boolean fullReuse, Optional<Optimizer> rival) {
    double[] size = {effort, effort * network.cellCount()};
    double work = effort * LP_WORK;
    return new LargeNetworkSearch(
        starts,
        new Effort(Vectors.dot(LATER_MOVES, size), Vectors.dot(FIRST_MOVES, size), timeLimitMs),
        program,
        new PrimalRecovery(network, program, fullReuse),
        new Polishing(
            program,
            new Effort(work / 2, 20 * work, timeLimitMs),
            network.cellCount() <= FEW_CELLS ? Double.POSITIVE_INFINITY : 0.6 * work),
        rival);
  }

  LocalSearch localSearch(Problem first, int slots) {
    Neighbourhoods neighbourhoods = new Neighbourhoods(network);
    AugmentedLagrangian prices = new AugmentedLagrangian(network.pointCount());
    SlotSchedule schedule = new SlotSchedule(network, estimates, neighbourhoods, prices, slots);
    BestResponse response =
        new BestResponse(
            schedule, neighbourhoods, prices, new WaterFilling(prices, network.pointCount()));
    UniformRandomProvider random = Seeds.stream(seed, "search");
    return new LocalSearch(
        schedule,
        new MethodOfMultipliers(schedule, prices, response, random, first),
        neighbourhoods,
        random);
  }

  /** Dear cells drown the cheap ones, so their sleep may pay only if all go at once. */
  private List<BitSet> coldSets(Problem problem, boolean alsoAllAwake) {
    BitSet cheap =
        Sets.union(
            Sets.minus(problem.allowed(), Neighbourhoods.dearCells(network)), problem.required());
    return alsoAllAwake ? Stream.of(problem.allowed(), cheap).distinct().toList() : List.of(cheap);
  }
}
