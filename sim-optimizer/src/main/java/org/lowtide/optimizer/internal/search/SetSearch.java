package org.lowtide.optimizer.internal.search;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.optimizer.internal.master.Allocation;
import org.lowtide.optimizer.internal.master.Allocator;
import org.lowtide.optimizer.internal.master.Solution;
import org.lowtide.optimizer.internal.pricing.FullReusePricer;
import org.lowtide.optimizer.internal.pricing.RateTable;
import org.lowtide.optimizer.internal.pricing.TablePricer;

/**
 * Finds the cheapest awake set. It solves the LP of one open set at a time, and each LP's prices
 * close many others. When none is left open, the best plan is optimal; stopped earlier, the least
 * open bound is still valid.
 */
public final class SetSearch implements AutoCloseable {
  public static long tCut, sets;

  /** The relative gap at which a plan counts as optimal. */
  private static final double GAP = 1e-6;

  /** How often an infeasible start is grown by the most promising cells before all are woken. */
  private static final int GROWTH_TRIES = 4;

  private static final int MODE = Integer.getInteger("mode", 1);

  private final RateTable table;
  private final boolean subsets;
  private final boolean leastUnmet;
  private final Allocator allocator;
  private final SetBounds bounds;
  private long solved;

  private SetSearch(RateTable table, boolean subsets, boolean leastUnmet, Allocator allocator) {
    this.table = table;
    this.subsets = subsets;
    this.leastUnmet = leastUnmet;
    this.allocator = allocator;
    bounds = new SetBounds(table, subsets);
  }

  /** Returns the search of problem (6): an awake set may use all of its patterns. */
  public static SetSearch overPatterns(RadioNetwork network, RateTable table) {
    return new SetSearch(table, true, false, Allocator.of(network, new TablePricer(table)));
  }

  /**
   * Returns the search in which an awake set is its own only pattern.
   *
   * @param leastUnmet whether each unmet Mbit/s just costs one, instead of being forbidden
   */
  public static SetSearch overFullReuse(RadioNetwork network, RateTable table, boolean leastUnmet) {
    return new SetSearch(
        table, false, leastUnmet, Allocator.of(network, new FullReusePricer(network)));
  }

  public Allocator allocator() {
    return allocator;
  }

  /**
   * Tries the start, some larger sets and then all cells, and returns the first that meets the
   * demand. To be followed by {@link #improve} on the same problem.
   */
  public Optional<Choice> begin(Problem problem, Choice start) {
    bounds.reset(problem);
    solved = 0;
    int set = mask(problem.completed(start.awake()));
    Optional<Choice> found = evaluate(problem, set, start.allocation(), costOfAll(problem));
    found.ifPresent(choice -> bounds.closeFrom(ceiling(choice)));
    bounds.recall();
    for (int tries = 0; found.isEmpty() && tries <= GROWTH_TRIES; tries++) {
      int failed = set;
      set =
          tries < GROWTH_TRIES
              ? bounds.least(other -> (other & failed) == failed)
              : mask(problem.allowed());
      if (set < 0) {
        break;
      }
      found =
          bounds.isOpen(set)
              ? evaluate(problem, set, start.allocation(), costOfAll(problem))
              : found;
    }
    return found;
  }

  /** Returns a cost that no plan can reach, so that a bound beyond it proves infeasibility. */
  private double costOfAll(Problem problem) {
    double most =
        1
            + problem.baseCostW()
            + problem.allowed().stream()
                .mapToDouble(b -> Math.abs(problem.awakeCostW()[b]) + problem.loadCostW()[b])
                .sum();
    return leastUnmet ? Double.POSITIVE_INFINITY : 2 * most;
  }

  /** Starts over with a plan that is known to meet the problem's demand. */
  public Choice beginWith(Problem problem, Choice known) {
    bounds.reset(problem);
    bounds.closeFrom(ceiling(known));
    bounds.recall();
    return known;
  }

  /** Improves on a plan until it is proven optimal, or the effort, counted in LPs, is spent. */
  public Choice improve(Problem problem, Choice first, Effort effort, long startNanos) {
    Choice best = first;
    while (true) {
      bounds.closeFrom(ceiling(best));
      int least = bounds.least(set -> true);
      if (least < 0) {
        return best.proven(ceiling(best), "optimal");
      }
      if (solved >= effort.work() || effort.isLate(startNanos)) {
        return best.proven(
            bounds.boundW(least), solved >= effort.work() ? "effort_limit" : "time_limit");
      }
      best =
          evaluate(problem, next(mask(best.awake()), least), best.allocation(), ceiling(best))
              .orElse(best);
    }
  }

  /** Looks beside the best plan first, where better ones are found soonest, then further afield. */
  private int next(int best, int least) {
    int near =
        bounds.least(
            set -> Integer.bitCount(set & ~best) <= 1 && Integer.bitCount(best & ~set) <= 1);
    if (near >= 0 && (MODE < 2 || solved % 2 == 0)) {
      return near;
    }
    if (!subsets || MODE % 2 == 0) {
      return least;
    }
    // The prices of a large set bound all of its subsets well.
    int set = least;
    while (true) {
      int smaller = set;
      int larger = bounds.least(other -> other != smaller && (other & smaller) == smaller);
      if (larger < 0) {
        return set;
      }
      set = larger;
    }
  }

  /** Solves one set's LP, and returns its plan if that costs less than {@code ceilingW}. */
  private Optional<Choice> evaluate(Problem problem, int set, Allocation start, double ceilingW) {
    solved++;
    sets++;
    BitSet awake = new BitSet();
    Arrays.stream(table.cells(set)).forEach(awake::set);
    double cutoff = ceilingW - bounds.fixedCostW(set);
    double[] costs = problem.costsWithin(awake);
    Solution solution =
        leastUnmet
            ? allocator.penalised(problem.demandMbps(), costs, 1, start, cutoff)
            : allocator.minimise(problem.demandMbps(), costs, start, cutoff);
    Optional<Choice> found = Optional.empty();
    if (leastUnmet && solution.objective() < cutoff) {
      found = Optional.of(Choice.of(awake, solution.allocation(), solution.objective()));
    } else if (solution.meetsDemand() && solution.objective() < cutoff) {
      BitSet needed = problem.withoutIdle(awake, solution.allocation());
      found =
          Optional.of(
              Choice.of(
                  needed, solution.allocation(), problem.costW(needed, solution.allocation())));
    }
    bounds.close(set);
    bounds.closeFrom(found.map(SetSearch::ceiling).orElse(ceilingW));
    long t = System.nanoTime();
    bounds.tighten(solution.prices());
    tCut += System.nanoTime() - t;
    return found;
  }

  private static double ceiling(Choice best) {
    return best.costW() - GAP * Math.max(1e-3, Math.abs(best.costW()));
  }

  private int mask(BitSet cells) {
    return table.mask(cells.stream().toArray());
  }

  @Override
  public void close() {
    allocator.close();
  }
}
