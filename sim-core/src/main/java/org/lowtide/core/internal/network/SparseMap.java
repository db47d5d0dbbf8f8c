package org.lowtide.core.internal.network;

import java.util.Arrays;
import java.util.BitSet;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.rate.Channel;
import org.lowtide.core.internal.rate.LinkModel;
import org.lowtide.core.internal.rate.SparseChannel;

/**
 * A radio map on which each point hears only its strongest cells on each carrier, so that its size
 * grows with the network and not with cells times points. The weaker half of those stand in for all
 * the rest.
 */
public final class SparseMap implements Reach {
  /** By carrier, then point: the cells in rising order, and their mean SNRs. */
  private final int[][][] heard;

  private final double[][][] snr;
  private final int[] carrierOf;
  private final int[][] listeners;

  /** Takes over the tables. */
  public SparseMap(int[][][] heard, double[][][] snr, int[] carrierOf) {
    this.heard = heard;
    this.snr = snr;
    this.carrierOf = carrierOf;
    IntArrayList[] points = new IntArrayList[carrierOf.length];
    Arrays.setAll(points, b -> new IntArrayList());
    for (int[][] byPoint : heard) {
      for (int k = 0; k < byPoint.length; k++) {
        for (int b : byPoint[k]) {
          points[b].add(k);
        }
      }
    }
    listeners = Arrays.stream(points).map(IntArrayList::toArray).toArray(int[][]::new);
  }

  @Override
  public double snr(int point, int cell) {
    int place = Arrays.binarySearch(heard[carrierOf[cell]][point], cell);
    return place < 0 ? 0 : snr[carrierOf[cell]][point][place];
  }

  @Override
  public Channel channel(LinkModel link, int[] cells) {
    return lowerChannel(link, cells, 1);
  }

  @Override
  public Channel lowerChannel(LinkModel link, int[] cells, double signalRatio) {
    return new SparseChannel(
        link, heard[carrierOf[cells[0]]], snr[carrierOf[cells[0]]], signalRatio);
  }

  @Override
  public int[] audible(int point, int[] members, BitSet set) {
    return heard.length == 1
        ? Sets.within(heard[0][point], set)
        : Arrays.stream(heard)
            .flatMapToInt(byPoint -> Arrays.stream(Sets.within(byPoint[point], set)))
            .toArray();
  }

  @Override
  public int[] listeners(int[] cells, int[] allPoints) {
    BitSet points = new BitSet();
    for (int b : cells) {
      for (int k : listeners[b]) {
        points.set(k);
      }
    }
    return Sets.members(points);
  }

  @Override
  public int[][] islands(int[] allCells) {
    return new int[][] {allCells};
  }

  @Override
  public Reach sorted(Order cells, int[] points) {
    int[][][] renumbered = new int[heard.length][][];
    double[][][] levels = new double[heard.length][points.length][];
    for (int c = 0; c < heard.length; c++) {
      int[][] own = heard[c];
      renumbered[c] =
          Arrays.stream(points).mapToObj(k -> cells.places(own[k])).toArray(int[][]::new);
      for (int place = 0; place < points.length; place++) {
        int k = points[place];
        levels[c][place] =
            Arrays.stream(renumbered[c][place]).mapToDouble(b -> snr(k, cells.at(b))).toArray();
      }
    }
    return new SparseMap(
        renumbered, levels, Arrays.stream(cells.all()).map(b -> carrierOf[b]).toArray());
  }
}
