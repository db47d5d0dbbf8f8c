package org.lowtide.optimizer.internal.pricing;

import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.rate.Channel;
import org.lowtide.core.internal.rate.Rates;

/**
 * The rates of all 2^B patterns of a carrier with few cells, computed on demand and shared between
 * threads.
 *
 * <p>A pattern is a bit mask, with the weakest interferers in the low bits. Patterns that differ
 * only in their low bits form a block: one array, indexed by point and then by those bits. A rate
 * is the difference of two entries. Without a rate cap these are F(A) and F(A less the cell), so K
 * 2^B numbers hold every rate. With a cap or idle radiation each cell needs its own blocks, and the
 * second entry is zero.
 */
public final class RateTable {

  private static final int MAX_LOW_BITS = 5;

  final int carrier;
  final int cellCount;
  final int pointCount;
  final int lowBits;
  final int width;

  private final Channel channel;
  private final boolean perCell;
  private final double idle;
  private final int[] cellOfBit;
  private final int[] bitOfCell;
  private final double[][][] lowStates;
  private final double[] zeros;
  private final AtomicReferenceArray<double @Nullable []> blocks;
  private final AtomicReferenceArray<float @Nullable []> ceilings;

  /**
   * With {@code awake}, all of the cells radiate idly in every pattern. Else only the pattern's are
   * heard.
   */
  RateTable(RadioNetwork network, int carrier, int[] members, boolean awake) {
    this.carrier = carrier;
    cellCount = members.length;
    idle = awake ? network.carriers().get(carrier).idleRadiation() : 0;
    pointCount = network.pointCount();
    channel = network.channel(carrier);
    perCell = channel.link().capped() || idle > 0;
    lowBits = Math.min(MAX_LOW_BITS, cellCount);
    width = 1 << lowBits;
    cellOfBit =
        Vectors.descending(
            members, b -> -Vectors.sum(Vectors.of(pointCount, k -> Math.log1p(network.snr(k, b)))));
    bitOfCell = new int[network.cellCount()];
    Arrays.fill(bitOfCell, -1);
    for (int bit = 0; bit < cellCount; bit++) {
      bitOfCell[cellOfBit[bit]] = bit;
    }
    lowStates = new double[pointCount][width][];
    for (int low = 0; low < width; low++) {
      Listener listener = listener(low, width - 1);
      for (int k = 0; k < pointCount; k++) {
        lowStates[k][low] = channel.newState();
        listener.listen(k, lowStates[k][low]);
      }
    }
    zeros = new double[pointCount * width];
    blocks = new AtomicReferenceArray<>(blockCount() * (perCell ? Math.max(1, cellCount) : 1));
    ceilings = new AtomicReferenceArray<>(blockCount());
  }

  /** Returns about how many numbers a carrier's table comes to. */
  static double entries(RadioNetwork network, int carrier) {
    int cells = network.cellsOn(carrier).length;
    Channel channel = network.channel(carrier);
    return network.pointCount()
        * (Math.scalb(
                channel.link().capped() || network.hasIdleRadiation()
                    ? Math.floor((cells + MAX_LOW_BITS) / 2.0)
                    : 1,
                cells)
            + (channel.newState().length << MAX_LOW_BITS));
  }

  public int cellCount() {
    return cellCount;
  }

  public int pointCount() {
    return pointCount;
  }

  /** Returns the cell that a bit of a mask stands for. */
  public int cell(int bit) {
    return cellOfBit[bit];
  }

  /** Returns a mask's cells in rising order. */
  public int[] cells(int mask) {
    int[] cells = new int[Integer.bitCount(mask)];
    for (int b = 0, i = 0; b < bitOfCell.length; b++) {
      if (bitOfCell[b] >= 0 && (mask >> bitOfCell[b] & 1) != 0) {
        cells[i++] = b;
      }
    }
    return cells;
  }

  /** Returns the mask of those cells that are on this carrier. */
  public int mask(int[] cells) {
    int mask = 0;
    for (int cell : cells) {
      mask |= bitOfCell[cell] < 0 ? 0 : 1 << bitOfCell[cell];
    }
    return mask;
  }

