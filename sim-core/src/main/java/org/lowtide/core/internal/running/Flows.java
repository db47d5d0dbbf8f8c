package org.lowtide.core.internal.running;

import java.util.Arrays;
import org.eclipse.collections.impl.map.mutable.primitive.IntDoubleHashMap;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.response.CarrierSplit;
import org.lowtide.core.internal.response.Drift;

/**
 * What each point asks of its cells, and the speed that it gets, by the formulas of the true
 * response. Only a full cell is simpler here: it sheds the same part of every link, and what a
 * point sheds goes to its other cells by their room.
 */
final class Flows {
  /** A link's rate and its spectral efficiency. */
  private static final int RATE = 0;

  private static final int BITS = 1;

  /**
   * The share of the band that it asks for, the share that it takes over from full cells, and its
   * downloads in progress. A cell has the sums of these.
   */
  private static final int ASKED = 2;

  private static final int SPILT = 3;
  private static final int RUNNING = 4;

  /** The cell whose sums count the link, and that cell's next and previous links; each plus one. */
  private static final int OWNER = 5;

  private static final int NEXT = 6;
  private static final int PREVIOUS = 7;

  /** A cell's first link plus one, and the load that its points last heard of. */
  private static final int FIRST = 0;

  private static final int TOLD = 1;

  /** More downloads than this fill any cell, and would swamp its running sum. */
  private static final double PILED_UP = 1e6;

  /** A change in load is held against this much more than the cell's idle share. */
  private static final double LEAST_IDLE = 0.03;

  /** The cells whose sums have changed. */
  final Agenda changed;

  private final Hearing hearing;
  private final RadioNetwork network;
  private final int carriers;
  private final Journal.Table links;
  private final Journal.Table cells;
  private final double[] byCarrier;
  private final double[] use;

  Flows(Earshot earshot, Hearing hearing, Journal journal) {
    this.hearing = hearing;
    network = earshot.network;
    carriers = earshot.carriers;
    links = journal.new Table(earshot.cells.length);
    cells = journal.new Table(network.cellCount());
    changed = new Agenda(network.cellCount());
    byCarrier = new double[carriers];
    use = Vectors.of(carriers, c -> 1);
  }

  /** Returns the share of its band that is asked of a cell. It may exceed one. */
  double asked(int cell) {
    return cells.get(cell, ASKED);
  }

  /** Returns what was asked of the cells that have changed since the journal's log began. */
  IntDoubleHashMap askedBefore() {
    return cells.before(ASKED);
  }

  /** Returns the share that it would need for all that it does not shed. */
  double used(int cell) {
    return Math.min(1, asked(cell)) + cells.get(cell, SPILT);
  }

  /** Returns the share of the time for which it has a download. */
  double busy(int cell) {
    double running = Math.max(0, cells.get(cell, RUNNING));
    return carriers == 1 ? Math.max(0, used(cell)) : running / (1 + running);
  }

  /** Returns the share of a band that a point asks for; one if it has no link to ask. */
  double need(int point) {
    double need = 0;
    for (int link = point * carriers; link < (point + 1) * carriers; link++) {
      need = Math.max(need, share(link));
    }
    return need > 0 ? Math.min(1, need) : 1;
  }

  double share(int link) {
    return links.get(link, ASKED);
  }

  /** Returns a cell's first link, or -1. */
  int first(int cell) {
    return (int) cells.get(cell, FIRST) - 1;
  }

  /** Returns the next link of the same cell, or -1. */
  int next(int link) {
    return (int) links.get(link, NEXT) - 1;
  }

  /** Brings a point's rates up to date, and asks the same share of each well-placed link. */
  void ask(int point, double demandMbps) {
    int first = point * carriers;
    double best = 0;
    for (int link = first; link < first + carriers; link++) {
      if (links.get(link, OWNER) != hearing.cell(link) + 1) {
        move(link);
      }
      if (hearing.isRateStale(link)) {
        links.set(link, RATE, hearing.rateMbps(link));
      }
      if (carriers > 1 && hearing.isQualityStale(link)) {
        links.set(link, BITS, hearing.bitsPerHz(link));
      }
      best = Math.max(best, links.get(link, BITS));
    }
    boolean faint = best == 0;
    for (int c = 0; c < carriers; c++) {
      byCarrier[c] = faint ? hearing.sinr(first + c) : links.get(first + c, BITS);
      best = Math.max(best, byCarrier[c]);
    }
    double sharedMbps = 0;
    for (int c = 0; c < carriers; c++) {
      byCarrier[c] = CarrierSplit.isWellPlaced(byCarrier[c], best) ? links.get(first + c, RATE) : 0;
      sharedMbps += byCarrier[c];
    }
    for (int c = 0; c < carriers; c++) {
      put(first + c, ASKED, byCarrier[c] > 0 ? CarrierSplit.need(demandMbps, sharedMbps) : 0);
    }
  }

  /** Sets a link's part in one of its cell's sums. */
  private void put(int link, int column, double value) {
    double change = links.replace(link, column, value);
    if (change != 0) {
      int cell = (int) links.get(link, OWNER) - 1;
      cells.add(cell, column, change);
      changed.add(cell);
    }
  }

