package org.lowtide.core.internal.running;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.Association;
import org.lowtide.core.internal.network.Mode;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.rate.RateLookup;
import org.lowtide.core.internal.rate.Rates;

/**
 * Each link's cell and rate, as cells change their modes and their activity. Interference is a
 * running sum over the cells in {@link Earshot}, and a constant for those beyond.
 */
final class Hearing {
  /** A cell's mode, what that leaves of its signal, and the share of that which it radiates. */
  private static final int MODE = 0;

  private static final int STRENGTH = 1;
  private static final int ACTIVITY = 2;

  /** A link's cell and its signal, and whether a bias has a say in that. */
  private static final int CELL = 0;

  private static final int SIGNAL = 1;
  private static final int CONTESTED = 2;

  /**
   * What the other cells radiate, the squares of that, and the first at the time of the last rate.
   */
  private static final int SUM = 3;

  private static final int SQUARES = 4;
  private static final int RATED_SUM = 5;

  /** The same at their full power, which decides whether the link shares its point's traffic. */
  private static final int FULL = 6;

  private static final int RATED_FULL = 7;

  /** An estimated rate is corrected by at most this factor. */
  private static final double MOST_CORRECTION = 2;

  /** The points with a link whose rate is out of date. */
  final Agenda outdated;

  /**
   * The share by which a link's noise and interference may change before its rate is out of date.
   */
  double tolerance;

  private final Earshot earshot;
  private final RadioNetwork network;
  private final Association association;
  private final Journal.Table cells;
  private final Journal.Table links;

  /** By link: what comes from beyond earshot, as it is and at full power. */
  private final double[] far;

  private final double[] farFull;

  /** By link: the true rate over the estimate, and the cell for which that was found. */
  private final double[] correction;

  private final int[] correctedCell;

  /** Starts with every cell asleep. */
  Hearing(Earshot earshot, Journal journal) {
    this.earshot = earshot;
    network = earshot.network;
    association = network.association();
    outdated = new Agenda(network.pointCount());
    cells = journal.new Table(network.cellCount());
    links = journal.new Table(earshot.cells.length);
    far = new double[earshot.cells.length];
    farFull = far.clone();
    correction = Vectors.of(far.length, link -> 1);
    correctedCell = new int[far.length];
    IntStream.range(0, far.length).forEach(link -> links.set(link, CELL, -1));
  }

  int mode(int cell) {
    return (int) cells.get(cell, MODE);
  }

  double activity(int cell) {
    return cells.get(cell, ACTIVITY);
  }

  /** Returns a link's cell, or -1. */
  int cell(int link) {
    return (int) links.get(link, CELL);
  }

  /** Changes a cell, and tells no link. {@link #renew} must follow. */
  void place(int cell, int mode, double activity) {
    cells.set(cell, MODE, mode);
    cells.set(cell, STRENGTH, network.modes().of(cell, mode).signalRatio());
    cells.set(cell, ACTIVITY, activity);
  }

  /**
   * Changes a cell's mode and its activity. The links that may prefer it now, or another, pick
   * anew.
   */
  void set(int cell, int mode, double activity) {
    double fullBefore = cells.get(cell, STRENGTH);
    double before = fullBefore * activity(cell);
    place(cell, mode, activity);
    double strength = cells.get(cell, STRENGTH);
    int[] followers = earshot.followers[cell];
    for (int i = 0; i < followers.length; i++) {
      int link = followers[i];
      double level = earshot.levels[cell][i];
      if (cell(link) == cell
          || links.get(link, CONTESTED) > 0
          || wins(link, cell, level * strength)) {
        pick(link);
      } else {
        links.add(link, FULL, level * (strength - fullBefore));
        if (hear(link, level * before, level * strength * activity) || isQualityStale(link)) {
          outdated.add(link / earshot.carriers);
        }
      }
    }
  }

  /** Returns whether a link would take a cell of this signal, with or without the bias. */
  boolean wins(int link, int cell, double signal) {
    double own = links.get(link, SIGNAL);
    return signal > 0
        && (signal >= own || signal * association.bias(cell) >= own * association.bias(cell(link)));
  }

  /** Changes the share of its power that an awake cell radiates. */
  void radiate(int cell, double activity) {
    double before = cells.get(cell, STRENGTH) * activity(cell);
    double after = cells.get(cell, STRENGTH) * activity;
    cells.set(cell, ACTIVITY, activity);
    int[] followers = earshot.followers[cell];
    double[] levels = earshot.levels[cell];
    for (int i = 0; i < followers.length; i++) {
      if (cell(followers[i]) != cell && hear(followers[i], levels[i] * before, levels[i] * after)) {
        outdated.add(followers[i] / earshot.carriers);
      }
    }
  }

  private boolean hear(int link, double before, double after) {
    links.add(link, SUM, after - before);
    links.add(link, SQUARES, after * after - before * before);
    return isRateStale(link);
  }

  boolean isRateStale(int link) {
    return isStale(link, SUM, RATED_SUM);
  }

  boolean isQualityStale(int link) {
    return isStale(link, FULL, RATED_FULL);
  }

  private boolean isStale(int link, int now, int rated) {
    return Math.abs(links.get(link, now) - links.get(link, rated))
        > tolerance * (1 + links.get(link, rated));
  }

