package org.lowtide.app.internal.results;

import java.util.List;
import java.util.stream.IntStream;
import org.lowtide.core.internal.Decibels;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.Carrier;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.response.UncoordinatedResponse;

/**
 * What each point receives while every cell is awake and transmits: its cell on the carrier with
 * the best SINR.
 */
final class Reception {
  static final String HEADER = "serving_cell,carrier,rx_power_dbm,sinr_db";

  /** The fields of a point without a signal. */
  static final List<Object> NONE = List.of("", "", "", "");

  private final RadioNetwork network;
  private final UncoordinatedResponse allAwake;

  Reception(RadioNetwork network) {
    this.network = network;
    allAwake = UncoordinatedResponse.of(network);
    allAwake.switchTo(Sets.of(network.cellOrder().all()));
  }

  /** Returns a point's fields, which are empty if it hears no cell. */
  List<Object> of(int point) {
    int[] own =
        IntStream.range(0, network.carrierCount())
            .map(carrier -> allAwake.cell(point, carrier))
            .filter(b -> b >= 0)
            .toArray();
    int[] best = Vectors.best(own, 1, b -> allAwake.sinr(point, b));
    if (best.length == 0) {
      return NONE;
    }
    Carrier carrier = network.carriers().get(network.carrier(best[0]));
    return List.of(
        network.cellId(best[0]),
        carrier.name(),
        Decibels.of(network.snr(point, best[0])) + carrier.noiseDbm(),
        Decibels.of(allAwake.sinr(point, best[0])));
  }
}
