package org.lowtide.optimizer.internal.pricing;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.lowtide.core.internal.Require;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.RadioNetwork;

/**
 * A small network's rate tables, one for each carrier, without idle radiation. A set of cells is a
 * bit mask, in which the carriers' own masks lie side by side.
 */
public final class RateTables {
  private final List<RateTable> tables;
  private final int[] offsets;

  public RateTables(RadioNetwork network) {
    Require.that(
        network.cellCount() < Integer.SIZE - 1,
        "the cells must fit in a mask",
        network.cellCount());
    tables =
        IntStream.range(0, network.carrierCount())
            .mapToObj(c -> new RateTable(network, c, network.cellsOn(c), false))
            .toList();
    offsets = new int[tables.size() + 1];
    for (int c = 0; c < tables.size(); c++) {
      offsets[c + 1] = offsets[c] + tables.get(c).cellCount;
    }
  }

  /** Returns about how many numbers a network's tables come to. */
  public static double entries(RadioNetwork network) {
    return IntStream.range(0, network.carrierCount())
        .mapToDouble(c -> RateTable.entries(network, c))
        .sum();
  }

  public List<RateTable> all() {
    return tables;
  }

  public int cellCount() {
    return offsets[tables.size()];
  }

  public int pointCount() {
    return tables.get(0).pointCount;
  }

  /** Returns a new pricer for each carrier. */
  public List<TablePricer> pricers() {
    return tables.stream().map(TablePricer::new).toList();
  }

  /** Returns a carrier's own mask within a set. */
  public int part(int set, int carrier) {
    return (set & ((1 << offsets[carrier + 1]) - 1)) >> offsets[carrier];
  }

  /** Returns the set that a carrier's own mask stands for. */
  public int whole(int part, int carrier) {
    return part << offsets[carrier];
  }

  public int mask(int[] cells) {
    return IntStream.range(0, tables.size()).map(c -> whole(tables.get(c).mask(cells), c)).sum();
  }

  public int mask(BitSet cells) {
    return mask(cells.stream().toArray());
  }

  public BitSet cells(int set) {
    return Sets.of(
        IntStream.range(0, tables.size())
            .flatMap(c -> Arrays.stream(tables.get(c).cells(part(set, c))))
            .toArray());
  }
}
