package org.lowtide.core.internal.service;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.lowtide.core.internal.Decibels;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.Order;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.network.Reach;
import org.lowtide.core.internal.state.CellStates;

/**
 * An area as a sample of places.
 *
 * @param places for each, the cells that it hears at the coverage level
 * @param evenMuted for each, those that it does while they are muted
 */
public record CoveredArea(List<BitSet> places, List<BitSet> evenMuted) {
  /** For a run without a coverage level. */
  public static final CoveredArea NONE = new CoveredArea(List.of(), List.of());

  /** A place's signal from a cell, over the least at which that covers it. */
  private interface Surplus {
    double ratio(int place, int cell);
  }

  /** Takes received powers in dBm by place, then cell, and each cell's coverage level. */
  public static CoveredArea of(
      RadioNetwork network, double[][] levelsDbm, IntToDoubleFunction leastDbm) {
    return of(
        network,
        levelsDbm.length,
        i -> network.cellOrder().all(),
        (i, b) -> Decibels.ratio(levelsDbm[i][b] - leastDbm.applyAsDouble(b)));
  }

  /** Takes a map of the mW that so many places receive. */
  public static CoveredArea of(
      RadioNetwork network, int places, Reach milliwatts, IntToDoubleFunction leastDbm) {
    BitSet all = Sets.of(network.cellOrder().all());
    return of(
        network,
        places,
        i -> milliwatts.audible(i, network.cellOrder().all(), all),
        (i, b) -> milliwatts.snr(i, b) / Decibels.ratio(leastDbm.applyAsDouble(b)));
  }

  /** Returns the area that the test points stand for. */
  public static CoveredArea ofPoints(RadioNetwork network, IntToDoubleFunction leastDbm) {
    double[] minSnr =
        Vectors.of(
            network.cellCount(),
            b ->
                Decibels.ratio(
                    leastDbm.applyAsDouble(b)
                        - network.carriers().get(network.carrier(b)).noiseDbm()));
    BitSet all = Sets.of(network.cellOrder().all());
    return of(
        network,
        network.pointCount(),
        k -> network.audible(k, network.cellOrder().all(), all),
        (k, b) -> network.snr(k, b) / minSnr[b]);
  }

  private static CoveredArea of(
      RadioNetwork network, int count, IntFunction<int[]> audible, Surplus surplus) {
    Function<BitSet, List<BitSet>> heard =
        muted ->
            IntStream.range(0, count)
                .mapToObj(
                    i ->
                        Sets.of(
                            Arrays.stream(audible.apply(i))
                                .filter(
                                    b ->
                                        surplus.ratio(i, b) * network.muting().signalRatio(b, muted)
                                            >= 1)
                                .toArray()))
                .toList();
    List<BitSet> places = heard.apply(new BitSet());
    return new CoveredArea(
        places, network.muting().able().isEmpty() ? places : heard.apply(network.muting().able()));
  }

  /** Returns the share of the places that these cells cover; NaN if there are no places. */
  public double share(CellStates cells) {
    BitSet full = cells.full();
    return (double)
            IntStream.range(0, places.size())
                .filter(
                    i ->
                        places.get(i).intersects(full)
                            || evenMuted.get(i).intersects(cells.muted()))
                .count()
        / places.size();
  }

  /** Returns the places that muting could leave without coverage, each kind once. */
  List<Margin> margins(Order order) {
    return Arrays.stream(Vectors.indices(places.size()))
        .mapToObj(i -> List.of(places.get(i), evenMuted.get(i)))
        .filter(both -> !both.get(0).equals(both.get(1)))
        .distinct()
        .map(both -> new Margin(order.list(both.get(0)), order.list(both.get(1))))
        .sorted(
            Comparator.comparing((Margin own) -> order.places(own.cells()), Arrays::compare)
                .thenComparing(own -> order.places(own.evenMuted()), Arrays::compare))
        .toList();
  }
}
