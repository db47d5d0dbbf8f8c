package org.lowtide.importing.internal.counters;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.importing.internal.input.Label;
import org.lowtide.importing.internal.input.Measurements;
import org.lowtide.importing.internal.input.Roles;
import org.lowtide.importing.internal.input.TrafficTable;
import org.lowtide.importing.internal.network.NetworkLoader;
import org.lowtide.importing.internal.tables.Role;
import org.lowtide.importing.internal.tables.Table;
import org.lowtide.traffic.internal.source.Series;

/** Each cell's measured traffic, load, sleep and user throughput. Times are epoch times. */
public final class Counters {
  /** Where there is load but no volume, every cell is taken to carry this at full load. */
  private static final double MBPS_PER_MHZ = 2;

  /** A cell counts as awake if it was for this share of a time, which keeps the error least. */
  private static final double MOSTLY = 0.5;

  /** A cell that was awake for no more than this share of a time is not taken to carry a sector. */
  private static final double HARDLY = 0.1;

  /** The measurements, with series of traffic that are made from the load if they had no volume. */
  public final Measurements data;

  public final int cells;

  /** What each cell would carry at the assumed efficiency. */
  final double[] assumedMbps;

  private final @Nullable Series[] traffic;
  private final @Nullable Series[] load;
  private final @Nullable Series[] asleep;
  private final @Nullable Series[] user;

  private final int[][] sectors;

  private Counters(
      Measurements data,
      double[] assumedMbps,
      double perLoad,
      double perAvailable,
      int[][] sectors) {
    this.data = data;
    this.assumedMbps = assumedMbps;
    this.sectors = sectors;
    cells = assumedMbps.length;
    traffic = byCell(data.series);
    load = byCell(data.further(Roles.LOAD, value -> Math.min(1, perLoad * value)));
    asleep = byCell(data.further(Roles.AVAILABLE, value -> Math.max(0, 1 - perAvailable * value)));
    user = byCell(data.further(Roles.USER_RATE, value -> value));
  }

  /** Returns the counters of a table that has a series for each cell. */
  public static Counters of(Measurements data, NetworkLoader.Loaded loaded) {
    double[] assumedMbps =
        Vectors.of(loaded.network().cellCount(), b -> MBPS_PER_MHZ * bandwidthMhz(loaded, b));
    double perLoad = shareFactor(data.source, Roles.LOAD);
    double perAvailable = shareFactor(data.source, Roles.AVAILABLE);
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
    return new Counters(traffic, assumedMbps, perLoad, perAvailable, loaded.closedSectors());
  }

  private static double bandwidthMhz(NetworkLoader.Loaded loaded, int cell) {
    String own =
        loaded
            .rows()
            .get(cell)
            .labels()
            .getOrDefault(Label.BANDWIDTH_MHZ, "")
            .replaceFirst("(?i)\\s*MHz$", "")
            .replace(',', '.');
    return own.matches("\\d{1,4}(\\.\\d+)?") && Double.parseDouble(own) > 0
        ? Double.parseDouble(own)
        : loaded.carriers().get(loaded.network().carrier(cell)).bandwidthMhz();
  }

  /** A share with no unit is in per cent if it passes one by more than rounding. */
  private static double shareFactor(TrafficTable source, Role role) {
    Table table = source.table();
    double highest =
        source.series(role).values().stream()
            .flatMapToDouble(rows -> Arrays.stream(rows.values()))
            .max()
            .orElse(0);
    if (highest <= Roles.HIGHEST_SHARE) {
      return 1;
    }
    String column = table.columns.label(table.column(role)) + " reaches " + Words.number(highest);
    if (highest > 100 * Roles.HIGHEST_SHARE || table.columns.unit(role).isPresent()) {
      throw table.error(
          column
              + ", so it is no share. Name another column, or give its 'scale', under "
              + table.key("columns." + role.name()));
    }
    table.warn(
        column
            + ", so it was read as per cent. "
            + table.key("columns." + role.name() + ".unit")
            + " states that");
    return 0.01;
  }

  private @Nullable Series[] byCell(Map<Integer, Series> series) {
    @Nullable Series[] all = new Series[cells];
    series.forEach((cell, own) -> all[cell] = own);
    return all;
  }

  public boolean hasVolume() {
    return data.source.layout().hasVolume();
  }

  public boolean hasAvailability() {
    return data.source.layout().read().contains(Roles.AVAILABLE);
  }

  private static double mean(@Nullable Series series, long fromMs, long toMs) {
    return series != null && series.covers(fromMs, toMs)
        ? series.meanMbps(fromMs, toMs)
        : Double.NaN;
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
    double share = mean(asleep[cell], fromMs, toMs);
    return Double.isNaN(share) ? 1 : 1 - share;
  }

  /**
   * Returns the cells that were awake for at least half of a time. A sector that had traffic keeps
   * its busiest.
   */
  public BitSet awake(long fromMs, long toMs) {
    BitSet awake = Sets.where(cells, b -> awakeShare(b, fromMs, toMs) >= MOSTLY);
    for (int[] sector : sectors) {
      if (!Sets.any(sector, awake)) {
        int[] busiest =
            Vectors.best(
                sector,
                1,
                b -> awakeShare(b, fromMs, toMs) > HARDLY ? trafficMbps(b, fromMs, toMs) : 0);
        awake.or(Sets.of(busiest));
      }
    }
    return awake;
  }

  /** Returns every cell's traffic. */
  public double[] trafficMbps(long fromMs, long toMs) {
    return Vectors.of(cells, b -> trafficMbps(b, fromMs, toMs));
  }
}
