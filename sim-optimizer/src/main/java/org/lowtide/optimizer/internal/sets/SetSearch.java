package org.lowtide.optimizer.internal.sets;

import java.util.BitSet;
import java.util.Optional;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.optimizer.internal.master.Allocation;
import org.lowtide.optimizer.internal.master.Allocator;
import org.lowtide.optimizer.internal.master.Solution;
import org.lowtide.optimizer.internal.pricing.RateTables;
import org.lowtide.optimizer.internal.problem.Choice;
import org.lowtide.optimizer.internal.problem.Effort;
import org.lowtide.optimizer.internal.problem.Family;
import org.lowtide.optimizer.internal.problem.MethodChoice;
import org.lowtide.optimizer.internal.problem.Problem;
import org.lowtide.optimizer.internal.problem.StopReason;

/**
 * Finds the cheapest awake set, by Benders decomposition (Benders, 1962). It examines open sets one
 * by one, and the prices found for each close many others. When none is left open, the best plan is
 * optimal; stopped earlier, the least open bound is still valid. Effort is counted in sets
 * examined.
 */
public final class SetSearch implements AutoCloseable {
  /** The relative gap at which a plan counts as optimal. */
  private static final double GAP = 1e-6;

  /** The gap of a plan that costs less than this is taken of this much. */
  private static final double LEAST_COST_W = 1e-3;

  /** A relative gain that is worth following up. */
  private static final double CLEAR_GAIN = 0.005;

  /** How often an infeasible start is grown by the most promising cells before all are woken. */
  private static final int GROWTH_TRIES = 6;

  /** Sets screened at once. More would keep more threads busy, and more often be needless. */
  private static final int SCREENS = 3;

  private final RateTables tables;

  private final Allocator allocator;
  private final Effort effort;
  private final FacilityBound facility;
  private final SetBounds bounds;
  private final Screenings screenings;
  private final SetPicker picker;
  private double floorW;

  /** The {@code threads} change no result. */
  public SetSearch(
      RadioNetwork network,
      RateTables tables,
      FacilityBound facility,
      Family family,
      Effort effort,
      int threads) {
    this.facility = facility;
    this.tables = tables;
    boolean subsets = family.isAny();
    allocator = Allocator.of(network, family.pricers(network, () -> tables));
    this.effort = effort;
    bounds = new SetBounds(tables, family, Problem.idle(network));
    boolean screened = subsets && MethodChoice.screensSets(network);
    screenings = new Screenings(tables, bounds, screened ? SCREENS : 0, threads);
    picker = new SetPicker(bounds, screenings, subsets);
  }

  public Allocator allocator() {
    return allocator;
  }

  public void beginPeriod(long startNanos) {
    effort.beginPeriod(startNanos);
  }

  /**
   * Begins a search. Tries the start, some larger sets and then all cells, and returns the first
   * that meets the demand. To be followed by {@link #improve} on the same problem.
   */
  public Optional<Choice> begin(Problem problem, Choice start) {
    reset(problem);
    int set = tables.mask(problem.completed(start.awake()));
    double beyondAny =
        problem.demand().hasExtra()
            ? Double.POSITIVE_INFINITY
            : 2 * problem.costs().mostW(problem.allowed()) + 1;
    Optional<Choice> found = examine(problem, set, start.allocation(), beyondAny);
    for (int tries = 0; found.isEmpty() && tries <= GROWTH_TRIES; tries++) {
      int failed = set;
      int grown = tries < GROWTH_TRIES ? bounds.least(other -> (other & failed) == failed) : -1;
      set = grown < 0 ? tables.mask(problem.allowed()) : grown;
      found = bounds.isOpen(set) ? examine(problem, set, start.allocation(), beyondAny) : found;
      // A set that had to grow is a new region, with better plans likely nearby.
      effort.noteGain();
    }
    return found;
  }

  private void reset(Problem problem) {

    floorW =
        problem.demand().hasExtra()
            ? Double.NEGATIVE_INFINITY
            : facility.boundW(problem, problem.demandMbps());
    bounds.reset(
        problem,
        problem.demand().hasExtra()
            ? Optional.empty()
            : Optional.of(facility.cut(problem, tables)));
  }

  /**
   * Starts over, within the same period, with a plan that is known to meet the problem's demand.
   */
  public Choice beginWith(Problem problem, Choice known) {
    reset(problem);
    return examine(problem, tables.mask(known.awake()), known.allocation(), ceiling(known))
        .orElse(known);
  }

  /** Improves on a plan until it is proven optimal, or the effort is spent. */
  public Choice improve(Problem problem, Choice first) {
    Choice best = first;
    while (true) {
      startMore(problem, best);
      if (screenings.isEmpty()) {
        return bounds.least(set -> true) < 0
            ? best.proven(ceiling(best), StopReason.OPTIMAL)
            : best.proven(Math.max(floorW, bounds.lowerBoundW()), effort.reached().orElseThrow());
      }
      double beforeW = best.costW();
      best = conclude(problem, screenings.take(), best);
      if (best.costW() < (1 - CLEAR_GAIN) * beforeW) {
        effort.noteGain();
      }
    }
  }

  private void startMore(Problem problem, Choice best) {
    while (screenings.hasRoom() && effort.reached().isEmpty()) {
      int set = picker.next(tables.mask(best.awake()));
      if (set < 0) {
        return;
      }
      effort.spend(1);
      screenings.start(problem, set, best.allocation(), ceiling(best));
    }
  }

  /** Returns the best plan after a screening. Most sets are ruled out without an LP. */
  private Choice conclude(Problem problem, Screenings.Outcome outcome, Choice best) {
    if (outcome.cut().isPresent()) {
      bounds.close(outcome.set(), ceiling(best));
      bounds.add(outcome.cut().get());
      return best;
    }
    return bounds.isOpen(outcome.set())
        ? solve(problem, outcome.set(), outcome.start(), ceiling(best)).orElse(best)
        : best;
  }

  /** The same as {@link #solve}, for a set that has not been counted yet. */
  private Optional<Choice> examine(Problem problem, int set, Allocation start, double ceilingW) {
    effort.spend(1);
    return solve(problem, set, start, ceilingW);
  }

  /** Solves one set's LP, and returns its plan if that costs less than {@code ceilingW}. */
  private Optional<Choice> solve(Problem problem, int set, Allocation start, double ceilingW) {
    BitSet awake = tables.cells(set);
    double cutoff = ceilingW - bounds.fixedCostW(set);
    double[] costs = problem.costsWithin(awake);
    Solution solution = allocator.minimise(problem.demand(), costs, start, cutoff);
    Optional<Choice> found = Optional.empty();
    if (solution.meetsDemand() && solution.objective() < cutoff) {
      found =
          Optional.of(
              problem.demand().hasExtra()
                  ? Choice.of(awake, solution.allocation(), solution.objective())
                  : problem.choice(awake, solution.allocation()));
    }
    bounds.close(set, found.map(SetSearch::ceiling).orElse(ceilingW));
    bounds.tighten(solution.prices());
    return found;
  }

  private static double ceiling(Choice best) {
    return best.costW() - GAP * Math.max(LEAST_COST_W, Math.abs(best.costW()));
  }

  @Override
  public void close() {
    screenings.close();
    allocator.close();
  }
}
