package org.lowtide.core.internal.response;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.rate.Rates;

/** The rate model's own rates on one carrier. */
final class TrueRates implements LoadedRates {
  private static final int[] NONE = {};

  private final RadioNetwork network;
  private final int carrier;
  private final double[] activity;
  private CellStates modes = CellStates.of(new BitSet());
  private final IntFunction<int[]> cellsOfPoint;
  private @Nullable Rates rates;

  /** For points that have one cell at a time. */
  TrueRates(RadioNetwork network, int carrier) {
    this(network, carrier, point -> NONE);
  }

  /** A download sends on all of its point's cells at once, so these jam each other fully. */
  TrueRates(RadioNetwork network, int carrier, IntFunction<int[]> cellsOfPoint) {
    this.cellsOfPoint = cellsOfPoint;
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
  public void setModes(CellStates next) {
    modes = next;
    rates = null;
  }

  @Override
  public double mbps(int point, int cell) {
    int[] own = cellsOfPoint.apply(point);
    if (own.length > 1) {
      double[] sending = activity.clone();
      Arrays.stream(own).forEach(b -> sending[b] = 1);
      return Rates.usable(at(sending).mbps(point, cell));
    }
    if (rates == null) {
      rates = at(activity);
    }
    return Rates.usable(rates.mbps(point, cell));
  }

  private Rates at(double[] shares) {
    return network.modes().apply(network.rates().atActivity(carrier, shares), modes);
  }

  @Override
  public void copyFrom(LoadedRates other) {
    System.arraycopy(((TrueRates) other).activity, 0, activity, 0, activity.length);
    modes = ((TrueRates) other).modes;
    rates = null;
  }
}
