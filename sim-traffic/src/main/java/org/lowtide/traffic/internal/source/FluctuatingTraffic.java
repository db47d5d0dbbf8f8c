package org.lowtide.traffic.internal.source;

import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.lowtide.core.TrafficSource;
import org.lowtide.core.internal.Require;
import org.lowtide.core.internal.Seeds;
import org.lowtide.core.internal.network.Order;

/**
 * Multiplies each point's demand by its own log-normal factor with a mean of one. The factor's
 * logarithm is a first-order autoregressive process.
 *
 * <p>A step's value must not depend on which steps were asked for before. So each step has its own
 * random stream, and at fixed intervals the process is rebuilt from the steps before, far enough
 * back that the seam is a few millionths of a standard deviation.
 */
public final class FluctuatingTraffic implements TrafficSource {
  private static final int MEMORY_IN_CORRELATION_TIMES = 12;

  private final TrafficSource base;
  private final Order order;
  private final long seed;
  private final double sigma;
  private final double carryOver;
  private final int memorySteps;
  private final int blockSteps;
  private double[] state = new double[0];
  private int stateStep;

  /**
   * The factor has the standard deviation {@code spread}; correlation falls to 1/e in the steps.
   */
  public FluctuatingTraffic(
      TrafficSource base, Order order, double spread, double correlationSteps, long seed) {
    this.base = base;
    this.order = order;
    this.seed = seed;
    sigma = Math.sqrt(Math.log1p(Require.nonNegative("fluctuation", spread) * spread));
    carryOver = Math.exp(-1 / Require.nonNegative("correlation time", correlationSteps));
    memorySteps = (int) Math.ceil(MEMORY_IN_CORRELATION_TIMES * correlationSteps);
    blockSteps = Math.max(1, 2 * memorySteps);
  }

  @Override
  public void fill(int step, double[] demandMbps) {
    int blockStart = Math.floorDiv(step, blockSteps) * blockSteps;
    if (state.length == 0 || stateStep > step || stateStep < blockStart) {
      state = new double[demandMbps.length];
      stateStep = blockStart - memorySteps - 1;
    }
    double fresh = Math.sqrt(1 - carryOver * carryOver);
    while (stateStep < step) {
      var normal =
          ZigguratSampler.NormalizedGaussian.of(Seeds.stream(seed, "fluctuation", ++stateStep));
      for (int k : order.all()) {
        state[k] = carryOver * state[k] + fresh * normal.sample();
      }
    }
    base.fill(step, demandMbps);
    for (int k = 0; k < state.length; k++) {
      demandMbps[k] *= Math.exp(sigma * state[k] - sigma * sigma / 2);
    }
  }

  @Override
  public int historySteps() {
    return base.historySteps();
  }
}