  /** As in the true response, a bias leads no point to a cell that gives it no rate at all. */
  private void pick(int link) {
    int[] heard = earshot.cells[link];
    int preferred = -1;
    int strongest = -1;
    double mostBiased = 0;
    double most = 0;
    for (int i = 0; i < heard.length; i++) {
      double signal = earshot.snr[link][i] * cells.get(heard[i], STRENGTH);
      if (signal * association.bias(heard[i]) > mostBiased) {
        mostBiased = signal * association.bias(heard[i]);
        preferred = i;
      }
      if (signal > most) {
        most = signal;
        strongest = i;
      }
    }
    attach(link, preferred);
    links.set(link, CONTESTED, preferred == strongest ? 0 : 1);
    if (preferred != strongest) {
      double full = links.get(link, FULL);
      if (Rates.usable(lookup(link).rateMbps(links.get(link, SIGNAL), full, most * most)) == 0) {
        attach(link, strongest);
      }
    }
    outdated.add(link / earshot.carriers);
  }

  /** Gives a link the cell at a place in its list, or none, and sums up the others afresh. */
  private void attach(int link, int place) {
    int[] heard = earshot.cells[link];
    double full = farFull[link];
    double sum = far[link];
    double squares = 0;
    for (int i = 0; i < heard.length; i++) {
      double level = i == place ? 0 : earshot.snr[link][i] * cells.get(heard[i], STRENGTH);
      double radiated = level * activity(heard[i]);
      full += level;
      sum += radiated;
      squares += radiated * radiated;
    }
    links.set(link, CELL, place < 0 ? -1 : heard[place]);
    links.set(
        link, SIGNAL, place < 0 ? 0 : earshot.snr[link][place] * cells.get(heard[place], STRENGTH));
    links.set(link, FULL, full);
    links.set(link, SUM, sum);
    links.set(link, SQUARES, squares);
    links.set(link, RATED_SUM, -1);
    links.set(link, RATED_FULL, -1);
  }

  private RateLookup lookup(int link) {
    return earshot.rates[link % earshot.carriers];
  }

  /** Returns a link's rate over the whole band, and takes it as up to date. */
  double rateMbps(int link) {
    links.set(link, RATED_SUM, links.get(link, SUM));
    return Rates.usable(
        estimateMbps(link) * (correctedCell[link] == cell(link) ? correction[link] : 1));
  }

  private double estimateMbps(int link) {
    int cell = cell(link);
    return cell < 0
        ? 0
        : lookup(link)
            .rateMbps(
                network.modes().of(cell, mode(cell)).layersRatio(),
                links.get(link, SIGNAL),
                links.get(link, SUM),
                links.get(link, SQUARES));
  }

  /**
   * Returns roughly the rate that a link would get from another of its cells, were that fully
   * awake.
   */
  double rateFromMbps(int link, int place) {
    double own =
        cell(link) < 0 || cell(link) == earshot.cells[link][place]
            ? 0
            : links.get(link, SIGNAL) * activity(cell(link));
    return lookup(link).rateMbps(earshot.snr[link][place], links.get(link, SUM) + own, 0);
  }

  /** Returns a link's mean SINR while all awake cells transmit. */
  double sinr(int link) {
    return links.get(link, SIGNAL) / (1 + Math.max(0, links.get(link, FULL)));
  }

  /** Returns its spectral efficiency at that SINR, and takes it as up to date. */
  double bitsPerHz(int link) {
    links.set(link, RATED_FULL, links.get(link, FULL));
    int cell = cell(link);
    return cell < 0 ? 0 : network.modes().channel(cell, mode(cell)).bitsPerHz(sinr(link));
  }

  /** Sums everything afresh, what comes from beyond earshot too. */
  void renew() {
    for (int c = 0; c < earshot.carriers; c++) {
      int carrier = c;
      BitSet awake =
          Sets.where(
              network.cellCount(), b -> network.carrier(b) == carrier && mode(b) != Mode.ASLEEP);
      int[] members = Sets.members(awake);
      for (int link = c; link < far.length; link += earshot.carriers) {
        if (earshot.isCut(link)) {
          listenFar(link, network.audible(link / earshot.carriers, members, awake));
        }
        pick(link);
      }
    }
  }

  private void listenFar(int link, int[] audible) {
    double sum = 0;
    double full = 0;
    for (int b : audible) {
      double level = network.snr(link / earshot.carriers, b) * cells.get(b, STRENGTH);
      full += level;
      sum += level * activity(b);
    }
    for (int i = 0; i < earshot.cells[link].length; i++) {
      int b = earshot.cells[link][i];
      double level = earshot.snr[link][i] * cells.get(b, STRENGTH);
      full -= level;
      sum -= level * activity(b);
    }
    far[link] = Math.max(0, sum);
    farFull[link] = Math.max(0, full);
  }

  /** Makes a link's estimate the true rate, for as long as it keeps its cell. */
  void correct(int link, double trueMbps) {
    double estimate = estimateMbps(link);
    correctedCell[link] = cell(link);
    correction[link] = estimate > 0 ? Math.min(MOST_CORRECTION, trueMbps / estimate) : 1;
  }
}
