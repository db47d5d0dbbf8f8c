package org.lowtide.importing.internal.input;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.lowtide.config.internal.config.Given;
import org.lowtide.config.internal.settings.TrafficFileSettings;
import org.lowtide.config.internal.text.Words;
import org.lowtide.importing.internal.tables.Table;
import org.lowtide.importing.internal.tables.Unit;

/** Settles the unit of a table's traffic, from its header and the config. */
record TrafficUnit(TrafficFileSettings keys, TrafficTable source, Cadence cadence) {
  /** A series with more rows than this, of which no two are adjacent, has no mere gaps. */
  private static final int LEAST_STEADY = 12;

  /** Returns the factor from the file's numbers to Mbit/s. */
  double toMbps() {
    Optional<Unit> unit = unit();
    if (unit.isEmpty() || unit.get().kind() == Unit.Kind.RATE) {
      return unit.map(Unit::factor).orElse(1.0);
    }
    checkThatRowsCoverOneInterval();
    return unit.get().factor() * 1000 / cadence.intervalMs();
  }

  /** The config's unit holds, but never silently against the header's. */
  private Optional<Unit> unit() {
    Table table = source.table();
    Optional<Unit> given = keys.unit().flatMap(name -> Unit.of(name.value()));
    if (!table.has(Roles.TRAFFIC)) {
      return given;
    }
    String column = table.columns.label(table.column(Roles.TRAFFIC));
    if (column.matches("(?i).*([^a-z]ul[^a-z]|uplink).*")) {
      table.doubt(
          column
              + " looks like uplink traffic, and Lowtide models the downlink. Name another with "
              + table.key("columns.demand_mbps"));
    }
    boolean configIsSilent = given.isEmpty() && !keys.scaled();
    Optional<Unit> stated = table.columns.unit(Roles.TRAFFIC);
    if (stated.isEmpty()) {
      if (configIsSilent) {
        table.doubt(
            "its header gives no clear unit, so the values were read as Mbit/s. Set traffic.unit");
      }
      return given;
    }
    String header = column + " is in " + Words.quote(stated.get().name());
    boolean isTraffic = Roles.TRAFFIC.kinds().contains(stated.get().kind());
    if (!isTraffic && configIsSilent) {
      throw table.error(
          header
              + ", which is no traffic. Name another with "
              + table.key("columns.demand_mbps")
              + ", or use it as a profile with traffic.peak_total_mbps");
    }
    if (!isTraffic || (given.isPresent() && differ(given.get(), stated.get()))) {
      String reading =
          given.map(own -> own.name() + ", as traffic.unit says").orElse("a profile of traffic");
      table.warn(header + ", but is read as " + reading);
    }
    // A profile that is scaled to a peak needs no unit, so uneven rows must not get it refused.
    boolean headerHolds = isTraffic && (cadence.sampled() || !keys.scaled());
    return given.or(() -> stated.filter(own -> headerHolds));
  }

  private static boolean differ(Unit one, Unit other) {
    return one.kind() != other.kind() || one.factor() != other.factor();
  }

  /** A volume becomes a rate only if all rows cover the same, known time. */
  private void checkThatRowsCoverOneInterval() {
    if (!cadence.sampled()) {
      throw keys.unit()
          .map(Given::origin)
          .orElse(keys.table().origin())
          .error(
              "a volume needs the time that each row covers, and the rows of "
                  + keys.table().path().value()
                  + " are too few or too uneven to show it. Set traffic.interval");
    }
    long intervalMs = cadence.intervalMs();
    boolean anyAtInterval =
        Arrays.stream(Cadence.spacings(source.series(Roles.TRAFFIC).values()))
            .anyMatch(ms -> 2 * ms <= 3 * intervalMs);
    source
        .series(Roles.TRAFFIC)
        .forEach(
            (index, rows) -> {
              long nearestMs =
                  Arrays.stream(Cadence.spacings(List.of(rows))).min().orElse(intervalMs);
              boolean finer = 2 * nearestMs <= intervalMs;
              // A stated interval may leave gaps in every series. If only some have them, their
              // rows are longer.
              boolean coarser =
                  2 * nearestMs > 3 * intervalMs
                      && (keys.intervalMs().isEmpty()
                          || (rows.timesMs().length > LEAST_STEADY && anyAtInterval));
              if (finer || coarser) {
                throw source
                    .table()
                    .error(
                        "rows are taken to cover "
                            + Words.duration(intervalMs)
                            + ", but the nearest two of "
                            + source.layout().name(index)
                            + " lie "
                            + Words.duration(nearestMs)
                            + " apart. Set traffic.interval to the time that a row covers. If"
                            + " series differ in that, run them apart with traffic.file.where, or"
                            + " export rates");
              }
            });
  }
}
