package org.lowtide.optimizer.internal.large;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.optimizer.internal.master.Allocator;
import org.lowtide.optimizer.internal.master.Solution;
import org.lowtide.optimizer.internal.problem.Choice;
import org.lowtide.optimizer.internal.problem.Effort;
import org.lowtide.optimizer.internal.problem.Problem;

/**
 * Turns the local search's rough schedule into an allocation that is feasible at true rates, if it
 * can.
 */
final class PrimalRecovery {
  /** Rounds of padding. Three add a fifth, which is more than estimated rates are ever off. */
  private static final int PADDING_ROUNDS = 3;

  /** Where the LP finds the schedule too tight, points are planned for this much more. */
  private static final double PADDING = 1.06;

  /** Points with at least this share of the highest price lie at or around the bottleneck. */
  private static final double BOTTLENECK = 0.05;

  /** In the last resort, a sleeping cell's fixed cost is spread over this much load. */
  private static final double RESERVE_LOAD = 0.1;

  private final RadioNetwork network;
  private final FinalProgram program;
  private final boolean jams;

  /** With {@code jams}, an awake cell disturbs others even if it serves nobody. */
  PrimalRecovery(RadioNetwork network, FinalProgram program, boolean jams) {
    this.network = network;
    this.program = program;
    this.jams = jams;
  }

  /** Solves the LP, and sends the search back to wake more cells while that leaves demand unmet. */
  Choice recover(Problem problem, LocalSearch search, Effort effort) {
    double[] demand = problem.demandMbps();
    double[] padded = demand;
    Choice sketch = search.sketch();
    Solution solution =
        program.solve(demand, problem.costsWithin(sketch.awake()), sketch.allocation());
    Optional<Choice> helped =
        solution.meetsDemand() || jams || search.isOverloaded()
            ? Optional.empty()
            : withCheapCells(problem, sketch.awake(), solution);
    for (int round = 0;
        round < PADDING_ROUNDS && !solution.meetsDemand() && !search.isOverloaded();
        round++) {
      padded = pad(padded, solution.prices());
      search.pose(problem.withDemand(padded));
      // A repair may wake more cells than it needs, and earns the effort to drop those again.
      search.improve(effort);
      search.repair(effort);
      sketch = search.sketch();
      solution = program.solve(demand, problem.costsWithin(sketch.awake()), sketch.allocation());
    }
    if (solution.meetsDemand() || helped.isPresent()) {
      Optional<Choice> repaired =
          solution.meetsDemand()
              ? Optional.of(problem.choice(sketch.awake(), solution.allocation()))
              : Optional.empty();
      return Stream.of(repaired, helped)
          .flatMap(Optional::stream)
          .min(Comparator.comparingDouble(Choice::costW))
          .orElseThrow();
    }
    // Overloaded, or nearly. Service comes first, so the LP may wake any cell that does not jam
    // others.
    BitSet cells = jams ? withStrongestCells(problem, sketch.awake(), solution) : problem.allowed();
    Solution wider =
        program.solve(
            demand,
            reserveCosts(problem, cells, jams ? cells : sketch.awake()),
            solution.allocation());
    return !jams || FinalProgram.unmetMbps(wider, demand) < FinalProgram.unmetMbps(solution, demand)
        ? problem.choice(cells, wider.allocation())
        : problem.choice(sketch.awake(), solution.allocation());
  }

  /**
   * Padding may wake a dear cell for a slight shortfall, which the LP can often mend with a cheap
   * one.
   */
  private Optional<Choice> withCheapCells(Problem problem, BitSet awake, Solution tight) {
    BitSet cells =
        Sets.union(awake, Sets.minus(problem.allowed(), Neighbourhoods.dearCells(network)));
    Solution wider =
        program.solve(
            problem.demandMbps(), reserveCosts(problem, cells, awake), tight.allocation());
    return wider.meetsDemand()
        ? Optional.of(problem.choice(cells, wider.allocation()))
        : Optional.empty();
  }

  /** Adds as much of the margin as fits to a choice that was made for the forecast alone. */
  Choice withMargin(Problem problem, Choice bare) {
    BitSet cells = jams ? bare.awake() : problem.allowed();
    Solution more =
        program.solve(
            Allocator.servedBy(bare.allocation(), problem.forecastMbps()).demandMbps(),
            problem.demandMbps(),
            reserveCosts(problem, cells, bare.awake()),
            bare.allocation());
    return more.meetsDemand()
        ? problem.choice(cells, more.allocation())
        : problem.choice(bare.awake(), bare.allocation());
  }

  /**
   * Returns the load costs within a set, with its sleeping cells' fixed cost charged on their load.
   */
  private static double[] reserveCosts(Problem problem, BitSet cells, BitSet awake) {
    return Problem.within(
        cells,
        problem.linearised(awake, new double[problem.cellCount()], load -> 1 / RESERVE_LOAD));
  }

  /** Returns the set with the strongest cell of each point that is short. */
  private BitSet withStrongestCells(Problem problem, BitSet awake, Solution solution) {
    double[] demand = problem.demandMbps();
    double[] rate = solution.allocation().ratesMbps(demand.length);
    int[] allowed = problem.allowed().stream().toArray();
    return Sets.union(
        awake,
        Sets.of(
            IntStream.range(0, demand.length)
                .filter(k -> rate[k] < 0.999 * demand[k])
                .map(k -> network.strongest(k, allowed))
                .toArray()));
  }

  private static double[] pad(double[] demandMbps, double[] prices) {
    double highest = Arrays.stream(prices).max().orElse(0);
    return Vectors.of(
        prices.length, k -> demandMbps[k] * (prices[k] > BOTTLENECK * highest ? PADDING : 1));
  }
}
