package org.lowtide.importing.internal.starter;

import java.util.Optional;
import java.util.stream.Stream;
import org.lowtide.importing.internal.input.Roles;
import org.lowtide.importing.internal.tables.Role;
import org.lowtide.importing.internal.tables.Unit;

/**
 * Drafts the columns that counters have beside their traffic: load, states and speed.
 *
 * @param draft the config
 * @param series the table, which has a load
 */
record CounterColumns(Draft draft, TimeSeries series) {
  void write() {
    Survey survey = series.survey();
    writeLoad(series.measures().load.orElseThrow());
    available()
        .ifPresentOrElse(
            field -> draft.column(Roles.AVAILABLE, field, shareUnit(field)),
            () -> draft.off(Roles.AVAILABLE, survey));
    Stream.of(Roles.ASLEEP, Roles.MUTED)
        .forEach(state -> draft.column(state, timeOf(state), survey));
    speed()
        .map(TrafficColumns::speed)
        .ifPresentOrElse(this::writeSpeed, () -> draft.off(Roles.USER_RATE, survey));
  }

  private void writeLoad(Share load) {
    draft.column(
        Roles.LOAD,
        load.field(),
        load.over()
            .map(over -> new String[] {"over: " + over.selector()})
            .orElseGet(() -> shareUnit(load.field())));
    if (!load.sure()) {
      draft.ask(
          series.survey(),
          load.field().label()
              + " is taken as the load, in shares or per cent. If it counts blocks, or is something"
              + " else, correct traffic.file.columns.load");
    }
  }

  private void writeSpeed(TrafficColumns.Measured speed) {
    draft.column(
        Roles.USER_RATE,
        speed.field(),
        speed.stated()
            ? new String[0]
            : new String[] {"unit: " + speed.unit().orElseThrow().name()});
  }

  /** A share lies within 0 and 1 or 100, whatever its header says. */
  private static String[] shareUnit(Field field) {
    boolean perCent =
        field.range().getMax() > Roles.HIGHEST_SHARE
            || field.texts().stream().anyMatch(text -> text.endsWith("%"));
    double stated = field.unit().map(Unit::factor).orElse(1.0);
    return (stated < 1) == perCent
        ? new String[0]
        : new String[] {perCent ? "unit: '%'" : "unit: ratio"};
  }

  /** What falls as the load rises is the room that is left, and no availability. */
  private Optional<Field> available() {
    return series
        .measures()
        .proposed(Roles.AVAILABLE)
        .filter(field -> field.isWithin(0, 100 * Roles.HIGHEST_SHARE))
        .filter(field -> !(series.measures().withLoad(field) < -Measures.FOLLOWS))
        .findFirst();
  }

  /** Returns the column of the time asleep or muted. Muting raises the load, and sleep does not. */
  private Optional<Field> timeOf(Role state) {
    double most = Roles.HIGHEST_SHARE * Math.max(100, series.times().intervalMs() / 1000.0);
    return series
        .measures()
        .proposed(state)
        .filter(field -> field.isWithin(0, most))
        .filter(field -> field.unit().map(unit -> state.kinds().contains(unit.kind())).orElse(true))
        .filter(
            field ->
                state.equals(Roles.MUTED)
                    || !(series.measures().withLoad(field) > Measures.FOLLOWS))
        .findFirst();
  }

  /** A speed is a rate that does not rise with the load, and is not the traffic. */
  private Optional<Field> speed() {
    int traffic =
        series.traffic().named.stream().mapToInt(own -> own.field().index()).findFirst().orElse(-1);
    return series
        .measures()
        .proposed(Roles.USER_RATE)
        .filter(field -> !(series.measures().withLoad(field) > 2 * Measures.FOLLOWS))
        .filter(field -> field.unit().map(unit -> unit.kind() == Unit.Kind.RATE).orElse(true))
        .filter(field -> field.index() != traffic)
        .findFirst();
  }
}
