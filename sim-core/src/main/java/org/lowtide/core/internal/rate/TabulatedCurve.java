package org.lowtide.core.internal.rate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.lowtide.core.internal.Decibels;
import org.lowtide.core.internal.Require;

/**
 * A table of SINR against bit/s/Hz, joined by straight lines over dB and flat beyond its last row.
 * Below a first row that has a rate, it falls to nothing within {@link #RAMP_DB}.
 */
public final class TabulatedCurve implements RateCurve {
  /**
   * Loads may find no fixed point at a jump. This is half of the step between two of LTE's CQIs.
   */
  private static final double RAMP_DB = 1;

  /** The widest piece of the two-point Gauss rule, in ln SINR: the spacing of a channel's nodes. */
  private static final double GAUSS_STEP = 0.25;

  /** The rows from the last without a rate to the first with the highest. */
  private final double[] logSinr;

  private final double[] bitsPerHz;
  private final double minSinr;
  private final double saturationSinr;
  private final double attenuation;

  /** Whether its rates are those of several layers. */
  final boolean layered;

  /** Takes rates by SINR in dB. They must never fall, and the last must be above zero. */
  public TabulatedCurve(NavigableMap<Double, Double> bitsPerHzByDb) {
    this(bitsPerHzByDb, true);
  }

  TabulatedCurve(NavigableMap<Double, Double> bitsPerHzByDb, boolean layered) {
    this.layered = layered;
    NavigableMap<Double, Double> rows = risingPart(bitsPerHzByDb);
    logSinr = rows.keySet().stream().mapToDouble(db -> Math.log(Decibels.ratio(db))).toArray();
    bitsPerHz = rows.values().stream().mapToDouble(Double::doubleValue).toArray();
    minSinr = Decibels.ratio(rows.firstKey());
    saturationSinr = Decibels.ratio(rows.lastKey());
    attenuation = rows.lastEntry().getValue() * Math.log(2) / Math.log1p(saturationSinr);
  }

  private static NavigableMap<Double, Double> risingPart(NavigableMap<Double, Double> given) {
    NavigableMap<Double, Double> rows = new TreeMap<>(given);
    double highest = 0;
    for (double bits : rows.values()) {
      Require.that(bits >= highest, "a rate must not fall as the SINR rises", bits);
      highest = bits;
    }
    Require.positive("the highest rate", highest);
    if (rows.firstEntry().getValue() > 0) {
      rows.put(rows.firstKey() - RAMP_DB, 0.0);
    }
    List<Double> levels = List.copyOf(rows.keySet());
    List<Double> rates = List.copyOf(rows.values());
    int firstRate = (int) rates.stream().filter(bits -> bits == 0).count();
    return rows.subMap(levels.get(firstRate - 1), true, levels.get(rates.indexOf(highest)), true);
  }

  @Override
  public double rateMbps(double bandwidthMhz, double sinr) {
    if (sinr <= minSinr) {
      return 0;
    }
    if (sinr >= saturationSinr) {
      return bandwidthMhz * bitsPerHz[bitsPerHz.length - 1];
    }
    double at = Math.log(sinr);
    int found = Arrays.binarySearch(logSinr, at);
    if (found >= 0) {
      return bandwidthMhz * bitsPerHz[found];
    }
    int above = -found - 1;
    int below = above - 1;
    double part = (at - logSinr[below]) / (logSinr[above] - logSinr[below]);
    return bandwidthMhz * (bitsPerHz[below] + part * (bitsPerHz[above] - bitsPerHz[below]));
  }

  /** Returns the curve with a share of its layers. */
  TabulatedCurve withLayers(double ratio) {
    NavigableMap<Double, Double> rows = new TreeMap<>();
    rows.put(Decibels.of(minSinr), 0.0);
    double highest = 0;
    double[] knees =
        Arrays.stream(logSinr)
            .flatMap(own -> DoubleStream.of(Math.exp(own), ratio * Math.exp(own)))
            .sorted()
            .toArray();
    for (double sinr : knees) {
      // Knees that all but coincide would let rounding make the rate fall.
      if (Decibels.of(sinr) > rows.lastKey() + 1e-6) {
        highest = Math.max(highest, LinkModel.withLayers(ratio, own -> rateMbps(1, own), sinr));
        rows.put(Decibels.of(sinr), highest);
      }
    }
    return new TabulatedCurve(rows);
  }

  @Override
  public double minSinr() {
    return minSinr;
  }

  @Override
  public double saturationSinr() {
    return saturationSinr;
  }

  /** Returns the factor with which Shannon's rate meets the table where that saturates. */
  @Override
  public double attenuation() {
    return attenuation;
  }

  /** The slope is constant between two rows, so each piece's rise is halved over Gauss's nodes. */
  @Override
  public List<Rise> rises(double bandwidthMhz) {
    List<Rise> rises = new ArrayList<>();
    for (int row = 1; row < logSinr.length; row++) {
      double span = logSinr[row] - logSinr[row - 1];
      int pieces = Math.max(1, (int) Math.ceil(span / GAUSS_STEP));
      double width = span / pieces;
      double offset = width / Math.sqrt(12);
      double mbps = bandwidthMhz * (bitsPerHz[row] - bitsPerHz[row - 1]) / pieces / 2;
      for (int piece = 0; piece < pieces; piece++) {
        double middle = logSinr[row - 1] + (piece + 0.5) * width;
        rises.add(new Rise(middle - offset, mbps));
        rises.add(new Rise(middle + offset, mbps));
      }
    }
    return rises;
  }
}
