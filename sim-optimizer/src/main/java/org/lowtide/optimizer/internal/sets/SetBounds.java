package org.lowtide.optimizer.internal.sets;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.set.mutable.primitive.IntHashSet;
import org.jspecify.annotations.Nullable;
import org.lowtide.core.internal.Vectors;
import org.lowtide.optimizer.internal.pricing.RateTables;
import org.lowtide.optimizer.internal.pricing.TablePricer;
import org.lowtide.optimizer.internal.problem.Family;
import org.lowtide.optimizer.internal.problem.Problem;

/**
 * A lower bound on the cost of every awake set, and the list of those that may still beat the best
 * plan. For any prices μ ≥ 0, a set S costs at least its fixed costs plus μ·d less, on each
 * carrier, the best v(A) open to it. Only μ·d depends on the demand, so the cuts of one period
 * serve the next.
 */
final class SetBounds {
  /** The memory for stored cuts: 64 MiB. */
  private static final int STORED_VALUES = 1 << 24;

  private static final int MOST_CUTS = 200;

  /** The sets that are listed at once, unless a single carrier has more. */
  private static final int MOST_LISTED = 1 << 16;

  /** Listing takes about as long as examining this many sets, so it is done no more often. */
  private static final int SETS_PER_LISTING = 16;

  /** A carrier with up to this many cells is valued whole, since that costs next to nothing. */
  private static final int FEW_CELLS = 12;

  private final RateTables tables;
  private final List<TablePricer> pricers;
  private final Family family;
  private final boolean monotone;
  private final int mostCuts;
  private final boolean allFit;

  /** The stored cuts, each with the period in which it last closed a set. */
  private final Map<Cut, Long> cuts = new LinkedHashMap<>();

  private final OpenSets open;
  private final IntHashSet examined = new IntHashSet();
  private Problem problem;
  private SetEnumeration enumeration;
  private double ceilingW;
  private long period;
  private boolean recalled;

  /**
   * A cut for this demand alone. It favours crowded sets, so it closes sets but does not rank them.
   */
  private Optional<Cut> relaxed = Optional.empty();

  private int examinedAtListing;

  /** Idle radiation only lowers rates, so the tables' bounds hold with it too. */
  SetBounds(RateTables tables, Family family, Problem first) {
    this.tables = tables;
    this.family = family;
    monotone = family.isMonotone(first.costs().network());
    pricers = tables.pricers();
    int values = tables.all().stream().mapToInt(table -> 1 << table.cellCount()).sum();
    mostCuts = Math.min(MOST_CUTS, STORED_VALUES / values);
    open = new OpenSets(Math.max(MOST_LISTED, values));
    allFit = 1 << tables.cellCount() <= Math.max(MOST_LISTED, values);
    problem = first;
    enumeration = new SetEnumeration(tables, first, monotone);
  }

  /**
   * Opens every set that the problem's rules allow. Load costs must not change between problems.
   */
  void reset(Problem posed, Optional<Cut> withoutInterference) {
    relaxed = withoutInterference;
    problem = posed;
    enumeration = new SetEnumeration(tables, posed, monotone);
    examined.clear();
    examinedAtListing = 0;
    ceilingW = Double.POSITIVE_INFINITY;
    recalled = false;
    open.clear(Double.NEGATIVE_INFINITY);
    if (allFit) {
      enumeration.list(List.of(), ceilingW, examined::contains, open);
    }
  }

  /** Returns the stored cuts, the most recently useful first. */
  private List<Cut> byUse() {
    return cuts.entrySet().stream()
        .sorted(Map.Entry.<Cut, Long>comparingByValue().reversed())
        .map(Map.Entry::getKey)
        .toList();
  }

  /** Returns what values the sets that are open now. */
  Valuation valuation() {
    return new Valuation(
        tables,
        family,
        problem.loadCostW(),
        IntStream.range(0, pricers.size()).mapToObj(this::wanted).toList());
  }

  private int[] wanted(int carrier) {
    int cells = tables.all().get(carrier).cellCount();
    if (tables.all().size() == 1) {
      return open.toArray();
    }
    return cells <= FEW_CELLS || open.unlistedFromW() < ceilingW
        ? Vectors.indices(1 << cells)
        : Arrays.stream(open.toArray()).map(set -> tables.part(set, carrier)).toArray();
  }

