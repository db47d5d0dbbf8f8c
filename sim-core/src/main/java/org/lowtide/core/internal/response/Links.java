package org.lowtide.core.internal.response;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.RadioNetwork;

/**
 * Who may serve whom in which part of the band, and at what rate. A rate is computed when it is
 * first asked for.
 */
final class Links {
  /**
   * A pattern as it is on air.
   *
   * @param carrier the carrier whose band it is a part of
   * @param share how large that part is
   * @param cells the cells that transmit in it; changed as they wake and sleep
   * @param rates its rates
   */
  record Part(int carrier, double share, BitSet cells, LoadedRates rates) {}

  private static final double UNKNOWN = -1;

  final RadioNetwork network;
  final Part[] parts;

  /** By link: its part, its point, and its cell or -1. Links are numbered part by part. */
  final int[] part;

  final int[] point;
  final int[] cell;

  /** Each point's links, in rising order. */
  final int[][] ofPoint;

  /** It says which cells are in lower modes, as each part's rates know too. */
  CellStates modes = CellStates.of(new BitSet());

  private final int[][] ofPart;
  private final double[] rateMbps;

  /** The parts in which an activity has changed since their rates were taken. */
  private final BitSet stale = new BitSet();

  /** Takes over the arrays. */
  Links(RadioNetwork network, List<Part> parts, int[] part, int[] point, int[] cell) {
    this.network = network;
    this.parts = parts.toArray(Part[]::new);
    this.part = part;
    this.point = point;
    this.cell = cell;
    int[] all = Vectors.indices(cell.length);
    ofPoint = Vectors.groups(all, network.pointCount(), link -> point[link]);
    ofPart = Vectors.groups(all, parts.size(), link -> part[link]);
    rateMbps = Vectors.of(cell.length, link -> UNKNOWN);
  }

  int count() {
    return cell.length;
  }

  int[] of(int ownPart) {
    return ofPart[ownPart];
  }

  int carrier(int link) {
    return parts[part[link]].carrier;
  }

  /** Returns the link's rate over the whole band. */
  double rateMbps(int link) {
    if (rateMbps[link] == UNKNOWN) {
      rateMbps[link] = cell[link] < 0 ? 0 : parts[part[link]].rates.mbps(point[link], cell[link]);
    }
    return rateMbps[link];
  }

  /**
   * Divides each point's traffic over its cells by what some shares would carry, or else evenly.
   */
  double[] divide(IntToDoubleFunction mbpsByPoint, double[] share) {
    double[] mbps = new double[network.cellCount()];
    IntToDoubleFunction weight = link -> share[link] > 0 ? share[link] * rateMbps(link) : 0;
    for (int k : network.pointOrder().all()) {
      double own = mbpsByPoint.applyAsDouble(k);
      if (own > 0) {
        double total = 0;
        int count = 0;
        for (int link : ofPoint[k]) {
          total += weight.applyAsDouble(link);
          count += cell[link] >= 0 ? 1 : 0;
        }
        for (int link : ofPoint[k]) {
          if (cell[link] >= 0) {
            mbps[cell[link]] +=
                own * (total > 0 ? weight.applyAsDouble(link) / total : 1.0 / count);
          }
        }
      }
    }
    return mbps;
  }

  /** Returns what a cell radiates in a part of which it uses this much. */
  double activity(int ownPart, double busy) {
    return network.behaviour().loadCoupled()
        ? network.carriers().get(parts[ownPart].carrier).activity(busy)
        : 1;
  }

  /** The rates follow with the next {@link #refresh}. */
  void setActivity(int ownPart, int ownCell, double share) {
    if (parts[ownPart].rates.activity(ownCell) != share) {
      parts[ownPart].rates.setActivity(ownCell, share);
      stale.set(ownPart);
    }
  }

  /** Forgets the rates that a change of activity has outdated. */
  void refresh() {
    for (int p = stale.nextSetBit(0); p >= 0; p = stale.nextSetBit(p + 1)) {
      for (int link : ofPart[p]) {
        rateMbps[link] = UNKNOWN;
      }
    }
    stale.clear();
  }

  /** Moves a link to another cell. */
  void attach(int link, int otherCell) {
    if (cell[link] != otherCell) {
      cell[link] = otherCell;
      rateMbps[link] = UNKNOWN;
    }
  }

  /** Takes on the cells, activities and rates of links with the same layout. */
  void copyFrom(Links other) {
    System.arraycopy(other.cell, 0, cell, 0, cell.length);
    System.arraycopy(other.rateMbps, 0, rateMbps, 0, cell.length);
    stale.clear();
    stale.or(other.stale);
    modes = other.modes;
    for (int p = 0; p < parts.length; p++) {
      parts[p].cells.clear();
      parts[p].cells.or(other.parts[p].cells);
      parts[p].rates.copyFrom(other.parts[p].rates);
    }
  }
}
