package org.lowtide.optimizer.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.lowtide.core.Plan;
import org.lowtide.optimizer.internal.master.Allocation;
import org.lowtide.optimizer.internal.pricing.PatternRates;
import org.lowtide.optimizer.internal.pricing.RateTable;

/**
 * The value of one carrier's spectrum over a pool of patterns, with both maxima of Proposition 2
 * softened by log-sum-exp. That makes the dual function smooth, so that Newton's method can climb
 * it.
 */
final class SmoothDual {
  /** Terms this many temperatures below the best are too small to matter. */
  private static final double REACH = 7;

  /** Patterns further behind than this will not catch up within a few steps. */
  private static final double CONTENDING = 3 * REACH;

  /** Links with less of the band than this are left out of the Hessian. */
  private static final double SLIGHT = 1e-5;

  /** A cell's choice of point is this much sharper than the choice of pattern. */
  private static final double INNER = 0.5;

  /** A pattern with the links that have weight in it, grouped by cell. */
  static final class Entry {
    final RateTable.Tabled pattern;
    final int[] ends;
    int[] points = new int[32];
    double[] shares = new double[32];
    double[] rates = new double[32];
    double value;
    double weight;

    Entry(RateTable.Tabled pattern) {
      this.pattern = pattern;
      ends = new int[pattern.cells().length];
    }

    private void put(int at, int point, double share, double rate) {
      if (at == points.length) {
        points = Arrays.copyOf(points, 2 * at);
        shares = Arrays.copyOf(shares, 2 * at);
        rates = Arrays.copyOf(rates, 2 * at);
      }
      points[at] = point;
      shares[at] = share;
      rates[at] = rate;
    }
  }

  private final RateTable table;
  private final Map<Integer, Entry> pool = new LinkedHashMap<>();
  private List<Entry> contenders = new ArrayList<>();
  private final double[] worth;
  private final int[] sparsePoints;
  private final double[] sparseRates;

  SmoothDual(RateTable table) {
    this.table = table;
    int points = table.pointCount();
    worth = new double[points];
    sparsePoints = new int[points];
    sparseRates = new double[points];
  }

  /** Keeps what lies within a set of the patterns that had weight, and adds the set itself. */
  void restrictTo(int set) {
    List<Integer> kept =
        pool.entrySet().stream()
            .filter(old -> old.getValue().weight > 1e-3)
            .map(old -> old.getKey() & set)
            .toList();
    pool.keySet().retainAll(new HashSet<>(kept));
    Stream.concat(kept.stream(), Stream.of(set))
        .forEach(mask -> pool.computeIfAbsent(mask, key -> new Entry(table.pattern(key))));
  }

  int size() {
    return pool.size();
  }

  boolean holds(PatternRates pattern) {
    return pool.containsKey(table.mask(pattern.cells()));
  }

  void add(PatternRates pattern) {
    pool.computeIfAbsent(
        table.mask(pattern.cells()), mask -> new Entry((RateTable.Tabled) pattern));
  }

  /**
   * Evaluates the whole pool, and sets the patterns that are far behind aside until the next call.
   */
  double focus(double[] prices, double[] loadCost, double temperature) {
    contenders = new ArrayList<>(pool.values());
    double value = evaluate(prices, loadCost, temperature);
    contenders.removeIf(entry -> entry.value < value - CONTENDING * temperature);
    return value;
  }

  /** Returns the softened maximum of v(A), and leaves the weights of patterns and links behind. */
  double evaluate(double[] prices, double[] loadCost, double temperature) {
    double top = 0;
    for (Entry entry : contenders) {
      soften(entry, prices, loadCost, INNER * temperature);
      top = Math.max(top, entry.value);
    }
    double total = 0;
    for (Entry entry : contenders) {
      double below = (top - entry.value) / temperature;
      entry.weight = below > REACH ? 0 : Math.exp(-below);
      total += entry.weight;
    }
    for (Entry entry : contenders) {
      entry.weight /= total;
    }
    return top + temperature * Math.log(total);
  }

  /**
   * Returns e^x for x from -7 to 0, to within a thousandth of one, in a third of the library's
   * time.
   */
  private static double decay(double x) {
    double y = 1 + x / 32 + x * x / 2048;
    y *= y;
    y *= y;
    y *= y;
    y *= y;
    return y * y;
  }

