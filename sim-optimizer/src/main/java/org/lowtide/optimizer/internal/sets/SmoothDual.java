package org.lowtide.optimizer.internal.sets;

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
  private static final double CONTENDING = 6 * REACH;

  /** Links with less of the band than this are left out of the Hessian. */
  private static final double SLIGHT = 1e-5;

  /** A cell's choice of point is this much sharper than the choice of pattern. */
  private static final double INNER = 0.25;

  /** A pattern with the links that have weight in it, grouped by cell. */
  static final class Entry {
    final RateTable.Tabled pattern;
    final int[] ends;

    /** By cell: its best point, and the factor that makes its links' shares sum to at most one. */
    final int[] favourites;

    final double[] scales;
    int[] points = new int[64];
    double[] shares = new double[64];
    double value;
    double weight;

    Entry(RateTable.Tabled pattern) {
      this.pattern = pattern;
      ends = new int[pattern.cells().length];
      favourites = new int[ends.length];
      scales = new double[ends.length];
    }

    private void reserve(int links) {
      if (links > points.length) {
        points = Arrays.copyOf(points, 2 * links);
        shares = Arrays.copyOf(shares, 2 * links);
      }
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
    double sharpness = 1 / temperature;
    double value = 0;
    double totals = 1;
    int size = 0;
    for (int i = 0; i < cells.length; i++) {
      double[] rates = entry.pattern.rates()[cells[i]];
      double cost = loadCost[cells[i]];
      // The cell's last choice is likely still near the top, which spares a pass to find that.
      int best = entry.favourites[i];
      double top = Math.max(cost, prices[best] * rates[best]);
      int count = listAbove(Math.max(0, top - REACH * temperature), prices, rates);
      for (int j = 0; j < count; j++) {
        int k = sparsePoints[j];
        if (prices[k] * rates[k] > top) {
          top = prices[k] * rates[k];
          best = k;
        }
      }
      entry.favourites[i] = best;
      entry.reserve(size + count);
      double floor = top - REACH * temperature;
      double total = cost >= floor ? decay((cost - top) * sharpness) : 0;
      for (int j = 0; j < count; j++) {
        int k = sparsePoints[j];
        if (prices[k] * rates[k] > floor) {
          double share = decay((prices[k] * rates[k] - top) * sharpness);
          total += share;
          entry.points[size] = k;
          entry.shares[size++] = share;
        }
      }
      entry.ends[i] = size;
      entry.scales[i] = 1 / total;
      value += top - cost;
      totals *= total;
    }
    entry.value = value + temperature * Math.log(totals);
  }

  /** Lists the points worth more than a floor. It counts by sign bits, since a branch is slower. */
  private int listAbove(double floor, double[] prices, double[] rates) {
    int[] listed = sparsePoints;
    int count = 0;
    for (int k = 0; k < prices.length; k++) {
      listed[count] = k;
      count += (int) (Double.doubleToRawLongBits(floor - prices[k] * rates[k]) >>> 63);
    }
    return count;
  }

  /**
   * Adds the last evaluation's gradient, which is the rate that each point gets, and the lower
   * triangle of its Hessian. Returns the load cost of that allocation.
   */
  double differentiate(double[] loadCost, double temperature, double[] rate, double[][] hessian) {

    double[] mean = new double[rate.length];
    double cost = 0;
    for (Entry entry : contenders) {
      if (entry.weight > 0) {
        cost += addPattern(entry, loadCost, temperature, mean, hessian);
      }
    }
    for (int k = 0; k < rate.length; k++) {
      rate[k] += mean[k];
      double[] row = hessian[k];
      double scaled = mean[k] / temperature;
      for (int m = 0; m <= k; m++) {
        row[m] -= scaled * mean[m];
      }
    }
    return cost;
  }

  /** The Hessian is a covariance of rates, between patterns and within each cell's choice. */
  private double addPattern(
      Entry entry, double[] loadCost, double temperature, double[] mean, double[][] hessian) {
    int[] cells = entry.pattern.cells();
    double outer = entry.weight / temperature;
    double inner = outer / INNER;
    double[] total = worth;
    Arrays.fill(total, 0);
    double cost = 0;
    for (int i = 0, j = 0; i < cells.length; i++) {
      double[] rates = entry.pattern.rates()[cells[i]];
      int count = 0;
      for (; j < entry.ends[i]; j++) {
        int k = entry.points[j];
        double share = entry.scales[i] * entry.shares[j];
        double mbps = share * rates[k];
        cost += share * loadCost[cells[i]];
        total[k] += mbps;
        hessian[k][k] += inner * mbps * rates[k];
        sparsePoints[count] = k;
        sparseRates[count] = mbps;
        count += entry.weight * share > SLIGHT ? 1 : 0;
      }
      addOuterProduct(count, -inner, hessian);
    }
    int count = 0;
    for (int k = 0; k < total.length; k++) {
      mean[k] += entry.weight * total[k];
      sparsePoints[count] = k;
      sparseRates[count] = total[k];
      count += (int) (Double.doubleToRawLongBits(0 - total[k]) >>> 63);
    }
    addOuterProduct(count, outer, hessian);
    return entry.weight * cost;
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
          int cell = entry.pattern.cells()[i];
          int k = entry.points[j];
          double share = entry.weight * entry.scales[i] * entry.shares[j];
          if (share * entry.pattern.rateMbps(k, cell) > 0.03 * demandMbps[k]) {
            links.add(new Plan.Link(cell, k, share));
          }
        }
      }
      parts.add(new Allocation.Part(entry.pattern, links));
    }
    return parts;
  }
}
