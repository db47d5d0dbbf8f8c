package org.lowtide.importing.internal.network;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.lowtide.config.internal.config.Given;
import org.lowtide.config.internal.settings.NetworkSettings;
import org.lowtide.config.internal.settings.Settings;
import org.lowtide.config.internal.text.Limits;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.internal.network.Cell;
import org.lowtide.core.internal.network.Order;
import org.lowtide.core.internal.network.Reach;
import org.lowtide.importing.internal.input.Ids;
import org.lowtide.importing.internal.input.Label;
import org.lowtide.importing.internal.input.Place;
import org.lowtide.importing.internal.input.PlaceTable;

/**
 * The cells of a network that is known by its counters, each with a sector and a carrier. The
 * sectors are its points.
 */
final class CounterCells {
  private CounterCells() {}

  /** Without a table of cells, they are those of the counters. */
  static Geography of(Settings settings, Supplier<List<String>> counted, Notes notes) {
    NetworkSettings.Measured keys = settings.network().measured().orElseThrow();
    Optional<PlaceTable> table =
        settings.network().cells().map(spec -> PlaceTable.cells(spec, true, true, notes));
    List<Place> rows =
        table
            .map(own -> own.places)
            .orElseGet(
                () -> counted.get().stream().map(id -> Place.named(id, "", Map.of())).toList());
    List<Place> named =
        Place.order(rows).sort(rows).stream().map(row -> row.with(labels(row, keys))).toList();
    long alone = named.stream().filter(row -> !row.labels().containsKey(Label.SECTOR)).count();
    if (alone > 0) {
      notes.warn(
          "without a sector, no other cell can take the traffic of "
              + Words.count(alone, "cell")
              + ". Give sectors in network.cells, or a pattern in network.cell_names");
    }
    List<String> sectors =
        Sectors.names(
            named.stream()
                .map(
                    row ->
                        new Sectors.Member(
                            row.labels().containsKey(Label.SECTOR)
                                ? row
                                : row.with(Map.of(Label.SECTOR, row.id())),
                            row.id(),
                            null,
                            ""))
                .toList(),
            Order.asGiven(named.size()));
    boolean ownRadios =
        settings.hardware().power().meter().isPresent()
            && settings.hardware().radioGroups().isEmpty();
    boolean declared = !settings.radio().carriers().value().isEmpty();
    Map<String, Integer> seen = new HashMap<>();
    List<Place> cells = new ArrayList<>();
    for (Place row : named) {
      Map<Label, String> labels = new HashMap<>(row.labels());
      String sector = sectors.get(cells.size());
      labels.put(Label.SECTOR, sector);
      String carrier =
          Label.OF_CARRIER.stream()
              .map(labels::get)
              .filter(Objects::nonNull)
              .findFirst()
              .orElse("");
      int number = seen.merge(sector + "\n" + carrier, 1, Integer::sum);
      if (!declared && (carrier.isEmpty() || number > 1)) {
        labels.put(
            Label.CARRIER, carrier.isEmpty() ? String.valueOf(number) : carrier + "#" + number);
      }
      if (ownRadios) {
        labels.putIfAbsent(Label.RADIO, row.id());
      }
      cells.add(row.with(labels));
    }
    return taken(cells, table, settings, notes);
  }

  /** Returns the cells of the part that the config takes, or all. */
  private static Geography taken(
      List<Place> cells, Optional<PlaceTable> table, Settings settings, Notes notes) {
    NetworkSettings.Measured keys = settings.network().measured().orElseThrow();
    List<Place> own = keys.part().map(part -> SiteParts.take(cells, part)).orElse(cells);
    if (own.size() > Limits.MEASURED_CELLS) {
      throw settings
          .network()
          .origin()
          .error(
              Limits.exceeded("cells", Limits.MEASURED_CELLS)
                  + ". Run them in smaller parts, with 'lowtide sweep' and sweep.parts");
    }
    keys.part()
        .ifPresent(
            part ->
                notes.fact(
                    "part",
                    Words.format("%,d of the network's %,d cells", own.size(), cells.size())));
    return new Geography(
        own,
        List.of(),
        own.stream()
            .map(cell -> cell.labels().getOrDefault(Label.SECTOR, ""))
            .distinct()
            .map(name -> Place.named(name, "", Map.of()))
            .toList(),
        List.of(),
        List.of(),
        table,
        settings.network().origin(),
        keys.part().isPresent() ? SiteParts.elsewhere(cells, own) : Set.of());
  }

  /** A table's columns come before what the name says. */
  private static Map<Label, String> labels(Place row, NetworkSettings.Measured keys) {
    if (keys.names().isEmpty()) {
      return row.labels();
    }
    Given<Pattern> pattern = keys.names().get();
    Map<Label, String> labels =
        CellNames.labels(pattern.value(), keys.sectorsPerSite(), row.id())
            .orElseThrow(
                () ->
                    pattern.error(
                        pattern.value().matcher(row.id()).matches()
                            ? "the number in "
                                + Words.quote(row.id())
                                + " is not a whole one from 1"
                            : "it does not match the whole name " + Words.quote(row.id())));
    labels.putAll(row.labels());
    return labels;
  }

  /** Returns the sectors, with capacities that are still to be learnt. */
  static Reach.Measured reach(Geography geography, List<Cell> cells) {
    Ids sectors = new Ids("sector", geography.points().stream().map(Place::id).toList());
    Set<String> taken = new HashSet<>();
    for (Cell cell : cells) {
      if (!taken.add(cell.mount().carrier() + " " + cell.mount().sector())) {
        throw geography
            .origin()
            .error(
                "the sector "
                    + Words.quote(cell.mount().sector())
                    + " has two cells on the carrier of "
                    + Words.quote(cell.id())
                    + ". Check the sectors and carriers");
      }
    }
    return Reach.Measured.of(
        cells.stream().mapToInt(cell -> sectors.find(cell.mount().sector())).toArray(),
        geography.points().size(),
        new double[cells.size()]);
  }
}