  /** Takes a link from its old cell's sums and list, and puts it first in its new cell's. */
  private void move(int link) {
    int old = (int) links.get(link, OWNER) - 1;
    if (old >= 0) {
      put(link, ASKED, 0);
      put(link, SPILT, 0);
      put(link, RUNNING, 0);
      int previous = (int) links.get(link, PREVIOUS) - 1;
      if (previous < 0) {
        cells.set(old, FIRST, next(link) + 1);
      } else {
        links.set(previous, NEXT, next(link) + 1);
      }
      if (next(link) >= 0) {
        links.set(next(link), PREVIOUS, previous + 1);
      }
    }
    int cell = hearing.cell(link);
    links.set(link, OWNER, cell + 1);
    if (cell >= 0) {
      links.set(link, PREVIOUS, 0);
      links.set(link, NEXT, first(cell) + 1);
      if (first(cell) >= 0) {
        links.set(first(cell), PREVIOUS, link + 1);
      }
      cells.set(cell, FIRST, link + 1);
    }
  }

  /**
   * Returns whether a cell's load has moved by more than the tolerance, as a share of what it
   * leaves idle.
   */
  boolean hasNews(int cell) {
    double told = cells.get(cell, TOLD);
    return Math.abs(asked(cell) + cells.get(cell, SPILT) - told)
        > hearing.tolerance * (LEAST_IDLE + Math.abs(1 - told));
  }

  /** Puts the points of the changed cells that have news on an agenda. */
  void tellNews(Agenda points) {
    for (int i = 0; i < changed.size(); i++) {
      int cell = changed.get(i);
      if (hasNews(cell)) {
        cells.set(cell, TOLD, asked(cell) + cells.get(cell, SPILT));
        for (int link = first(cell); link >= 0; link = next(link)) {
          points.add(link / carriers);
        }
      }
    }
  }

  /** Returns a point's speed at the present loads, and counts its downloads on its cells. */
  double speedMbps(int point, double demandMbps) {
    int first = point * carriers;

    for (int c = 0; c < carriers; c++) {
      int cell = hearing.cell(first + c);
      byCarrier[c] = cell < 0 ? 0 : links.get(first + c, RATE) * Math.max(0, 1 - used(cell));
    }
    if (carriers == 1) {
      return byCarrier[0];
    }
    if (network.terminalsChoose() && demandMbps > 0) {
      Arrays.setAll(
          use, c -> Math.min(1, carried(first + c) * links.get(first + c, RATE) / demandMbps));
      network.behaviour().shareOfDownloads(byCarrier, use);
    }
    double running =
        demandMbps > 0 ? Math.min(PILED_UP, demandMbps / Vectors.dot(use, byCarrier)) : 0;
    for (int c = 0; c < carriers; c++) {
      put(first + c, RUNNING, links.get(first + c, RATE) > 0 ? running * use[c] : 0);
    }
    return network.behaviour().terminalMbps(byCarrier);
  }

  private double carried(int link) {
    return share(link) + links.get(link, SPILT);
  }

  /**
   * A terminal that cannot add up all carriers takes the fastest. What that moves counts as spilt.
   */
  private void drift(int first, double demandMbps) {
    double[] rate = Vectors.of(carriers, c -> links.get(first + c, RATE));
    double[] free =
        Vectors.of(
            carriers,
            c ->
                rate[c] > 0
                    ? Math.max(0, 1 - used(hearing.cell(first + c))) + carried(first + c)
                    : 0);
    Drift.pour(demandMbps, rate, Vectors.of(carriers, c -> 1), free);
    for (int c = 0; c < carriers; c++) {
      put(first + c, SPILT, free[c] - share(first + c));
    }
  }

  /**
   * Hands what full cells shed of a point's traffic to its others, and returns what is left unmet.
   */
  double spill(int point, double demandMbps) {
    int first = point * carriers;
    double shedMbps = 0;
    double roomMbps = 0;
    boolean asks = false;
    for (int link = first; link < first + carriers; link++) {
      double load = hearing.cell(link) < 0 ? 1 : asked(hearing.cell(link));
      asks |= share(link) > 0;
      shedMbps += load > 1 ? share(link) * links.get(link, RATE) * (1 - 1 / load) : 0;
      roomMbps += load < 1 ? links.get(link, RATE) * (1 - load) : 0;
    }
    shedMbps = asks ? shedMbps : demandMbps;
    if (network.terminalsChoose() && asks && shedMbps == 0) {
      drift(first, demandMbps);
      return 0;
    }
    double part = shedMbps > 0 && roomMbps > 0 ? Math.min(1, shedMbps / roomMbps) : 0;
    for (int link = first; link < first + carriers; link++) {
      boolean takes = part > 0 && links.get(link, RATE) > 0;
      put(link, SPILT, takes ? part * Math.max(0, 1 - asked(hearing.cell(link))) : 0);
    }
    return Math.max(0, shedMbps - roomMbps);
  }
}
