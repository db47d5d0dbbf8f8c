package org.lowtide.importing.internal.starter;

import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.lowtide.config.internal.config.ConfigWriter;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.internal.engine.Timeline;
import org.lowtide.importing.internal.input.Roles;
import org.lowtide.importing.internal.tables.Unit;

/** Writes a config that maps a user's files, and marks each guess. */
public final class Starter {
  /** About how many pairs of a cell and a pixel make a quick first run. */
  private static final double PAIRS = 1.5e6;

  private static final double PEAK_MBPS_PER_CELL = 3;

  /** A usual capacity of an LTE cell, by which the unit of its traffic is guessed. */
  private static final double USUAL_CAPACITY_MBPS = 35;

  private static final List<String> VOLUMES =
      List.of("bit", "byte", "kbit", "kB", "Mbit", "MB", "Gbit", "GB");

  private final Draft draft;
  private final List<Survey> places;
  private final Optional<Survey> traffic;
  private final Optional<Survey> levels;
  private final Optional<Survey> meter;
  private final Optional<Survey> listed;
  private final boolean counters;
  private int cells = 15;

  private Starter(List<Survey> all, Path folder) {
    draft = new Draft(folder);
    levels =
        all.stream()
            .filter(each -> each.has("rx_power_dbm") && each.has("cell") && !each.hasTimes())
            .findFirst();
    meter =
        all.stream()
            .filter(
                each ->
                    each.hasTimes()
                        && each.has("energy_wh")
                        && !each.has("demand_mbps")
                        && !each.has("load"))
            .findFirst();
    traffic =
        all.stream()
            .filter(each -> each.hasTimes() && !meter.equals(Optional.of(each)))
            .findFirst();
    places =
        all.stream()
            .filter(each -> !each.position().isEmpty() && !levels.equals(Optional.of(each)))
            .sorted(Comparator.comparingInt(Survey::pointLikeness))
            .limit(2)
            .toList();
    listed =
        all.stream()
            .filter(
                each ->
                    places.isEmpty()
                        && each.has("cell")
                        && !each.hasTimes()
                        && !levels.equals(Optional.of(each)))
            .findFirst();
    counters =
        places.isEmpty()
            && levels.isEmpty()
            && traffic.filter(each -> each.has("load") && each.has("cell")).isPresent();
    for (Survey each : all) {
      if (!places.contains(each)
          && Stream.of(
                  levels,
                  meter.filter(own -> counters),
                  traffic,
                  listed.filter(own -> counters || levels.isPresent()))
              .noneMatch(Optional.of(each)::equals)) {
        throw each.table.error(
            "there is no place for it in the config: it has no positions or times, or another file"
                + " has its role. Its columns are "
                + Words.some(each.table.header()));
      }
    }
  }

  /** Returns the text of a config that will lie in {@code folder}. */
  public static String config(List<Path> files, Path folder) {
    return new Starter(files.stream().map(Survey::new).toList(), folder).write();
  }

  private String write() {
    draft.line(
        0, "# Made from your files. Look at every GUESS, and then at what 'lowtide check' says.");
    draft.line(0, "version: 1");
    draft.line(0, "seed: 1");
    draft.line(0, "network:");
    if (counters) {
      counterNetwork(traffic.orElseThrow());
    } else if (places.isEmpty() && levels.isEmpty()) {
      draft.guess(
          1,
          "layout: {type: hex, rings: 0}",
          "no file has positions, so this is the paper's network");
    } else {
      mappedNetwork();
    }
    draft.line(0, "traffic:");
    if (traffic.isPresent()) {
      measured(traffic.get());
    } else {
      draft.guess(1, "profile: earth", "no file has traffic");
      peak();
      draft.line(0, "simulation: {duration: 24h, period: 1h, step: 15m}");
    }
    draft.line(0, "power:");
    draft.guess(1, "model: earth", "a published model, in place of your hardware's powers");
    meter.ifPresent(
        own -> {
          own.columns.put("radio", own.columns.getOrDefault("cell", 0));
          own.guessed.add("radio");
          draft.table("meter", own, List.of("time", "radio", "energy_wh"));
        });
    draft.line(
        0,
        "strategies: [sleep-only, "
            + (counters ? "carrier-shutdown, as-operated, " : "")
            + "always-on]");
    return draft.toString();
  }

  private void peak() {
    draft.guess(
        1,
        "peak_total_mbps: " + Words.number(PEAK_MBPS_PER_CELL * cells),
        "a light load. Put in your network's busiest total");
  }

  private void counterNetwork(Survey table) {
    draft.guess(
        1,
        "rates: measured",
        "there is load but no position, so capacities come from the counters");
    if (listed.isPresent()) {
      draft.table("cells", listed.get(), List.of("cell", "carrier"));
    } else if (table.counts("cell").keySet().stream().allMatch(id -> id.matches(".*\\D\\d{1,2}"))) {
      draft.guess(
          1,
          "cell_names: {pattern: '(?<site>.*\\D)(?<number>\\d+)', sectors_per_site: 3}",
          "cells 1, 4, 7,... of a site share a sector");
    }
  }

