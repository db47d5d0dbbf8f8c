package org.lowtide.optimizer.internal.pricing;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.lowtide.core.internal.Vectors;

/**
 * Values the patterns of a rate table, a block at a time, at one set of prices.
 *
 * <p>A rate never rises when a cell joins a pattern. So a block's sparsest pattern bounds all its
 * rates from above and its densest from below, which rules out most points as a cell's best, and
 * often the whole block.
 */
final class BlockScanner {
  private final RateTable table;
  private final int width;
  private final double[] cost;

  /** For each bit, the points that can be worth its cell's cost at all, and their prices. */
  private final int[][] points;

  private final double[][] prices;
  private final int[] counts;
  private final double[][] aloneMbps;
  private final double[][] upper;
  private final double[] top;
  private final int[] leader;
  private final int[] rivals;
  private final double[] best;

  /** For each set of low bits, its subsets; then those that hold a given bit, or all at the end. */
  private final int[][][] subsets;

  private boolean idleCell;

  BlockScanner(RateTable table) {
    this.table = table;
    width = table.width;
    int bits = table.cellCount;
    cost = new double[bits];
    points = new int[bits][table.pointCount];
    prices = new double[bits][table.pointCount];
    upper = new double[bits][table.pointCount];
    counts = new int[bits];
    top = new double[bits];
    leader = new int[bits];
    rivals = new int[table.pointCount];
    best = new double[width];
    aloneMbps = new double[bits][];
    Arrays.setAll(
        aloneMbps,
        bit -> {
          PatternRates alone = table.pattern(1 << bit);
          return Vectors.of(table.pointCount, k -> alone.rateMbps(k, table.cell(bit)));
        });
    subsets = new int[width][table.lowBits + 1][];
    for (int lows = 0; lows < width; lows++) {
      for (int bit = 0; bit <= table.lowBits; bit++) {
        int all = lows;
        int needed = (1 << bit) & (width - 1);
        subsets[lows][bit] =
            IntStream.range(0, width)
                .filter(low -> (low & ~all) == 0 && (low & needed) == needed)
                .toArray();
      }
    }
  }

  /**
   * Sets prices by point and costs by cell. Returns the mask of cells that can be worth anything.
   */
  int prepare(double[] pointPrices, double[] loadCost) {
    int useful = 0;
    for (int bit = 0; bit < counts.length; bit++) {
      cost[bit] = loadCost[table.cell(bit)];
      int count = 0;
      for (int k = 0; k < pointPrices.length; k++) {
        if (pointPrices[k] * aloneMbps[bit][k] > cost[bit]) {
          points[bit][count] = k;
          prices[bit][count++] = pointPrices[k];
        }
      }
      counts[bit] = count;
      useful |= count > 0 ? 1 << bit : 0;
    }
    return useful;
  }

  /** Returns the subsets of a set of low bits. */
  int[] subsets(int lows) {
    return subsets[lows][table.lowBits];
  }

  /**
   * Returns a bound on the value of the block's patterns whose low bits lie within {@code lows}.
   */
  double bound(int high, int lows) {
    idleCell = false;
    float[] ceilings = table.ceilings(high);
    int held = high << table.lowBits | (width - 1);
    for (int rest = high << table.lowBits | lows; rest != 0; rest &= rest - 1) {
      int bit = Integer.numberOfTrailingZeros(rest);
      int from = Integer.bitCount(held & ((1 << bit) - 1)) * table.pointCount;
      int[] at = points[bit];
      double[] price = prices[bit];
      double[] worths = upper[bit];
      double most = 0;
      for (int i = 0, count = counts[bit]; i < count; i++) {
        double worth = price[i] * ceilings[from + at[i]];
        worths[i] = worth;
        if (worth > most) {
          most = worth;
          leader[bit] = i;
        }
      }
      top[bit] = most;
      idleCell |= most <= cost[bit] && bit >= table.lowBits;
    }
    return boundOf(high << table.lowBits | lows);
  }

  /**
   * Returns whether the last bounded block has a cell that is worth nothing throughout. Then each
   * of its patterns, and each with more cells, is matched by the same pattern without that cell.
   */
  boolean hasIdleCell() {
    return idleCell;
  }

  /** Returns a bound on the value of one pattern of the last bounded block. */
  double boundOf(int pattern) {
    double bound = 0;
    for (int rest = pattern; rest != 0; rest &= rest - 1) {
      int bit = Integer.numberOfTrailingZeros(rest);
      bound += top[bit] > cost[bit] ? top[bit] - cost[bit] : 0;
    }
    return bound;
  }

  /** Writes the values of the last bounded block's patterns, indexed by their low bits. */
  void values(int high, int lows, double[] values) {
    Arrays.fill(values, 0);
    for (int rest = high << table.lowBits | lows; rest != 0; rest &= rest - 1) {
      int bit = Integer.numberOfTrailingZeros(rest);
      if (top[bit] > cost[bit]) {
        addCell(high, lows, bit, values);
      }
    }
  }

  private void addCell(int high, int lows, int bit, double[] values) {
    int own = (1 << bit) & (width - 1);
    double[] with = table.with(high, bit);
    double[] without = table.without(high, bit);
    int[] at = points[bit];
    double[] price = prices[bit];
    double[] worths = upper[bit];
    int[] patterns = subsets[lows][Math.min(bit, table.lowBits)];
    double[] most = best;
    // The point that is best in the sparsest pattern sets a floor that few others can pass.
    int first = leader[bit];
    int start = at[first] * width;
    double least = cost[bit];
    double floor =
        Math.max(least, price[first] * (with[start + lows] - without[start + (lows ^ own)]));
    int count = 0;
    for (int i = 0; i < counts[bit]; i++) {
      rivals[count] = i;
      count += (int) (Double.doubleToRawLongBits(floor - worths[i]) >>> 63);
    }
    for (int j = 0; j < count; j++) {
      int offset = at[rivals[j]] * width;
      double worth = price[rivals[j]] * (with[offset + lows] - without[offset + (lows ^ own)]);
      floor = worth > floor ? worth : floor;
    }
    Arrays.fill(most, floor);
    for (int j = 0; j < count; j++) {
      if (worths[rivals[j]] > floor) {
        int offset = at[rivals[j]] * width;
        double p = price[rivals[j]];
        for (int low : patterns) {
          // Math.max would also sort out NaN and negative zero, in the search's innermost loop.
          double worth = p * (with[offset + low] - without[offset + (low ^ own)]);
          if (worth > most[low]) {
            most[low] = worth;
          }
        }
      }
    }
    for (int low : patterns) {
      values[low] += most[low] - least;
    }
  }
}
