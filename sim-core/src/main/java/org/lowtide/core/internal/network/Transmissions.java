package org.lowtide.core.internal.network;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.rate.LastRates;
import org.lowtide.core.internal.rate.Rates;

/** A network's rates, for each way in which the cells of one carrier may transmit. */
public final class Transmissions {
  private final RadioNetwork network;
  private final LastRates last;

  Transmissions(RadioNetwork network, LastRates last) {
    this.network = network;
    this.last = last;
  }

  /** Returns the rates while these cells transmit at full power, and no others are awake. */
  public Rates atFullPower(int[] transmitting) {
    int carrier = transmitting.length == 0 ? 0 : network.carrier(transmitting[0]);
    return last.of(network.channel(carrier), transmitting);
  }

  /** The same, beside the idle radiation of the other awake cells. */
  public Rates besideIdle(int[] transmitting, BitSet awake) {
    return transmitting.length == 0 || network.idleRadiation(transmitting[0]) == 0
        ? atFullPower(transmitting)
        : loadCoupled(transmitting, awake, b -> 1);
  }

  /** Returns the rates while each of a pattern's cells is busy for its own share of the time. */
  public Rates loadCoupled(int[] transmitting, BitSet awake, IntToDoubleFunction busy) {
    if (transmitting.length == 0) {
      return atFullPower(transmitting);
    }
    int carrier = network.carrier(transmitting[0]);
    BitSet members = Sets.of(transmitting);
    double[] activity = new double[network.cellCount()];
    for (int b : network.cellsOn(carrier, Sets.union(awake, members))) {
      activity[b] =
          members.get(b)
              ? network.carriers().get(carrier).activity(Math.min(1, busy.applyAsDouble(b)))
              : network.idleRadiation(b);
    }
    return atActivity(carrier, activity);
  }

  /** Returns a carrier's rates while each cell radiates its own share of its power. */
  public Rates atActivity(int carrier, double[] activity) {
    int[] heard = Arrays.stream(network.cellsOn(carrier)).filter(b -> activity[b] > 0).toArray();
    boolean full = heard.length > 0 && Arrays.stream(heard).allMatch(b -> activity[b] == 1);
    return full ? atFullPower(heard) : new Rates(network.channel(carrier), heard, activity);
  }

  /**
   * Returns the rates that Reuse-1 plans with: all of a carrier's cells interfere, asleep or not.
   */
  public Rates worstCase(int carrier) {
    return atFullPower(network.cellsOn(carrier));
  }
}
