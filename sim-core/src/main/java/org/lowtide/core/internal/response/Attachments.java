package org.lowtide.core.internal.response;

import java.util.BitSet;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.Association;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.rate.Rates;

/**
 * Which cells each point uses when nobody coordinates the network. It has one link on each carrier,
 * to the awake cell that the {@link Association} picks. Only what a change touches is worked out
 * anew.
 */
final class Attachments {
  /** Below this SINR even an uncapped link may have no usable rate. */
  private static final double FAINT = 1e-4;

  private final RadioNetwork network;
  private final Links links;

  /** By link: the best awake cell with and without bias, or -1. */
  private final int[] preferred;

  private final int[] strongest;

  /** By link: its own cell's SNR, the sum of all awake cells', and the SINR while they transmit. */
  private final double[] ownSnr;

  private final double[] totalSnr;

  private final double[] sinr;

  /** By link, its spectral efficiency at that SINR. */
  private final double[] bitsPerHz;

  /** By link, whether it shares its point's traffic. */
  private final boolean[] sharing;

  /** Starts with every cell asleep. */
  Attachments(Links links) {
    this.links = links;
    network = links.network;
    preferred = links.cell.clone();
    strongest = links.cell.clone();
    ownSnr = new double[links.count()];
    totalSnr = new double[links.count()];
    sinr = new double[links.count()];
    bitsPerHz = new double[links.count()];
    sharing = new boolean[links.count()];
  }

  void copyFrom(Attachments other) {
    System.arraycopy(other.preferred, 0, preferred, 0, sinr.length);
    System.arraycopy(other.strongest, 0, strongest, 0, sinr.length);
    System.arraycopy(other.ownSnr, 0, ownSnr, 0, sinr.length);
    System.arraycopy(other.totalSnr, 0, totalSnr, 0, sinr.length);
    System.arraycopy(other.sinr, 0, sinr, 0, sinr.length);
    System.arraycopy(other.bitsPerHz, 0, bitsPerHz, 0, sinr.length);
    System.arraycopy(other.sharing, 0, sharing, 0, sinr.length);
  }

  boolean shares(int link) {
    return sharing[link];
  }

  /** Returns the point's mean SINR from a cell while that and all awake cells transmit. */
  double sinr(int point, int cell) {
    int carrier = network.carrier(cell);
    double signal = snr(point, cell);
    double own = links.parts[carrier].cells().get(cell) ? signal : 0;
    return sinr(links.ofPoint[point][carrier], signal, own);
  }

  /** Returns the SINR of a signal, given the part of the link's sum that is that signal's. */
  private double sinr(int link, double signal, double counted) {
    return signal / (1 + Math.max(0, totalSnr[link] - counted));
  }

  private double snr(int point, int cell) {
    return network.snr(point, cell) * network.modes().signalRatio(cell, links.modes);
  }

  private void follow(int carrier, int[] switched) {
    BitSet awake = links.parts[carrier].cells();
    int[] on = network.cellsOn(carrier, awake);
    BitSet changed = Sets.of(switched);
    boolean anyWoke = changed.intersects(awake);
    for (int k : network.listeners(switched)) {
      int link = links.ofPoint[k][carrier];
      boolean lost =
          strongest[link] >= 0 && !(awake.get(strongest[link]) && awake.get(preferred[link]));
      if (lost) {
        strongest[link] = -1;
        preferred[link] = -1;
        totalSnr[link] = 0;
      }
      int[] heard = lost ? network.audible(k, on, awake) : network.audible(k, switched, changed);
      hear(link, heard, awake);
      if (lost || anyWoke) {
        pick(link, heard, awake);
      }
      int cell = isUseless(link, on) ? strongest[link] : preferred[link];
      if (lost || cell != links.cell[link]) {
        links.attach(link, cell);
        ownSnr[link] = cell < 0 ? 0 : snr(k, cell);
      }
      sinr[link] = sinr(link, ownSnr[link], ownSnr[link]);
      bitsPerHz[link] =
          cell < 0
              ? 0
              : network.modes().channel(cell, links.modes.mode(cell)).bitsPerHz(sinr[link]);
    }
  }

  /** Follows cells that have just woken or gone to sleep. */
  void follow(BitSet changed) {
    for (int c = 0; c < links.parts.length; c++) {
      int[] switched = network.cellsOn(c, changed);
      if (switched.length > 0) {
        follow(c, switched);
      }
    }
    for (int k : network.listeners(Sets.members(changed))) {
      markSharing(k);
    }
  }

  private void hear(int link, int[] cells, BitSet awake) {
    int k = links.point[link];
    for (int b : cells) {
      totalSnr[link] += awake.get(b) ? snr(k, b) : -snr(k, b);
    }
  }

  /** Lets the awake ones of some cells compete for a link. */
  private void pick(int link, int[] cells, BitSet awake) {
    int k = links.point[link];
    strongest[link] = network.bySignal().best(k, strongest[link], cells, awake, links.modes);
    preferred[link] =
        network.association().isUnbiased()
            ? strongest[link]
            : network.association().best(k, preferred[link], cells, awake, links.modes);
  }

  /** Returns whether the bias leads a point to a cell that gives it no rate at all. */
  private boolean isUseless(int link, int[] on) {
    int k = links.point[link];
    int choice = preferred[link];
    return choice != strongest[link]
        && sinr(k, choice)
            < Math.max(FAINT, network.channel(network.carrier(choice)).link().minSinr())
        && Rates.usable(
                network.modes().apply(network.rates().atFullPower(on), links.modes).mbps(k, choice))
            == 0;
  }

  /**
   * Where no link has a rate at its mean SINR, fading or idle neighbours may still give one. So low
   * down, that is in proportion to the SINR.
   */
  private void markSharing(int point) {
    double[] quality = best(point, bitsPerHz) > 0 ? bitsPerHz : sinr;
    double best = best(point, quality);
    for (int link : links.ofPoint[point]) {
      sharing[link] = CarrierSplit.isWellPlaced(quality[link], best);
    }
  }

  private double best(int point, double[] byLink) {
    double best = 0;
    for (int link : links.ofPoint[point]) {
      best = Math.max(best, byLink[link]);
    }
    return best;
  }
}
