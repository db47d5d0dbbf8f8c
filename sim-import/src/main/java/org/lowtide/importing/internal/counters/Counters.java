package org.lowtide.importing.internal.counters;

import java.time.ZoneId;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lowtide.config.internal.settings.TrafficFileSettings;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.internal.Vectors;
import org.lowtide.importing.internal.input.Measurements;
import org.lowtide.importing.internal.input.MeterTable;
import org.lowtide.importing.internal.input.Roles;
import org.lowtide.importing.internal.input.TrafficTable;
import org.lowtide.importing.internal.network.LoadedNetwork;
import org.lowtide.traffic.internal.source.Series;

/** Each cell's measured traffic, load, sleep and user throughput. Times are epoch times. */
public final class Counters {
  /** Where there is load but no volume, every cell is taken to carry this at full load. */
  private static final double MBPS_PER_MHZ = 2;

  /** The measurements, with series of traffic that are made from the load if they had no volume. */
  public final Measurements data;

  public final int cells;
  public final RowStates states;

  /** What each cell would carry at the assumed efficiency. */
  final double[] assumedMbps;

  private final @Nullable Series[] traffic;
  private final @Nullable Series[] load;

  private final @Nullable Series[] user;

  final int[][] sectors;

  private Counters(
      Measurements data, double[] assumedMbps, double perLoad, RowStates states, int[][] sectors) {
    this.states = states;
    this.data = data;
    this.assumedMbps = assumedMbps;
    this.sectors = sectors;
    cells = assumedMbps.length;
    traffic = byCell(data.series);
    load = byCell(data.further(Roles.LOAD, value -> Math.min(1, perLoad * value)));

    user = byCell(data.further(Roles.USER_RATE, value -> value));
  }

  /** Returns the counters of a table that has a series for each cell. */
  public static Counters of(
      TrafficFileSettings keys,
      TrafficTable table,
      LoadedNetwork loaded,
      Optional<MeterTable> meter,
      ZoneId zone,
      Notes notes) {
    RowStates states = RowStates.of(keys, table, loaded, meter, notes);
    Measurements data = Measurements.of(keys, states.filled(table), zone, notes);
    double[] assumedMbps =
        Vectors.of(loaded.network().cellCount(), b -> MBPS_PER_MHZ * loaded.bandwidthMhz(b));
    double perLoad = new Shares(table, data.intervalMs).factor(Roles.LOAD);
    Measurements traffic = data;
    if (!data.source.layout().hasVolume()) {
      traffic = data.scaled(b -> perLoad * assumedMbps[b]);
      data.source
          .table()
          .warn(
              "it has load but no volume, so every cell is assumed to carry "
                  + Words.number(MBPS_PER_MHZ)
                  + " Mbit/s per MHz. Figures in bits are then only relative");
    }
    return new Counters(traffic, assumedMbps, perLoad, states, loaded.closedSectors());
  }

  private @Nullable Series[] byCell(Map<Integer, Series> series) {
    @Nullable Series[] all = new Series[cells];
    series.forEach((cell, own) -> all[cell] = own);
    return all;
  }

  public boolean hasVolume() {
    return data.source.layout().hasVolume();
  }

  /** Returns whether the table has a column that would show sleep, or shows some without one. */
  public boolean knowsSleep() {
    return states.showsSleep()
        || Stream.of(Roles.AVAILABLE, Roles.ASLEEP).anyMatch(data.source.layout().read()::contains);
  }

  private static double mean(@Nullable Series series, long fromMs, long toMs) {
    return series != null && series.covers(fromMs, toMs)
        ? series.meanMbps(fromMs, toMs)
        : Double.NaN;
  }

  /** Returns the number of the row that holds a time. */
  public int row(long timeMs) {
    return states.grid.row(timeMs);
  }

  /** Returns the traffic, with its gaps filled as the config says. */
  public double trafficMbps(int cell, long fromMs, long toMs) {
    Series own = traffic[cell];
    return own == null ? 0 : own.meanMbps(fromMs, toMs);
  }

  /** Returns the traffic, and NaN where it was not measured. */
  double measuredMbps(int cell, long fromMs, long toMs) {
    return mean(traffic[cell], fromMs, toMs);
  }

  /** Returns the load, and NaN where it was not measured. */
  public double load(int cell, long fromMs, long toMs) {
    return mean(load[cell], fromMs, toMs);
  }

  /** Returns the users' throughput, and NaN where it was not measured. */
  public double userMbps(int cell, long fromMs, long toMs) {
    return mean(user[cell], fromMs, toMs);
  }

  /**
   * Returns the share of the time that the cell was awake. Where nothing says otherwise, it was.
   */
  public double awakeShare(int cell, long fromMs, long toMs) {
    return Math.max(0, 1 - states.asleep(cell, fromMs, toMs) - states.failed(cell, fromMs, toMs));
  }
}