  private void soften(Entry entry, double[] prices, double[] loadCost, double temperature) {
    int[] cells = entry.pattern.cells();
    double[] worths = worth;
    double sharpness = 1 / temperature;
    int size = 0;
    entry.value = 0;
    for (int i = 0; i < cells.length; i++) {
      double[] rates = entry.pattern.rates()[cells[i]];
      double cost = loadCost[cells[i]];
      double top = cost;
      for (int k = 0; k < worths.length; k++) {
        double value = prices[k] * rates[k];
        worths[k] = value;
        if (value > top) {
          top = value;
        }
      }
      double floor = Math.max(0, top - REACH * temperature);
      double total = cost >= floor ? decay((cost - top) * sharpness) : 0;
      int from = size;
      for (int k = 0; k < worths.length; k++) {
        if (worths[k] > floor) {
          double share = decay((worths[k] - top) * sharpness);
          total += share;
          entry.put(size++, k, share, rates[k]);
        }
      }
      for (int j = from; j < size; j++) {
        entry.shares[j] /= total;
      }
      entry.ends[i] = size;
      entry.value += top - cost + (total == 1 ? 0 : temperature * Math.log(total));
    }
  }

  /**
   * Adds the last evaluation's gradient, which is the rate that each point gets, and the lower
   * triangle of its Hessian. Returns the load cost of that allocation.
   */
  double differentiate(double[] loadCost, double temperature, double[] rate, double[][] hessian) {

    double[] mean = new double[rate.length];
    double cost = 0;
    for (Entry entry : contenders) {
      for (int i = 0, j = 0; entry.weight > 0 && i < entry.ends.length; i++) {
        for (; j < entry.ends[i]; j++) {
          rate[entry.points[j]] += entry.weight * entry.shares[j] * entry.rates[j];
          cost += entry.weight * entry.shares[j] * loadCost[entry.pattern.cells()[i]];
        }
      }
      if (entry.weight > SLIGHT) {
        addCurvature(entry, temperature, mean, hessian);
      }
    }
    for (int k = 0; k < rate.length; k++) {
      for (int m = 0; m <= k; m++) {
        hessian[k][m] -= mean[k] * mean[m] / temperature;
      }
    }
    return cost;
  }

  /** The Hessian is a covariance of rates, between patterns and within each cell's choice. */
  private void addCurvature(Entry entry, double temperature, double[] mean, double[][] hessian) {
    double outer = entry.weight / temperature;
    double[] total = worth;
    Arrays.fill(total, 0);
    for (int i = 0, j = 0; i < entry.ends.length; i++) {
      int count = 0;
      for (; j < entry.ends[i]; j++) {
        if (entry.weight * entry.shares[j] > SLIGHT) {
          int k = entry.points[j];
          sparsePoints[count] = k;
          sparseRates[count] = entry.shares[j] * entry.rates[j];
          total[k] += sparseRates[count];
          hessian[k][k] += outer / INNER * sparseRates[count++] * entry.rates[j];
        }
      }
      addOuterProduct(count, -outer / INNER, hessian);
    }
    int count = 0;
    for (int k = 0; k < total.length; k++) {
      if (total[k] > 0) {
        sparsePoints[count] = k;
        sparseRates[count++] = total[k];
        mean[k] += entry.weight * total[k];
      }
    }
    addOuterProduct(count, outer, hessian);
  }

  private void addOuterProduct(int count, double factor, double[][] hessian) {
    for (int a = 0; a < count; a++) {
      double[] row = hessian[sparsePoints[a]];
      double scaled = factor * sparseRates[a];
      for (int b = 0; b <= a; b++) {
        row[sparsePoints[b]] += scaled * sparseRates[b];
      }
    }
  }

  /** Returns the last evaluation's allocation, without its slightest links. */
  List<Allocation.Part> allocation(double[] demandMbps) {
    List<Allocation.Part> parts = new ArrayList<>();
    for (Entry entry : pool.values()) {
      List<Plan.Link> links = new ArrayList<>();
      for (int i = 0, j = 0; i < entry.ends.length; i++) {
        for (; j < entry.ends[i]; j++) {
          double share = entry.weight * entry.shares[j];
          if (share * entry.rates[j] > 0.03 * demandMbps[entry.points[j]]) {
            links.add(new Plan.Link(entry.pattern.cells()[i], entry.points[j], share));
          }
        }
      }
      parts.add(new Allocation.Part(entry.pattern, links));
    }
    return parts;
  }
}
