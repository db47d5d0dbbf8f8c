package org.lowtide.optimizer.internal.search;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.Workers;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.optimizer.internal.master.Allocation;
import org.lowtide.optimizer.internal.master.Allocator;
import org.lowtide.optimizer.internal.master.Solution;
import org.lowtide.optimizer.internal.pricing.AwakeSetPricer;
import org.lowtide.optimizer.internal.pricing.RateTables;

/**
 * Finds the cheapest awake set, by Benders decomposition (Benders, 1962). It examines one open set
 * at a time, and the prices found for each close many others. When none is left open, the best plan
 * is optimal; stopped earlier, the least open bound is still valid. Effort is counted in sets
 * examined.
 */
public final class SetSearch implements AutoCloseable {
  /** The relative gap at which a plan counts as optimal. */
  private static final double GAP = 1e-6;

  /** A relative gain that is worth following up. */
  private static final double CLEAR_GAIN = 0.005;

  /** How often an infeasible start is grown by the most promising cells before all are woken. */
  private static final int GROWTH_TRIES = 6;

  /** One set in this many is picked from all, even while the best plan has open neighbours. */
  private static final int FAR_EVERY = 3;

  private final RateTables tables;
  private final boolean subsets;

  private final Allocator allocator;
  private final Effort effort;
  private final FacilityBound facility;
  private final SetBounds bounds;
  private final List<DualScreen> screens = new ArrayList<>();
  private Workers workers = new Workers(1);
  private long picks;
  private double floorW;

  /** What a screening left of a set: a cut that closes it, or else a start for its LP. */
  private record Screened(int set, @Nullable Cut cut, Allocation start) {}

  public SetSearch(
      RadioNetwork network,
      RateTables tables,
      FacilityBound facility,
      Family family,
      Effort effort) {
    this.facility = facility;
    this.tables = tables;
    subsets = family.isAny();
    allocator =
        Allocator.of(
            network,
            !subsets
                ? AwakeSetPricer.within(network, family.within())
                : network.hasIdleRadiation()
                    ? AwakeSetPricer.allPatterns(network)
                    : tables.pricers());
    this.effort = effort;
    bounds = new SetBounds(tables, family, Problem.idle(network));
    if (subsets && tables.pointCount() <= DualScreen.MOST_POINTS) {
      screens.add(new DualScreen(tables));
    }
  }

  /**
   * Screens two sets at a time. They are the same two whether or not there is a thread for each.
   */
  public SetSearch inPairs(int threads) {
    if (!screens.isEmpty()) {
      screens.add(new DualScreen(tables));
      workers = new Workers(Math.min(2, threads));
    }
    return this;
  }

  public Allocator allocator() {
    return allocator;
  }

  /**
   * Begins a period. Tries the start, some larger sets and then all cells, and returns the first
   * that meets the demand. To be followed by {@link #improve} on the same problem.
   */
  public Optional<Choice> begin(Problem problem, Choice start) {
    reset(problem);
    int set = tables.mask(problem.completed(start.awake()));
    double beyondAny =
        problem.demand().hasExtra()
            ? Double.POSITIVE_INFINITY
            : 2 * problem.costs().mostW(problem.allowed()) + 1;
    Optional<Choice> found = solve(problem, set, start.allocation(), beyondAny);
    for (int tries = 0; found.isEmpty() && tries <= GROWTH_TRIES; tries++) {
      int failed = set;
      int grown = tries < GROWTH_TRIES ? bounds.least(other -> (other & failed) == failed) : -1;
      set = grown < 0 ? tables.mask(problem.allowed()) : grown;
      found = bounds.isOpen(set) ? solve(problem, set, start.allocation(), beyondAny) : found;
      // A set that had to grow is a new region, with better plans likely nearby.
      effort.noteGain();
    }
    return found;
  }

  private void reset(Problem problem) {
    effort.beginPeriod();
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
    return solve(problem, tables.mask(known.awake()), known.allocation(), ceiling(known))
        .orElse(known);
  }

  /** Improves on a plan until it is proven optimal, or the effort is spent. */
  public Choice improve(Problem problem, Choice first) {
    Choice best = first;

    for (int least = bounds.least(set -> true); least >= 0; least = bounds.least(set -> true)) {
      Optional<StopReason> limit = effort.reached();
      if (limit.isPresent()) {
        return best.proven(Math.max(floorW, bounds.lowerBoundW()), limit.get());
      }
      double beforeW = best.costW();
      best = examine(problem, batch(next(tables.mask(best.awake()), least)), best);
      if (best.costW() < (1 - CLEAR_GAIN) * beforeW) {
        effort.noteGain();
      }
    }
    return best.proven(ceiling(best), StopReason.OPTIMAL);
  }

  /**
   * Looks mostly beside the best plan, where better ones are found soonest, and else further
   * afield.
   */
  private int next(int best, int least) {
    int near =
        ++picks % FAR_EVERY == 0
            ? -1
            : bounds.least(
                set -> Integer.bitCount(set & ~best) <= 1 && Integer.bitCount(best & ~set) <= 1);
    return near >= 0 ? near : subsets ? bounds.widened(least) : least;
  }

  /** Adds a second set if there is a screen for it: one far enough off for its bound to be news. */
  private List<Integer> batch(int first) {
    int second = screens.size() < 2 ? -1 : bounds.least(set -> Integer.bitCount(set & ~first) >= 2);
    return second < 0 ? List.of(first) : List.of(first, bounds.widened(second));
  }

  /** Returns the best plan after these sets. Most sets are ruled out without an LP. */
  private Choice examine(Problem problem, List<Integer> sets, Choice before) {
    Choice best = before;
    for (Screened outcome :
        workers.map(sets, set -> screen(problem, set, sets.indexOf(set), before))) {
      if (outcome.cut != null) {
        close(outcome.set, ceiling(best));
        bounds.add(outcome.cut);
      } else if (bounds.isOpen(outcome.set)) {
        best = solve(problem, outcome.set, outcome.start, ceiling(best)).orElse(best);
      }
    }
    return best;
  }

  private Screened screen(Problem problem, int set, int lane, Choice best) {
    double[] hint =
        screens.isEmpty() || problem.demand().hasExtra() ? null : bounds.bestPrices(set);
    if (hint == null || Vectors.dot(hint, problem.demandMbps()) == 0) {
      return new Screened(set, null, best.allocation());
    }
    DualScreen screen = screens.get(lane);
    double cutoff = ceiling(best) - bounds.fixedCostW(set);
    DualScreen.Verdict verdict =
        screen.screen(
            set, problem.demandMbps(), problem.costsWithin(tables.cells(set)), hint, cutoff);
    return new Screened(
        set,
        verdict.boundW() >= cutoff ? bounds.cut(verdict.prices(), screen.pricers()) : null,
        verdict.start());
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
    close(set, found.map(SetSearch::ceiling).orElse(ceilingW));
    bounds.tighten(solution.prices());
    return found;
  }

  private void close(int set, double ceilingW) {
    effort.spend(1);
    bounds.close(set, ceilingW);
  }

  private static double ceiling(Choice best) {
    return best.costW() - GAP * Math.max(1e-3, Math.abs(best.costW()));
  }

  @Override
  public void close() {
    workers.close();
    allocator.close();
  }
}
