package org.lowtide.importing.internal.starter;

import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.internal.engine.Timeline;
import org.lowtide.importing.internal.input.Roles;
import org.lowtide.importing.internal.tables.Role;
import org.lowtide.importing.internal.tables.Unit;

/**
 * Drafts the sections {@code traffic} and {@code simulation} for a table of traffic.
 *
 * @param draft the config
 * @param series the table
 * @param counters whether the network is known by it alone
 * @param placed the ids of the network's cells and of its points, by role; none for a generated
 *     network
 */
record TrafficDraft(
    Draft draft, TimeSeries series, boolean counters, Map<Role, Set<String>> placed) {
  private static final double PEAK_MBPS_PER_CELL = 3;
  private static final long PERIOD_MS = 900_000;

  /** Returns the key that states a share of the usual guess of the load. */
  static String peak(double scale) {
    return "peak_mbps_per_cell: " + Words.number(scale * PEAK_MBPS_PER_CELL);
  }

  static void writePeak(Draft draft) {
    draft.guess(1, peak(1), "a light load. Put in peak_total_mbps, your network's busiest total");
  }

  /** {@code history} says whether something is learnt or fitted from the time before the window. */
  void write(boolean history) {
    Survey survey = series.survey();
    draft.table("file", survey);
    series.writeTimes(draft);
    Optional<Role> role = counters ? Optional.of(Roles.CELL) : idRole();
    role.ifPresent(own -> draft.id(own, series.id().fields()));
    Stream.of(Roles.CELL, Roles.POINT)
        .filter(own -> role.isPresent() && !role.get().equals(own))
        .forEach(own -> draft.off(own, survey));
    boolean wide =
        series.id().fields().isEmpty()
            && series.traffic().named.isEmpty()
            && survey.table.header().stream()
                .anyMatch(name -> placed.values().stream().anyMatch(ids -> ids.contains(name)));
    Optional<TrafficColumns.Measured> traffic = wide ? Optional.empty() : writeTraffic();
    if (counters) {
      new CounterColumns(draft, series).write();
    }
    series.writeFilter(draft);
    Doubts.ofSeries(draft, series);
    role.filter(
            own -> !counters && !placed.getOrDefault(own, Set.of()).containsAll(series.id().ids()))
        .ifPresent(
            own -> {
              draft.guess(2, "unknown_ids: skip", "see the questions");
              draft.ask(
                  survey,
                  "some of its ids are no "
                      + own.name()
                      + " of the network, and their traffic is left out. Confirm"
                      + " traffic.file.unknown_ids");
            });
    boolean added = role.isEmpty() && !series.id().fields().isEmpty();
    if (role.isEmpty() && !wide) {
      draft.guess(1, "per: network", added ? "no file places its ids" : "it is one series");
    }
    series.writeRepeats(draft, added && series.id().ids().size() > 1);
    writeUnit(traffic);
    writeWindow(history);
  }

  private Optional<Role> idRole() {
    ToLongFunction<Role> shared =
        role ->
            series.id().ids().stream()
                .filter(placed.getOrDefault(role, Set.of())::contains)
                .count();
    return Stream.of(Roles.CELL, Roles.POINT)
        .filter(role -> shared.applyAsLong(role) > 0)
        .max(
            Comparator.comparingLong(shared)
                .thenComparing(role -> series.id().fields().get(0).suggests(role)));
  }

  private Optional<TrafficColumns.Measured> writeTraffic() {
    TrafficColumns columns = series.traffic();
    Optional<TrafficColumns.Measured> traffic =
        columns.named.stream()
            .findFirst()
            .or(() -> columns.unnamed().stream().findFirst().map(columns::withUnit));
    draft.column(Roles.TRAFFIC, traffic.map(TrafficColumns.Measured::field), series.survey());
    String key = ". Name the right one with traffic.file.columns.demand_mbps";
    if (traffic.isEmpty()) {
      draft.ask(series.survey(), "no column rises with the load as traffic would" + key);
    } else if (columns.named.isEmpty()) {
      draft.ask(
          series.survey(),
          "no header names the traffic, and "
              + traffic.get().field().label()
              + " is taken for it"
              + key);
    } else {
      columns
          .rival()
          .ifPresent(
              other ->
                  draft.ask(
                      series.survey(),
                      "both "
                          + traffic.get().field().label()
                          + " and "
                          + other.field().label()
                          + " could be the traffic"
                          + key));
    }
    return traffic;
  }

  private void writeUnit(Optional<TrafficColumns.Measured> traffic) {
    Optional<Unit> unit = traffic.flatMap(TrafficColumns.Measured::unit);
    if (!counters && (unit.isEmpty() || placed.isEmpty())) {
      writePeak(draft);
      draft.ask(
          series.survey(),
          (placed.isEmpty() ? "no file places its traffic" : "its unit is unknown")
              + ", so only its shape is used. For its real amounts, give "
              + (placed.isEmpty() ? "your network, " : "")
              + "traffic.unit, and delete traffic.peak_mbps_per_cell");
    } else if (unit.isPresent()) {
      Field field = traffic.orElseThrow().field();
      String capacity =
          Words.format(
              "gives the cells a capacity of about %.3g Mbit/s",
              series.traffic().capacityMbps(field, unit.get()));
      if (field.unit().isEmpty()) {
        draft.guess(
            1,
            "unit: " + unit.get().name(),
            traffic.get().stated() ? "the vendor's unit for this counter" : "it " + capacity);
      }
      // Rates differ by thousands, but a volume could as well be in bits as in bytes.
      if ((!traffic.get().stated() && unit.get().kind() != Unit.Kind.RATE)
          || series.traffic().isAbsurd(field, unit.get())) {
        draft.ask(
            series.survey(),
            field.label()
                + " is taken to be in "
                + unit.get().name()
                + ", which "
                + capacity
                + ". Confirm traffic.unit");
      }
    }
  }

  private void writeWindow(boolean history) {
    long stepMs = series.times().intervalMs();
    long lengthMs = series.times().lengthMs();
    long durationMs =
        Math.min(Timeline.DAY_MS, history && lengthMs <= Timeline.DAY_MS ? lengthMs / 2 : lengthMs);
    draft.line(
        0,
        "simulation: {duration: "
            + Words.duration(Math.max(stepMs, durationMs / stepMs * stepMs))
            + ", period: "
            + Words.duration(stepMs * ((PERIOD_MS + stepMs - 1) / stepMs))
            + ", step: "
            + Words.duration(stepMs)
            + "}");
  }
}
