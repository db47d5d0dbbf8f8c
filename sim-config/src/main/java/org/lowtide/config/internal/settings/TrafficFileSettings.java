package org.lowtide.config.internal.settings;

import java.util.Optional;
import java.util.Set;
import org.lowtide.config.internal.config.Config;
import org.lowtide.config.internal.config.Given;
import org.lowtide.traffic.internal.source.Series;

/**
 * How to read measured traffic.
 *
 * @param table the table
 * @param per what a series measures: point, cell, network, or auto
 * @param unit the values' unit
 * @param scaled whether the traffic is scaled to a peak, so that its unit does not matter
 * @param intervalMs the time that a row measures
 * @param stampedAtEnd whether a row's time marks the end of its interval
 * @param timeFormat how times are written
 * @param repeatedHour which of a local time's two instants is meant
 * @param duplicates what becomes of several rows for one series and time
 * @param missing the texts that mean no value
 * @param gaps what fills the place of missing rows; nothing if they are refused
 * @param gapsStated whether the config says that
 * @param holdOutside whether the window may reach beyond the data
 * @param unavailableRows what a cell did while it was not available
 * @param emptyRows what a cell did while its counters were empty
 */
public record TrafficFileSettings(
    TableSettings table,
    String per,
    Optional<Given<String>> unit,
    boolean scaled,
    Optional<Long> intervalMs,
    boolean stampedAtEnd,
    Given<String> timeFormat,
    RepeatedHour repeatedHour,
    Duplicates duplicates,
    Set<String> missing,
    Optional<Series.Gaps> gaps,
    boolean gapsStated,
    boolean holdOutside,
    Silence unavailableRows,
    Silence emptyRows) {
  /** Which is meant when the clocks go back and a local time occurs twice. */
  public enum RepeatedHour {
    FILE_ORDER,
    FIRST,
    SECOND
  }

  /** What becomes of several rows for one series and time. */
  public enum Duplicates {
    ERROR,
    SUM,
    MEAN,
    DROP
  }

  /** Why a cell carried nothing, or reported nothing. */
  public enum Silence {
    AUTO,
    SLEEP,
    FAILURE,
    LOST
  }

  /** Returns how long after its start a row that covers an interval is stamped. */
  public long stampLagMs(long rowMs) {
    return stampedAtEnd ? rowMs : 0;
  }

  static TrafficFileSettings read(Config keys) {
    return new TrafficFileSettings(
        TableSettings.values(keys.at("file")),
        keys.at("per").text(),
        keys.at("unit").givenText(),
        keys.at("peak_total_mbps").isSet() || keys.at("peak_mbps_per_cell").isSet(),
        keys.at("interval").ifSet(Config::millis),
        keys.at("stamp").is("end"),
        keys.at("time_format").given(Config::text),
        keys.at("repeated_hour").choice(RepeatedHour.class),
        keys.at("duplicates").choice(Duplicates.class),
        Set.copyOf(keys.at("missing").texts()),
        keys.at("gaps").is("error")
            ? Optional.empty()
            : Optional.of(keys.at("gaps").choice(Series.Gaps.class)),
        keys.at("gaps").isSet(),
        keys.at("outside").is("hold"),
        keys.at("unavailable_rows").choice(Silence.class),
        keys.at("empty_rows").choice(Silence.class));
  }
}
