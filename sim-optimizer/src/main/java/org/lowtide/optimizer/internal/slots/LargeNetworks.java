package org.lowtide.optimizer.internal.slots;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.lowtide.core.internal.Seeds;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.Workers;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.optimizer.internal.pricing.AwakeSetPricer;
import org.lowtide.optimizer.internal.pricing.FlipPricer;
import org.lowtide.optimizer.internal.pricing.RateEstimate;
import org.lowtide.optimizer.internal.problem.Effort;
import org.lowtide.optimizer.internal.problem.Family;
import org.lowtide.optimizer.internal.problem.MethodChoice;
import org.lowtide.optimizer.internal.problem.Optimizer;
import org.lowtide.optimizer.internal.problem.Problem;
import org.lowtide.optimizer.internal.reweighting.WeightedPrograms;
import org.lowtide.optimizer.internal.sets.FacilityBound;

/** Puts the large-network search together, and says how much work each part may do. */
public final class LargeNetworks {

  /** The failed moves that a period may make at an effort of one. */
  private record Allowance(double base, double perCell) {
    double at(double effort, int cells) {
      return base * effort + perCell * (effort * cells);
    }
  }

  /** The moves of the first period, which starts cold. Unspent ones add up to no more. */
  private static final Allowance FIRST_MOVES = new Allowance(300, 1);

  /** The moves of a later period, where the relaxation points at the cells to drop. */
  private static final Allowance GUIDED_MOVES = new Allowance(10, 0.04);

  /** The moves of a later period, where interference makes the relaxation a poor guide. */
  private static final Allowance LATER_MOVES = new Allowance(30, 0.12);

  /**
   * The factor on those moves where a network is small enough. They gain more there than further
   * linear programs would.
   */
  private static final double THOROUGH = 6;

  /**
   * The limit on one LP at an effort of one, in simplex iterations times rows: about a tenth of a
   * second.
   */
  private static final double LP_WORK = 2.5e6;

  /** The factor on that limit for tight networks, and for reweighting, which has only its LPs. */
  private static final double LONG_LP = 4;

  /** The plans between fresh starts, which cost time but escape a poor set. */
  private static final int RESTART_PERIODS = 4;

  /** The plans between fresh starts over all patterns, where a start costs more. */
  private static final int RESTART_PERIODS_ALL_PATTERNS = 16;

  /**
   * A cell is held back if it costs this many of the median one. A swap can undo the waking of a
   * cheaper one, and holding that back would wake several others in its place.
   */
  private static final double HELD_BACK = 5;

  private final RadioNetwork network;
  private final List<RateEstimate> estimates;
  private final double effort;
  private final Supplier<FacilityBound> bounds;
  private final long timeLimitMs;
  private final long seed;
  private final Workers workers;

  /**
   * The estimates are by carrier, and {@code effort} is a factor on all counted work. The workers
   * change no result.
   */
  public LargeNetworks(
      RadioNetwork network,
      List<RateEstimate> estimates,
      Supplier<FacilityBound> bounds,
      double effort,
      long timeLimitMs,
      long seed,
      Workers workers) {
    this.workers = workers;
    this.network = network;
    this.estimates = estimates;
    this.effort = effort;
    this.bounds = bounds;
    this.timeLimitMs = timeLimitMs;
    this.seed = seed;
  }

  /** Returns the search at full interference. */
  public Optimizer over(Family family) {

    FinalProgram program = finalProgram(family);
    FacilityBound bound = bounds.get();
    boolean monotone = family.isMonotone(network);
    return new LargeNetworkSearch(
        starts(family, false, 1, bound),
        Optional.of(bound).filter(own -> family.isAny()),
        moves(
            monotone ? GUIDED_MOVES : LATER_MOVES,
            MethodChoice.searchesThoroughly(network) ? THOROUGH : 1),
        new PrimalRecovery(network, program, !monotone, heldBack()),
        family.within().size() > 1
            ? Optional.of(over(Family.fullReuse(network)))
            : Optional.empty(),
        workers);
  }

