package org.lowtide.importing.internal.starter;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lowtide.app.InputException;
import org.lowtide.config.internal.text.Problems;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.internal.engine.Timeline;
import org.lowtide.importing.internal.input.Label;
import org.lowtide.importing.internal.input.PriceTable;
import org.lowtide.importing.internal.input.Roles;
import org.lowtide.importing.internal.tables.Role;
import org.lowtide.importing.internal.tables.Sources;
import org.lowtide.importing.internal.tables.TimeReader;

/**
 * Writes a config that maps a user's files. It marks each guess, and asks where the files leave two
 * readings.
 */
public final class Starter {
  /** About how many pairs of a cell and a pixel make a quick first run. */
  private static final double PAIRS = 1.5e6;

  private static final Role POINT =
      Roles.widened(Roles.POINT, "id", "cell_id", "name", "feature_id");

  private final Draft draft;
  private final List<Survey> all;
  private final Set<Survey> used = new HashSet<>();
  private final List<TimeSeries> series;
  private final Optional<TimeSeries> traffic;
  private final Optional<Survey> levels;
  private final Optional<Survey> radios;
  private final List<Places> located;
  private final Optional<Places> list;

  private Starter(Draft draft, List<Survey> all) {
    this.draft = draft;
    this.all = all;
    series =
        all.stream()
            .filter(each -> priceRole(each).isEmpty())
            .flatMap(each -> TimeSeries.of(each, namesBeside(each)).stream())
            .toList();
    traffic =
        series.stream()
            .filter(each -> !each.isMeterAlone())
            .min(Comparator.comparing(each -> each.measures().load.isEmpty()));
    radios = all.stream().filter(Starter::listsRadios).findFirst();
    List<Survey> timeless =
        all.stream()
            .filter(each -> !isSeries(each) && priceRole(each).isEmpty() && !listsRadios(each))
            .toList();
    levels =
        timeless.stream()
            .filter(
                each ->
                    each.first(Roles.RX_POWER, Field::isNumeric).isPresent()
                        && each.first(Roles.CELL, any -> true).isPresent())
            .findFirst();
    located =
        all.stream()
            .filter(each -> !Places.position(each).isEmpty() && !levels.equals(Optional.of(each)))
            .map(each -> new Places(each, isSeries(each)))
            .sorted(Comparator.comparingInt(Places::pointLikeness))
            .limit(2)
            .toList();
    list =
        timeless.stream()
            .filter(each -> located.isEmpty() && !levels.equals(Optional.of(each)))
            .map(each -> new Places(each, false))
            .findFirst();
  }

  /**
   * Returns the text of a config that will lie in {@code folder}. It throws only if no file is a
   * table.
   */
  public static String config(List<Path> files, Path folder) {
    Draft draft = new Draft(folder);
    List<Survey> all = new ArrayList<>();
    Problems problems = new Problems();
    for (Path file : files) {
      try {
        if (!Files.exists(file)) {
          throw new InputException(file + ": there is no such file");
        }
        List<String> entries = Sources.tablesIn(file);
        (entries.size() > 1 ? entries : List.of(""))
            .forEach(entry -> all.add(new Survey(file, entry)));
      } catch (InputException e) {
        problems.add(
            new InputException(
                String.valueOf(e.getMessage()).replace("init, line 1: network.cells.path: ", "")));
        draft.ask("a file is left out: " + e.getMessage());
      }
    }
    if (all.isEmpty()) {
      problems.raise();
    }
    new Starter(draft, all).write();
    return draft.toString();
  }

  /** Returns a draft with its guess of the load scaled. */
  public static String withLoadScaled(String draft, double scale) {
    return draft.replace(
        "\n  " + TrafficDraft.peak(1) + " ", "\n  " + TrafficDraft.peak(scale) + " ");
  }

  private static boolean listsRadios(Survey survey) {
    return survey.fields.stream().anyMatch(field -> field.header().equals("shared_power_w"))
        && survey.first(Roles.CELL, any -> true).isEmpty();
  }

  private boolean isSeries(Survey survey) {
    return series.stream().anyMatch(each -> each.survey().equals(survey));
  }

