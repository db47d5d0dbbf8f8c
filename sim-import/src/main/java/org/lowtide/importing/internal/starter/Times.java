package org.lowtide.importing.internal.starter;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;
import org.eclipse.collections.impl.set.mutable.primitive.LongHashSet;
import org.lowtide.app.InputException;
import org.lowtide.config.internal.config.Given;
import org.lowtide.config.internal.config.Origin;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.internal.engine.Timeline;
import org.lowtide.importing.internal.tables.Role;
import org.lowtide.importing.internal.tables.TimeColumns;
import org.lowtide.importing.internal.tables.TimeReader;
import org.lowtide.importing.internal.tables.Vocabulary;

/**
 * The times of a table.
 *
 * @param columns the columns that hold them, by role
 * @param format how they are written
 * @param doubt what the user has to confirm or correct about that
 * @param atEnd whether they mark the ends of rows
 * @param local whether they state no zone
 * @param byRow each sampled row's, as if it were UTC
 * @param all the different ones in the whole table, rising
 */
record Times(
    Map<Role, Field> columns,
    String format,
    Optional<String> doubt,
    boolean atEnd,
    boolean local,
    long[] byRow,
    long[] all) {
  private static final long HOUR_MS = 3_600_000;
  private static final List<String> FORMATS =
      List.of(
          "auto",
          "day-first",
          "month-first",
          "yyyyMMddHHmmss",
          "yyyyMMddHHmm",
          "yyyyMMddHH",
          "yyyyMMdd HH:mm",
          "yyyyMMdd HH:mm:ss",
          "yyyyMMdd",
          "yyyy年M月d日 H:mm",
          "yyyy年M月d日 H:mm:ss",
          "excel");

  /** Zones whose clocks change at different local times. The others change with one of these. */
  private static final List<ZoneId> ZONES =
      Stream.of(
              "Europe/Berlin",
              "Europe/London",
              "Europe/Helsinki",
              "America/New_York",
              "Australia/Sydney",
              "Pacific/Auckland")
          .map(ZoneId::of)
          .toList();

  /** Returns a table's times, if a column seems to hold any. */
  static Optional<Times> of(Survey survey) {
    Map<Role, Field> columns = columns(survey);
    if (columns.isEmpty()) {
      return Optional.empty();
    }
    columns.forEach(
        (role, field) -> survey.table.columns.assign(role, Optional.empty(), field.index()));
    for (String format : FORMATS) {
      Optional<Times> times = read(survey, columns, format);
      if (times.isPresent()) {
        return times;
      }
    }
    Field main = columns.values().iterator().next();
    Map<String, Long> numbered = new HashMap<>();
    long[] byRow =
        main.texts().stream()
            .mapToLong(text -> numbered.computeIfAbsent(text, first -> numbered.size() * HOUR_MS))
            .toArray();
    String doubt =
        "the time "
            + Words.quote(main.texts().get(0))
            + " is in no known form. Give its pattern in traffic.time_format, and check simulation";
    return Optional.of(
        new Times(
            columns,
            "yyyy-MM-dd HH:mm",
            Optional.of(doubt),
            false,
            true,
            byRow,
            Arrays.stream(byRow).distinct().toArray()));
  }

  private static boolean isClock(Field field) {
    return field.distinct().stream()
        .limit(50)
        .allMatch(text -> text.matches("\\d\\d?:\\d\\d(:\\d\\d)?( ?[AaPp][Mm])?"));
  }

  private static boolean marksEnd(Field field) {
    return Vocabulary.names("end", field.header());
  }

  /** The finest column of dates and times is taken, or else a date with a time of day. */
  private static Map<Role, Field> columns(Survey survey) {
    Predicate<Field> named =
        field -> field.suggests(TimeReader.TIME) || field.suggests(TimeReader.DATE);
    List<Field> dated =
        survey.fields.stream()
            .filter(
                field ->
                    !isClock(field)
                        && (field.isTime()
                            ? named.test(field) || !field.isNumeric() || field.header().isEmpty()
                            : isNamedTime(field)))
            .sorted(
                Comparator.comparing(Times::marksEnd)
                    .thenComparing(field -> !named.test(field))
                    .thenComparingInt((Field field) -> -field.distinct().size())
                    .thenComparingInt(field -> field.rank(TimeReader.TIME)))
            .toList();
    return dated.isEmpty() ? Map.of() : withTimeOfDay(survey, dated.get(0));
  }

  private static boolean isDateAlone(Field field) {
    Predicate<String> plain =
        field.isNumeric()
            ? text -> text.matches("\\d{8}")
            : text -> !TimeColumns.hasTimeOfDay(text);
    return field.distinct().stream().limit(50).allMatch(plain);
  }

  /** Beside plain dates, the time of day is a clock's, or else hours with any minutes. */
  private static Map<Role, Field> withTimeOfDay(Survey survey, Field main) {
    Map<Role, Field> columns = new LinkedHashMap<>(Map.of(TimeReader.TIME, main));
    if (!isDateAlone(main)) {
      return columns;
    }
    Optional<Field> minute = survey.first(TimeReader.MINUTE, field -> field.isWithin(0, 59));
    Optional<Field> clock =
        survey.fields.stream().filter(Times::isClock).min(Comparator.comparing(Times::marksEnd));
    if (clock.isPresent() && (minute.isEmpty() || !isFullHours(clock.get()))) {
      columns.clear();
      columns.put(TimeReader.DATE, main);
      columns.put(TimeReader.TIME, clock.get());
      return columns;
    }
    Optional<Field> hour =
        clock.or(() -> survey.first(TimeReader.HOUR, field -> field.isWithin(0, 24)));
    hour.ifPresent(own -> columns.put(TimeReader.HOUR, own));
    hour.flatMap(any -> minute).ifPresent(own -> columns.put(TimeReader.MINUTE, own));
    return columns;
  }

  private static boolean isFullHours(Field clock) {
    return clock.distinct().stream().allMatch(TimeColumns.FULL_HOUR.asMatchPredicate());
  }

  /** A column that Lowtide would take for the time is one, in whatever form. */
  private static boolean isNamedTime(Field field) {
    return TimeReader.TIME.rank(field.header()) >= 0 && field.distinct().size() > 1;
  }

  private static Optional<Times> read(Survey survey, Map<Role, Field> columns, String format) {
    TimeReader reader =
        new TimeReader(
            new TimeColumns(survey.table, columns.containsKey(TimeReader.HOUR)),
            new Given<>(format, new Origin("", "traffic.time_format", false)),
            ZoneOffset.UTC);
    LongArrayList byRow = new LongArrayList();
    LongHashSet all = new LongHashSet();
    int[] faults = {0};
    survey.table.peek(
        row -> {
          if (!row.isTotal()) {
            long timeMs = Long.MIN_VALUE;
            try {
              timeMs = reader.read(row).epochMs();
              all.add(timeMs);
            } catch (InputException e) {
              faults[0]++;
            }
            if (byRow.size() < survey.rows) {
              byRow.add(timeMs);
            }
          }
          return faults[0] <= survey.rows / 100;
        });
    if (faults[0] > survey.rows / 100
        || all.isEmpty()
        || (format.equals("excel") && all.min() < 0)) {
      return Optional.empty();
    }
    Optional<String> doubt =
        Optional.of(
                "no date shows whether the day or the month comes first. Confirm"
                    + " traffic.time_format")
            .filter(any -> format.endsWith("-first"));
    return Optional.of(
        new Times(
            columns,
            format,
            doubt,
            columns.values().stream().anyMatch(Times::marksEnd),
            reader.sawLocalTimes(),
            byRow.toArray(),
            all.toSortedArray()));
  }

  /** Returns the usual spacing. */
  long intervalMs() {
    long[] spacings =
        IntStream.range(1, all.length).mapToLong(i -> all[i] - all[i - 1]).sorted().toArray();
    return spacings.length == 0 ? HOUR_MS : spacings[(spacings.length - 1) / 2];
  }

  long lengthMs() {
    return all[all.length - 1] - all[0] + intervalMs();
  }

  private Stream<ZoneOffsetTransition> changes(ZoneId zone) {
    ZoneRules rules = zone.getRules();
    return Stream.iterate(
        rules.nextTransition(Instant.ofEpochMilli(all[0] - Timeline.DAY_MS)),
        change ->
            change != null
                && change.getInstant().toEpochMilli() < all[all.length - 1] + Timeline.DAY_MS,
        change -> rules.nextTransition(change.getInstant()));
  }

  private static long localMs(LocalDateTime time) {
    return time.toInstant(ZoneOffset.UTC).toEpochMilli();
  }

  /**
   * Returns a zone whose clocks go back at just the times that are repeated, or else forward at a
   * time that is missing.
   */
  Optional<ZoneId> zone(long[] repeatedMs) {
    long lastMs = all[all.length - 1];
    for (ZoneId zone : local && intervalMs() <= HOUR_MS ? ZONES : List.<ZoneId>of()) {
      List<ZoneOffsetTransition> changes = changes(zone).toList();
      List<Long> skippedMs =
          changes.stream()
              .filter(ZoneOffsetTransition::isGap)
              .map(change -> localMs(change.getDateTimeBefore()))
              .filter(ms -> ms > all[0] && ms < lastMs)
              .toList();
      boolean skips =
          skippedMs.stream()
              .allMatch(
                  ms ->
                      Arrays.stream(all).noneMatch(own -> own >= ms && own < ms + HOUR_MS)
                          && Arrays.binarySearch(all, ms + HOUR_MS) >= 0);
      boolean repeats =
          Arrays.stream(repeatedMs)
              .allMatch(
                  ms ->
                      changes.stream()
                          .anyMatch(
                              change ->
                                  change.isOverlap()
                                      && ms >= localMs(change.getDateTimeAfter())
                                      && ms < localMs(change.getDateTimeBefore())));
      if (skips && repeats && (repeatedMs.length > 0 || !skippedMs.isEmpty())) {
        return Optional.of(zone);
      }
    }
    return Optional.empty();
  }
}
