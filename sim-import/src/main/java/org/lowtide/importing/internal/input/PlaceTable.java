package org.lowtide.importing.internal.input;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.lowtide.config.internal.config.Given;
import org.lowtide.config.internal.settings.Quantity;
import org.lowtide.config.internal.settings.TableSettings;
import org.lowtide.config.internal.text.Limits;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.config.internal.text.Words;
import org.lowtide.importing.internal.tables.Role;
import org.lowtide.importing.internal.tables.Row;
import org.lowtide.importing.internal.tables.Table;

/** Reads a table of cells or of points. */
public final class PlaceTable {
  /** How positions are given. */
  public enum Coordinates {
    NONE,
    DEGREES,
    METRES
  }

  public final Table table;
  public final Coordinates coordinates;
  public final List<Place> places = new ArrayList<>();

  private final Role idRole;
  private final int limit;
  private final Map<String, Long> firstLine = new HashMap<>();
  private final Map<String, Integer> repeats = new HashMap<>();
  private long outside;
  private final Positions positions;

  private PlaceTable(TableSettings spec, Role idRole, List<Role> others, int limit, Notes notes) {
    this.idRole = idRole;
    this.limit = limit;
    List<Role> roles =
        new ArrayList<>(List.of(idRole, Roles.LAT, Roles.LON, Roles.LAT_LON, Roles.X, Roles.Y));
    roles.addAll(others);
    table = Table.open(spec, roles, notes);
    positions = new Positions(table);
    coordinates = positions.coordinates;
    if (coordinates == Coordinates.NONE) {
      table.column(spec.box().isPresent() ? Roles.LAT : idRole);
    }
    if (!table.has(idRole)) {
      table.warn(
          "no column holds ids, so the "
              + idRole.name()
              + "s are numbered "
              + idRole.name().charAt(0)
              + "1, "
              + idRole.name().charAt(0)
              + "2, ... in the order of the rows. "
              + table.key("columns." + idRole.name())
              + " names a column");
    }
    // A table with many rows for each id is one of measurements, whose other columns are no
    // oversight.
    if (spec.duplicateIds() != TableSettings.Repeats.FIRST) {
      table.warnOfUnusedColumns();
    }
  }

  /** Returns the header of a label's column, if there is one. */
  public Optional<String> header(Label label) {
    return table.has(label.role)
        ? Optional.of(table.columns.name(table.column(label.role)))
        : Optional.empty();
  }

  private Map<Label, String> labels(Row row) {
    Map<Label, String> labels = new EnumMap<>(Label.class);
    for (Label label : Label.values()) {
      if (table.has(label.role) && !row.text(table.column(label.role)).isEmpty()) {
        labels.put(label, Row.visible(row.id(table.column(label.role))));
      }
    }
    return labels;
  }

  /** Reads cells. The column on radios counts only if it is mapped or {@code radios} is set. */
  public static PlaceTable cells(
      TableSettings spec, boolean radios, boolean measured, Notes notes) {
    List<Role> others = new ArrayList<>(List.of(Roles.TIER));
    others.addAll(Roles.CELL_VALUES.values());
    Stream.of(Label.values())
        .filter(
            label ->
                label != Label.RADIO || radios || spec.columns().containsKey(label.role.name()))
        .forEach(label -> others.add(label.role));
    PlaceTable cells =
        new PlaceTable(
            spec,
            Roles.widened(Roles.CELL, "id", "name", "feature_id"),
            others,
            measured ? Limits.PARTED_CELLS : Limits.CELLS,
            notes);
    // A column that the config names for the carrier comes before those that are found by name.
    if (Label.OF_CARRIER.stream().anyMatch(label -> cells.table.isMapped(label.role))) {
      Label.OF_CARRIER.stream()
          .takeWhile(label -> !cells.table.isMapped(label.role))
          .forEach(label -> cells.table.release(label.role));
    }
    return cells.read(
        "cells",
        notes,
        row -> {
          Map<Quantity, Double> values = new EnumMap<>(Quantity.class);
          Roles.CELL_VALUES.forEach(
              (quantity, role) -> {
                if (quantity == Quantity.HEIGHT_M
                    && cells.table.has(role)
                    && row.numberOrNaN(cells.table.column(role)) == 0) {
                  cells.table.passOver(row, "with a height of 0 took the tier's height");
                } else {
                  row.optionalNumber(role, quantity.range())
                      .ifPresent(value -> values.put(quantity, value));
                }
              });
          return values;
        });
  }

