package org.lowtide.core.internal.plan;

import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.lowtide.core.internal.Decibels;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;

/** Every point keeps an awake cell that it hears at a given level or better. */
public final class CoverageRule {
  public static final CoverageRule NONE = new CoverageRule(List.of(), 0);

  private final List<BitSet> sets;
  private final int weakPoints;

  private CoverageRule(List<BitSet> sets, int weakPoints) {
    this.sets = sets;
    this.weakPoints = weakPoints;
  }

  /** A point that hears no cell at the level, on any carrier, keeps its strongest cell awake. */
  public static CoverageRule of(RadioNetwork network, double levelDbm) {
    double[] minSnr =
        Vectors.of(
            network.carrierCount(),
            c -> Decibels.ratio(levelDbm - network.carriers().get(c).noiseDbm()));
    Set<BitSet> sets = new LinkedHashSet<>();
    int[] all = network.cellOrder().all();
    int weak = 0;
    for (int k : network.pointOrder().all()) {
      BitSet covering = new BitSet();
      for (int b : all) {
        covering.set(b, network.snr(k, b) >= minSnr[network.carrier(b)]);
      }
      if (covering.isEmpty()) {
        weak++;
        int strongest = network.strongest(k, all);
        if (strongest >= 0) {
          covering.set(strongest);
        }
      }
      sets.add(covering);
    }
    return new CoverageRule(List.copyOf(sets), weak);
  }

  /** Returns how many points hear no cell at the rule's level. */
  public int weakPoints() {
    return weakPoints;
  }

  /** Returns the sets less the cells that cannot be awake. A set that this empties is waived. */
  public List<int[]> without(BitSet unavailable) {
    return sets.stream()
        .map(set -> set.stream().filter(b -> !unavailable.get(b)).toArray())
        .filter(cells -> cells.length > 0)
        .toList();
  }
}
