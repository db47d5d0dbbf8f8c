package org.lowtide.core.internal.response;

import java.util.function.IntPredicate;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.Mode;
import org.lowtide.core.internal.network.Reach;

/**
 * How the traffic of a sector that is known by its counters is split over its cells. The measured
 * split stands unless a cell's state differs from the data's, so a strategy that changes no state
 * changes nothing.
 *
 * <ul>
 *   <li>A cell that is awake where it really slept takes its usual share.
 *   <li>A cell that is put to sleep hands its traffic to the awake ones, by their room. So does a
 *       full one, with the rest of its own.
 * </ul>
 */
public final class SectorSplit implements Split {
  private final Links links;
  private final Reach.Measured sectors;

  SectorSplit(Links links, Reach.Measured sectors) {
    this.links = links;
    this.sectors = sectors;
  }

  /**
   * Returns the part of a demand that each of a sector's cells is asked for. All are zero if none
   * is awake.
   *
   * @param awake takes a place among the sector's cells, as the result does
   * @param muted likewise
   */
  public static double[] shares(
      Reach.Measured sectors,
      int sector,
      IntPredicate awake,
      IntPredicate muted,
      double demandMbps) {
    int[] cells = sectors.cellsOf()[sector];
    double[] share = beforeHandingOver(sectors, cells, awake);
    double[] capacityMbps =
        Vectors.of(
            cells.length,
            i -> awake.test(i) ? sectors.learnt().capacityMbps(cells[i], muted.test(i)) : 0);
    double[] roomMbps = capacityMbps.clone();
    double handed = 0;
    for (int i = 0; i < cells.length; i++) {
      double kept = 0;
      if (capacityMbps[i] > 0) {
        kept = Math.min(share[i], capacityMbps[i] / demandMbps);
        roomMbps[i] = Math.max(0, capacityMbps[i] - share[i] * demandMbps);
      }
      handed += share[i] - kept;
      share[i] = kept;
    }
    double[] takers = Vectors.sum(roomMbps) > 0 ? roomMbps : capacityMbps;
    double total = Vectors.sum(takers);
    Vectors.add(share, takers, total > 0 ? handed / total : 0);
    return share;
  }

  /** Returns the shares with those cells on air that really were, and those that are woken. */
  private static double[] beforeHandingOver(
      Reach.Measured sectors, int[] cells, IntPredicate awake) {
    double[] usual = new double[cells.length];
    double[] found = new double[cells.length];
    double woken = 0;
    for (int i = 0; i < cells.length; i++) {
      if (!slept(sectors, cells[i])) {
        usual[i] = sectors.learnt().usualShare()[cells[i]];
        found[i] = sectors.foundShare()[cells[i]];
      } else if (awake.test(i)) {
        usual[i] = sectors.learnt().usualShare()[cells[i]];
        woken += usual[i];
      }
    }
    double usualSum = Vectors.sum(usual);
    double foundSum = Vectors.sum(found);
    if (foundSum == 0) {
      return Vectors.scaled(usual, usualSum > 0 ? 1 / usualSum : 0);
    }
    double rest = 1 - woken / usualSum;
    return Vectors.of(
        cells.length,
        i -> slept(sectors, cells[i]) ? usual[i] / usualSum : rest * found[i] / foundSum);
  }

  private static boolean slept(Reach.Measured sectors, int cell) {
    return Double.isNaN(sectors.foundShare()[cell]);
  }

  /**
   * Returns the loads of a sector's cells, by their places there. They pass one where the sector is
   * full.
   */
  public static double[] loads(
      Reach.Measured sectors, int sector, double[] shares, IntPredicate muted, double demandMbps) {
    int[] cells = sectors.cellsOf()[sector];
    return Vectors.of(
        cells.length,
        i ->
            CarrierSplit.need(
                shares[i] * demandMbps, sectors.learnt().capacityMbps(cells[i], muted.test(i))));
  }

  @Override
  public double ask(int point, double demandMbps, double[] shareByLink) {
    int[] cells = sectors.cellsOf()[point];
    IntPredicate muted = i -> links.modes.mode(cells[i]) == Mode.MUTED;
    double[] shares =
        shares(
            sectors, point, i -> links.cell[link(point, cells[i])] == cells[i], muted, demandMbps);
    double[] loads = loads(sectors, point, shares, muted, demandMbps);
    for (int i = 0; i < cells.length; i++) {
      shareByLink[link(point, cells[i])] = loads[i];
    }
    return Vectors.sum(shares) > 0 ? 0 : demandMbps;
  }

  private int link(int point, int cell) {
    return links.ofPoint[point][links.network.carrier(cell)];
  }

  @Override
  public double priority(int link) {
    return links.rateMbps(link);
  }
}