  /** Returns the names that the other tables hold. */
  private Set<String> namesBeside(Survey own) {
    return all.stream()
        .filter(each -> !each.equals(own))
        .flatMap(each -> each.fields.stream())
        .filter(
            field ->
                field.isNominal()
                    && !field.isTime()
                    && (!field.isNumeric()
                        || field.suggests(Identity.CELL)
                        || field.suggests(POINT)))
        .flatMap(field -> field.distinct().stream())
        .collect(Collectors.toSet());
  }

  private static Optional<Role> priceRole(Survey survey) {
    long others =
        survey.fields.stream().filter(field -> TimeReader.MINUTE.rank(field.header()) < 0).count();
    return Stream.of(PriceTable.TARIFF, PriceTable.CO2)
        .filter(role -> others <= 3 && survey.first(role, Field::isNumeric).isPresent())
        .findFirst();
  }

  private void write() {
    boolean counters =
        located.isEmpty()
            && levels.isEmpty()
            && traffic
                .filter(each -> each.measures().load.isPresent() && !each.id().fields().isEmpty())
                .isPresent();
    Optional<TimeSeries> meter =
        series.stream()
            .filter(each -> counters && each.energy().isPresent() && !each.id().fields().isEmpty())
            .min(Comparator.comparing(each -> !each.isMeterAlone()));
    draft.line(0, "network:");
    if (counters) {
      radios.ifPresent(this::writeRadios);
    }
    Map<Label, Set<String>> names =
        counters ? new CounterDraft(draft, traffic.orElseThrow(), list).write() : Map.of();
    list.filter(any -> counters || levels.isPresent()).ifPresent(own -> used.add(own.survey()));
    Map<Role, Set<String>> placed = counters ? Map.of() : writeMap();
    radios.filter(any -> !counters && !placed.isEmpty()).ifPresent(this::writeRadios);
    located.stream()
        .findFirst()
        .or(() -> list)
        .filter(any -> !placed.isEmpty())
        .ifPresent(cells -> CarrierDraft.write(draft, cells));
    draft.line(0, "traffic:");
    if (traffic.isPresent()) {
      used.add(traffic.get().survey());
      new TrafficDraft(draft, traffic.get(), counters, placed).write(meter.isPresent());
    } else {
      draft.guess(1, "profile: earth", "no file has traffic");
      TrafficDraft.writePeak(draft);
      draft.line(0, "simulation: {duration: 24h, period: 1h, step: 15m}");
    }
    draft.line(0, "power:");
    draft.guess(1, "model: earth", "a published model, in place of your hardware's powers");
    meter.ifPresent(own -> writeMeter(own, names));
    writePrices();
    writeStrategies(counters);
    AssumedValues.write(draft, counters);
    all.forEach(each -> Doubts.ofTable(draft, each));
    all.stream()
        .filter(each -> !used.contains(each))
        .forEach(each -> draft.ask(each, "it is left out" + whyLeftOut(each)));
  }

  private String whyLeftOut(Survey table) {
    return all.stream()
        .filter(each -> used.contains(each) && each.table.header().equals(table.table.header()))
        .findFirst()
        .map(
            twin ->
                ", and has the columns of "
                    + twin.name()
                    + ". Join the two into one file, in which the header may repeat")
        .orElse(
            ", since it has no place in the config or another file has its role. Its columns are "
                + Words.some(table.table.header()));
  }

  private void writeRadios(Survey table) {
    used.add(table);
    draft.table("radios", table);
    draft.column(Label.RADIO.role, table.first(Label.RADIO.role, any -> true), table);
  }

  private void writeStrategies(boolean counters) {
    if (!counters) {
      draft.line(0, "strategies: [sleep-only, always-on]");
      return;
    }
    draft.guess(0, "operation: {max_load: 0.7}", "this leaves room for the peaks that a row hides");
    boolean history = traffic.orElseThrow().times().lengthMs() >= 2 * Timeline.DAY_MS;
    draft.line(
        0,
        "strategies: ["
            + (history ? "recommended-shutdown, " : "")
            + "sleep-only, carrier-shutdown, as-operated, always-on]");
  }

