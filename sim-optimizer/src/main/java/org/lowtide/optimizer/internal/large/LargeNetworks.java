package org.lowtide.optimizer.internal.large;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.lowtide.core.Strategy;
import org.lowtide.core.internal.Seeds;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.optimizer.internal.pricing.AwakeSetPricer;
import org.lowtide.optimizer.internal.pricing.FlipPricer;
import org.lowtide.optimizer.internal.pricing.RateEstimate;
import org.lowtide.optimizer.internal.problem.Effort;
import org.lowtide.optimizer.internal.problem.Family;
import org.lowtide.optimizer.internal.problem.Optimizer;
import org.lowtide.optimizer.internal.problem.Problem;
import org.lowtide.optimizer.internal.search.FacilityBound;
import org.lowtide.optimizer.internal.search.WeightedPrograms;

/** Puts the large-network search together, and says how much work each part may do. */
public final class LargeNetworks {

  /**
   * Moves at an effort of one: a base and a number per cell, in the first period and in each other.
   */
  private static final double[] FIRST_MOVES = {300, 1};

  private static final double[] GUIDED_MOVES = {10, 0.04};

  /** Later periods get more where the relaxation is no guide, since it ignores interference. */
  private static final double[] LATER_MOVES = {30, 0.12};

  /**
   * The limit on one LP at an effort of one, in simplex iterations times rows: about a tenth of a
   * second.
   */
  private static final double LP_WORK = 2.5e6;

  /**
   * The factor on that limit for reweighting, which has nothing else to go by, and for a network of
   * so few cells that its best sets are tight, and their load costs much.
   */
  private static final double LONG_LP = 4;

  private static final int TIGHT_CELLS = 24;

  /**
   * A fresh start is tried again after this many plans. With all patterns it costs more, and waits
   * four times as long.
   */
  private static final int RESTART_PERIODS = 4;

  /** Up to this many cells, a rival and polishing are always worth their time. */
  private static final int FEW_CELLS = 128;

  private final RadioNetwork network;
  private final List<RateEstimate> estimates;
  private final double effort;
  private final Supplier<FacilityBound> bounds;
  private final long timeLimitMs;
  private final long seed;

  /** The estimates are by carrier, and {@code effort} is a factor on all counted work. */
  public LargeNetworks(
      RadioNetwork network,
      List<RateEstimate> estimates,
      Supplier<FacilityBound> bounds,
      double effort,
      long timeLimitMs,
      long seed) {
    this.network = network;
    this.estimates = estimates;
    this.effort = effort;
    this.bounds = bounds;
    this.timeLimitMs = timeLimitMs;
    this.seed = seed;
  }

  /**
   * Returns the search at full interference. Full reuse has LPs so cheap that it sometimes finds
   * better cells.
   */
  public Optimizer over(Family family) {
    boolean rivalled =
        family.within().size() > 1 || (family.isAny() && network.cellCount() <= FEW_CELLS);
    Optional<Optimizer> rival =
        rivalled ? Optional.of(over(Family.fullReuse(network))) : Optional.empty();
    double work = effort * LP_WORK;
    FinalProgram program =
        family.isAny()
            ? new FinalProgram(
                network,
                () -> FlipPricer.all(network, estimates, seed),
                network.cellCount() <= TIGHT_CELLS ? LONG_LP * work : work)
            : new FinalProgram(
                network,
                () -> AwakeSetPricer.within(network, family.within()),
                Double.POSITIVE_INFINITY);
    FacilityBound bound = bounds.get();
    return new LargeNetworkSearch(
        starts(family, false, 1, bound),
        family.isAny() ? Optional.of(bound) : Optional.empty(),
        moves(family.isMonotone(network) ? GUIDED_MOVES : LATER_MOVES),
        program,
        new PrimalRecovery(network, program, !family.isMonotone(network)),
        new Polishing(
            program,
            new Effort(work / 2, 20 * work, timeLimitMs),
            network.cellCount() <= FEW_CELLS ? Double.POSITIVE_INFINITY : 0.6 * work),
        rival);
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
  public Strategy coupled(String name, Family family) {
    return new CoupledSearch(
        name, maxLoad -> starts(family, true, maxLoad, bounds.get()), moves(LATER_MOVES));
  }

  private Effort moves(double[] later) {
    double[] size = {effort, effort * network.cellCount()};
    return new Effort(Vectors.dot(later, size), Vectors.dot(FIRST_MOVES, size), timeLimitMs);
  }

  private MultiStart starts(
      Family family, boolean loadCoupled, double maxLoad, FacilityBound bound) {
    List<Framing> framings = Framing.of(network, family, loadCoupled, maxLoad);
    return new MultiStart(
        first ->
            framings.stream()
                .map(
                    framing ->
                        localSearch(
                            first,
                            framing,
                            family.isAny() && !loadCoupled ? bound::openShare : cell -> 0))
                .toList(),
        problem -> family.isAny() ? List.of() : coldSets(problem),
        bound,
        family.isAny() ? 4 * RESTART_PERIODS : RESTART_PERIODS);
  }

  /**
   * Where cells cannot keep silent, dear ones drown the cheap, and their sleep may pay only if all
   * go at once.
   */
  private List<BitSet> coldSets(Problem problem) {
    return Stream.of(
            problem.allowed(),
            Sets.union(
                Sets.minus(problem.allowed(), Neighbourhoods.dearCells(network)),
                problem.required()))
        .distinct()
        .toList();
  }

  LocalSearch localSearch(Problem first, Framing framing, IntToDoubleFunction openShare) {
    UniformRandomProvider random = Seeds.stream(seed, "search");
    return new LocalSearch(slotSolver(first, framing, random), openShare, random);
  }

  private SlotSolver slotSolver(Problem first, Framing framing, UniformRandomProvider random) {
    Neighbourhoods neighbourhoods = new Neighbourhoods(network);
    AugmentedLagrangian prices = new AugmentedLagrangian(network.pointCount());
    SlotSchedule schedule = new SlotSchedule(network, estimates, neighbourhoods, prices, framing);
    BestResponse response =
        new BestResponse(
            schedule, neighbourhoods, prices, new WaterFilling(prices, network.pointCount()));
    return new SlotSolver(
        schedule,
        neighbourhoods,
        new MethodOfMultipliers(schedule, prices, response, random, first));
  }
}
