package org.lowtide.optimizer.internal.strategy;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.optimizer.internal.master.Allocation;
import org.lowtide.optimizer.internal.problem.Choice;
import org.lowtide.optimizer.internal.problem.Family;
import org.lowtide.optimizer.internal.problem.MethodChoice;
import org.lowtide.optimizer.internal.problem.Problem;

/**
 * Takes, among the plans that cost the same as an optimizer's choice, the one that serves users
 * best. An optimizer returns whichever it met first, and that follows the names of the cells.
 *
 * <p>The links of one awake set are picked by a {@link SpeedProgram}. Other sets are reached by
 * swapping a cell for one of the same cost, or by waking one that costs nothing, best set first.
 */
final class EqualPlans {
  /** The most LPs for other awake sets. It bounds the time where very many sets tie. */
  private static final int MOST_SETS = 24;

  /** Another set must have this much more merit, so that rounding switches no cell. */
  private static final double CLEAR_GAIN = 1e-6;

  private record Ranked(Draft draft, double merit) {}

  private final Problem problem;
  private final Family family;
  private final double[] demandMbps;
  private final double maxLoad;
  private final boolean worstCase;
  private final RadioNetwork network;
  private int setsLeft = MOST_SETS;

  /**
   * Serves one period.
   *
   * @param problem the problem with its limit on load
   * @param demandMbps the most that each point is to get in it
   * @param worstCase whether plans are made for rates as if sleeping cells interfered too
   */
  EqualPlans(
      Problem problem, Family family, double[] demandMbps, double maxLoad, boolean worstCase) {
    this.problem = problem;
    this.family = family;
    this.demandMbps = demandMbps;
    this.maxLoad = maxLoad;
    this.worstCase = worstCase;
    network = problem.costs().network();
  }

  Draft best(Choice choice) {
    AwakePatterns patterns = new AwakePatterns(network, family, choice.awake());
    Allocation given =
        worstCase ? choice.allocation() : choice.allocation().within(network, choice.awake());
    PlanBuilder asGiven = new PlanBuilder(patterns, given, demandMbps, maxLoad);
    if (!MethodChoice.comparesEqualPlans(network)) {
      return Draft.of(problem, family, asGiven);
    }
    EqualLinks equal = new EqualLinks(problem, patterns, given, worstCase);
    // Where scarce spectrum costs power, every rate counts and no other plan costs the same.
    if (!asGiven.hasSpare() && equal.paysForScarcity()) {
      return Draft.of(problem, family, asGiven);
    }
    Draft first =
        equal
            .within(patterns)
            .filter(links -> !equal.areAllInUse(links))
            .flatMap(links -> relinked(equal, patterns, links))
            .orElseGet(() -> Draft.of(problem, family, asGiven));
    return withoutIdleCells(amongSets(equal, first));
  }

  /** New links may leave idle a cell that a heuristic had kept, and then it can sleep. */
  private Draft withoutIdleCells(Draft draft) {
    BitSet awake = draft.plan().awake();
    Choice leaner = problem.choice(awake, draft.builder().allocation);
    boolean saves = problem.costs().idleW(leaner.awake()) < problem.costs().idleW(awake);
    return saves ? best(leaner) : draft;
  }

  private Optional<Draft> relinked(
      EqualLinks equal, AwakePatterns patterns, List<EqualLinks.Candidate> links) {
    try (SpeedProgram program = new SpeedProgram(patterns, demandMbps, maxLoad)) {
      return program
          .solve(equal, links)
          .map(
              found ->
                  Draft.of(problem, family, new PlanBuilder(patterns, found, demandMbps, maxLoad)))
          .filter(Draft::hasStandby);
    }
  }

  private Draft amongSets(EqualLinks equal, Draft first) {
    Set<BitSet> seen = new HashSet<>(List.of(first.plan().awake()));
    PriorityQueue<Ranked> open =
        new PriorityQueue<>(Comparator.comparingDouble(Ranked::merit).reversed());
    Ranked best = new Ranked(first, first.hasStandby() ? first.merit() : Double.NEGATIVE_INFINITY);
    open.add(best);
    while (!open.isEmpty() && setsLeft > 0) {
      Ranked next = open.remove();
      for (BitSet set : neighbours(next.draft.plan().awake())) {
        Optional<Ranked> found = seen.add(set) ? tried(equal, set) : Optional.empty();
        found.ifPresent(open::add);
        if (found.isPresent() && found.get().merit > best.merit + CLEAR_GAIN) {
          best = found.get();
        }
      }
    }
    return best.draft;
  }

  private Optional<Ranked> tried(EqualLinks equal, BitSet set) {
    AwakePatterns patterns = new AwakePatterns(network, family, set);
    Optional<List<EqualLinks.Candidate>> links =
        setsLeft > 0 ? equal.within(patterns) : Optional.empty();
    setsLeft -= links.isPresent() ? 1 : 0;
    return links
        .flatMap(own -> relinked(equal, patterns, own))
        .map(draft -> new Ranked(draft, draft.merit()));
  }

  /**
   * Returns the legal sets of the same fixed cost that have one cell more, or one in another's
   * place.
   */
  private List<BitSet> neighbours(BitSet awake) {
    List<BitSet> sets = new ArrayList<>();
    int[] sleeping = Sets.members(Sets.minus(problem.allowed(), awake));
    addWaking(awake, sleeping, 0, sets);
    for (int b : Sets.members(Sets.minus(awake, problem.required()))) {
      addWaking(Sets.minus(awake, Sets.of(b)), sleeping, problem.costs().marginalW(b, awake), sets);
    }
    return sets.stream().filter(problem::covers).toList();
  }

  /** Adds the sets that come of waking one cell of just this cost. */
  private void addWaking(BitSet awake, int[] sleeping, double costW, List<BitSet> sets) {
    for (int b : sleeping) {
      if (Math.abs(problem.costs().marginalW(b, awake) - costW)
          <= EqualLinks.TIE * Math.abs(costW)) {
        sets.add(Sets.union(awake, Sets.of(b)));
      }
    }
  }
}
