package org.lowtide.optimizer.internal.tuning;

import java.util.Arrays;
import java.util.List;
import org.eclipse.collections.impl.map.mutable.primitive.IntDoubleHashMap;
import org.lowtide.core.internal.network.RadioNetwork;

/**
 * Units that lie far enough apart to be tried at once. Each point and each cell is put down to the
 * unit that matters most to it, so that one rehearsal gives a verdict on each.
 */
final class Batch {
  /**
   * A cell, or the cells of a radio, which saves most when all of them sleep.
   *
   * @param bound the cells whose energy it changes for certain: its own, those that cover them and
   *     those that share their radios
   * @param footprint that of its own cells and those that cover them
   */
  record Unit(int[] cells, int[] bound, Footprints.Footprint footprint) {}

  private static final int NOBODY = -1;

  private final List<Unit> units;
  private final int[] unitOfPoint;
  private final int[] unitOfCell;

  /** No cell is bound to two of the units. */
  Batch(List<Unit> units, RadioNetwork network, Footprints footprints) {
    this.units = units;
    unitOfPoint = new int[network.pointCount()];
    unitOfCell = new int[network.cellCount()];
    sharePoints();
    Arrays.setAll(unitOfCell, b -> nearestUnit(footprints.of(b)));
    for (int u = 0; u < units.size(); u++) {
      for (int b : units.get(u).bound) {
        unitOfCell[b] = u;
      }
    }
  }

  private void sharePoints() {
    Arrays.fill(unitOfPoint, NOBODY);
    double[] most = new double[unitOfPoint.length];
    for (int u = 0; u < units.size(); u++) {
      Footprints.Footprint own = units.get(u).footprint;
      for (int i = 0; i < own.points().length; i++) {
        int k = own.points()[i];
        if (own.weights()[i] > most[k]) {
          most[k] = own.weights()[i];
          unitOfPoint[k] = u;
        }
      }
    }
  }

  /** Returns the unit that has the most of a cell's footprint. */
  private int nearestUnit(Footprints.Footprint cell) {
    IntDoubleHashMap held = new IntDoubleHashMap();
    int nearest = NOBODY;
    for (int i = 0; i < cell.points().length; i++) {
      int u = unitOfPoint[cell.points()[i]];
      if (u != NOBODY && held.addToValue(u, cell.weights()[i]) > held.get(nearest)) {
        nearest = u;
      }
    }
    return nearest;
  }

  int size() {
    return units.size();
  }

  int[] cells(int unit) {
    return units.get(unit).cells;
  }

  /** Returns each unit's part of an energy by cell, and of a harm by point at a price. */
  double[] costs(double[] energy, double[] harm, double price) {
    double[] costs = new double[units.size()];
    addTo(costs, unitOfCell, energy, 1);
    addTo(costs, unitOfPoint, harm, price);
    return costs;
  }

  private static void addTo(double[] byUnit, int[] unitOf, double[] values, double factor) {
    for (int i = 0; i < values.length; i++) {
      if (unitOf[i] != NOBODY) {
        byUnit[unitOf[i]] += factor * values[i];
      }
    }
  }
}
