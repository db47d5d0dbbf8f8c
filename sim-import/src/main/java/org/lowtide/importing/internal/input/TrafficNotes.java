package org.lowtide.importing.internal.input;

import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lowtide.config.internal.settings.TrafficFileSettings;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.internal.Vectors;
import org.lowtide.traffic.internal.source.Series;

/** Says what a table of traffic holds, and where it has gaps. */
record TrafficNotes(TrafficFileSettings keys, TrafficTable source, Cadence cadence, ZoneId zone) {
  /** So many rows of zeros in a run look like lost data. Fewer may be a quiet night. */
  private static final int SUSPECT_ZERO_ROWS = 12;

  /** Filling that adds more than this share of the traffic moves results enough to need advice. */
  private static final double NOTABLE_FILL = 0.01;

  private Map<Integer, Samples.Sorted> rows() {
    return source.series(source.layout().read().get(0));
  }

  String time(long epochMs) {
    return Words.time(Instant.ofEpochMilli(epochMs).atZone(zone));
  }

  /** Notes the table's size, span and totals. */
  void describeValues(Notes notes) {
    Collection<Samples.Sorted> series = rows().values();
    DoubleSummaryStatistics values =
        series.stream().flatMapToDouble(own -> Arrays.stream(own.values())).summaryStatistics();
    double[] totals = totalsByTime(series);
    int peak = 0;
    for (int i = 0; i < totals.length; i++) {
      peak = totals[i] > totals[peak] ? i : peak;
    }
    String pace = cadence.intervalMs() > 0 ? ", every " + Words.duration(cadence.intervalMs()) : "";
    notes.fact(
        "",
        Words.format(
            "%,d series per %s, %s, %s%s",
            series.size(),
            source.layout().noun(),
            Words.count(totals.length, "time"),
            Words.count(values.getCount(), "value"),
            pace));
    notes.fact("", "from " + time(cadence.firstMs()) + " to " + time(cadence.lastMs()));
    notes.fact(
        "",
        Words.format(
            "in the file's unit: total %,.3f; peak %,.3f at %s; highest single value %,.3f",
            Vectors.sum(totals), totals[peak], time(cadence.timesMs()[peak]), values.getMax()));
    if (totals[peak] > 0) {
      warnOfSilence(totals);
    }
  }

  private double[] totalsByTime(Collection<Samples.Sorted> series) {
    long[] timesMs = cadence.timesMs();
    double[] totals = new double[timesMs.length];
    for (Samples.Sorted own : series) {
      for (int i = 0; i < own.values().length; i++) {
        long timeMs = own.timesMs()[i];
        int at = timesMs[i] == timeMs ? i : Arrays.binarySearch(timesMs, timeMs);
        totals[at] += own.values()[i];
      }
    }
    return totals;
  }

  private void warnOfSilence(double[] totals) {
    int run = 0;
    int longest = 0;
    int start = 0;
    for (int i = 0; i < totals.length; i++) {
      run = totals[i] == 0 ? run + 1 : 0;
      if (run > longest) {
        longest = run;
        start = i - run + 1;
      }
    }
    if (longest >= SUSPECT_ZERO_ROWS) {
      source
          .table()
          .warn(
              "all traffic is zero for "
                  + Words.duration(longest * cadence.intervalMs())
                  + " from "
                  + time(cadence.timesMs()[start])
                  + ". If that is missing data, list the zero as it is spelt in traffic.missing");
    }
  }

  /** Notes the gaps, and returns them in words if there are any. */
  Optional<String> describeGaps(Notes notes) {
    if (!cadence.sampled()) {
      notes.fact("", "rows at no steady pace: each holds until the next");
      return Optional.empty();
    }
    Optional<String> gaps = findGaps();
    if (gaps.isPresent() && keys.gaps().isEmpty()) {
      throw source.table().error(gaps.get() + ". Set traffic.gaps to hold, zero or interpolate");
    }
    notes.fact("", gaps.orElse("no gaps"));
    return gaps;
  }

  private Optional<String> findGaps() {
    long intervalMs = cadence.intervalMs();
    long missing = 0;
    String first = "";
    for (Map.Entry<Integer, Samples.Sorted> series : rows().entrySet()) {
      long[] times = series.getValue().timesMs();
      for (int i = 0; i <= times.length; i++) {
        long afterMs = i == 0 ? cadence.firstMs() - intervalMs : times[i - 1];
        long beforeMs = i == times.length ? cadence.lastMs() + intervalMs : times[i];
        long absent = cadence.absentBetween(afterMs, beforeMs);
        if (absent > 0 && missing == 0) {
          first = source.layout().name(series.getKey()) + " at " + time(afterMs + intervalMs);
        }
        missing += absent;
      }
    }
    if (missing == 0) {
      return Optional.empty();
    }
    long[] all = cadence.timesMs();
    long everywhere =
        IntStream.range(1, all.length)
            .mapToLong(i -> cadence.absentBetween(all[i - 1], all[i]))
            .sum();
    return Optional.of(
        "gaps: "
            + Words.count(missing, "value")
            + " missing, among them "
            + Words.count(everywhere, "time")
            + " in every series; first for "
            + first);
  }

  /** Warns of the gaps, and says how much traffic filling them adds between two times. */
  void warnOfFilling(String gaps, Collection<Series> series, long fromMs, long toMs) {
    double filledMbps = 0;
    double bareMbps = 0;
    for (Series own : series) {
      filledMbps += own.meanMbps(fromMs, toMs);
      bareMbps += unfilledMbps(own, fromMs, toMs);
    }
    double addedMbps = Math.max(0, filledMbps - bareMbps);
    String warning =
        gaps
            + ". They are filled by traffic.gaps: "
            + Words.keyword(keys.gaps().orElseThrow())
            + ", and with zero before a series begins. That adds ";
    if (source.layout().hasVolume() && !keys.scaled()) {
      warning += Words.format("%,.3f Gbit, ", addedMbps * (toMs - fromMs) / 1e6);
    }
    warning +=
        Words.format(
            "%.1f %% of the window's traffic", filledMbps > 0 ? 100 * addedMbps / filledMbps : 0);
    boolean notable = addedMbps > NOTABLE_FILL * filledMbps;
    if (notable) {
      warning +=
          source.layout().read().contains(Roles.LOAD)
              ? ". If the cells slept then, set traffic.empty_rows to 'sleep'"
              : ". If the cells were shut down, set it to 'zero', or name a column with "
                  + source.table().key("columns.available");
    }
    if (notable && !keys.gapsStated()) {
      source.table().doubt(warning + ". If the rows were lost, set traffic.gaps to 'hold'");
    } else {
      source.table().warn(warning);
    }
  }

  /** Returns a series' mean with nothing in its gaps, nor after its last row. */
  private static double unfilledMbps(Series series, long fromMs, long toMs) {
    long[] timesMs = series.timesMs();
    long untilMs = Math.min(toMs, timesMs[timesMs.length - 1] + series.intervalMs());
    if (untilMs <= fromMs) {
      return 0;
    }
    Series unfilled = new Series(timesMs, series.mbps(), series.intervalMs(), Series.Gaps.ZERO);
    return unfilled.meanMbps(fromMs, untilMs) * (untilMs - fromMs) / (toMs - fromMs);
  }
}
