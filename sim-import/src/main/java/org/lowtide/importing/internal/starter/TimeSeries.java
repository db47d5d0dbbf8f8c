package org.lowtide.importing.internal.starter;

import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.lowtide.config.internal.config.ConfigWriter;
import org.lowtide.config.internal.text.Words;
import org.lowtide.importing.internal.input.Roles;
import org.lowtide.importing.internal.tables.Role;
import org.lowtide.importing.internal.tables.TimeColumns;
import org.lowtide.importing.internal.tables.Unit;
import org.lowtide.importing.internal.tables.Vocabulary;

/**
 * A table that follows cells, points or meters over time.
 *
 * @param survey the table
 * @param times its times
 * @param id what tells its series apart
 * @param measures its load, and its other columns of numbers
 * @param traffic those that may be its traffic
 * @param parts a column whose rows are parts of one total, or two directions, if there is one
 */
record TimeSeries(
    Survey survey,
    Times times,
    Identity id,
    Measures measures,
    TrafficColumns traffic,
    Optional<Field> parts) {
  static final Role ENERGY = Role.of("energy_wh", "energy", "consumption", "power_w");
  private static final List<Role> MEASURED =
      List.of(
          Roles.TRAFFIC,
          Roles.LOAD,
          Roles.AVAILABLE,
          Roles.ASLEEP,
          Roles.MUTED,
          Roles.USER_RATE,
          ENERGY);
  private static final String DOWNLINK = "(?i)dl|down(link)?";

  /**
   * Returns the table as one, unless it is a register: that has a row for each thing, whatever
   * dates it holds.
   */
  static Optional<TimeSeries> of(Survey survey, Set<String> known) {
    return Times.of(survey)
        .filter(times -> !isRegister(survey, times))
        .map(times -> of(survey, times, known));
  }

  private static boolean isMeasured(Field field) {
    return field.isNumeric() && MEASURED.stream().anyMatch(field::suggests);
  }

  private static boolean isRegister(Survey survey, Times times) {
    boolean measures = survey.fields.stream().anyMatch(TimeSeries::isMeasured);
    List<Field> position = List.copyOf(Places.position(survey).values());
    if (!position.isEmpty() && survey.hasHeader()) {
      Identity places = Identity.of(position, times.byRow());
      return !measures || !places.isSteady(times.byRow()) || times.all().length == 1;
    }
    return !measures
        && survey.rows > 1
        && survey.fields.stream()
            .anyMatch(
                field -> field.suggests(Identity.CELL) && field.distinct().size() == survey.rows);
  }

  private static TimeSeries of(Survey survey, Times times, Set<String> known) {
    List<Field> taken =
        Stream.concat(
                times.columns().values().stream(),
                survey.fields.stream().filter(TimeSeries::isMeasured))
            .toList();
    Role named =
        Roles.widened(
            Identity.CELL,
            Stream.concat(Stream.of("point", "radio"), Roles.POINT.synonyms().stream())
                .toArray(String[]::new));
    List<Field> all =
        Identity.candidates(survey, taken, named, known).stream()
            .filter(
                field ->
                    !Vocabulary.names("part of time", field.header()) || !field.isWithin(0, 2400))
            .toList();
    List<Field> candidates = all.stream().filter(field -> !isParts(field)).toList();
    long[] timesMs = times.byRow();
    Predicate<Field> plainly =
        field ->
            field.suggests(named)
                || Identity.isPart(field)
                || field.distinct().stream().anyMatch(known::contains);
    Stream<Identity> ids =
        Identity.sets(candidates)
            .map(set -> Identity.of(set, timesMs))
            .filter(
                own ->
                    own.isSteady(timesMs)
                        || own.fields().stream()
                            .allMatch(
                                field ->
                                    field.suggests(named)
                                        || (Identity.isPart(field) && !field.isNumeric())));
    Identity none = Identity.of(List.of(), timesMs);
    Identity id =
        none.repeats().isEmpty() && candidates.stream().noneMatch(plainly)
            ? none
            : Identity.best(
                Stream.concat(ids, Stream.of(none)), own -> isOverlap(survey, own.repeats()));
    Optional<Field> parts =
        all.stream()
            .filter(
                field ->
                    id.fields().stream().noneMatch(own -> own.index() == field.index())
                        && !id.repeats().isEmpty())
            .filter(field -> id.repeats().stream().allMatch(field::differsIn))
            .filter(field -> isParts(field) || field.header().isEmpty())
            .findFirst();
    Measures measures = new Measures(survey, id, times);
    return new TimeSeries(
        survey, times, id, measures, new TrafficColumns(measures, id, times), parts);
  }

  private static boolean areCopies(Survey survey, List<int[]> repeats) {
    List<Field> measured = survey.fields.stream().filter(TimeSeries::isMeasured).toList();
    return measured.stream().noneMatch(field -> repeats.stream().anyMatch(field::differsIn));
  }

  /**
   * Exports that overlap repeat some of their rows, value for value. Cells that are merely idle
   * together do not count.
   */
  private static boolean isOverlap(Survey survey, List<int[]> repeats) {
    return 2 * repeats.size() < survey.rows
        && areCopies(survey, repeats)
        && survey.fields.stream()
            .filter(TimeSeries::isMeasured)
            .anyMatch(
                field ->
                    repeats.stream()
                        .anyMatch(
                            pair -> field.numbers()[pair[0]] > 0 && field.distinct().size() > 1));
  }

  private static boolean isParts(Field field) {
    return Vocabulary.names("part of total", field.header())
        || field.distinct().stream().anyMatch(text -> text.matches(DOWNLINK));
  }

  Optional<Field> energy() {
    return energies().stream().findFirst();
  }

  /** Returns the columns that could be a meter's, the likeliest first. */
  List<Field> energies() {
    return survey.proposed(
        ENERGY,
        field ->
            field.isNumeric()
                && field
                    .unit()
                    .map(unit -> unit.kind() == Unit.Kind.ENERGY || unit.kind() == Unit.Kind.POWER)
                    .orElse(true));
  }

  boolean isMeterAlone() {
    return energy().isPresent()
        && measures.load.isEmpty()
        && traffic.named.stream().allMatch(own -> own.field().suggests(ENERGY));
  }

  void writeTimes(Draft draft) {
    times.columns().forEach(draft::column);
    times.doubt().ifPresent(doubt -> draft.ask(survey, doubt));
  }

  /**
   * Writes the filter that keeps the downlink's rows, or that keeps totals apart from their parts.
   */
  void writeFilter(Draft draft) {
    parts.ifPresent(
        field ->
            downlink()
                .ifPresentOrElse(
                    value ->
                        draft.guess(
                            2,
                            "where: {" + field.selector() + ": " + ConfigWriter.scalar(value) + "}",
                            "Lowtide models the downlink"),
                    () ->
                        draft.guess(
                            2,
                            "where: {" + field.selector() + ": {not: " + Doubts.TOTALS + "}}",
                            "a total would count twice")));
  }

  /** Returns whether its rows are parts that are added up. */
  boolean isSummed() {
    return parts.isPresent() && downlink().isEmpty();
  }

  private Optional<String> downlink() {
    return parts.flatMap(
        field -> field.distinct().stream().filter(text -> text.matches(DOWNLINK)).findFirst());
  }

  /**
   * Writes the keys of {@code traffic} on times, and on rows that repeat one. Those have a cause:
   * true parts of a total, a change of the clocks, exports that overlap, or a column that is
   * missing.
   *
   * @param added whether all series are added up anyway
   */
  void writeRepeats(Draft draft, boolean added) {
    if (!times.format().equals("auto")) {
      draft.guess(
          1,
          "time_format: " + ConfigWriter.scalar(times.format()),
          times.doubt().isPresent() ? "see the questions" : "by its values");
    }
    if (times.atEnd()) {
      draft.guess(1, "stamp: end", "by the header of its times");
    }
    List<int[]> repeats = parts.isPresent() ? List.of() : id.repeats();
    Optional<ZoneId> zone =
        times
            .zone(repeats.stream().mapToLong(pair -> times.byRow()[pair[0]]).distinct().toArray())
            .filter(any -> !added && parts.isEmpty());
    if (times.local()) {
      draft.guess(
          1,
          "time_zone: " + zone.map(ZoneId::getId).orElse("UTC"),
          zone.isPresent() ? "its clocks change as the file's do" : "the times state no zone");
    }
    if (added || isSummed()) {
      draft.guess(
          1,
          "duplicates: sum",
          added
              ? "so their traffic is added up"
              : "rows of one series and time differ in "
                  + parts.orElseThrow().label()
                  + ", and are parts of a total");
    }
    if (!repeats.isEmpty() && zone.isEmpty()) {
      writeUnexplained(draft, repeats, added);
    }
  }

  private void writeUnexplained(Draft draft, List<int[]> repeats, boolean added) {
    for (Field field : survey.fields) {
      if (TimeColumns.namesPart(field.header()) && repeats.stream().anyMatch(field::differsIn)) {
        draft.ask(survey, TimeColumns.adviceOnPart(field.label()));
        return;
      }
    }
    boolean equal = areCopies(survey, repeats);
    boolean overlap = equal && 2 * repeats.size() < survey.rows;
    if (!added) {
      draft.guess(
          1,
          "duplicates: " + (equal ? "drop" : "mean"),
          overlap ? "some rows stand twice, as where exports overlap" : "see the questions");
    }
    if (added || !overlap) {
      draft.ask(
          survey,
          Words.count(repeats.size(), "row")
              + " repeat the id and time of another, and no column says why. If they are other"
              + " cells, export a column that tells them apart. Else set traffic.duplicates: 'sum'"
              + " for parts of a total, or 'mean' for one thing measured twice");
    }
  }
}
