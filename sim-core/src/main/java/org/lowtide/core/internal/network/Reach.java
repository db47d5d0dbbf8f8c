package org.lowtide.core.internal.network;

import java.util.Arrays;
import java.util.BitSet;
import org.lowtide.core.internal.Require;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.rate.Channel;
import org.lowtide.core.internal.rate.LinkModel;
import org.lowtide.core.internal.rate.MeasuredChannel;

/** Which points hear which cells, and how well. */
public sealed interface Reach permits Reach.Mapped, Reach.Measured, SparseMap {
  /** Returns the mean received power over the noise, as a plain ratio. */
  double snr(int point, int cell);

  /** Returns the channel of one carrier's cells. */
  Channel channel(LinkModel link, int[] cells);

  /**
   * Returns the channel of the same cells for links from one in a lower mode, which sends this
   * share of its signal.
   */
  Channel lowerChannel(LinkModel link, int[] cells, double signalRatio);

  /** Returns those of a set's members, given as a list too, that the point may hear. */
  int[] audible(int point, int[] members, BitSet set);

  /** Returns those of all the points that may hear one of these cells. */
  int[] listeners(int[] cells, int[] allPoints);

  /** Returns the cells in groups, of which no two have a listener in common. */
  int[][] islands(int[] allCells);

  /**
   * Returns the same for a list of points, and with the cells numbered by their places in an order.
   */
  Reach sorted(Order cells, int[] points);

  /** A radio map: mean SNRs by point, then cell. */
  record Mapped(double[][] snr) implements Reach {
    public Mapped {
      for (double[] row : snr) {
        for (double value : row) {
          if (!(value >= 0 && Double.isFinite(value))) {
            Require.nonNegative("SNR", value);
          }
        }
      }
    }

    @Override
    public double snr(int point, int cell) {
      return snr[point][cell];
    }

    @Override
    public Channel channel(LinkModel link, int[] cells) {
      return Channel.of(link, snr, cells);
    }

    @Override
    public Channel lowerChannel(LinkModel link, int[] cells, double signalRatio) {
      return Channel.of(link, snr, cells, signalRatio);
    }

    @Override
    public int[] audible(int point, int[] members, BitSet set) {
      return members;
    }

    @Override
    public int[] listeners(int[] cells, int[] allPoints) {
      return cells.length == 0 ? cells : allPoints;
    }

    @Override
    public int[][] islands(int[] allCells) {
      return new int[][] {allCells};
    }

    @Override
    public Reach sorted(Order cells, int[] points) {
      boolean asGiven = cells.isAsGiven();
      return new Mapped(
          Arrays.stream(points)
              .mapToObj(k -> asGiven ? snr[k] : cells.sort(snr[k]))
              .toArray(double[][]::new));
    }
  }

  /**
   * A network known by its counters. Each sector is one point, which hears its own cells alike and
   * no others.
   *
   * @param sectorOf each cell's point
   * @param cellsOf each point's cells, at most one on a carrier
   * @param learnt what is known of the cells beforehand
   * @param foundShare each cell's real part of its sector's traffic, on any scale; NaN if it really
   *     slept. A planner cannot see these, and has the usual shares in their place
   */
  record Measured(int[] sectorOf, int[][] cellsOf, Learnt learnt, double[] foundShare)
      implements Reach {
    private static final double NOMINAL_SNR = 100;

    public static Measured of(int[] sectorOf, int sectors, double[] capacityMbps) {
      return new Measured(
          sectorOf,
          Vectors.groups(Vectors.indices(sectorOf.length), sectors, b -> sectorOf[b]),
          Learnt.ofCapacities(capacityMbps),
          capacityMbps);
    }

    public double[] capacityMbps() {
      return learnt.capacityMbps();
    }

    @Override
    public int[][] islands(int[] allCells) {
      return cellsOf;
    }

    /** It comes in its own order. */
    @Override
    public Reach sorted(Order cells, int[] points) {
      return this;
    }

    @Override
    public double snr(int point, int cell) {
      return sectorOf[cell] == point ? NOMINAL_SNR : 0;
    }

    @Override
    public Channel channel(LinkModel link, int[] cells) {
      return new MeasuredChannel(link, sectorOf, capacityMbps());
    }

    @Override
    public Channel lowerChannel(LinkModel link, int[] cells, double signalRatio) {
      return new MeasuredChannel(
          link, sectorOf, Vectors.of(sectorOf.length, b -> learnt.capacityMbps(b, true)));
    }

    @Override
    public int[] audible(int point, int[] members, BitSet set) {
      return Sets.within(cellsOf[point], set);
    }

    @Override
    public int[] listeners(int[] cells, int[] allPoints) {
      return Arrays.stream(cells).map(b -> sectorOf[b]).distinct().toArray();
    }
  }
}
