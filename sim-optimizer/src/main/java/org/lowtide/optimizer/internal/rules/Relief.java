package org.lowtide.optimizer.internal.rules;

import java.util.Arrays;
import java.util.BitSet;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.energy.PlanCosts;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.response.CarrierSplit;
import org.lowtide.core.internal.response.UncoordinatedResponse;
import org.lowtide.optimizer.internal.problem.Units;

/**
 * Guesses what sleeping cells would take off the awake ones, so that a search tries few wakings.
 *
 * @param units what a move can switch
 * @param costs the period's costs
 * @param softeningW added to a unit's cost before dividing by it
 */
record Relief(Units units, PlanCosts costs, double softeningW) {
  /** A waking is taken to save at most this many times the power of the load that it takes over. */
  private static final double MOST_RELIEF = 2;

  /** A point without a cell counts as having this rate, so that its faster helpers rank first. */
  private static final double STRANDED_MBPS = 1e-3;

  /** Returns the sleeping units that would offer these points most for their cost, best first. */
  int[] helpers(UncoordinatedResponse response, int[] points, BitSet sleepers, int count) {
    double[] relief = new double[units.network().cellCount()];
    for (int k : points) {
      double need = Math.min(1, response.need(k));
      for (int b = sleepers.nextSetBit(0); b >= 0 && need > 0; b = sleepers.nextSetBit(b + 1)) {
        if (response.attracts(k, b)) {
          relief[b] += need * takenOver(response, k, b);
        }
      }
    }
    BitSet awake = response.awake();
    int[] near = units.of(sleepers.stream().filter(b -> relief[b] > 0).toArray(), sleepers);
    return Vectors.best(
        near,
        count,
        unit -> {
          int[] cells = units.cells(unit, sleepers);
          return Arrays.stream(cells).mapToDouble(b -> relief[b]).sum()
              / (softeningW + Math.max(0, costs.marginalW(cells, awake)));
        });
  }

  /** Returns whether cells may be worth waking. That is far quicker to rule out than to try. */
  boolean mayPay(UncoordinatedResponse response, int[] cells) {
    if (cells.length == 0) {
      return false;
    }
    double priceW = costs.marginalW(cells, response.awake());
    double reliefW = 0;
    for (int b : cells) {
      for (int k = 0; k < units.network().pointCount() && MOST_RELIEF * reliefW < priceW; k++) {
        if (response.attracts(k, b)) {
          reliefW += response.costOfLoad(k, costs.loadW()) * takenOver(response, k, b);
        }
      }
    }
    return MOST_RELIEF * reliefW >= priceW;
  }

  /** Returns about what part of a point's traffic a sleeping cell would carry. */
  private double takenOver(UncoordinatedResponse response, int point, int cell) {
    RadioNetwork network = units.network();
    double roughMbps =
        network.channel(network.carrier(cell)).link().mbpsPerNat()
            * Math.log1p(response.sinr(point, cell));
    return CarrierSplit.partOf(roughMbps, Math.max(STRANDED_MBPS, response.sharedMbps(point)));
  }
}
