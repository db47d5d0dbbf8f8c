package org.lowtide.optimizer.internal.rules;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.rate.Rates;
import org.lowtide.optimizer.internal.pricing.Interference;
import org.lowtide.optimizer.internal.pricing.PatternRates;
import org.lowtide.optimizer.internal.pricing.RateEstimate;

/**
 * The rates under full reuse, as the cells' activity changes: true ones, or estimates that are far
 * cheaper.
 */
interface FullReuseRates {
  /** Returns the share of its power that a cell is taken to radiate. */
  double activity(int cell);

  void setActivity(int cell, double share);

  double mbps(int point, int cell);

  /** Makes this the same as another of its kind. */
  void copyFrom(FullReuseRates other);

  /** The rates of the rate model itself. */
  final class True implements FullReuseRates {
    private final RadioNetwork network;
    private final double[] activity;
    private final @Nullable Rates[] rates;

    True(RadioNetwork network) {
      this.network = network;
      activity = new double[network.cellCount()];
      rates = new Rates[network.carrierCount()];
    }

    @Override
    public double activity(int cell) {
      return activity[cell];
    }

    @Override
    public void setActivity(int cell, double share) {
      activity[cell] = share;
      rates[network.carrier(cell)] = null;
    }

    @Override
    public double mbps(int point, int cell) {
      int carrier = network.carrier(cell);
      Rates current = rates[carrier];
      if (current == null) {
        int[] heard =
            Arrays.stream(network.cellsOn(carrier)).filter(b -> activity[b] > 0).toArray();
        current =
            heard.length > 0 && Arrays.stream(heard).allMatch(b -> activity[b] == 1)
                ? network.rates(heard)
                : new Rates(network.channel(carrier), heard, activity);
        rates[carrier] = current;
      }
      return PatternRates.usable(current.mbps(point, cell));
    }

    @Override
    public void copyFrom(FullReuseRates other) {
      IntStream.range(0, activity.length).forEach(b -> setActivity(b, other.activity(b)));
    }
  }

  /** The rates of {@link RateEstimate}. */
  final class Estimated implements FullReuseRates {
    private final List<Interference> byCarrier;
    private final Interference[] byCell;

    Estimated(RadioNetwork network, List<RateEstimate> estimates) {
      byCarrier = estimates.stream().map(Interference::new).toList();
      byCell =
          IntStream.range(0, network.cellCount())
              .mapToObj(b -> byCarrier.get(network.carrier(b)))
              .toArray(Interference[]::new);
    }

    @Override
    public double activity(int cell) {
      return byCell[cell].activity(cell);
    }

    @Override
    public void setActivity(int cell, double share) {
      byCell[cell].set(cell, true, share);
    }

    @Override
    public double mbps(int point, int cell) {
      return byCell[cell].rateMbps(point, cell);
    }

    @Override
    public void copyFrom(FullReuseRates other) {
      IntStream.range(0, byCarrier.size())
          .forEach(c -> byCarrier.get(c).copyFrom(((Estimated) other).byCarrier.get(c)));
    }
  }
}
