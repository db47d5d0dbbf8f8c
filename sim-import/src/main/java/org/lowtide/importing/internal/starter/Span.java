package org.lowtide.importing.internal.starter;

import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.set.mutable.primitive.LongHashSet;
import org.lowtide.app.InputException;
import org.lowtide.config.internal.config.Given;
import org.lowtide.config.internal.config.Origin;
import org.lowtide.importing.internal.tables.TimeReader;

/**
 * The times of a table of traffic.
 *
 * @param intervalMs their usual spacing
 * @param lengthMs the time that they cover
 * @param local whether they state no zone
 * @param repeats whether a series has several rows at one time
 * @param order the order of day and month, where it had to be assumed
 */
record Span(
    long intervalMs, long lengthMs, boolean local, boolean repeats, Optional<String> order) {
  static Span of(Survey survey) {
    try {
      return read(survey, Optional.empty());
    } catch (InputException e) {
      if (!String.valueOf(e.getMessage()).contains("day or the month")) {
        throw e;
      }
      return read(survey, Optional.of("day-first"));
    }
  }

  private static Span read(Survey survey, Optional<String> order) {
    if (survey.guessed.contains("time")) {
      survey.table.columns.assign(TimeReader.TIME, Optional.empty(), survey.column("time"));
    }
    TimeReader reader =
        new TimeReader(
            survey.table,
            new Given<>(order.orElse("auto"), new Origin("", "traffic.time_format", false)),
            ZoneOffset.UTC);
    LongHashSet seen = new LongHashSet();
    survey.table.peek(
        row -> {
          if (!row.isTotal()) {
            seen.add(reader.read(row).epochMs());
          }
          return true;
        });
    long[] times = seen.toSortedArray();
    long[] spacings =
        IntStream.range(1, times.length).mapToLong(i -> times[i] - times[i - 1]).sorted().toArray();
    long intervalMs = spacings.length == 0 ? 3_600_000 : spacings[(spacings.length - 1) / 2];
    int id = survey.columns.getOrDefault("cell", survey.columns.getOrDefault("point", -1));
    List<String> keys =
        survey.rows.stream()
            .filter(row -> !row.isTotal())
            .map(row -> reader.read(row) + (id < 0 ? "" : row.text(id)))
            .toList();
    return new Span(
        intervalMs,
        intervalMs + (times.length == 0 ? 0 : times[times.length - 1] - times[0]),
        reader.sawLocalTimes(),
        new HashSet<>(keys).size() < keys.size() && (id >= 0 || !survey.has("load")),
        order);
  }
}
