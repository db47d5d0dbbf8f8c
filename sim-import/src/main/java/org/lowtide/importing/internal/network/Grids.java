package org.lowtide.importing.internal.network;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.lowtide.config.internal.config.Origin;
import org.lowtide.config.internal.settings.NetworkSettings;
import org.lowtide.config.internal.text.Limits;
import org.lowtide.core.internal.network.Position;
import org.lowtide.core.internal.propagation.HexLayout;

/** Lays square grids of places over a network. */
final class Grids {
  /**
   * About how many places sample the covered area. A large network gets fewer, but one for each
   * cell.
   */
  private static final int PROBES = 4000;

  private static final int PROBE_PAIRS = 2_000_000;

  /**
   * The area of a network from tables reaches this far from its cells, unless pixels say otherwise.
   */
  private static final double REACH_M = 300;

  private Grids() {}

  /** Returns the centres of the grid's squares that lie within reach of a cell, row by row. */
  static List<Position> pixels(NetworkSettings.Pixels grid, List<Position> cells) {
    Origin keys = grid.origin();
    double sizeM = grid.sizeM();
    double reachM = grid.reachM();
    Set<Position> pixels = new HashSet<>();
    for (Position cell : new HashSet<>(cells)) {
      for (long row = (long) Math.floor((cell.yM() - reachM) / sizeM);
          row * sizeM <= cell.yM() + reachM;
          row++) {
        for (long column = (long) Math.floor((cell.xM() - reachM) / sizeM);
            column * sizeM <= cell.xM() + reachM;
            column++) {
          Position centre = new Position((column + 0.5) * sizeM, (row + 0.5) * sizeM);
          if (centre.distanceM(cell) <= reachM
              && pixels.add(centre)
              && pixels.size() > Limits.POINTS) {
            throw keys.error(Limits.exceeded("points", Limits.POINTS) + ". Raise size_m");
          }
        }
      }
    }
    if (pixels.isEmpty()) {
      throw keys.error("no pixel lies within reach_m of a cell. Raise it, or lower size_m");
    }
    return pixels.stream()
        .sorted(Comparator.comparingDouble(Position::yM).thenComparingDouble(Position::xM))
        .toList();
  }

  /**
   * Returns the places at which coverage is measured: over a layout's hexagons, or around a table's
   * cells.
   */
  static List<Position> probes(NetworkSettings network, List<Position> cellPositions, int cells) {
    boolean generated = network.cells().isEmpty();
    HexLayout hex = network.layout().hex();
    double reachM =
        generated
            ? hex.isdM()
            : network.pixels().map(NetworkSettings.Pixels::reachM).orElse(REACH_M);
    NetworkSettings.Pixels coarse =
        new NetworkSettings.Pixels(network.origin(), reachM / 1.5, reachM);
    double areaM2 =
        generated
            ? (1 + 3.0 * hex.rings() * (hex.rings() + 1))
                * hex.isdM()
                * hex.isdM()
                * Math.sqrt(3)
                / 2
            : pixels(coarse, cellPositions).size() * coarse.sizeM() * coarse.sizeM();
    double sizeM =
        Math.min(
            reachM, Math.sqrt(areaM2 / Math.max(cells, Math.min(PROBES, PROBE_PAIRS / cells))));
    List<Position> around =
        pixels(new NetworkSettings.Pixels(network.origin(), sizeM, reachM), cellPositions);
    return generated ? around.stream().filter(hex.area()).toList() : around;
  }
}
