package org.lowtide.core.internal.service;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.lowtide.core.internal.Decibels;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.Mode;
import org.lowtide.core.internal.network.Modes;
import org.lowtide.core.internal.network.Order;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.network.Reach;

/**
 * An area as a sample of places.
 *
 * @param byMode for each mode and place, the cells in that mode that it hears at the coverage level
 */
public record CoveredArea(List<List<BitSet>> byMode) {
  /** For a run without a coverage level. */
  public static final CoveredArea NONE = new CoveredArea(List.of(List.of(), List.of()));

  /** A place's signal from a cell, over the least at which that covers it. */
  private interface Surplus {
    double ratio(int place, int cell);
  }

  /** Takes received powers in dBm by place, then cell, and each cell's coverage level. */
  public static CoveredArea of(RadioNetwork network, double[][] levelsDbm, CoverageLevel leastDbm) {
    return of(
        network,
        leastDbm,
        levelsDbm.length,
        i -> network.cellOrder().all(),
        (i, b) -> Decibels.ratio(levelsDbm[i][b] - leastDbm.dbm(b)));
  }

  /** Takes a map of the mW that so many places receive. */
  public static CoveredArea of(
      RadioNetwork network, int places, Reach milliwatts, CoverageLevel leastDbm) {
    BitSet all = Sets.of(network.cellOrder().all());
    return of(
        network,
        leastDbm,
        places,
        i -> milliwatts.audible(i, network.cellOrder().all(), all),
        (i, b) -> milliwatts.snr(i, b) / Decibels.ratio(leastDbm.dbm(b)));
  }

  /** Returns the area that the test points stand for. */
  public static CoveredArea ofPoints(RadioNetwork network, CoverageLevel leastDbm) {
    double[] minSnr =
        Vectors.of(
            network.cellCount(),
            b ->
                Decibels.ratio(
                    leastDbm.dbm(b) - network.carriers().get(network.carrier(b)).noiseDbm()));
    BitSet all = Sets.of(network.cellOrder().all());
    return of(
        network,
        leastDbm,
        network.pointCount(),
        k -> network.audible(k, network.cellOrder().all(), all),
        (k, b) -> network.snr(k, b) / minSnr[b]);
  }

  private static CoveredArea of(
      RadioNetwork network,
      CoverageLevel leastDbm,
      int count,
      IntFunction<int[]> audible,
      Surplus surplus) {
    Modes modes = network.modes();
    IntFunction<List<BitSet>> heard =
        mode ->
            mode == Mode.ASLEEP || modes.able(mode).isEmpty()
                ? Collections.nCopies(count, new BitSet())
                : IntStream.range(0, count)
                    .mapToObj(
                        i ->
                            Sets.of(
                                Arrays.stream(Sets.within(audible.apply(i), modes.able(mode)))
                                    .filter(
                                        b ->
                                            surplus.ratio(i, b)
                                                    * left(leastDbm, b, modes.of(b, mode))
                                                >= 1)
                                    .toArray()))
                    .toList();
    int[] lower = modes.lower();
    int last = lower.length == 0 ? Mode.AWAKE : lower[lower.length - 1];
    return new CoveredArea(IntStream.rangeClosed(0, last).mapToObj(heard).toList());
  }

  /** Returns what a mode leaves of a cell's signal over its coverage level. */
  private static double left(CoverageLevel level, int cell, Mode mode) {
    return mode.number() == Mode.AWAKE
        ? 1
        : mode.signalRatio() * Decibels.ratio(level.dbm(cell) - level.dbm(cell, mode));
  }

  /** Returns, for each place, the cells that cover it while they are fully awake. */
  public List<BitSet> places() {
    return byMode.get(Mode.AWAKE);
  }

  /** Returns the share of the places that these cells cover; NaN if there are no places. */
  public double share(CellStates cells) {
    BitSet covered = new BitSet();
    for (int mode = Mode.AWAKE; mode < byMode.size(); mode++) {
      BitSet own = cells.in(mode);
      List<BitSet> heard = byMode.get(mode);
      covered.or(Sets.where(heard.size(), i -> heard.get(i).intersects(own)));
    }
    return (double) covered.cardinality() / places().size();
  }

  /** Returns the places that a lower mode could leave without coverage, each kind once. */
  List<Margin> margins(RadioNetwork network) {
    Order order = network.cellOrder();
    int[] lower = network.modes().lower();
    return IntStream.range(0, lower.length == 0 ? 0 : places().size())
        .mapToObj(i -> byMode.stream().map(heard -> heard.get(i)).toList())
        .filter(
            place ->
                Arrays.stream(lower)
                    .anyMatch(
                        m ->
                            !place
                                .get(m)
                                .equals(
                                    Sets.common(place.get(Mode.AWAKE), network.modes().able(m)))))
        .distinct()
        .map(place -> margin(place, order.list(place.get(Mode.AWAKE))))
        .sorted(
            Comparator.comparing((Margin own) -> order.places(own.cells()), Arrays::compare)
                .thenComparing(Margin::modes, Arrays::compare))
        .toList();
  }

  private static Margin margin(List<BitSet> place, int[] cells) {
    return new Margin(
        cells,
        Arrays.stream(cells)
            .map(
                b ->
                    IntStream.range(0, place.size())
                        .map(m -> place.get(m).get(b) ? 1 << m : 0)
                        .sum())
            .toArray());
  }
}
