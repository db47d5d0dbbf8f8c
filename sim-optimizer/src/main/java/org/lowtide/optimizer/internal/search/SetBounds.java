package org.lowtide.optimizer.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.lowtide.optimizer.internal.master.Demand;
import org.lowtide.optimizer.internal.pricing.RateTable;
import org.lowtide.optimizer.internal.pricing.TablePricer;

/**
 * A lower bound on the cost of every awake set, and the list of those that may still beat the best
 * plan. For any prices μ ≥ 0, a set S costs at least its awake costs plus μ·d less the best v(A)
 * open to it. Only μ·d depends on the demand, so the bounds of one period serve the next.
 */
final class SetBounds {
  /** The memory for stored bounds: 64 MiB. */
  private static final int STORED_VALUES = 1 << 24;

  private static final int MOST_CUTS = 200;

  /** One price vector, with the value that it gives each set. */
  static final class Cut {
    final double[] prices;
    final float[] values;
    long lastUseful;

    Cut(double[] prices, float[] values, long lastUseful) {
      this.prices = prices;
      this.values = values;
      this.lastUseful = lastUseful;
    }
  }

  private final RateTable table;
  private final TablePricer pricer;
  private final boolean subsets;
  private final List<Cut> cuts = new ArrayList<>();
  private final double[] fixed;
  private final double[] bound;
  private final int[] open;
  private int openCount;
  private double ceiling;
  private long clock;
  private boolean recalled;
  private Demand demand = Demand.firm(new double[0]);
  private double[] loadCost = new double[0];

  SetBounds(RateTable table, boolean subsets) {
    this.table = table;
    this.subsets = subsets;
    pricer = new TablePricer(table);
    fixed = new double[1 << table.cellCount()];
    bound = new double[fixed.length];
    open = new int[fixed.length];
  }

  /**
   * Opens every set that the problem's rules allow. Load costs must not change between problems.
   */
  void reset(Problem problem) {
    demand = problem.demand();
    loadCost = problem.loadCostW();
    fixed[0] = problem.costs().baseW();
    for (int set = 1; set < fixed.length; set++) {
      fixed[set] =
          fixed[set & (set - 1)]
              + problem.awakeCostW()[table.cell(Integer.numberOfTrailingZeros(set))];
    }
    int barred = ~table.mask(problem.allowed().stream().toArray());
    // With all patterns open, one more awake cell never hurts, so one that pays for itself stays.
    int required =
        table.mask((subsets ? problem.alwaysAwake() : problem.required()).stream().toArray());
    int[] coverage = problem.coverage().stream().mapToInt(table::mask).toArray();
    recalled = false;
    openCount = 0;
    ceiling = Double.POSITIVE_INFINITY;
    for (int set = 0; set < fixed.length; set++) {
      boolean legal = (set & barred) == 0 && (set & required) == required;
      for (int i = 0; legal && i < coverage.length; i++) {
        legal = (set & coverage[i]) != 0;
      }
      bound[set] = legal ? fixed[set] : Double.POSITIVE_INFINITY;
      if (legal) {
        open[openCount++] = set;
      }
    }
  }

  /** Applies the bounds of earlier periods, the most recently useful first. */
  private void recall() {
    recalled = true;
    cuts.sort(Comparator.comparingLong(cut -> -cut.lastUseful));
    clock++;
    cuts.forEach(this::apply);
  }

  /**
   * Values the open sets at some prices. Threads may do so at once, each with a pricer of its own.
   */
  Cut cut(double[] prices, TablePricer valuer) {
    return new Cut(
        prices,
        valuer.valuesOfSets(prices, loadCost, Arrays.copyOf(open, openCount), subsets),
        clock);
  }

  /** Bounds every open set by one more price vector. */
  void tighten(double[] prices) {
    // Left until now, when a first plan has usually closed most sets.
    if (!recalled) {
      recall();
    }
    if (openCount > 0 && demand.worth(prices) > 0) {
      add(cut(prices, pricer));
    }
  }

  void add(Cut cut) {
    apply(cut);
    if (cuts.size() >= Math.min(MOST_CUTS, STORED_VALUES / fixed.length)) {
      cuts.remove(Collections.min(cuts, Comparator.comparingLong(old -> old.lastUseful)));
    }
    cuts.add(cut);
  }

  private void apply(Cut cut) {
    double worth = demand.worth(cut.prices);
    int kept = 0;
    for (int i = 0; i < openCount; i++) {
      int set = open[i];
      bound[set] = Math.max(bound[set], fixed[set] + worth - cut.values[set]);
      if (bound[set] < ceiling) {
        open[kept++] = set;
      }
    }
    if (kept < openCount) {
      cut.lastUseful = clock;
    }
    openCount = kept;
  }

  /** Closes the sets whose bound reaches the given cost, now and from here on. */
  void closeFrom(double costW) {
    ceiling = costW;
    int kept = 0;
    for (int i = 0; i < openCount; i++) {
      if (isOpen(open[i])) {
        open[kept++] = open[i];
      }
    }
    openCount = kept;
  }

  /** Closes one set that has been examined. It leaves the list at the next {@link #closeFrom}. */
  void close(int set) {
    bound[set] = Double.POSITIVE_INFINITY;
  }

  boolean isOpen(int set) {
    return bound[set] < ceiling;
  }

  double fixedCostW(int set) {
    return fixed[set];
  }

  /** Returns the stored prices that bound the set best. */
  double @Nullable [] bestPrices(int set) {
    return cuts.stream()
        .max(Comparator.comparingDouble(cut -> demand.worth(cut.prices) - cut.values[set]))
        .map(cut -> cut.prices)
        .orElse(null);
  }

  double boundW(int set) {
    return bound[set];
  }

  /**
   * Grows an open set as far as it stays open. A large set's prices bound all of its subsets well.
   */
  int widened(int set) {
    int[] larger =
        Arrays.stream(open, 0, openCount)
            .filter(other -> other != set && (other & set) == set)
            .toArray();
    int widest = set;
    while (larger.length > 0) {
      int next = Arrays.stream(larger).reduce((a, b) -> bound[b] < bound[a] ? b : a).orElseThrow();
      larger =
          Arrays.stream(larger).filter(other -> other != next && (other & next) == next).toArray();
      widest = next;
    }
    return widest;
  }

  /** Returns the open set with the least bound among those accepted, or -1. */
  int least(IntPredicate accepted) {
    int best = -1;
    for (int i = 0; i < openCount; i++) {
      if ((best < 0 || bound[open[i]] < bound[best]) && accepted.test(open[i])) {
        best = open[i];
      }
    }
    return best;
  }
}
