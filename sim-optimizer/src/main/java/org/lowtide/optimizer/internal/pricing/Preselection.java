package org.lowtide.optimizer.internal.pricing;

import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.lowtide.core.internal.Seeds;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.RadioNetwork;

/** Picks a small set of patterns without looking at the demand. */
public final class Preselection {
  private Preselection() {}

  /**
   * Returns {@code count} distinct patterns of one carrier, or all that exist if those are fewer.
   * They come in this order: all cells; each tier alone; each cell alone; then random halves of the
   * carrier's cells.
   */
  public static List<int[]> of(RadioNetwork network, int carrier, int count, long seed) {
    int[] own = network.cellsOn(carrier);
    int cells = own.length;
    Set<BitSet> patterns = new LinkedHashSet<>();
    patterns.add(Sets.where(cells, b -> true));
    IntStream.range(0, cells)
        .mapToObj(i -> network.tier(own[i]))
        .distinct()
        .forEach(tier -> patterns.add(Sets.where(cells, b -> network.tier(own[b]).equals(tier))));
    IntStream.range(0, cells).forEach(cell -> patterns.add(Sets.where(cells, b -> b == cell)));
    UniformRandomProvider random = Seeds.stream(seed, "patterns");
    while (patterns.size() < Math.min(count, Math.pow(2, cells) - 1)) {
      BitSet half = Sets.where(cells, b -> random.nextBoolean());
      if (!half.isEmpty()) {
        patterns.add(half);
      }
    }
    return patterns.stream()
        .limit(count)
        .map(set -> set.stream().map(i -> own[i]).toArray())
        .toList();
  }
}
