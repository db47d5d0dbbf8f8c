package org.lowtide.optimizer.internal.pricing;

import java.util.Arrays;
import java.util.List;
import org.lowtide.core.internal.Vectors;

/** Prices all 2^B patterns of a small network exactly, by branch and bound over a rate table. */
public final class TablePricer implements Pricer {
  /** With no more blocks than this, a full scan costs about as much as a look nearby. */
  private static final int FEW_BLOCKS = 32;

  private final RateTable table;
  private final BlockScanner scanner;
  private final int[] points;
  private final double[] values;
  private final boolean[] marked;
  private double[] loadCost = new double[0];
  private int allowed;

  public TablePricer(RateTable table) {
    this.table = table;
    scanner = new BlockScanner(table);
    points = Vectors.indices(table.pointCount);
    values = new double[table.width];
    marked = new boolean[table.blockCount()];
  }

  @Override
  public void setCosts(double[] costs) {
    loadCost = costs;
    allowed = table.mask(Pricer.allowed(Vectors.indices(costs.length), costs));
  }

  @Override
  public int[] candidates(int cell) {
    return points;
  }

  @Override
  public PatternRates fit(PatternRates pattern) {
    int mask = table.mask(pattern.cells());
    return (mask & ~allowed) == 0 ? pattern : table.pattern(mask & allowed);
  }

  @Override
  public PatternRates nearest(int[] cells) {
    return table.pattern(table.mask(cells) & allowed);
  }

  @Override
  public List<PatternRates> starters() {
    return List.<PatternRates>of(table.pattern(allowed));
  }

  @Override
  public Offer price(double[] prices, double threshold, int count, List<PatternRates> inUse) {
    int useful = scanner.prepare(prices, loadCost);
    int highs = useful >> table.lowBits;
    int lows = useful & (table.width - 1);
    BestPatterns best = new BestPatterns(count, threshold);
    int high = 0;
    do {
      marked[high] = holdsMarkedBlock(high) || !scan(high, lows, best);
      high = (high - highs) & highs;
    } while (high != 0);
    return new Offer(best.patterns(table), best.bestValue());
  }

  @Override
  public List<PatternRates> priceNearby(
      double[] prices, double threshold, int count, List<PatternRates> inUse) {
    int useful = scanner.prepare(prices, loadCost);
    int highs = useful >> table.lowBits;
    if (1 << Integer.bitCount(highs) <= FEW_BLOCKS) {
      return List.of();
    }
    Arrays.fill(marked, false);
    BestPatterns best = new BestPatterns(count, threshold);
    for (PatternRates pattern : inUse) {
      int home = table.mask(pattern.cells()) >> table.lowBits & highs;
      for (int flip = 0; flip <= highs; flip = Math.max(1, flip << 1)) {
        int high = home ^ (flip & highs);
        if (!marked[high]) {
          marked[high] = true;
          scan(high, useful & (table.width - 1), best);
        }
      }
    }
    return best.patterns(table);
  }

  private boolean holdsMarkedBlock(int high) {
    for (int rest = high; rest != 0; rest &= rest - 1) {
      if (marked[high ^ Integer.lowestOneBit(rest)]) {
        return true;
      }
    }
    return false;
  }

  /** Offers the block's best patterns. Returns false if blocks with more cells need no scan. */
  private boolean scan(int high, int lows, BestPatterns best) {
    double bound = scanner.bound(high, lows);
    if (scanner.hasIdleCell()) {
      return false;
    }
    if (bound > best.entryValue()) {
      scanner.values(high, lows, values);
      for (int low : scanner.subsets(lows)) {
        if (values[low] > best.entryValue() && isLocalBest(low, lows)) {
          best.add(high << table.lowBits | low, values[low]);
        }
      }
    }
    return true;
  }

  /** Keeps the offer varied: of patterns one low bit apart, only the better one is offered. */
  private boolean isLocalBest(int low, int lows) {
    for (int rest = lows; rest != 0; rest &= rest - 1) {
      int other = low ^ Integer.lowestOneBit(rest);
      if (values[other] > values[low] || (values[other] == values[low] && other < low)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Returns, for each set of cells as a mask, a bound on the value of the patterns open to it. It
   * is exact for the {@code wanted} sets, up to rounding upwards, and may be infinite for others.
   *
   * @param subsets whether a set may use each of its subsets as a pattern, or only itself
   */
  public float[] valuesOfSets(double[] prices, double[] costs, int[] wanted, boolean subsets) {
    scanner.prepare(prices, costs);
    int[] lowsOfBlock = neededLows(wanted, subsets);
    float[] result = new float[1 << table.cellCount];
    Arrays.fill(result, Float.POSITIVE_INFINITY);
    for (int high = 0; high < lowsOfBlock.length; high++) {
      if (lowsOfBlock[high] == 0) {
        continue;
      }
      int lows = lowsOfBlock[high] & (table.width - 1);
      boolean matched = subsets && holdsMarkedBlock(high);
      if (!matched) {
        scanner.bound(high, lows);
        matched = subsets && scanner.hasIdleCell();
      }
      marked[high] = matched;
      if (matched || (subsets && isOutdone(high, lows, result))) {
        Arrays.fill(values, 0);
      } else {
        scanner.values(high, lows, values);
      }
      store(high, lows, subsets, result);
    }
    return result;
  }

  /** Returns whether each of the block's patterns is worth no more than a set in an earlier one. */
  private boolean isOutdone(int high, int lows, float[] result) {
    int base = high << table.lowBits;
    int[] patterns = scanner.subsets(lows);
    // The densest has the weakest bound, and so ends most tries.
    for (int i = patterns.length - 1; i >= 0; i--) {
      int pattern = base | patterns[i];
      if (Math.nextUp((float) scanner.boundOf(pattern)) > bestWithout(base, pattern, result)) {
        return false;
      }
    }
    return true;
  }

  /** Returns the best value among the sets that lack one of these cells, or zero. */
  private static float bestWithout(int cells, int set, float[] result) {
    float most = 0;
    for (int rest = cells; rest != 0; rest &= rest - 1) {
      float smaller = result[set ^ (rest & -rest)];
      most = smaller > most ? smaller : most;
    }
    return most;
  }

  /** Rounds the block's values up, after taking in the sets with one cell less if those count. */
  private void store(int high, int lows, boolean subsets, float[] result) {
    int base = high << table.lowBits;
    for (int low : scanner.subsets(lows)) {
      int set = base | low;
      float own = Math.nextUp((float) values[low]);
      float smaller = subsets ? bestWithout(set, set, result) : 0;
      result[set] = smaller > own ? smaller : own;
    }
  }

  /** Returns the low bits to scan in each block, with one more bit set if it is needed at all. */
  private int[] neededLows(int[] wanted, boolean subsets) {
    int[] lows = new int[table.blockCount()];
    for (int set : wanted) {
      lows[set >> table.lowBits] |= table.width | (set & (table.width - 1));
    }
    for (int bit = 1; subsets && bit < lows.length; bit <<= 1) {
      for (int high = 0; high < lows.length; high++) {
        lows[high] |= lows[high | bit];
      }
    }
    return lows;
  }
}
