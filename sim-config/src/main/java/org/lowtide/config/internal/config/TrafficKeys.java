package org.lowtide.config.internal.config;

import static org.lowtide.config.internal.config.Spec.Simple.DURATION;
import static org.lowtide.config.internal.config.Spec.Simple.TEXT;
import static org.lowtide.config.internal.config.Spec.group;
import static org.lowtide.config.internal.config.Spec.key;
import static org.lowtide.config.internal.config.Spec.number;
import static org.lowtide.config.internal.config.Spec.oneOf;
import static org.lowtide.config.internal.config.Spec.oneOrMany;
import static org.lowtide.config.internal.config.Spec.section;
import static org.lowtide.config.internal.config.Spec.whole;

/** The keys on traffic. */
final class TrafficKeys {
  private static final Spec.Many DAY = new Spec.Many(number(0, 1e9));

  static final Spec.Key TRAFFIC =
      section(
          "traffic",
          "Generated from profiles, or measured.",
          key(
              "peak_total_mbps",
              number(0, 1e9),
              "",
              "Scales the traffic so that the window's busiest step totals this, before any crowd."
                  + " Default: no scaling; generated traffic then peaks at each point's own demand,"
                  + " or 1 Mbit/s."),
          key(
              "peak_mbps_per_cell",
              number(0, 1e9),
              "",
              "The same as so much for each cell, which follows a filter on the cells."
                  + " `peak_total_mbps` comes before it."),
          key(
              "seed",
              whole(-9e15, 9e15),
              "",
              "Draws the hotspots and the fluctuation, in place of `seed`."),
          key(
              "fluctuation",
              number(0, 3),
              "0",
              "The standard deviation of a random factor on each point's demand."),
          key("fluctuation_time", DURATION, "30m", "That factor's correlation time."),
          key(
              "profile",
              new Spec.Either(TEXT, DAY),
              "",
              "`earth`, `flat`, `residential`, `office`, a name from `profiles`, or values evenly"
                  + " spaced from midnight. Default: earth."),
          key(
              "profiles",
              new Spec.Named(
                  group(
                      key("weekday", DAY, "", "Values evenly spaced from midnight. Required."),
                      key("weekend", DAY, "", "Default: as on weekdays."))),
              "",
              "Your own profiles, by name."),
          key(
              "mix",
              new Spec.Named(number(0, 1e9)),
              "",
              "Profile names with weights, in place of `profile`. Each gathers around hotspots of"
                  + " its own."),
          key(
              "hotspots",
              whole(1, 10_000),
              "",
              "Hotspots for each profile of the mix. Default: one per 25 points."),
          key("hotspot_radius_m", number(1, 1e6), "100", "Their standard deviation in space."),
          key(
              "file",
              TableKeys.table(
                  false,
                  "time",
                  "date",
                  "hour",
                  "minute",
                  "point",
                  "cell",
                  "demand_mbps",
                  "load",
                  "available",
                  "asleep",
                  "muted",
                  "user_mbps"),
              "",
              "A table of measured traffic: long, wide, or one series."),
          key("per", oneOf("auto", "point", "cell", "network"), "auto", "What a series measures."),
          key(
              "unit",
              oneOf(
                  "bit/s", "kbit/s", "Mbit/s", "Gbit/s", "bit", "kbit", "Mbit", "Gbit", "byte",
                  "kB", "MB", "GB", "TB", "KiB", "MiB", "GiB"),
              "",
              "A rate, or a volume per interval. Default: the header's, else Mbit/s."),
          key(
              "interval",
              DURATION,
              "",
              "The time that a row measures. Default: the usual spacing of the rows."),
          key(
              "stamp",
              oneOf("start", "end"),
              "start",
              "Which end of its interval a row's time marks."),
          key(
              "time_format",
              TEXT,
              "auto",
              "`auto`, `day-first`, `month-first`, `epoch-s`, `epoch-ms`, `excel`, or a pattern"
                  + " such as `yyyyMMddHHmm`."),
          key("time_zone", TEXT, "", "For times that state no offset. Default: the simulation's."),
          key(
              "repeated_hour",
              oneOf("file-order", "first", "second"),
              "file-order",
              "Which is meant when the clocks go back and a local time occurs twice."),
          key(
              "duplicates",
              oneOf("error", "sum", "mean", "drop"),
              "error",
              "Several rows for one series and time. `drop` counts equal ones once, and refuses"
                  + " others."),
          key(
              "missing",
              oneOrMany(TEXT),
              "",
              "Texts that mean no value, such as '#N/A'. An empty field always does."),
          key(
              "gaps",
              oneOf("hold", "zero", "interpolate", "error"),
              "hold",
              "What fills the place of missing rows."),
          key(
              "unavailable_rows",
              oneOf("auto", "sleep", "failure"),
              "auto",
              "What a cell did while it was not available. `auto` tells by the column `asleep`, the"
                  + " rest of the site and the meter."),
          key(
              "empty_rows",
              oneOf("auto", "sleep", "failure", "lost"),
              "auto",
              "What a cell did while its counters were empty or missing. `auto` is sleep where the"
                  + " rest of its sector reports, and a missing row only if that recurs daily."),
          key(
              "outside",
              oneOf("error", "hold"),
              "error",
              "`hold` allows a window beyond the data: zero before it, the last value after it."));

  private TrafficKeys() {}
}