  private void mappedNetwork() {
    Survey table = places.stream().findFirst().or(() -> listed).or(() -> levels).orElseThrow();
    placeTable(
        "cells",
        table,
        Stream.of(
                List.of("cell", "azimuth_deg"),
                levels.equals(Optional.of(table)) ? List.<String>of() : table.position(),
                List.of("carrier"))
            .flatMap(List::stream)
            .toList());
    if (!table.has("tier")) {
      draft.guess(
          1,
          "default_tier: macro",
          table.pointLikeness() > 0
              ? "the rows are taken as cells. If they are test points, give a table of cells too"
              : "no column gives the kind of cell");
    }
    if (places.size() > 1) {
      placeTable(
          "points",
          places.get(1),
          Stream.concat(Stream.of("point"), places.get(1).position().stream()).toList());
    } else if (levels.isEmpty()) {
      // Each cell's pixels cover at most a disc of 300 m.
      long sizeM =
          Math.max(
              100,
              Math.min(400, 50 * Math.round(cells * Math.sqrt(Math.PI * 300 * 300 / PAIRS) / 50)));
      draft.guess(
          1, "pixels: {size_m: " + sizeM + "}", "no file has test points, so they are a grid");
    }
    levels.ifPresent(own -> draft.table("rx_power", own, List.of("point", "cell", "rx_power_dbm")));
  }

  private void placeTable(String key, Survey table, List<String> roles) {
    draft.table(key, table, roles);
    int[] rows = {0};
    table.table.peek(row -> ++rows[0] > 0);
    Map<String, Integer> operators = table.has("operator") ? table.counts("operator") : Map.of();
    if (operators.size() > 1) {
      Map.Entry<String, Integer> largest =
          Collections.max(operators.entrySet(), Map.Entry.comparingByValue());
      draft.guess(
          2,
          "where: {"
              + ConfigWriter.scalar(table.name("operator"))
              + ": "
              + ConfigWriter.scalar(largest.getKey())
              + "}",
          "one network, of " + Words.some(operators.keySet()));
    }
    int distinct = table.has(roles.get(0)) ? table.counts(roles.get(0)).size() : rows[0];
    boolean again = table.hasTimes() || levels.equals(Optional.of(table));
    if (distinct < rows[0] && (again || (traffic.isEmpty() && levels.isEmpty()))) {
      draft.guess(
          2,
          "duplicate_ids: " + (again ? "first" : "number"),
          again ? "each has many rows" : "rows with one id are different places");
    }
    if (key.equals("cells")) {
      int listedCells = again ? distinct : rows[0];
      cells = operators.size() > 1 ? Collections.max(operators.values()) : listedCells;
    }
  }

  private List<String> trafficRoles(boolean wide, boolean located) {
    if (wide) {
      return List.of("time");
    }
    if (counters) {
      return List.of("time", "cell", "demand_mbps", "load", "available", "user_mbps");
    }
    return located
        ? List.of("time", "cell", "point", "demand_mbps", "available")
        : List.of("time", "demand_mbps");
  }

  private void measured(Survey table) {
    boolean wide = !table.has("demand_mbps") && !counters;
    boolean located = counters || !places.isEmpty() || levels.isPresent();
    draft.table("file", table, trafficRoles(wide, located));
    Span span = Span.of(table);
    if (span.order().isPresent()) {
      draft.guess(
          1,
          "time_format: " + span.order().get(),
          "no date shows whether the day or the month comes first");
    }
    if (!located && (table.has("cell") || table.has("point"))) {
      draft.guess(1, "per: network", "no file places its ids");
      draft.guess(1, "duplicates: sum", "so their traffic is added up");
    } else if (span.repeats()) {
      draft.guess(1, "duplicates: sum", "several rows of one series and time are parts of a total");
    }
    if (table.has("demand_mbps")
        && Unit.inHeader(table.name("demand_mbps")).isEmpty()
        && counters) {
      double perLoad =
          table.median("demand_mbps", "load")
              * (table.rows.stream()
                      .anyMatch(row -> table.number(row, "load") > Roles.HIGHEST_SHARE)
                  ? 100
                  : 1)
              * 1000
              / span.intervalMs();
      draft.guess(
          1,
          "unit: "
              + Collections.min(
                  VOLUMES,
                  Comparator.comparingDouble(
                      name ->
                          Math.abs(
                              Math.log(
                                  perLoad
                                      * Unit.of(name).orElseThrow().factor()
                                      / USUAL_CAPACITY_MBPS)))),
          "it gives the cells a usual capacity");
    } else if (!counters
        && (wide || !located || Unit.inHeader(table.name("demand_mbps")).isEmpty())) {
      draft.line(
          1, "# With the file's own unit in 'unit', and your own network, the next line can go.");
      peak();
    }
    if (span.local()) {
      draft.guess(1, "time_zone: UTC", "the times state no zone");
    }
    long stepMs = span.intervalMs();
    long periodMs = stepMs * (long) Math.ceil(900_000.0 / stepMs);
    draft.line(
        0,
        "simulation: {duration: "
            + Words.duration(
                Math.max(stepMs, Math.min(Timeline.DAY_MS, span.lengthMs()) / stepMs * stepMs))
            + ", period: "
            + Words.duration(periodMs)
            + ", step: "
            + Words.duration(stepMs)
            + "}");
  }
}
