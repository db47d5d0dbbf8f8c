package org.lowtide.optimizer.internal.rules;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.lowtide.core.internal.Decibels;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.optimizer.internal.pricing.PatternRates;

/**
 * Which cells a point uses when nobody coordinates the network. On each carrier it is attached to
 * its strongest awake cell, after bias. Its traffic is spread over the carriers on which it is well
 * placed: those whose SINR at full load gives at least half the spectral efficiency of its best.
 */
public final class StrongestCell {
  private static final double WELL_PLACED = 0.5;

  private final RadioNetwork network;
  private final double[] bias;

  /**
   * A point's cells, at most one on a carrier.
   *
   * @param cells first those that share its traffic, then those that only take its overflow
   * @param sharing how many share it
   */
  record Attachment(int[] cells, int sharing) {
    boolean shares(int cell) {
      for (int i = 0; i < sharing; i++) {
        if (cells[i] == cell) {
          return true;
        }
      }
      return false;
    }
  }

  public StrongestCell(RadioNetwork network, double[] biasDb) {
    this.network = network;
    bias = Arrays.stream(biasDb).map(Decibels::ratio).toArray();
  }

  RadioNetwork network() {
    return network;
  }

  double level(int point, int cell) {
    return network.snr(point, cell) * bias[cell];
  }

  /** Returns a set's cells by carrier. */
  int[][] byCarrier(BitSet awake) {
    return IntStream.range(0, network.carrierCount())
        .mapToObj(c -> network.cellsOn(c, awake))
        .toArray(int[][]::new);
  }

  /** Returns whether a cell's waking would attach the point to it. */
  boolean attracts(int cell, int point, Attachment now) {
    for (int own : now.cells) {
      if (network.carrier(own) == network.carrier(cell)) {
        return level(point, cell) > level(point, own);
      }
    }
    return level(point, cell) > 0;
  }

  /** Returns the mean SINR from a cell while all of these, and the cell itself, transmit. */
  double sinr(int point, int cell, int[] awakeOnCarrier) {
    double disturbance = 1;
    for (int other : awakeOnCarrier) {
      disturbance += other == cell ? 0 : network.snr(point, other);
    }
    return network.snr(point, cell) / disturbance;
  }

  /** Attaches a point to the awake cells, given by carrier. */
  Attachment attach(int point, int[][] awake) {
    int[] cells =
        Arrays.stream(awake).mapToInt(own -> cellAmong(point, own)).filter(b -> b >= 0).toArray();
    if (cells.length < 2) {
      return new Attachment(cells, cells.length);
    }
    double[] efficiency =
        Vectors.of(
            cells.length, i -> Math.log1p(sinr(point, cells[i], awake[network.carrier(cells[i])])));
    int[] bestFirst = Vectors.descending(Vectors.indices(cells.length), i -> efficiency[i]);
    return new Attachment(
        Arrays.stream(bestFirst).map(i -> cells[i]).toArray(),
        (int)
            Arrays.stream(efficiency)
                .filter(each -> each >= WELL_PLACED * efficiency[bestFirst[0]])
                .count());
  }

  /** A point whose biased choice gives it no rate at all falls back on its strongest cell. */
  private int cellAmong(int point, int[] cells) {
    int[] best = Vectors.best(cells, 1, b -> level(point, b));
    int strongest = network.strongest(point, cells);
    return strongest < 0
            || best[0] == strongest
            || PatternRates.usable(network.rates(cells).mbps(point, best[0])) == 0
        ? strongest
        : best[0];
  }
}
