package org.lowtide.app.internal.input;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.lowtide.app.internal.config.Given;
import org.lowtide.app.internal.settings.Quantity;
import org.lowtide.app.internal.settings.TableSettings;
import org.lowtide.app.internal.tables.Role;
import org.lowtide.app.internal.tables.Row;
import org.lowtide.app.internal.tables.Table;
import org.lowtide.app.internal.text.Limits;
import org.lowtide.app.internal.text.Notes;
import org.lowtide.app.internal.text.Words;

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

  private PlaceTable(TableSettings spec, Role idRole, List<Role> others, int limit, Notes notes) {
    this.idRole = idRole;
    this.limit = limit;
    List<Role> roles =
        new ArrayList<>(List.of(idRole, Roles.LAT, Roles.LON, Roles.LAT_LON, Roles.X, Roles.Y));
    roles.addAll(others);
    table = Table.open(spec, roles, notes);
    boolean metres =
        table.isMapped(Roles.X)
            || table.isMapped(Roles.Y)
            || Stream.of(Roles.LAT, Roles.LON, Roles.LAT_LON).noneMatch(table::has);
    List<Role> used =
        metres
            ? List.of(Roles.X, Roles.Y)
            : table.isMapped(Roles.LAT_LON) || !(table.has(Roles.LAT) || table.has(Roles.LON))
                ? List.of(Roles.LAT_LON)
                : List.of(Roles.LAT, Roles.LON);
    Stream.of(Roles.LAT, Roles.LON, Roles.LAT_LON, Roles.X, Roles.Y)
        .filter(role -> !used.contains(role))
        .forEach(table::release);
    coordinates =
        !metres
            ? Coordinates.DEGREES
            : used.stream().anyMatch(table::has) ? Coordinates.METRES : Coordinates.NONE;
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
    table.warnOfUnusedColumns();
  }

  /** Returns the header of a label's column, if there is one. */
  public Optional<String> header(Label label) {
    return table.has(label.role)
        ? Optional.of(table.header().get(table.column(label.role)))
        : Optional.empty();
  }

  private Map<Label, String> labels(Row row) {
    Map<Label, String> labels = new EnumMap<>(Label.class);
    for (Label label : Label.values()) {
      if (table.has(label.role) && !row.text(table.column(label.role)).isEmpty()) {
        labels.put(label, row.id(table.column(label.role)));
      }
    }
    return labels;
  }

  /**
   * Reads cells. The columns on carriers, sectors and sites count only if they are mapped or {@code
   * shared} is set, and that on radios only with {@code radios}: in other tables, those headers
   * mean other things.
   */
  public static PlaceTable cells(TableSettings spec, boolean shared, boolean radios, Notes notes) {
    boolean carrierMapped =
        Label.OF_CARRIER.stream().anyMatch(label -> spec.columns().containsKey(label.role.name()));
    Predicate<Role> mapped = role -> spec.columns().containsKey(role.name());
    List<Role> others = new ArrayList<>(List.of(Roles.TIER));
    Roles.CELL_VALUES.forEach(
        (quantity, role) -> {
          if (quantity != Quantity.SITE_OVERHEAD_W || shared || mapped.test(role)) {
            others.add(role);
          }
        });
    Stream.of(Label.values())
        .filter(
            label ->
                mapped.test(label.role)
                    || (label == Label.RADIO
                        ? radios
                        : label == Label.BANDWIDTH_MHZ
                            ? carrierMapped && !shared
                            : (shared || carrierMapped)
                                && !(carrierMapped && Label.OF_CARRIER.contains(label))))
        .forEach(label -> others.add(label.role));
    PlaceTable cells =
        new PlaceTable(
            spec,
            Roles.widened(Roles.CELL, "id", "name", "feature_id"),
            others,
            Limits.CELLS,
            notes);
    return cells.read(
        "cells",
        notes,
        row -> {
          Map<Quantity, Double> values = new EnumMap<>(Quantity.class);
          Roles.CELL_VALUES.forEach(
              (quantity, role) ->
                  row.optionalNumber(role, quantity.range())
                      .ifPresent(value -> values.put(quantity, value)));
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
          double[] at = position(row);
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
      throw box.orElseThrow().error("all " + Words.count(outside, "row") + " lie outside the box");
    }
    Place last = places.get(places.size() - 1);
    if (places.size() > 1 && last.id().matches("(?i)((grand )?totals?|sum|summe|gesamt):?")) {
      throw table.error(
          last.line(),
          "the last row, "
              + Words.quote(last.id())
              + ", looks like a row of totals. Remove it, or give it another id");
    }
    if (box.isPresent()) {
      notes.fact("", Words.format("%,d inside 'bbox', %,d outside", places.size(), outside));
    }
    if (!repeats.isEmpty()) {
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
                + ". Set "
                + table.key("duplicate_ids")
                + " to 'number' to keep both, or to 'first'");
      }
      id = given + "#" + (repeats.merge(given, 1, Integer::sum) + 1);
      if (policy == TableSettings.Repeats.FIRST) {
        return Optional.empty();
      }
    }
    return Optional.of(id);
  }

  /** Returns east, then north. */
  private double[] position(Row row) {
    if (coordinates == Coordinates.NONE) {
      return new double[] {Double.NaN, Double.NaN};
    }
    if (coordinates == Coordinates.METRES) {
      double[] at = {row.number(table.column(Roles.X)), row.number(table.column(Roles.Y))};
      if (Math.abs(at[0]) + Math.abs(at[1]) > 1e9) {
        throw table.error(row.line(), "the position is too large to be metres on Earth");
      }
      return at;
    }
    double[] at =
        table.has(Roles.LAT_LON)
            ? pair(row, table.column(Roles.LAT_LON))
            : new double[] {
              row.degrees(table.column(Roles.LON)), row.degrees(table.column(Roles.LAT))
            };
    if (Math.abs(at[1]) > 90 || Math.abs(at[0]) > 180) {
      String advice =
          Math.abs(at[0]) <= 90 && Math.abs(at[1]) <= 180
              ? "If latitude and longitude are swapped, name them with "
                  + table.key("columns.lat")
                  + " and 'lon'"
              : "If these are metres, name them with " + table.key("columns.x_m") + " and 'y_m'";
      throw table.error(
          row.line(),
          "latitude "
              + Words.number(at[1])
              + ", longitude "
              + Words.number(at[0])
              + " is no place on Earth. "
              + advice);
    }
    return at;
  }

  private static double[] pair(Row row, int column) {
    String text = row.text(column).replaceAll("^[(\\[]\\s*|\\s*[)\\]]$", "");
    String[] parts =
        text.split(text.contains(";") || text.contains(" ") ? "\\s*[,;]?\\s+|;" : ",", -1);
    if (parts.length != 2
        || !Stream.of(parts).allMatch(part -> part.matches("[-+]?\\d{1,3}([.,]\\d{1,30})?"))) {
      throw row.error(
          column, Words.quote(text) + " is not a latitude and a longitude, such as '48.86, 2.33'");
    }
    return new double[] {
      Double.parseDouble(parts[1].replace(',', '.')), Double.parseDouble(parts[0].replace(',', '.'))
    };
  }
}
