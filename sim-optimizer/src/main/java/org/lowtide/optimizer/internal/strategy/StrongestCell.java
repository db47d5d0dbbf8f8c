package org.lowtide.optimizer.internal.strategy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.optimizer.internal.pricing.ComputedPattern;
import org.lowtide.optimizer.internal.pricing.PatternRates;

/** Full reuse with each point on its strongest awake cell, after bias: how networks run today. */
final class StrongestCell {
  private final RadioNetwork network;
  private final double[] bias;

  /** Each point's cell, or -1, and the fraction of that cell's band that its demand needs. */
  record Association(int[] cell, double[] need, double[] cellLoad, PatternRates rates) {}

  StrongestCell(RadioNetwork network, double[] biasDb) {
    this.network = network;
    bias = Arrays.stream(biasDb).map(db -> Math.pow(10, db / 10)).toArray();
  }

  double level(int point, int cell) {
    return network.snr(point, cell) * bias[cell];
  }

  /** Returns the point's cell among the given ones, or -1 if it hears none. */
  int cellOf(int point, int[] cells) {
    int[] best = Vectors.best(cells, 1, b -> level(point, b));
    return best.length == 0 ? -1 : best[0];
  }

  Association associate(BitSet awake, double[] demandMbps) {
    PatternRates rates = new ComputedPattern(network, awake.stream().toArray());
    Association association =
        new Association(
            new int[demandMbps.length],
            new double[demandMbps.length],
            new double[network.cellCount()],
            rates);
    IntStream.range(0, demandMbps.length)
        .forEach(k -> attach(association, k, rates, demandMbps[k]));
    return association;
  }

  /** Moves the points that one cell's change moves, and leaves the others' needs as they were. */
  void follow(Association association, int changed, BitSet awake, double[] demandMbps) {
    PatternRates rates = new ComputedPattern(network, awake.stream().toArray());
    for (int k = 0; k < demandMbps.length; k++) {
      int old = association.cell[k];
      if (old < 0 || old == changed || (awake.get(changed) && level(k, changed) > level(k, old))) {
        if (old >= 0 && Double.isFinite(association.need[k])) {
          association.cellLoad[old] -= association.need[k];
        }
        attach(association, k, rates, demandMbps[k]);
      }
    }
  }

  /** A point whose biased choice gives it no rate at all falls back on its strongest cell. */
  private void attach(Association association, int point, PatternRates rates, double demandMbps) {
    int cell = cellOf(point, rates.cells());
    if (cell >= 0 && rates.rateMbps(point, cell) == 0) {
      cell = network.strongest(point, rates.cells());
    }
    double rate = cell < 0 ? 0 : rates.rateMbps(point, cell);
    association.cell[point] = cell;
    association.need[point] = demandMbps == 0 ? 0 : demandMbps / rate;
    if (rate > 0) {
      association.cellLoad[cell] += association.need[point];
    }
  }

  /** An overloaded cell serves its best links first, which carries the most traffic. */
  Plan plan(BitSet awake, double[] demandMbps) {
    Association association = associate(awake, demandMbps);
    int[] cell = association.cell;
    int[] served =
        IntStream.range(0, cell.length)
            .filter(k -> cell[k] >= 0 && Double.isFinite(association.need[k]))
            .toArray();
    double[] used = new double[network.cellCount()];
    List<Plan.Link> links = new ArrayList<>();
    for (int k :
        Vectors.descending(served, point -> association.rates.rateMbps(point, cell[point]))) {
      double share = Math.min(association.need[k], Math.max(0, 1 - used[cell[k]]));
      used[cell[k]] += share;
      links.add(new Plan.Link(cell[k], k, share));
    }
    return Plan.of(awake, List.of(new Plan.Pattern(awake.stream().toArray(), 1, links)));
  }
}
