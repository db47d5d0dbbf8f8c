package org.lowtide.optimizer.internal.pricing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.testing.Networks;

class TablePricerTest {
  /** More than five cells make several blocks, so that some of them can be passed over. */
  @Property(tries = 120, seed = "4")
  void aSetIsWorthItsBestPattern(
      @ForAll long seed, @ForAll boolean subsets, @ForAll boolean strongOnly) {
    Random random = new Random(seed);
    RadioNetwork network =
        Networks.random(random, 6 + random.nextInt(4), 1 + random.nextInt(12), false);
    RateTable table = new RateTables(network).all().get(0);
    double[] prices = Vectors.of(network.pointCount(), k -> random.nextDouble());
    double[] costs = Vectors.of(network.cellCount(), b -> Math.pow(random.nextDouble(), 4));
    int sets = 1 << table.cellCount();
    double[] own = Vectors.of(sets, set -> value(network, table.cells(set), prices, costs));
    int among = strongOnly ? sets - table.width : sets - 1;
    int[] wanted =
        random
            .ints(1 << random.nextInt(table.cellCount()), 0, sets)
            .map(set -> set & among)
            .toArray();

    float[] values = new TablePricer(table).valuesOfSets(prices, costs, wanted, subsets);

    for (int set : wanted) {
      double best =
          IntStream.rangeClosed(0, set)
              .filter(part -> subsets ? (part & set) == part : part == set)
              .mapToDouble(part -> own[part])
              .max()
              .orElseThrow();
      assertThat((double) values[set]).isBetween(best - 1e-9, best * (1 + 1e-6) + 1e-9);
    }
  }

  /** Each of a pattern's cells serves its dearest point, or none if that does not pay. */
  private static double value(RadioNetwork network, int[] cells, double[] prices, double[] costs) {
    PatternRates rates = new ComputedPattern(network, 0, cells, new BitSet());
    return Arrays.stream(cells)
        .mapToDouble(
            b ->
                IntStream.range(0, prices.length)
                    .mapToDouble(k -> prices[k] * rates.rateMbps(k, b) - costs[b])
                    .reduce(0, Math::max))
        .sum();
  }
}
