package org.lowtide.importing.internal.input;

import java.time.ZoneId;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lowtide.config.internal.settings.PowerSettings;
import org.lowtide.config.internal.settings.TrafficFileSettings;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.importing.internal.tables.Table;
import org.lowtide.importing.internal.tables.TimeReader;
import org.lowtide.importing.internal.tables.Unit;
import org.lowtide.traffic.internal.source.Series;

/**
 * Metered energy, as each meter's mean power over time. A meter is one radio's, and numbered like
 * it, or else a whole site's.
 */
public final class MeterTable {
  private static final double JOULES_PER_WH = 3600;
  private static final Pattern MEAN_POWER =
      Pattern.compile(
          "(?i)(?!.*(energy|total|sum))(power|.*watt.*|(?=.*(avg|average|mean)).*(power|pwr).*)");

  /**
   * A register that stands still in more than this share of its rows is too coarse to show them.
   */
  private static final double MOST_STANDING = 0.25;

  public final Table table;
  public final long intervalMs;
  public final boolean bySite;

  /** The watts of one step in the last digit that any reading has. */
  public final double resolutionW;

  /** By meter, the radios that it measures. */
  public final int[][] radiosOf;

  /** By meter, the start of each interval and the mean watts in it. */
  public final Map<Integer, Samples.Sorted> watts = new TreeMap<>();

  /** The meters whose energy stood again on each of their cells' rows. */
  public final BitSet repeated;

  private final int[] meterOf;

  /**
   * The sites are given as their cells, by name. Rows with the names of other parts are passed
   * over.
   */
  public MeterTable(
      PowerSettings keys,
      TrafficFileSettings traffic,
      RadioNetwork network,
      Map<String, int[]> sites,
      Set<String> elsewhere,
      ZoneId zone,
      Notes notes) {
    table =
        Table.open(
            keys.meter().orElseThrow(),
            List.of(
                TimeReader.TIME,
                TimeReader.DATE,
                TimeReader.HOUR,
                TimeReader.MINUTE,
                MeterIds.RADIO,
                MeterIds.CELL,
                MeterIds.SITE,
                MeterReader.ENERGY),
            notes);
    MeterIds ids = MeterIds.find(table, network, sites, elsewhere);
    bySite = ids.bySite();
    radiosOf = ids.radiosOf();
    meterOf = new int[network.radioCount()];
    IntStream.range(0, radiosOf.length)
        .forEach(meter -> Arrays.stream(radiosOf[meter]).forEach(r -> meterOf[r] = meter));
    MeterReader reader = new MeterReader(table, ids, traffic);
    Map<Integer, Samples.Sorted> readings = reader.read(zone);
    repeated = reader.repeated;
    if (!repeated.isEmpty()) {
      table.warn(
          "for "
              + Words.count(repeated.cardinality(), bySite ? "site" : "radio")
              + ", several rows repeat one energy, as on each of a radio's cells. It was counted"
              + " once");
    }
    long[] spacings = Cadence.spacings(readings.values());
    if (spacings.length == 0) {
      throw table.error("no radio of the network has two readings");
    }
    intervalMs = Cadence.median(spacings);
    Optional<Double> perWatt = wattsPerUnit();
    double toWatts = perWatt.orElse(JOULES_PER_WH * 1000 / intervalMs);
    convert(readings, keys.readings(), traffic.stampLagMs(intervalMs), perWatt);
    resolutionW = toWatts * lastDigit(readings.values());
    if (isCoarse()) {
      table.warn(
          "its readings come in steps of "
              + Words.number(resolutionW)
              + " W, so what sleep saves is known no better than that. Export more decimals");
    }
  }

  /**
   * Returns the largest power of ten of which all readings are multiples; zero if that is below
   * one.
   */
  private static double lastDigit(Collection<Samples.Sorted> meters) {
    return DoubleStream.of(1e4, 1e3, 100, 10, 1)
        .filter(
            digit ->
                meters.stream()
                    .flatMapToDouble(rows -> Arrays.stream(rows.values()))
                    .allMatch(value -> Math.abs(value / digit - Math.rint(value / digit)) < 1e-6))
        .findFirst()
        .orElse(0);
  }

  /** Returns whether one step of the last digit is a tenth of the mean reading, or more. */
  public boolean isCoarse() {
    return 10 * resolutionW
        > watts.values().stream()
            .flatMapToDouble(rows -> Arrays.stream(rows.values()))
            .average()
            .orElse(0);
  }

  private void convert(
      Map<Integer, Samples.Sorted> readings,
      PowerSettings.Readings stated,
      long lagMs,
      Optional<Double> perWatt) {
    double toWatts = perWatt.orElse(JOULES_PER_WH * 1000 / intervalMs);
    boolean guessed =
        stated == PowerSettings.Readings.AUTO
            && perWatt.isEmpty()
            && Registers.fit(readings.values(), intervalMs, toWatts);
    if (!guessed && stated != PowerSettings.Readings.CUMULATIVE) {
      readings.forEach((meter, rows) -> watts.put(meter, rows.shifted(-lagMs).scaled(toWatts)));
      return;
    }
    if (perWatt.isPresent()) {
      throw table.error(
          "its values are watts, which no register adds up. Remove power.meter_readings, or set "
              + table.key("columns.energy_wh.unit"));
    }
    if (guessed) {
      table.warn(
          "its readings count up, so they were read as a cumulative register. power.meter_readings"
              + " states that");
    }
    // A register is read at an instant, whichever end of a row the counters are stamped with.
    readings.forEach(
        (meter, rows) -> watts.put(meter, Registers.differences(rows, intervalMs).scaled(toWatts)));
    watts.values().removeIf(rows -> rows.values().length == 0);
    double standing =
        watts.values().stream()
            .flatMapToDouble(rows -> Arrays.stream(rows.values()))
            .map(own -> own == 0 ? 1 : 0)
            .average()
            .orElse(1);
    if (standing > MOST_STANDING) {
      throw table.error(
          Words.format(
              "as a cumulative register it stands still in %.0f %% of its rows, so it is too coarse"
                  + " to fit. Export more decimals, or see power.meter_readings",
              100 * standing));
    }
  }

  /**
   * Returns the factor to watts, if the values are powers. The table has already turned any unit of
   * energy into Wh.
   */
  private Optional<Double> wattsPerUnit() {
    Optional<Unit> unit = table.columns.unit(MeterReader.ENERGY);
    if (unit.isPresent()) {
      return unit.filter(own -> own.kind() == Unit.Kind.POWER).map(Unit::factor);
    }
    boolean power =
        MEAN_POWER.matcher(table.columns.name(table.column(MeterReader.ENERGY))).matches()
            && !table.columns.isStated(MeterReader.ENERGY);
    table.doubt(
        "its header gives no unit, so the values were read as "
            + (power ? "mean watts" : "Wh")
            + ". Set "
            + table.key("columns.energy_wh.unit"));
    return power ? Optional.of(1.0) : Optional.empty();
  }

  public int meterOf(int radio) {
    return meterOf[radio];
  }

  /** Returns a meter's watts at times that are so much later, if it has any. */
  public Optional<Series> series(int meter, long shiftMs) {
    return Optional.ofNullable(watts.get(meter))
        .map(
            rows ->
                new Series(
                    rows.shifted(shiftMs).timesMs(), rows.values(), intervalMs, Series.Gaps.ZERO));
  }

  /** Returns the watts of the meter that measures a radio, as they are stamped. */
  public Optional<Series> ofRadio(int radio) {
    return radio < 0 ? Optional.empty() : series(meterOf[radio], 0);
  }
}
