package org.lowtide.importing.internal.network;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lowtide.app.InputException;
import org.lowtide.config.internal.config.Origin;
import org.lowtide.config.internal.settings.NetworkSettings;
import org.lowtide.config.internal.settings.Quantity;
import org.lowtide.config.internal.settings.Settings;
import org.lowtide.config.internal.text.Limits;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.config.internal.text.Problems;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.internal.network.Position;
import org.lowtide.core.internal.propagation.HexLayout;
import org.lowtide.importing.internal.input.LocalPlane;
import org.lowtide.importing.internal.input.Place;
import org.lowtide.importing.internal.input.PlaceTable;

/**
 * The cells and points of a network, before any radio.
 *
 * @param cells the cells
 * @param cellPositions their positions, or none
 * @param points the points
 * @param pointPositions their positions, or none
 * @param images the offsets of wrapped-around copies
 * @param cellTable the table of cells, if there is one
 * @param origin the keys that a fault is put down to where there is none
 * @param elsewhere the names in other parts of the network, if this is only one
 */
record Geography(
    List<Place> cells,
    List<Position> cellPositions,
    List<Place> points,
    List<Position> pointPositions,
    List<Position> images,
    Optional<PlaceTable> cellTable,
    Origin origin,
    Set<String> elsewhere) {
  /** A whole network. */
  Geography(
      List<Place> cells,
      List<Position> cellPositions,
      List<Place> points,
      List<Position> pointPositions,
      List<Position> images,
      Optional<PlaceTable> cellTable,
      Origin origin) {
    this(cells, cellPositions, points, pointPositions, images, cellTable, origin, Set.of());
  }

  /** Words a fault of one cell. */
  InputException error(Place cell, String cause) {
    return cellTable
        .map(table -> table.table.error(cell.line(), cause))
        .orElseGet(() -> origin.error(cause));
  }

  static Geography generated(Settings settings, Notes notes) {
    Origin keys = settings.network().layout().origin();
    HexLayout layout = settings.network().layout().hex();
    if (layout.cellCount() > Limits.CELLS) {
      throw keys.error(
          Limits.exceeded("cells", Limits.CELLS)
              + Words.format(", and this layout has %,d", layout.cellCount()));
    }

    HexLayout.Drop drop;
    try {
      drop = layout.drop(settings.seed());
    } catch (IllegalArgumentException e) {
      throw keys.error(
          e.getMessage() + ". Raise isd_m or hotspot_radius_m, or lower picos_per_cell");
    }
    List<Place> cells = new ArrayList<>();
    drop.sectors()
        .forEach(
            sector ->
                cells.add(
                    Place.named(
                        "m" + (cells.size() + 1),
                        "macro",
                        Map.of(Quantity.AZIMUTH_DEG, sector.azimuthDeg()))));
    drop.picos()
        .forEach(pico -> cells.add(Place.named("p" + (cells.size() + 1), "pico", Map.of())));
    List<Position> positions =
        Stream.concat(drop.sectors().stream().map(HexLayout.Sector::site), drop.picos().stream())
            .toList();
    notes.fact(
        "layout",
        Words.count(drop.sectors().size() / 3, "three-sector site") + ", generated from the seed");
    Geography geography =
        new Geography(
            cells,
            positions,
            numbered(layout.pointCount()),
            drop.points(),
            settings.network().layout().wrapAround() ? layout.wrapImages() : List.of(),
            Optional.empty(),
            keys);
    geography.describeArea("", notes);
    return geography;
  }

  /** Reads the tables. With no table of points and no pixels, the points are the given ones. */
  static Geography fromTables(
      Settings settings, Supplier<List<String>> otherPointIds, Notes notes) {
    NetworkSettings network = settings.network();
    Problems problems = new Problems();
    Optional<PlaceTable> cellTable =
        problems.get(
            () ->
                PlaceTable.cells(
                    network.cells().orElseThrow(),
                    network.radios().isPresent() || settings.usesCounters(),
                    false,
                    notes));
    Optional<PlaceTable> pointTable =
        network.points().flatMap(table -> problems.get(() -> PlaceTable.points(table, notes)));
    problems.raise();
    PlaceTable cells = cellTable.orElseThrow();
    if (settings.hardware().defaultTier().isEmpty()
        && cells.places.stream().anyMatch(cell -> cell.tier().isEmpty())) {
      cells.table.warn(
          "cells without a tier are taken as macro. Set network.default_tier, or name a column with"
              + " "
              + cells.table.key("columns.tier"));
    }
    boolean needsPositions = network.rxPower().isEmpty();
    requirePositions(cells, needsPositions);

    LocalPlane plane = new LocalPlane(cells, pointTable.orElse(cells));
    List<Position> cellPositions = plane.positions(cells);
    List<Place> points;
    List<Position> pointPositions = List.of();
    if (pointTable.isPresent()) {
      PlaceTable table = pointTable.get();
      requirePositions(table, needsPositions);
      points = table.places;
      pointPositions = plane.positions(table);
    } else if (network.pixels().isPresent()) {
      pointPositions = Grids.pixels(network.pixels().get(), cellPositions);
      points = numbered(pointPositions.size());
    } else {
      points = otherPointIds.get().stream().map(id -> Place.named(id, "", Map.of())).toList();
    }
    if (!needsPositions) {
      checkPairs(network.origin(), cells.places.size(), points.size());
    }
    Geography geography =
        new Geography(
            cells.places,
            cellPositions,
            points,
            pointPositions,
            List.of(),
            Optional.of(cells),
            network.origin());
    geography.describeArea(plane.describe(), notes);
    return geography;
  }

  private static void requirePositions(PlaceTable table, boolean needed) {
    if (needed && table.coordinates == PlaceTable.Coordinates.NONE) {
      throw table.table.error(
          "no positions among its columns "
              + Words.some(table.table.header())
              + ". Name them with "
              + table.table.key("columns")
              + " as lat and lon, lat_lon, or x_m and y_m, or give network.rx_power");
    }
  }

  static void checkPairs(Origin place, long cells, long points) {
    if (cells * points > Limits.CELL_POINT_PAIRS) {
      throw place.error(
          Limits.exceeded("pairs of a cell and a point", Limits.CELL_POINT_PAIRS)
              + Words.format(", and there are %,d cells and %,d points", cells, points));
    }
  }

  private static List<Place> numbered(int count) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(k -> Place.named("t" + k, "", Map.of()))
        .toList();
  }

  private void describeArea(String where, Notes notes) {
    List<Position> all = Stream.concat(cellPositions.stream(), pointPositions.stream()).toList();
    DoubleSummaryStatistics x = all.stream().mapToDouble(Position::xM).summaryStatistics();
    DoubleSummaryStatistics y = all.stream().mapToDouble(Position::yM).summaryStatistics();
    notes.fact(
        "area",
        all.isEmpty()
            ? "no positions"
            : Words.format(
                "%,.0f m east to west, %,.0f m north to south%s",
                x.getMax() - x.getMin(), y.getMax() - y.getMin(), where));
  }
}