  /** Writes a network with a radio map, and returns the ids of its cells and points. */
  private Map<Role, Set<String>> writeMap() {
    if (located.isEmpty() && levels.isEmpty()) {
      draft.guess(
          1,
          "layout: {type: hex, rings: 0}",
          "no file has positions, so this is the paper's network");
      return Map.of();
    }
    Map<Role, Set<String>> placed = new HashMap<>();
    Places cells =
        located.stream()
            .findFirst()
            .or(() -> list)
            .orElseGet(() -> new Places(levels.orElseThrow(), true));
    Identity id = id(cells, Identity.CELL, located.size() < 2);
    cells.write(draft, "cells", Identity.CELL, id, !located.isEmpty(), radios.isPresent());
    placed.put(Roles.CELL, id.ids());
    used.add(cells.survey());
    if (cells.tier().isEmpty()) {
      draft.guess(1, "default_tier: macro", "no column gives the kind of cell");
    }
    if (cells.pointLikeness() > 0 && located.size() == 1) {
      draft.ask(
          cells.survey(),
          "its rows are taken as cells. If they are test points, give 'init' a table of cells too");
    }
    if (located.size() > 1) {
      Identity points = id(located.get(1), POINT, true);
      located.get(1).write(draft, "points", POINT, points, true, false);
      placed.put(Roles.POINT, points.ids());
      used.add(located.get(1).survey());
    } else if (levels.isEmpty()) {
      // Each site's pixels cover at most a disc of 300 m.
      double count = cells.count(id);
      long sizeM =
          50
              * Math.round(
                  Math.sqrt(
                          count
                              * Math.min(count, (double) cells.siteCount())
                              * Math.PI
                              * 300
                              * 300
                              / PAIRS)
                      / 50);
      draft.guess(
          1,
          "pixels: {size_m: " + Math.max(100, Math.min(400, sizeM)) + "}",
          "no file has test points, so they are a grid");
    }
    levels.ifPresent(own -> writeLevels(own, placed));
    return placed;
  }

  private Identity id(Places places, Role role, boolean byNumbersToo) {
    Set<String> known =
        traffic.map(own -> own.id().ids()).orElse(Set.of()).stream()
            .filter(id -> !id.isEmpty() && (byNumbersToo || !id.matches("\\d+")))
            .collect(Collectors.toSet());
    return traffic
        .filter(own -> own.survey().equals(places.survey()))
        .map(TimeSeries::id)
        .orElseGet(() -> places.id(role, known));
  }

  private void writeLevels(Survey table, Map<Role, Set<String>> placed) {
    used.add(table);
    draft.table("rx_power", table);
    table
        .first(Roles.POINT, any -> true)
        .ifPresent(
            field -> {
              draft.column(Roles.POINT, field);
              placed.putIfAbsent(Roles.POINT, field.distinct());
            });
    Stream.of(Roles.CELL, Roles.RX_POWER)
        .forEach(role -> draft.column(role, table.first(role, any -> true), table));
  }

  /** A meter names cells, radios or sites, and its values say which. */
  private void writeMeter(TimeSeries meter, Map<Label, Set<String>> names) {
    used.add(meter.survey());
    draft.table("meter", meter.survey());
    meter.writeTimes(draft);
    Predicate<Set<String>> holds = ids -> meter.id().ids().stream().anyMatch(ids::contains);
    Role role = holds.test(traffic.orElseThrow().id().ids()) ? Roles.CELL : Label.SITE.role;
    draft.id(
        holds.test(names.getOrDefault(Label.RADIO, Set.of())) ? Label.RADIO.role : role,
        meter.id().fields());
    draft.column(TimeSeries.ENERGY, meter.energy().orElseThrow());
    Doubts.ofMeter(draft, meter);
  }

  private void writePrices() {
    Map<String, Survey> tables = new TreeMap<>();
    all.forEach(
        each ->
            priceRole(each)
                .ifPresent(
                    role ->
                        tables.putIfAbsent(
                            role.equals(PriceTable.TARIFF) ? "tariff_file" : "co2_file", each)));
    if (!tables.isEmpty()) {
      draft.line(0, "report:");
    }
    tables.forEach(
        (key, table) -> {
          Role role = priceRole(table).orElseThrow();
          used.add(table);
          draft.table(key, table);
          draft.column(role, table.first(role, Field::isNumeric), table);
        });
  }
}
