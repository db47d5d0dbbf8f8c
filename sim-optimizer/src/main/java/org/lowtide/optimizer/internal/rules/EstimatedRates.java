package org.lowtide.optimizer.internal.rules;

import java.util.BitSet;
import java.util.List;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.response.LoadedRates;
import org.lowtide.core.internal.response.UncoordinatedResponse;
import org.lowtide.optimizer.internal.pricing.Interference;
import org.lowtide.optimizer.internal.pricing.RateEstimate;

/** One carrier's rates by {@link RateEstimate}, which are far cheaper than the true ones. */
public final class EstimatedRates implements LoadedRates {
  private final Interference interference;
  private final RadioNetwork network;
  private CellStates modes = CellStates.of(new BitSet());

  public EstimatedRates(RadioNetwork network, Interference interference) {
    this.network = network;
    this.interference = interference;
  }

  /**
   * Returns a network with every cell asleep that responds at estimated rates. They are given by
   * carrier.
   */
  public static UncoordinatedResponse response(RadioNetwork network, List<RateEstimate> estimates) {
    return UncoordinatedResponse.of(
        network, c -> new EstimatedRates(network, new Interference(estimates.get(c))));
  }

  @Override
  public double activity(int cell) {
    return interference.activity(cell) / network.modes().signalRatio(cell, modes);
  }

  @Override
  public void setActivity(int cell, double share) {
    interference.set(cell, true, share * network.modes().signalRatio(cell, modes));
  }

  @Override
  public void setModes(CellStates next) {
    modes = next;
  }

  @Override
  public double mbps(int point, int cell) {
    return modes.isLower(cell)
        ? interference.rateMbps(point, cell, network.modes().of(cell, modes.mode(cell)))
        : interference.rateMbps(point, cell);
  }

  @Override
  public void copyFrom(LoadedRates other) {
    interference.copyFrom(((EstimatedRates) other).interference);
    modes = ((EstimatedRates) other).modes;
  }
}
