package org.lowtide.app.internal.results;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.eclipse.collections.impl.map.mutable.primitive.IntDoubleHashMap;
import org.lowtide.core.StepResult;

/**
 * User throughputs, weighted by the traffic that was offered at them. Its size does not grow with
 * their number.
 */
public final class Throughputs {
  private static final double LEAST_MBPS = 1e-3;
  private static final double BINS_PER_NAT = 200;
  private static final double LOW_SHARE = 0.05;

  /** By bin, each half a percent wide: the weight, and the weight times the throughput. */
  private final IntDoubleHashMap weight = new IntDoubleHashMap();

  private final IntDoubleHashMap weighted = new IntDoubleHashMap();
  private double totalWeight;
  private double total;

  /** Returns those of one step. */
  public static Throughputs of(StepResult step, int points) {
    Throughputs own = new Throughputs();
    for (int k = 0; k < points; k++) {
      double offered = step.pointOfferedMbps(k);
      double mbps = step.pointThroughputMbps(k);
      if (offered > 0) {
        own.add(
            mbps < LEAST_MBPS ? 0 : 1 + (int) (BINS_PER_NAT * Math.log(mbps / LEAST_MBPS)),
            offered,
            offered * mbps);
      }
    }
    return own;
  }

  private void add(int bin, double offered, double product) {
    weight.addToValue(bin, offered);
    weighted.addToValue(bin, product);
    totalWeight += offered;
    total += product;
  }

  /** Adds those of another step of the same length. */
  public void add(Throughputs step) {
    for (int bin : step.weight.keySet().toSortedArray()) {
      add(bin, step.weight.get(bin), step.weighted.get(bin));
    }
  }

  /** Returns the bins, as three numbers each. */
  public double[] toArray() {
    return Arrays.stream(weight.keySet().toSortedArray())
        .boxed()
        .flatMapToDouble(bin -> DoubleStream.of(bin, weight.get(bin), weighted.get(bin)))
        .toArray();
  }

  /** Adds those of another network over the same steps, as {@link #toArray} gave them. */
  public void add(double[] bins) {
    for (int i = 0; i + 2 < bins.length; i += 3) {
      add((int) bins[i], bins[i + 1], bins[i + 2]);
    }
  }

  /** Returns the mean; NaN without traffic. */
  public double meanMbps() {
    return total / totalWeight;
  }

  /** Returns the 5th percentile, to within half a percent; NaN without traffic. */
  public double lowMbps() {
    double below = 0;
    for (int bin : weight.keySet().toSortedArray()) {
      below += weight.get(bin);
      if (below >= LOW_SHARE * totalWeight) {
        return weighted.get(bin) / weight.get(bin);
      }
    }
    return Double.NaN;
  }
}