  private FinalProgram finalProgram(Family family) {
    if (!family.isAny()) {
      return new FinalProgram(
          network, () -> AwakeSetPricer.within(network, family.within()), Double.POSITIVE_INFINITY);
    }
    double length = MethodChoice.runsLongPrograms(network) ? LONG_LP : 1;
    return new FinalProgram(
        network, () -> FlipPricer.all(network, estimates, seed), length * effort * LP_WORK);
  }

  /** Returns the LPs of the reweighted method, over all patterns. */
  public WeightedPrograms weighted(WeightedPrograms fallback) {
    Framing framing = Framing.of(network, Family.ANY, false, 1).get(0);
    return new SlotPrograms(
        problem -> slotSolver(problem, framing, Seeds.stream(seed, "reweighted")),
        new FinalProgram(
            network, () -> FlipPricer.all(network, estimates, seed), effort * LONG_LP * LP_WORK),
        fallback);
  }

  /** Returns the search under load-coupled interference. */
  public CoupledSearch coupled(Family family) {
    return new CoupledSearch(
        maxLoad -> starts(family, true, maxLoad, bounds.get()), moves(LATER_MOVES, 1));
  }

  private Effort moves(Allowance later, double factor) {
    int cells = network.cellCount();
    return new Effort(factor * later.at(effort, cells), FIRST_MOVES.at(effort, cells), timeLimitMs);
  }

  /** The LP has room that the slots lack, and often spares a dear cell. */
  private BitSet heldBack() {

    double[] fixedW = Neighbourhoods.fixedW(network);
    double medianW = Vectors.median(Arrays.stream(fixedW)).orElseThrow();
    return Sets.where(fixedW.length, b -> fixedW[b] > HELD_BACK * medianW);
  }

  private MultiStart starts(
      Family family, boolean loadCoupled, double maxLoad, FacilityBound bound) {
    List<Framing> framings = Framing.of(network, family, loadCoupled, maxLoad);
    IntToDoubleFunction openShare = family.isAny() && !loadCoupled ? bound::openShare : cell -> 0;
    Function<Problem, List<SlotSearch>> searches =
        first -> {
          List<SlotSearch> fresh =
              framings.stream().map(framing -> localSearch(first, framing, openShare)).toList();
          fresh.forEach(own -> own.judge.holdBack(loadCoupled ? new BitSet() : heldBack()));
          return fresh;
        };
    return new MultiStart(
        searches, bound, family.isAny() ? RESTART_PERIODS_ALL_PATTERNS : RESTART_PERIODS);
  }

  SlotSearch localSearch(Problem first, Framing framing, IntToDoubleFunction openShare) {
    UniformRandomProvider random = Seeds.stream(seed, "search");
    SlotSolver kept = slotSolver(first, framing, random);
    return new SlotSearch(
        kept,
        new SlotJudge(
            kept,
            slotSolver(first, framing, random, kept.neighbourhoods(), new Workers(1)),
            openShare));
  }

  private SlotSolver slotSolver(Problem first, Framing framing, UniformRandomProvider random) {
    return slotSolver(first, framing, random, new Neighbourhoods(network), workers);
  }

  private SlotSolver slotSolver(
      Problem first,
      Framing framing,
      UniformRandomProvider random,
      Neighbourhoods neighbourhoods,
      Workers threads) {
    AugmentedLagrangian prices = new AugmentedLagrangian(network.pointCount());
    SlotSchedule schedule = new SlotSchedule(network, estimates, neighbourhoods, prices, framing);
    BestResponse response = new BestResponse(schedule, neighbourhoods, prices, threads);
    return new SlotSolver(
        schedule,
        neighbourhoods,
        new MethodOfMultipliers(schedule, prices, response, random, first));
  }
}