  int blockCount() {
    return 1 << (cellCount - lowBits);
  }

  public Tabled pattern(int mask) {
    int[] cells = cells(mask);
    int high = mask >> lowBits;
    int low = mask & (width - 1);
    double[][] rates = new double[bitOfCell.length][];
    for (int cell : cells) {
      int bit = bitOfCell[cell];
      double[] with = with(high, bit);
      double[] without = without(high, bit);
      int lowWithout = low & ~(1 << bit);
      rates[cell] = new double[pointCount];
      for (int k = 0; k < pointCount; k++) {
        rates[cell][k] = Rates.usable(with[k * width + low] - without[k * width + lowWithout]);
      }
    }
    return new Tabled(carrier, cells, rates);
  }

  /** A pattern with its rates by cell, then point. Only its own cells have any. */
  public record Tabled(int carrier, int[] cells, double[][] rates) implements PatternRates {
    @Override
    public double rateMbps(int point, int cell) {
      return rates[cell][point];
    }
  }

  /** Returns the block of first entries for the cell at {@code bit}. */
  double[] with(int high, int bit) {
    int index = perCell ? high * cellCount + bit : high;
    double[] block = blocks.get(index);
    if (block == null) {
      fill(high);
      block = Objects.requireNonNull(blocks.get(index));
    }
    return block;
  }

  /** Returns the block of second entries, to be indexed by the low bits less the cell's own. */
  double[] without(int high, int bit) {
    return perCell ? zeros : with(high & ~(1 << bit >> lowBits), bit);
  }

  /**
   * Returns each cell's highest rates in a block, rounded up: by point, for one bit after another
   * of those that the block can hold. Most scans need no more, and these few numbers stay in cache.
   */
  float[] ceilings(int high) {
    float[] most = ceilings.get(high);
    if (most == null) {
      most = new float[(lowBits + Integer.bitCount(high)) * pointCount];
      int at = 0;
      for (int rest = high << lowBits | (width - 1); rest != 0; rest &= rest - 1) {
        int bit = Integer.numberOfTrailingZeros(rest);
        int own = (1 << bit) & (width - 1);
        double[] with = with(high, bit);
        double[] without = without(high, bit);
        for (int k = 0; k < pointCount; k++) {
          most[at++] = Math.nextUp((float) (with[k * width + own] - without[k * width]));
        }
      }
      ceilings.set(high, most);
    }
    return most;
  }

  private interface Listener {
    void listen(int point, double[] state);
  }

  /** Returns what hears some of the bits, of which those in the mask transmit. */
  private Listener listener(int mask, int bits) {
    int[] heard = cells(idle > 0 ? bits : mask);
    double[] activity =
        Vectors.of(
            bitOfCell.length, b -> bitOfCell[b] >= 0 && (mask >> bitOfCell[b] & 1) != 0 ? 1 : idle);
    return (point, state) -> channel.listen(point, heard, activity, state);
  }

  /** Two threads may fill a block at once. They compute the same numbers. */
  private void fill(int high) {
    Listener listener = listener(high << lowBits, (1 << cellCount) - width);
    int[] bits =
        perCell
            ? IntStream.range(0, cellCount)
                .filter(bit -> bit < lowBits || (high << lowBits >> bit & 1) != 0)
                .toArray()
            : new int[] {0};
    double[][] filled = new double[bits.length][pointCount * width];
    double[] highState = channel.newState();
    double[] state = channel.newState();
    for (int k = 0; k < pointCount; k++) {
      listener.listen(k, highState);
      for (int low = 0; low < width; low++) {
        channel.merge(k, highState, lowStates[k][low], state);
        for (int i = 0; i < bits.length; i++) {
          if (!perCell) {
            filled[i][k * width + low] = channel.potentialMbps(k, state);
          } else if (bits[i] >= lowBits || (low >> bits[i] & 1) != 0) {
            filled[i][k * width + low] = channel.rateMbps(k, cellOfBit[bits[i]], state);
          }
        }
      }
    }
    for (int i = 0; i < bits.length; i++) {
      blocks.set(perCell ? high * cellCount + bits[i] : high, filled[i]);
    }
  }
}
