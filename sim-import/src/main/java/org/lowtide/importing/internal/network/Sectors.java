package org.lowtide.importing.internal.network;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lowtide.config.internal.settings.Quantity;
import org.lowtide.core.internal.network.Order;
import org.lowtide.core.internal.network.Position;
import org.lowtide.importing.internal.input.Label;
import org.lowtide.importing.internal.input.Place;

/**
 * Finds the site and the sector of each cell: from their columns, else from position and azimuth.
 */
final class Sectors {
  /** Cells further apart than this are on different sites, whatever their sector is called. */
  private static final double SITE_REACH_M = 500;

  private Sectors() {}

  /** One cell, the id of the row that it came from, and where that stands. */
  record Member(Place place, String row, @Nullable Position position) {
    String site() {
      return place
          .labels()
          .getOrDefault(
              Label.SITE,
              position != null
                  ? position.toString()
                  : place.labels().getOrDefault(Label.SECTOR, row));
    }
  }

  /** Returns each cell's sector. One without a name is called after its first row. */
  static List<String> names(List<Member> cells, Order order) {
    Map<String, Member> firstByLabel = new HashMap<>();
    // Sectors that are numbered within their site, such as 1 to 3, need the site in their name.
    boolean local =
        cells.stream()
            .filter(cell -> cell.place.labels().containsKey(Label.SECTOR))
            .anyMatch(
                cell -> {
                  Member first =
                      firstByLabel.computeIfAbsent(
                          cell.place.labels().get(Label.SECTOR), label -> cell);
                  return !Objects.equals(
                          first.place.labels().get(Label.SITE), cell.place.labels().get(Label.SITE))
                      || (first.position != null
                          && cell.position != null
                          && first.position.distanceM(cell.position) > SITE_REACH_M);
                });
    Map<String, String> firstRows = new HashMap<>();
    String[] names = new String[cells.size()];
    for (int b : order.all()) {
      Member cell = cells.get(b);
      String label = cell.place.labels().get(Label.SECTOR);
      if (label == null) {
        names[b] =
            firstRows.computeIfAbsent(
                cell.site() + " " + cell.place.values().get(Quantity.AZIMUTH_DEG), key -> cell.row);
      } else {
        names[b] =
            local
                ? cell.place
                        .labels()
                        .getOrDefault(
                            Label.SITE, firstRows.computeIfAbsent(cell.site(), key -> cell.row))
                    + "-"
                    + label
                : label;
      }
    }
    return List.of(names);
  }
}
