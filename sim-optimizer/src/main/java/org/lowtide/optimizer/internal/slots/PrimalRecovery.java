package org.lowtide.optimizer.internal.slots;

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
import org.lowtide.optimizer.internal.problem.MethodChoice;
import org.lowtide.optimizer.internal.problem.Problem;

/**
 * Turns the local search's rough schedule into an allocation that is feasible at true rates, if it
 * can.
 */
final class PrimalRecovery {
  /** Rounds of padding. Three add a fifth, which is more than estimated rates are ever off. */
  private static final int PADDING_ROUNDS = 3;

  /**
   * Without an LP, the unrest of the slots shows in the plan by some per cent. So the best is taken
   * of this many of their states.
   */
  private static final int RESIZINGS = 4;

  /** Where the LP finds the schedule too tight, points are planned for this much more. */
  private static final double PADDING = 1.06;

  /** Points with at least this share of the highest price lie at or around the bottleneck. */
  private static final double BOTTLENECK = 0.05;

  /** In the last resort, a sleeping cell's fixed cost is spread over this much load. */
  private static final double RESERVE_LOAD = 0.1;

  /** A point that gets less than this part of its demand is short, and not just rounded down. */
  private static final double SERVED = 0.999;

  /** The awake cells that the search has picked, and the LP's solution among them. */
  private record Attempt(BitSet awake, Solution solution) {
    Choice choice(Problem problem) {
      return problem.choice(awake, solution.allocation());
    }

    Optional<Choice> ifFeasible(Problem problem) {
      return solution.meetsDemand() ? Optional.of(choice(problem)) : Optional.empty();
    }

    /** Returns its cost, which is infinite if it leaves demand unmet. */
    double servingCostW(Problem problem) {
      return ifFeasible(problem).map(Choice::costW).orElse(Double.POSITIVE_INFINITY);
    }
  }

  private final RadioNetwork network;
  final FinalProgram program;
  private final boolean jams;
  private final BitSet heldBack;

  /**
   * With {@code jams}, an awake cell disturbs others even if it serves nobody. The search wakes a
   * cell of {@code heldBack} only once the LP has confirmed a shortfall.
   */
  PrimalRecovery(RadioNetwork network, FinalProgram program, boolean jams, BitSet heldBack) {
    this.heldBack = heldBack;
    this.network = network;
    this.program = program;
    this.jams = jams;
  }

  /** Solves the LP, and sends the search back to wake more cells while that leaves demand unmet. */
  Choice recover(Problem problem, SlotSearch search, Effort effort) {
    Attempt first = attempt(problem, search);
    boolean mendable = !first.solution.meetsDemand() && !jams && !search.solver.isOverloaded();
    Optional<Choice> helped = mendable ? withCheapCells(problem, first) : Optional.empty();
    Attempt held = padUntilFeasible(problem, first, search, effort);
    search.judge.holdBack(new BitSet());
    Attempt padded = helped.isEmpty() ? padUntilFeasible(problem, held, search, effort) : held;
    search.judge.holdBack(heldBack);
    return Stream.of(padded.ifFeasible(problem), helped)
        .flatMap(Optional::stream)
        .min(Comparator.comparingDouble(Choice::costW))
        .orElseGet(() -> servingMost(problem, padded));
  }

  private Attempt attempt(Problem problem, SlotSearch search) {
    Attempt best = finished(problem, search);
    for (int i = 1; i < RESIZINGS && !MethodChoice.endsInProgram(network); i++) {
      search.solver.solve();
      Attempt next = finished(problem, search);
      best = next.servingCostW(problem) < best.servingCostW(problem) ? next : best;
    }
    return best;
  }

  private Attempt finished(Problem problem, SlotSearch search) {
    Choice sketch = search.sketch();
    double[] costs = problem.costsWithin(sketch.awake());
    return new Attempt(
        sketch.awake(), program.solve(problem.demandMbps(), costs, sketch.allocation()));
  }

  /** Has the search plan for more demand around the bottleneck, until the LP meets the real one. */
  private Attempt padUntilFeasible(
      Problem problem, Attempt first, SlotSearch search, Effort effort) {
    Attempt last = first;
    double[] padded = problem.demandMbps();
    for (int round = 0;
        round < PADDING_ROUNDS && !last.solution.meetsDemand() && !search.solver.isOverloaded();
        round++) {
      padded = pad(padded, last.solution.prices());
      search.pose(problem.withDemand(padded));

      search.improve(effort);
      last = attempt(problem, search);
    }
    return last;
  }

  /**
   * Offers the LP the cheap sleeping cells. They often mend a slight shortfall, for which padding
   * would wake a dear one.
   */
  private Optional<Choice> withCheapCells(Problem problem, Attempt tight) {
    BitSet cheap = Sets.minus(problem.allowed(), Problem.idle(network).dearCells());
    return widened(problem, tight, Sets.union(tight.awake, cheap), tight.awake).ifFeasible(problem);
  }

  /** Puts service before cost, in or near overload: wakes any cell that lets more be served. */
  private Choice servingMost(Problem problem, Attempt tight) {
    if (!jams) {
      return widened(problem, tight, problem.allowed(), tight.awake).choice(problem);
    }
    BitSet cells = withStrongestCells(problem, tight.awake, tight.solution);
    Attempt wider = widened(problem, tight, cells, cells);
    double[] demand = problem.demandMbps();
    boolean servesMore =
        FinalProgram.unmetMbps(wider.solution, demand)
            < FinalProgram.unmetMbps(tight.solution, demand);
    return (servesMore ? wider : tight).choice(problem);
  }

  /** Solves again among more cells. Those outside {@code paid} bear their fixed cost on load. */
  private Attempt widened(Problem problem, Attempt tight, BitSet cells, BitSet paid) {
    double[] costs = reserveCosts(problem, cells, paid);
    return new Attempt(
        cells, program.solve(problem.demandMbps(), costs, tight.solution.allocation()));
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
                .filter(k -> rate[k] < SERVED * demand[k])
                .map(k -> network.strongest(k, allowed))
                .toArray()));
  }

  private static double[] pad(double[] demandMbps, double[] prices) {
    double highest = Arrays.stream(prices).max().orElse(0);
    return Vectors.of(
        prices.length, k -> demandMbps[k] * (prices[k] > BOTTLENECK * highest ? PADDING : 1));
  }
}
