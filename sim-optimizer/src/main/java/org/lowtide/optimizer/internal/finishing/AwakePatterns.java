package org.lowtide.optimizer.internal.finishing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.optimizer.internal.pricing.ComputedPattern;
import org.lowtide.optimizer.internal.pricing.PatternRates;
import org.lowtide.optimizer.internal.problem.CarrierCells;
import org.lowtide.optimizer.internal.problem.Family;

/** The patterns that a strategy may make of one awake set, and their true rates. */
final class AwakePatterns {
  /** Up to this many awake cells on a carrier, all of their patterns are offered. */
  private static final int ALL_SUBSETS_CELLS = 4;

  /** The patterns that are offered from a long list, which begins with its most useful ones. */
  private static final int MOST_LISTED = 32;

  final RadioNetwork network;
  final Family family;
  final BitSet awake;
  private final List<int[]> cellsByCarrier;
  private final Map<BitSet, PatternRates> rates = new HashMap<>();

  AwakePatterns(RadioNetwork network, Family family, BitSet awake) {
    this.network = network;
    this.family = family;
    this.awake = awake;
    cellsByCarrier = CarrierCells.of(network, awake);
  }

  /** Returns a carrier's awake cells. */
  int[] cellsOn(int carrier) {
    return cellsByCarrier.get(carrier);
  }

  /** Returns the rates in a pattern that is not empty. */
  PatternRates rates(BitSet cells) {
    return rates.computeIfAbsent(
        cells,
        key ->
            new ComputedPattern(
                network, network.carrier(key.nextSetBit(0)), Sets.members(key), awake));
  }

  /** Returns the patterns that are worth a look on a carrier, all of its awake cells first. */
  List<BitSet> offered(int carrier) {
    int[] own = cellsOn(carrier);
    Stream<BitSet> patterns =
        family.isAny()
            ? subsets(own)
            : family.within().stream().map(set -> Sets.of(Sets.within(own, set)));
    return patterns.filter(cells -> !cells.isEmpty()).distinct().limit(MOST_LISTED).toList();
  }

  private static Stream<BitSet> subsets(int[] cells) {
    List<BitSet> subsets = new ArrayList<>(List.of(Sets.of(cells)));
    for (int i = 0; cells.length <= ALL_SUBSETS_CELLS && i < cells.length; i++) {
      BitSet leftOut = Sets.of(cells[i]);
      subsets.addAll(subsets.stream().map(set -> Sets.minus(set, leftOut)).toList());
    }
    return subsets.stream();
  }

  /** Returns those of the cells that a point hears best: several if they tie, or none at all. */
  int[] strongest(int point, int[] cells) {
    int best = network.strongest(point, cells);
    if (best < 0) {
      return new int[0];
    }
    return Arrays.stream(cells)
        .filter(b -> network.snr(point, b) == network.snr(point, best))
        .toArray();
  }
}
