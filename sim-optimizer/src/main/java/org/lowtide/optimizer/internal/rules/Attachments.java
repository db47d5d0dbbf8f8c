package org.lowtide.optimizer.internal.rules;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.Stream;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.optimizer.internal.pricing.PatternRates;

/**
 * Which cells each point uses when nobody coordinates the network. On each carrier it is attached
 * to its strongest awake cell, after bias. Its traffic is shared by the carriers on which it is
 * well placed: those whose SINR at full load gives at least half the spectral efficiency of its
 * best.
 */
final class Attachments {
  /** Below this SINR even an uncapped link may have no usable rate. */
  private static final double FAINT = 1e-4;

  private final RadioNetwork network;
  private final double[] bias;
  private final BitSet awake = new BitSet();

  /**
   * By carrier, then point: the best awake cell with and without bias, or -1, and the one in use.
   */
  private final int[][] preferred;

  private final int[][] strongest;
  private final int[][] cell;

  /** By carrier, then point: the sum of the awake cells' SNRs. */
  private final double[][] total;

  /** By point, a bit for each carrier that shares its traffic. */
  private final int[] sharing;

  /** By carrier, then point: the SINR from the cell in use. */
  private final double[][] sinr;

  /** Starts with every cell asleep. The biases are plain ratios, by cell. */
  Attachments(RadioNetwork network, double[] bias) {
    this.network = network;
    this.bias = bias;
    preferred = new int[network.carrierCount()][network.pointCount()];
    strongest = new int[network.carrierCount()][network.pointCount()];
    cell = new int[network.carrierCount()][network.pointCount()];
    total = new double[network.carrierCount()][network.pointCount()];
    sharing = new int[network.pointCount()];
    sinr = new double[network.carrierCount()][network.pointCount()];
    Stream.of(preferred, strongest, cell)
        .flatMap(Arrays::stream)
        .forEach(row -> Arrays.fill(row, -1));
  }

  void copyFrom(Attachments other) {
    awake.clear();
    awake.or(other.awake);
    for (int c = 0; c < cell.length; c++) {
      System.arraycopy(other.preferred[c], 0, preferred[c], 0, sharing.length);
      System.arraycopy(other.strongest[c], 0, strongest[c], 0, sharing.length);
      System.arraycopy(other.cell[c], 0, cell[c], 0, sharing.length);
      System.arraycopy(other.total[c], 0, total[c], 0, sharing.length);
      System.arraycopy(other.sinr[c], 0, sinr[c], 0, sharing.length);
    }
    System.arraycopy(other.sharing, 0, sharing, 0, sharing.length);
  }

  /** Returns the awake cells, to be read only. */
  BitSet awake() {
    return awake;
  }

  /** Returns the point's cell on a carrier, or -1. */
  int cell(int carrier, int point) {
    return cell[carrier][point];
  }

  boolean shares(int carrier, int point) {
    return (sharing[point] >> carrier & 1) != 0;
  }

  /** Returns whether a cell's waking would attach the point to it. */
  boolean attracts(int sleeper, int point) {
    return level(point, sleeper) > level(point, cell[network.carrier(sleeper)][point]);
  }

  /** Returns the mean SINR from a cell while it and all awake cells transmit. */
  double sinr(int point, int from) {
    double signal = network.snr(point, from);
    return signal
        / (1 + Math.max(0, total[network.carrier(from)][point] - (awake.get(from) ? signal : 0)));
  }

  private double level(int point, int from) {
    return from < 0 ? 0 : network.snr(point, from) * bias[from];
  }

  /** Makes just these cells awake. Ties go to the first cell, whatever the order of waking. */
  void switchTo(BitSet wanted) {
    BitSet changed = Sets.copy(awake);
    changed.xor(wanted);
    awake.xor(changed);
    // Where rates are measured, a cell matters to its own sector alone.
    network
        .measured()
        .ifPresent(
            sectors ->
                changed.stream()
                    .forEach(
                        b ->
                            follow(
                                network.carrier(b),
                                sectors.sectorOf()[b],
                                new int[] {b},
                                awake.get(b) ? new int[] {b} : new int[0])));
    for (int c = 0; c < cell.length && network.measured().isEmpty(); c++) {
      int[] switched = network.cellsOn(c, changed);
      int[] on = switched.length == 0 ? switched : network.cellsOn(c, awake);
      for (int k = 0; switched.length > 0 && k < sharing.length; k++) {
        follow(c, k, switched, on);
      }
    }
    Arrays.setAll(sharing, this::wellPlaced);
  }

  private void follow(int c, int k, int[] switched, int[] on) {
    boolean lost =
        strongest[c][k] >= 0 && !(awake.get(strongest[c][k]) && awake.get(preferred[c][k]));
    if (lost) {
      strongest[c][k] = -1;
      preferred[c][k] = -1;
      total[c][k] = 0;
    }
    for (int b : lost ? on : switched) {
      double snr = network.snr(k, b);
      total[c][k] += awake.get(b) ? snr : -snr;
      if (awake.get(b) && snr > 0) {
        strongest[c][k] =
            better(
                b, snr, strongest[c][k], strongest[c][k] < 0 ? 0 : network.snr(k, strongest[c][k]));
        preferred[c][k] = better(b, snr * bias[b], preferred[c][k], level(k, preferred[c][k]));
      }
    }
    int choice = preferred[c][k];
    // A point whose biased choice gives it no rate at all falls back on its strongest cell.
    boolean useless =
        choice != strongest[c][k]
            && sinr(k, choice) < Math.max(FAINT, network.channel(c).link().minSinr())
            && PatternRates.usable(network.rates(on).mbps(k, choice)) == 0;
    cell[c][k] = useless ? strongest[c][k] : choice;
    sinr[c][k] = cell[c][k] < 0 ? 0 : sinr(k, cell[c][k]);
  }

  private static int better(int one, double oneLevel, int other, double otherLevel) {
    return oneLevel > otherLevel || (oneLevel == otherLevel && one < other) ? one : other;
  }

  private int wellPlaced(int point) {
    if (cell.length == 1) {
      return cell[0][point] < 0 ? 0 : 1;
    }
    double best = 0;
    for (int c = 0; c < cell.length; c++) {
      best = sinr[c][point] > best ? sinr[c][point] : best;
    }
    int carriers = 0;
    for (int c = 0; c < cell.length; c++) {
      // The same as log(1 + SINR) being at least half of log(1 + best).
      carriers |= sinr[c][point] > 0 && sinr[c][point] * (2 + sinr[c][point]) >= best ? 1 << c : 0;
    }
    return carriers;
  }
}