  /** Bounds every open set by one more price vector. */
  void tighten(double[] prices) {
    // Earlier periods' cuts are left until now, when a first plan has usually closed most sets.
    if (!recalled) {
      recalled = true;
      period++;
      byUse().forEach(this::apply);
    }
    if ((open.count() > 0 || open.unlistedFromW() < ceilingW)
        && problem.demand().worth(prices) > 0) {
      add(valuation().cut(prices, pricers));
    }
  }

  void add(Cut cut) {
    if (cuts.size() >= mostCuts) {
      cuts.remove(Collections.min(cuts.entrySet(), Map.Entry.comparingByValue()).getKey());
    }
    cuts.put(cut, period);
    apply(cut);
  }

  private void apply(Cut cut) {
    if (open.apply(cut, tables, problem.demand().worth(cut.prices), ceilingW)) {
      cuts.replace(cut, period);
    }
  }

  /** Closes a set that has been examined, and all whose bound reaches the given cost. */
  void close(int set, double costW) {
    examined.add(set);
    int index = open.find(set);
    if (index >= 0) {
      open.raise(index, Double.POSITIVE_INFINITY);
    }
    if (costW < ceilingW) {
      relaxed.ifPresent(
          cut -> open.closeBy(cut, tables, problem.demand().worth(cut.prices), costW));
    }
    ceilingW = costW;
    open.dropFrom(ceilingW);
  }

  /** Returns false only if the set is known not to beat the best plan. */
  boolean isOpen(int set) {
    return open.find(set) >= 0 || (open.unlistedFromW() < ceilingW && !examined.contains(set));
  }

  double fixedCostW(int set) {
    return problem.costs().idleW(tables.cells(set));
  }

  /** Returns the stored prices that bound the set best. */
  double @Nullable [] bestPrices(int set) {
    double[] best = null;
    double bestW = Double.NEGATIVE_INFINITY;
    for (Cut cut : cuts.keySet()) {
      double boundW = problem.demand().worth(cut.prices) - cut.value(tables, set);
      if (best == null || boundW > bestW) {
        best = cut.prices;
        bestW = boundW;
      }
    }
    return best;
  }

  /** Returns a bound on all sets that are still open, once the search has ended. */
  double lowerBoundW() {
    relaxed.ifPresent(cut -> open.apply(cut, tables, problem.demand().worth(cut.prices), ceilingW));
    int index = leastIndex(set -> true);
    return Math.min(open.unlistedFromW(), index < 0 ? ceilingW : open.boundW(index));
  }

  /**
   * Grows an open set as far as it stays open. A large set's prices bound all of its subsets well.
   */
  int widened(int set) {
    int widest = set;
    while (true) {
      int within = widest;
      int index = leastIndex(other -> other != within && (other & within) == within);
      if (index < 0) {
        return widest;
      }
      widest = open.set(index);
    }
  }

  /** Returns the open set with the least bound among those accepted, or -1. */
  int least(IntPredicate accepted) {
    if (open.unlistedFromW() < ceilingW
        && (open.count() == 0
            || (examined.size() >= examinedAtListing + SETS_PER_LISTING
                && open.boundW(leastIndex(set -> true)) > open.unlistedFromW()))) {
      enumeration.list(byUse(), ceilingW, examined::contains, open);
      examinedAtListing = examined.size();
    }
    int index = leastIndex(accepted);
    return index < 0 ? -1 : open.set(index);
  }

  /** The same among a few sets. */
  int leastOf(int[] sets) {
    int best = -1;
    for (int set : sets) {
      int index = open.find(set);
      if (index >= 0 && (best < 0 || open.boundW(index) < open.boundW(best))) {
        best = index;
      }
    }
    return best < 0 ? -1 : open.set(best);
  }

  private int leastIndex(IntPredicate accepted) {
    int best = -1;
    double leastW = Double.POSITIVE_INFINITY;
    for (int i = 0; i < open.count(); i++) {
      if (open.boundW(i) < leastW && accepted.test(open.set(i))) {
        best = i;
        leastW = open.boundW(i);
      }
    }
    return best;
  }
}
