package org.lowtide.optimizer.internal.rules;

import org.lowtide.core.internal.response.LoadedRates;
import org.lowtide.optimizer.internal.pricing.Interference;

/** One carrier's rates by {@link RateEstimate}, which are far cheaper than the true ones. */
public record EstimatedRates(Interference interference) implements LoadedRates {
  @Override
  public double activity(int cell) {
    return interference.activity(cell);
  }

  @Override
  public void setActivity(int cell, double share) {
    interference.set(cell, true, share);
  }

  @Override
  public double mbps(int point, int cell) {
    return interference.rateMbps(point, cell);
  }

  @Override
  public void copyFrom(LoadedRates other) {
    interference.copyFrom(((EstimatedRates) other).interference);
  }
}
