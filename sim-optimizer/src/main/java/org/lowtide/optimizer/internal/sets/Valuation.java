package org.lowtide.optimizer.internal.sets;

import java.util.Arrays;
import java.util.List;
import org.lowtide.optimizer.internal.pricing.RateTables;
import org.lowtide.optimizer.internal.pricing.TablePricer;
import org.lowtide.optimizer.internal.problem.Family;

/** Makes cuts for the sets that were open at one moment. Threads may share it. */
final class Valuation {
  private final RateTables tables;
  private final Family family;
  private final double[] loadCostW;
  private final List<int[]> wanted;

  /** The {@code wanted} sets are by carrier, each as the carrier's own mask. */
  Valuation(RateTables tables, Family family, double[] loadCostW, List<int[]> wanted) {
    this.tables = tables;
    this.family = family;
    this.loadCostW = loadCostW;
    this.wanted = wanted;
  }

  /** Values the sets at some prices, with pricers that no other thread is using. */
  Cut cut(double[] prices, List<TablePricer> pricers) {
    float[][] values = new float[pricers.size()][];
    Arrays.setAll(values, c -> values(c, prices, pricers.get(c)));
    return new Cut(prices, values);
  }

  private float[] values(int carrier, double[] prices, TablePricer pricer) {
    int[] sets = wanted.get(carrier);
    if (family.within().size() < 2) {
      return pricer.valuesOfSets(prices, loadCostW, sets, family.isAny());
    }
    int[] parts =
        family.within().stream().mapToInt(set -> tables.part(tables.mask(set), carrier)).toArray();
    float[] alone =
        pricer.valuesOfSets(
            prices,
            loadCostW,
            Arrays.stream(parts)
                .flatMap(part -> Arrays.stream(sets).map(set -> set & part))
                .toArray(),
            false);
    float[] best = new float[alone.length];
    for (int part : parts) {
      for (int set = 0; set < best.length; set++) {
        best[set] = Math.max(best[set], alone[set & part]);
      }
    }
    return best;
  }
}
