package org.lowtide.core.internal.service;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.RadioNetwork;

/** Every point keeps an awake cell that it hears at a given level or better. */
public final class CoverageRule {
  public static final CoverageRule NONE = new CoverageRule(List.of(), List.of(), 0);

  private final List<int[]> sets;
  private final List<Margin> margins;
  private final int weakPoints;

  private CoverageRule(List<int[]> sets, List<Margin> margins, int weakPoints) {
    this.margins = margins;
    this.sets = sets;
    this.weakPoints = weakPoints;
  }

  /** Every sector keeps one of its cells awake. */
  public static CoverageRule of(int[][] cellsBySector) {
    return new CoverageRule(List.of(cellsBySector), List.of(), 0);
  }

  /**
   * A point that hears no cell at that cell's level, on any carrier, keeps its strongest cell
   * awake, and fully so.
   */
  public static CoverageRule of(RadioNetwork network, CoverageLevel levelDbm) {
    CoveredArea area = CoveredArea.ofPoints(network, levelDbm);
    List<BitSet> places = area.places();
    Set<BitSet> sets = new LinkedHashSet<>();
    int[] all = network.cellOrder().all();
    BitSet every = Sets.of(all);
    int weak = 0;
    for (int k : network.pointOrder().all()) {
      BitSet covering = places.get(k);
      if (covering.isEmpty()) {
        weak++;
        int strongest = network.strongest(k, all, every);
        if (strongest >= 0) {
          covering.set(strongest);
        }
      }
      sets.add(covering);
    }
    return new CoverageRule(
        sets.stream().map(set -> set.stream().toArray()).toList(), area.margins(network), weak);
  }

  /** Returns the rule that also keeps covered every place of an area that any cell covers. */
  public CoverageRule over(CoveredArea area, RadioNetwork network) {
    return new CoverageRule(
        Stream.concat(sets.stream().map(Sets::of), area.places().stream())
            .distinct()
            .map(set -> set.stream().toArray())
            .toList(),
        Stream.concat(margins.stream(), area.margins(network).stream()).toList(),
        weakPoints);
  }

  public List<Margin> margins() {
    return margins;
  }

  /** Returns how many points hear no cell at the rule's level. */
  public int weakPoints() {
    return weakPoints;
  }

  /** Returns the sets less the cells that cannot be awake. A set that this empties is waived. */
  public List<int[]> without(BitSet unavailable) {
    return sets.stream()
        .map(
            set ->
                Sets.any(set, unavailable)
                    ? Arrays.stream(set).filter(b -> !unavailable.get(b)).toArray()
                    : set)
        .filter(cells -> cells.length > 0)
        .toList();
  }
}
