package org.lowtide.optimizer.internal.strategy;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.Workers;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.optimizer.internal.master.Allocation;
import org.lowtide.optimizer.internal.master.Allocator;
import org.lowtide.optimizer.internal.master.Solution;
import org.lowtide.optimizer.internal.problem.Choice;
import org.lowtide.optimizer.internal.problem.Effort;
import org.lowtide.optimizer.internal.problem.MethodChoice;
import org.lowtide.optimizer.internal.problem.Optimizer;
import org.lowtide.optimizer.internal.problem.Problem;
import org.lowtide.optimizer.internal.problem.StopReason;

/**
 * Improves the large-network search's plan region by region, each solved by the method that can
 * prove its answer. This is large-neighbourhood search (Shaw, 1998). It finds the tight plans that
 * equal slots and estimated rates miss, above all those without a dear cell. A region's answer
 * counts only once the whole network carries it at true rates.
 */
final class RegionSearch implements Optimizer {
  /**
   * Regions are searched this many at a time, whatever the threads. With more, they would more
   * often outdate each other.
   */
  private static final int SIDE_BY_SIDE = 2;

  /** A region's answer is worth a trial if it saves this share of the region's cost. */
  private static final double WORTHWHILE = 0.005;

  /**
   * A region takes as long as one of this many points at least, and as one of this many if the
   * whole network must try its answer.
   */
  private static final int LEAST_POINTS = 40;

  private static final int TRIAL_POINTS = 250;

  /** A region with too many points for that method is searched on this many pools of them. */
  private static final int POOLS = 100;

  private record Proposal(Region region, Choice choice) {}

  private final Optimizer whole;
  private final BiFunction<RadioNetwork, BitSet, Optimizer> methods;
  private final Effort effort;
  private final Workers workers;
  private long startNanos;

  /**
   * Effort is counted in the points of regions that bring nothing. It closes the workers, which
   * change no result.
   */
  RegionSearch(
      Optimizer whole,
      BiFunction<RadioNetwork, BitSet, Optimizer> methods,
      Effort effort,
      Workers workers) {
    this.whole = whole;
    this.methods = methods;
    this.effort = effort;
    this.workers = workers;
  }

  @Override
  public void beginPeriod(long sinceNanos) {
    startNanos = sinceNanos;
    whole.beginPeriod(sinceNanos);
    effort.beginPeriod(sinceNanos);
  }

  @Override
  public Choice choose(Problem problem) {
    Choice first = whole.choose(problem);
    Choice best = first;
    BitSet seen = Sets.copy(problem.required());
    while (effort.reached().isEmpty() && best.allocation().serves(problem.demandMbps())) {
      Border border = new Border(problem, best);
      List<Region> regions = next(problem, best, border, seen);
      if (regions.isEmpty()) {
        break;
      }
      BitSet awake = best.awake();
      List<Optional<Proposal>> proposals =
          workers.map(regions, region -> propose(border, region, awake, problem.cellCount()));
      for (int i = 0; i < regions.size(); i++) {
        Choice before = best;
        best = proposals.get(i).flatMap(own -> tried(problem, before, own)).orElse(before);
        effort.spend(
            best.costW() < before.costW()
                ? 0
                : Math.max(
                    regions.get(i).points.length,
                    proposals.get(i).isPresent() ? TRIAL_POINTS : LEAST_POINTS));
      }
    }
    return best.proven(
        first.lowerBoundW(),
        effort.isOutOfTime() ? first.stopReason().and(StopReason.TIME_LIMIT) : first.stopReason());
  }

