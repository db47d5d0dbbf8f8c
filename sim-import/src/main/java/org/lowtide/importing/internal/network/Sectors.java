package org.lowtide.importing.internal.network;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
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

  /** A sector's antennas on different carriers stand and point this close together. */
  private static final double MAST_REACH_M = 30;

  private static final double AIM_DEG = 30;

  /** One cell, the id of the row that it came from, where that stands, and its carrier's name. */
  record Member(Place place, String row, @Nullable Position position, String carrier) {
    /** Returns the angle between its aim and another's; infinite if only one of them has an aim. */
    double turnDeg(Member other) {
      Double own = place.values().get(Quantity.AZIMUTH_DEG);
      Double others = other.place.values().get(Quantity.AZIMUTH_DEG);
      if (own == null || others == null) {
        return own == null && others == null ? 0 : Double.POSITIVE_INFINITY;
      }
      return Math.abs(Math.IEEEremainder(own - others, 360));
    }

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
    joinNear(cells, names);
    return List.of(names);
  }

  /** A sector without a name in the table: its first cell, where that stands, and its carriers. */
  private record Unnamed(String name, Member first, Position position, Set<String> carriers) {
    boolean takes(Unnamed other) {
      return position.distanceM(other.position) <= MAST_REACH_M
          && first.turnDeg(other.first) <= AIM_DEG
          && first.place.tier().equalsIgnoreCase(other.first.place.tier())
          && Collections.disjoint(carriers, other.carriers);
    }
  }

  /** Joins the unnamed sectors that stand and point almost alike, and have no carrier in common. */
  private static void joinNear(List<Member> cells, String[] names) {
    Map<String, Unnamed> byName = new LinkedHashMap<>();
    for (int b = 0; b < names.length; b++) {
      Member cell = cells.get(b);
      Position position = cell.position;
      if (position != null && !cell.place.labels().containsKey(Label.SECTOR)) {
        byName
            .computeIfAbsent(names[b], name -> new Unnamed(name, cell, position, new HashSet<>()))
            .carriers
            .add(cell.carrier);
      }
    }
    Map<String, String> joined = new HashMap<>();
    Deque<Unnamed> nearby = new ArrayDeque<>();
    for (Unnamed own :
        byName.values().stream()
            .sorted(
                Comparator.comparingDouble((Unnamed each) -> each.position.xM())
                    .thenComparingDouble(each -> each.position.yM())
                    .thenComparingDouble(
                        each -> each.first.place.values().getOrDefault(Quantity.AZIMUTH_DEG, 0.0)))
            .toList()) {
      nearby.removeIf(other -> other.position.xM() < own.position.xM() - MAST_REACH_M);
      nearby.stream()
          .filter(other -> other.takes(own))
          .min(Comparator.comparingDouble(other -> other.first.turnDeg(own.first)))
          .ifPresentOrElse(
              host -> {
                host.carriers.addAll(own.carriers);
                joined.put(own.name, host.name);
              },
              () -> nearby.add(own));
    }
    Arrays.setAll(names, b -> joined.getOrDefault(names[b], names[b]));
  }
}
