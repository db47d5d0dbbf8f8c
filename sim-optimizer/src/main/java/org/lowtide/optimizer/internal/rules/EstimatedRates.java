package org.lowtide.optimizer.internal.rules;

import java.util.BitSet;
import java.util.List;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.response.LoadedRates;
import org.lowtide.core.internal.response.UncoordinatedResponse;
import org.lowtide.optimizer.internal.pricing.Interference;
import org.lowtide.optimizer.internal.pricing.RateEstimate;

/** One carrier's rates by {@link RateEstimate}, which are far cheaper than the true ones. */
public final class EstimatedRates implements LoadedRates {
  private final Interference interference;
  private final BitSet muted = new BitSet();

  public EstimatedRates(Interference interference) {
    this.interference = interference;
  }

  /**
   * Returns a network with every cell asleep that responds at estimated rates. They are given by
   * carrier.
   */
  public static UncoordinatedResponse response(RadioNetwork network, List<RateEstimate> estimates) {
    return UncoordinatedResponse.of(
        network, c -> new EstimatedRates(new Interference(estimates.get(c))));
  }

  @Override
  public double activity(int cell) {
    return muted.get(cell)
        ? interference.activity(cell) / interference.mutedShare(cell)
        : interference.activity(cell);
  }

  @Override
  public void setActivity(int cell, double share) {
    interference.set(cell, true, muted.get(cell) ? share * interference.mutedShare(cell) : share);
  }

  @Override
  public void setMuted(int cell, boolean isMuted) {
    muted.set(cell, isMuted);
  }

  @Override
  public double mbps(int point, int cell) {
    return muted.get(cell)
        ? interference.mutedMbps(point, cell)
        : interference.rateMbps(point, cell);
  }

  @Override
  public void copyFrom(LoadedRates other) {
    interference.copyFrom(((EstimatedRates) other).interference);
    muted.clear();
    muted.or(((EstimatedRates) other).muted);
  }
}
