package org.lowtide.importing.internal.input;

import java.time.ZoneId;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.lowtide.config.internal.settings.TrafficFileSettings;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.engine.Reporting;
import org.lowtide.core.internal.engine.Timeline;
import org.lowtide.importing.internal.tables.Role;
import org.lowtide.traffic.internal.source.Series;

/** A table of traffic as rates over time, with its interval, its unit and its gaps settled. */
public final class Measurements {
  public final TrafficTable source;

  /**
   * By the index of a point or cell, its Mbit/s. A table without volumes gives its load here, in
   * the file's unit, until {@link #scaled} turns that into traffic.
   */
  public final Map<Integer, Series> series;

  public final long firstMs;
  public final long endMs;
  public final long intervalMs;

  /** Whether the rows are samples at a steady pace, rather than a few changes of demand. */
  public final boolean sampled;

  private final TrafficNotes notes;
  private final Optional<String> gaps;

  private Measurements(TrafficNotes notes, Optional<String> gaps, Map<Integer, Series> series) {
    this.notes = notes;
    this.gaps = gaps;
    this.series = Collections.unmodifiableMap(series);
    source = notes.source();
    Cadence cadence = notes.cadence();
    intervalMs = cadence.intervalMs();
    sampled = cadence.sampled();
    firstMs = cadence.firstMs() - notes.keys().stampLagMs(intervalMs);
    endMs = firstMs + (cadence.lastMs() - cadence.firstMs()) + intervalMs;
  }

  /** Settles what the table's numbers mean, and notes what was found. */
  public static Measurements of(
      TrafficFileSettings keys, TrafficTable source, ZoneId zone, Notes notes) {
    Map<Integer, Samples.Sorted> rows = source.series(source.layout().read().get(0));
    Cadence cadence = Cadence.of(rows.values(), keys.intervalMs());
    TrafficNotes found = new TrafficNotes(keys, source, cadence, zone);
    found.describeValues(notes);
    Optional<String> gaps = found.describeGaps(notes);
    double toMbps =
        source.layout().hasVolume() ? new TrafficUnit(keys, source, cadence).toMbps() : 1;
    Map<Integer, Series> series = new TreeMap<>();
    rows.forEach((index, own) -> series.put(index, rates(own, toMbps, keys, cadence)));
    return new Measurements(found, gaps, series);
  }

  private static Series rates(
      Samples.Sorted rows, double toMbps, TrafficFileSettings keys, Cadence cadence) {
    long intervalMs = cadence.intervalMs();
    Series.Gaps filling = keys.gaps().orElse(Series.Gaps.HOLD);
    // A series that stops before the others has a gap too, with no later row to end it.
    boolean stopsEarly = intervalMs > 0 && rows.lastMs() + intervalMs <= cadence.lastMs();
    Samples.Sorted whole =
        filling == Series.Gaps.ZERO && stopsEarly
            ? rows.withZeros(rows.lastMs() + intervalMs)
            : rows;
    Samples.Sorted mbps = whole.shifted(-keys.stampLagMs(intervalMs)).scaled(toMbps);
    return new Series(mbps.timesMs(), mbps.values(), intervalMs, filling);
  }

  /** Returns these measurements with each series times a factor of its own. */
  public Measurements scaled(IntToDoubleFunction factor) {
    Map<Integer, Series> scaled = new TreeMap<>();
    series.forEach(
        (index, own) -> {
          double[] mbps = Vectors.scaled(own.mbps(), factor.applyAsDouble(index));
          scaled.put(index, new Series(own.timesMs(), mbps, intervalMs, own.gaps()));
        });
    return new Measurements(notes, gaps, scaled);
  }

  /**
   * Returns a further column's series by cell, each value mapped as given, and zero in its gaps.
   */
  public Map<Integer, Series> further(Role role, DoubleUnaryOperator mapping) {
    Map<Integer, Series> further = new TreeMap<>();
    source
        .series(role)
        .forEach(
            (index, rows) -> {
              long[] timesMs = rows.shifted(-notes.keys().stampLagMs(intervalMs)).timesMs();
              double[] values = Arrays.stream(rows.values()).map(mapping).toArray();
              further.put(index, new Series(timesMs, values, intervalMs, Series.Gaps.ZERO));
            });
    return further;
  }

  /** Returns when the rows become known. A few changes of demand are seen as they happen. */
  public Reporting reporting(Timeline timeline) {
    return sampled ? new Reporting(firstMs - timeline.epochMs(0), intervalMs) : Reporting.AT_ONCE;
  }

  public String time(long epochMs) {
    return notes.time(epochMs);
  }

  /** Warns of any gaps, and says how much traffic filling them adds between two times. */
  public void warnOfGaps(long fromMs, long toMs) {
    gaps.ifPresent(found -> notes.warnOfFilling(found, series.values(), fromMs, toMs));
  }
}
