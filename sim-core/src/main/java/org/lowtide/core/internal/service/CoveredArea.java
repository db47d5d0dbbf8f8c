package org.lowtide.core.internal.service;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.lowtide.core.internal.Decibels;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;

/** An area as a sample of places, each with the cells that it hears at the coverage level. */
public record CoveredArea(List<BitSet> places) {
  /** For a run without a coverage level. */
  public static final CoveredArea NONE = new CoveredArea(List.of());

  /** Takes received powers in dBm by place, then cell, and each cell's coverage level. */
  public static CoveredArea of(double[][] levelsDbm, IntToDoubleFunction leastDbm) {
    return new CoveredArea(
        Arrays.stream(levelsDbm)
            .map(row -> Sets.where(row.length, b -> row[b] >= leastDbm.applyAsDouble(b)))
            .toList());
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
    return new CoveredArea(
        IntStream.range(0, network.pointCount())
            .mapToObj(k -> Sets.where(network.cellCount(), b -> network.snr(k, b) >= minSnr[b]))
            .toList());
  }

  /** Returns the share of the places that hear one of these cells; NaN if there are no places. */
  public double share(BitSet cells) {
    return (double) places.stream().filter(cells::intersects).count() / places.size();
  }
}
