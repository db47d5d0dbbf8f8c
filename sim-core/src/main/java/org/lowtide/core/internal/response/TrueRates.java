package org.lowtide.core.internal.response;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.rate.Rates;

/** The rate model's own rates on one carrier. */
final class TrueRates implements LoadedRates {
  private final RadioNetwork network;
  private final int carrier;
  private final double[] activity;
  private final BitSet muted = new BitSet();
  private @Nullable Rates rates;

  TrueRates(RadioNetwork network, int carrier) {
    this.network = network;
    this.carrier = carrier;
    activity = new double[network.cellCount()];
  }

  @Override
  public double activity(int cell) {
    return activity[cell];
  }

  @Override
  public void setActivity(int cell, double share) {
    activity[cell] = share;
    rates = null;
  }

  @Override
  public void setMuted(int cell, boolean isMuted) {
    muted.set(cell, isMuted);
    rates = null;
  }

  @Override
  public double mbps(int point, int cell) {
    if (rates == null) {
      rates = network.muting().apply(network.rates().atActivity(carrier, activity), muted);
    }
    return Rates.usable(rates.mbps(point, cell));
  }

  @Override
  public void copyFrom(LoadedRates other) {
    System.arraycopy(((TrueRates) other).activity, 0, activity, 0, activity.length);
    muted.clear();
    muted.or(((TrueRates) other).muted);
    rates = null;
  }
}
