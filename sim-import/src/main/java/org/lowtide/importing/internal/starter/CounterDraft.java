package org.lowtide.importing.internal.starter;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.lowtide.config.internal.config.ConfigWriter;
import org.lowtide.config.internal.text.Words;
import org.lowtide.importing.internal.input.Label;
import org.lowtide.importing.internal.network.CarrierNames;

/**
 * Drafts the network of a table of counters, without positions.
 *
 * @param draft the config
 * @param counters the table
 * @param list a table of its cells, if there is one
 */
record CounterDraft(Draft draft, TimeSeries counters, Optional<Places> list) {
  /** Writes {@code network} and {@code carriers}, and returns the names that a meter could use. */
  Map<Label, Set<String>> write() {
    draft.guess(
        1,
        "rates: measured",
        "there is load but no position, so capacities come from the counters");
    Places own = new Places(counters.survey(), true);
    Optional<Places> table =
        list.or(
            () ->
                Optional.of(own)
                    .filter(
                        places ->
                            labels(places, counters.id()).keySet().stream()
                                .anyMatch(label -> label != Label.SITE)));
    Identity id =
        list.map(places -> places.id(Identity.CELL, counters.id().ids())).orElse(counters.id());
    Map<Label, Map<String, String>> labels =
        table.map(places -> labels(places, id)).orElseGet(HashMap::new);
    table.ifPresent(places -> places.write(draft, "cells", Identity.CELL, id, false, true));
    Map<String, String> carriers = labels.getOrDefault(Label.CARRIER, Map.of());
    Optional<Naming> naming =
        labels.containsKey(Label.SECTOR)
            ? Optional.empty()
            : writeSectors(carriers, table.flatMap(Places::carrier), id);
    String kind =
        table
            .flatMap(Places::carrier)
            .filter(field -> field.header().matches("(?i).*arfcn.*"))
            .map(any -> "arfcn")
            .orElse("");
    writeCarriers(
        new TreeSet<>(
            carriers.isEmpty()
                ? naming.map(Naming::carrierOf).orElse(Map.of()).values()
                : carriers.values()),
        kind);
    Map<Label, Set<String>> names = new EnumMap<>(Label.class);
    labels.forEach((label, byCell) -> names.put(label, new HashSet<>(byCell.values())));
    return names;
  }

  /**
   * Returns what a table's columns say of each cell, where they say the same in all of its rows.
   */
  private static Map<Label, Map<String, String>> labels(Places table, Identity id) {
    Map<Label, Map<String, String>> labels = new EnumMap<>(Label.class);
    for (Label label : List.of(Label.CARRIER, Label.SECTOR, Label.SITE, Label.RADIO)) {
      (label == Label.CARRIER ? table.carrier() : table.label(label))
          .filter(field -> !id.fields().equals(List.of(field)))
          .ifPresent(
              field -> {
                Map<String, String> byCell = new TreeMap<>();
                IntStream.range(0, field.texts().size())
                    .forEach(
                        row -> byCell.putIfAbsent(id.byRow().get(row), field.texts().get(row)));
                labels.put(label, byCell);
              });
    }
    return labels;
  }

  private Optional<Naming> writeSectors(
      Map<String, String> carriers, Optional<Field> carrier, Identity id) {
    int place = carrier.map(id.fields()::indexOf).orElse(-1);
    if (place >= 0 && id.fields().size() > 1 && (place == 0 || place == id.fields().size() - 1)) {
      draft.guess(
          1,
          "cell_names: {pattern: '"
              + (place == 0 ? "[^/]*/(?<sector>.*)" : "(?<sector>.*)/[^/]*")
              + "'}",
          "the rest of a cell's id is its sector");
      return Optional.empty();
    }
    Map<String, Double> capacities = new TreeMap<>();
    TrafficColumns traffic = counters.traffic();
    for (int[] rows : counters.id().rowsById()) {
      capacities.put(
          counters.id().byRow().get(rows[0]),
          traffic.named.isEmpty()
              ? Double.NaN
              : traffic.capacity(traffic.named.get(0).field(), rows));
    }
    List<Naming> namings = Naming.of(capacities, carriers, sites());
    if (namings.isEmpty()) {
      draft.ask(
          counters.survey(),
          "nothing says which cells share a sector, so none can sleep. Give a table with a column"
              + " 'sector' in network.cells, or a pattern in network.cell_names");
      return Optional.empty();
    }
    draft.guess(
        1,
        "cell_names: {pattern: '" + namings.get(0).pattern() + "'}",
        "so " + namings.get(0).example() + " share a sector");
    if (namings.size() == 1 && !namings.get(0).isUsual() && carriers.isEmpty()) {
      draft.ask(
          counters.survey(),
          "do "
              + namings.get(0).example()
              + " share a sector? If not, correct network.cell_names.pattern");
    }
    if (namings.size() > 1) {
      draft.ask(
          counters.survey(),
          "do "
              + namings.get(0).example()
              + " share a sector? If it is "
              + namings.get(1).example()
              + ", set network.cell_names.pattern to '"
              + namings.get(1).pattern()
              + "'");
    }
    return Optional.of(namings.get(0));
  }

  /** Returns each cell's site, if the counters have a column for it. */
  private Map<String, String> sites() {
    return labels(new Places(counters.survey(), true), counters.id())
        .getOrDefault(Label.SITE, Map.of());
  }

  /** Where all frequencies are known, the lowest is taken for the coverage layer. */
  private void writeCarriers(Set<String> names, String kind) {
    ToDoubleFunction<String> mhz = name -> CarrierNames.mhz(kind + name);
    if (names.size() < 2
        || names.stream().mapToDouble(mhz).anyMatch(Double::isNaN)
        || names.stream().map(name -> name.toLowerCase(Locale.ROOT)).distinct().count()
            < names.size()) {
      return;
    }
    List<String> upwards = names.stream().sorted(Comparator.comparingDouble(mhz)).toList();
    draft.line(0, "carriers:");
    for (String name : upwards) {
      String keys =
          ConfigWriter.scalar(name) + ": {frequency_mhz: " + Words.number(mhz.applyAsDouble(name));
      if (name.equals(upwards.get(0))) {
        draft.guess(1, keys + ", always_awake: true}", "the lowest band is the coverage layer");
      } else {
        draft.line(1, keys + "}");
      }
    }
  }
}
