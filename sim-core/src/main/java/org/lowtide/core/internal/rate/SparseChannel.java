package org.lowtide.core.internal.rate;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lowtide.core.internal.Vectors;

/**
 * The channel of a carrier on which each point hears only a few cells. It numbers those from zero
 * for each point, and leaves the rest to a plain channel over that short table.
 */
public final class SparseChannel implements Channel {
  private final Channel plain;
  private final int[][] heard;

  /**
   * Takes over the tables.
   *
   * @param heard by point, the cells that it hears, in rising order
   * @param snr the mean SNRs of those
   * @param serving the share of its power at which a serving cell sends
   */
  public SparseChannel(LinkModel link, int[][] heard, double[][] snr, double serving) {
    int width = Arrays.stream(heard).mapToInt(own -> own.length).max().orElse(0);
    double[][] padded =
        Arrays.stream(snr)
            .map(own -> own.length == width ? own : Arrays.copyOf(own, width))
            .toArray(double[][]::new);
    plain = Channel.of(link, padded, Vectors.indices(width), serving);
    this.heard = heard;
  }

  @Override
  public LinkModel link() {
    return plain.link();
  }

  @Override
  public double[] newState() {
    return plain.newState();
  }

  @Override
  public boolean needsActivity() {
    return true;
  }

  private double[] activities(int point, double @Nullable [] activity) {
    double[] all = Objects.requireNonNull(activity);
    double[] own = new double[heard[point].length];
    for (int i = 0; i < own.length; i++) {
      own[i] = all[heard[point][i]];
    }
    return own;
  }

  /** Returns the places of a point's cells that radiate. */
  private static int[] radiating(double[] activity) {
    int count = 0;
    int[] places = new int[activity.length];
    for (int i = 0; i < activity.length; i++) {
      places[count] = i;
      count += activity[i] > 0 ? 1 : 0;
    }
    return count == places.length ? places : Arrays.copyOf(places, count);
  }

  @Override
  public void listen(int point, int[] transmitting, double @Nullable [] activity, double[] state) {
    double[] own = activities(point, activity);
    plain.listen(point, radiating(own), own, state);
  }

  @Override
  public void merge(int point, double[] a, double[] b, double[] union) {
    plain.merge(point, a, b, union);
  }

  @Override
  public double rateMbps(int point, int cell, double[] state) {
    int place = Arrays.binarySearch(heard[point], cell);
    return place < 0 ? 0 : plain.rateMbps(point, place, state);
  }

  @Override
  public double linkMbps(
      int point, int cell, int[] transmitting, double[] activity, double[] linkState) {
    int place = Arrays.binarySearch(heard[point], cell);
    if (place < 0) {
      return 0;
    }
    double[] own = activities(point, activity);
    // The serving cell sends, however idle it is otherwise.
    own[place] = 1;
    return plain.linkMbps(point, place, radiating(own), own, linkState);
  }

  @Override
  public double linkMbps(int point, int cell, double[] linkState) {
    return plain.linkMbps(point, Arrays.binarySearch(heard[point], cell), linkState);
  }

  @Override
  public void relisten(
      int point, int cell, int other, double before, double after, double[] linkState) {
    int[] own = heard[point];
    plain.relisten(
        point,
        Arrays.binarySearch(own, cell),
        Arrays.binarySearch(own, other),
        before,
        after,
        linkState);
  }

  @Override
  public double potentialMbps(int point, double[] state) {
    return plain.potentialMbps(point, state);
  }
}