  /**
   * Returns regions around the dearest cells that have been in none so far, and adds theirs to
   * those.
   */
  private static List<Region> next(Problem problem, Choice plan, Border border, BitSet seen) {
    List<Region> regions = new ArrayList<>();
    BitSet taken = new BitSet();
    double[] load = plan.allocation().loads(problem.cellCount());
    for (int cell :
        Vectors.descending(
            Sets.members(plan.awake()), b -> problem.costs().apportionedW(b) * (2 - load[b]))) {
      if (regions.size() < SIDE_BY_SIDE && !seen.get(cell) && load[cell] > 0) {
        BitSet cells = border.around(cell);
        if (!cells.intersects(taken)) {
          seen.or(cells);
          taken.or(cells);
          Optional.of(border.region(cells))
              .filter(own -> MethodChoice.searchesRegion(own.network))
              .ifPresent(regions::add);
        }
      }
    }
    return regions;
  }

  private Optional<Proposal> propose(Border border, Region region, BitSet awake, int cellCount) {
    Problem own = border.problem(region);
    BitSet start = region.part.inside(awake);
    Choice found =
        MethodChoice.searchesSets(region.network) ? solve(own, start) : solveByPools(own, start);
    double nowW = border.costW(region, own);
    // A region that is the whole network has no seams, so its answer needs no trial.
    double leastGain = region.cells.length == cellCount ? 0 : WORTHWHILE;
    return Optional.of(new Proposal(region, found))
        .filter(
            any ->
                found.allocation().serves(own.demandMbps())
                    && found.costW() < nowW - leastGain * Math.abs(nowW));
  }

  /**
   * Takes the awake set from pools of the points, and its allocation from one linear program on all
   * of them.
   */
  private Choice solveByPools(Problem problem, BitSet start) {
    RadioNetwork network = problem.costs().network();
    Choice guess = solve(Pools.of(network, problem.demandMbps(), POOLS).problem(problem), start);
    try (Optimizer method = methods.apply(network, start)) {
      return problem.choice(
          guess.awake(),
          method.reallocate(problem, Choice.of(guess.awake(), Allocation.EMPTY, 0)).allocation());
    }
  }

  private Choice solve(Problem problem, BitSet start) {
    try (Optimizer method = methods.apply(problem.costs().network(), start)) {
      method.beginPeriod(startNanos);
      return method.choose(problem);
    }
  }

  /**
   * Returns the plan with a region's answer in it, if that carries the demand for less. A linear
   * program mends the seams.
   */
  private Optional<Choice> tried(Problem problem, Choice plan, Proposal proposal) {
    BitSet others = Sets.minus(plan.awake(), Sets.of(proposal.region.cells));
    BitSet awake = Sets.copy(others);
    proposal.region.part.addTo(awake, proposal.choice.awake());
    Overlay overlay = new Overlay(problem.costs().network());
    overlay.add(others, plan.allocation());
    overlay.add(proposal.region, proposal.choice.allocation());
    Allocation joined = overlay.allocation(awake);
    if (!joined.serves(problem.demandMbps())) {
      if (!isWorthMending(problem, plan, problem.choice(awake, joined))) {
        return Optional.empty();
      }
      joined = whole.reallocate(problem, Choice.of(awake, joined, 0)).allocation();
    }
    return Optional.of(problem.choice(awake, joined))
        .filter(
            own ->
                own.costW() < plan.costW()
                    && problem.covers(own.awake())
                    && own.allocation().serves(problem.demandMbps()));
  }

  /** Returns whether the gain exceeds what the unmet demand would cost at the plan's mean price. */
  private static boolean isWorthMending(Problem problem, Choice plan, Choice joined) {
    double demandMbps = Vectors.sum(problem.demandMbps());
    double servedMbps =
        Vectors.sum(Allocator.servedBy(joined.allocation(), problem.demandMbps()).demandMbps());
    double meanPrice = (plan.costW() - problem.costs().baseW()) / demandMbps;
    return plan.costW() - joined.costW() > meanPrice * (demandMbps - servedMbps);
  }

  @Override
  public Solution reallocate(Problem problem, Choice choice) {
    return whole.reallocate(problem, choice);
  }

  @Override
  public void close() {
    workers.close();
    whole.close();
  }
}