  public static PlaceTable points(TableSettings spec, Notes notes) {
    PlaceTable points =
        new PlaceTable(
            spec,
            Roles.widened(Roles.POINT, "id", "cell_id", "name", "feature_id"),
            List.of(Roles.DEMAND),
            Limits.POINTS,
            notes);
    return points.read(
        "points",
        notes,
        row ->
            points.table.has(Roles.DEMAND)
                ? Map.of(
                    Quantity.DEMAND_MBPS,
                    row.number(points.table.column(Roles.DEMAND), Quantity.DEMAND_MBPS.range()))
                : Map.of());
  }

  private PlaceTable read(String topic, Notes notes, Function<Row, Map<Quantity, Double>> values) {
    Optional<Given<TableSettings.Box>> box = table.spec().box();
    table.read(
        topic,
        row -> {
          if (positions.isMissing(row)) {
            table.passOver(row, row.isTotal() ? "of totals dropped" : "without a position dropped");
            return;
          }
          double[] at = positions.of(row);
          if (box.isPresent() && box.get().value().excludes(at[0], at[1])) {
            outside++;
            return;
          }
          if (places.size() == limit) {
            throw table.error(
                row.line(),
                Limits.exceeded(topic, limit)
                    + ". "
                    + table.key("bbox")
                    + " and 'where' keep a part of a table");
          }
          String tier = table.has(Roles.TIER) ? row.text(table.column(Roles.TIER)) : "";
          id(row)
              .ifPresent(
                  id ->
                      places.add(
                          new Place(
                              id,
                              table.has(idRole) ? row.id(table.column(idRole)) : "",
                              tier,
                              at[0],
                              at[1],
                              values.apply(row),
                              labels(row),
                              row.line())));
        });
    if (places.isEmpty()) {
      throw outside == 0
          ? table.error("no row has a position")
          : box.orElseThrow().error("all " + Words.count(outside, "row") + " lie outside the box");
    }
    Place last = places.get(places.size() - 1);
    if (places.size() > 1 && last.id().matches("(?i)((grand )?totals?|sum|summe|gesamt):?")) {
      throw table.error(
          last.line(),
          "the last row, "
              + Words.quote(last.id())
              + ", looks like a row of totals. Drop it with "
              + table.key("where")
              + ": {"
              + table.columns.name(table.column(idRole))
              + ": {not: "
              + Words.quote(last.id())
              + "}}");
    }
    if (box.isPresent()) {
      notes.fact("", Words.format("%,d inside 'bbox', %,d outside", places.size(), outside));
    }
    if (table.spec().duplicateIds() == TableSettings.Repeats.FIRST
        && repeats.values().stream().filter(count -> count > 2).count() == places.size()) {
      notes.fact("", "each id stands in several rows, of which the first counts");
    } else if (!repeats.isEmpty()) {
      table.warn(
          Words.count(repeats.values().stream().mapToInt(n -> n).sum(), "row")
              + " with a repeated id "
              + (table.spec().duplicateIds() == TableSettings.Repeats.FIRST ? "dropped" : "renamed")
              + ": "
              + Words.some(new TreeSet<>(repeats.keySet())));
    }
    return this;
  }

  private Optional<String> id(Row row) {
    String given =
        table.has(idRole)
            ? row.id(table.column(idRole))
            : idRole.name().substring(0, 1) + (places.size() + 1);
    String id = given;
    while (firstLine.putIfAbsent(id, row.line()) != null) {
      TableSettings.Repeats policy = table.spec().duplicateIds();
      if (policy == TableSettings.Repeats.ERROR) {
        throw row.error(
            table.column(idRole),
            "the id "
                + Words.quote(id)
                + " is a duplicate of line "
                + firstLine.get(id)
                + ". "
                + Repeats.ofId(
                    table, idRole, Objects.requireNonNull(firstLine.get(id)), row.line()));
      }
      id = given + "#" + (repeats.merge(given, 1, Integer::sum) + 1);
      if (policy == TableSettings.Repeats.FIRST) {
        return Optional.empty();
      }
    }
    return Optional.of(id);
  }
}
