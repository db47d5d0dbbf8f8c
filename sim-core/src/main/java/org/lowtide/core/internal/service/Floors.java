package org.lowtide.core.internal.service;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lowtide.core.internal.network.Order;
import org.lowtide.core.internal.response.Carried;

/** The speed that each point is promised under one demand. It is worked out when first needed. */
public final class Floors {
  /** No promise. */
  public static final Floors NONE = new Floors(() -> new double[0], false);

  /** A speed this share below its floor still counts, since loads are settled only so closely. */
  private static final double TOLERANCE = 1e-4;

  private final Supplier<double[]> source;
  private final boolean promised;
  private double @Nullable [] mbps;

  private Floors(Supplier<double[]> source, boolean promised) {
    this.source = source;
    this.promised = promised;
  }

  public static Floors of(Supplier<double[]> source) {
    return new Floors(source, true);
  }

  public boolean isPromised() {
    return promised;
  }

  /** Returns the floors by point; none without a promise. The array is not to be changed. */
  public synchronized double[] mbps() {
    if (mbps == null) {
      mbps = source.get();
    }
    return mbps;
  }

  /** Returns a point's floor; zero without a promise. */
  public double mbps(int point) {
    return promised ? mbps()[point] : 0;
  }

  /**
   * Returns the traffic for which a response breaks the promise: all of that below its floor, and
   * all that is unmet. It is NaN without a promise.
   */
  public double brokenMbps(Carried response, int[] points) {
    if (!promised) {
      return Double.NaN;
    }
    double[] floors = mbps();
    double sum = 0;
    for (int k : points) {
      boolean slow =
          floors[k] > 0 && response.speedMbps(k) < floors[k] - TOLERANCE * (1 + floors[k]);
      sum += slow ? response.demandMbps(k) : response.unmetMbps(k);
    }
    return sum;
  }

  /** Returns the same with the points in their order. */
  Floors sorted(Order points) {
    return promised ? of(() -> points.sort(mbps())) : this;
  }
}
