package org.lowtide.core.internal.propagation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.lowtide.core.internal.Seeds;
import org.lowtide.core.internal.network.Position;

/**
 * Three-sector sites on a hexagonal grid, with picos and points dropped at random. Each sector
 * covers a hexagon that has the site at one corner. Least distances follow TR 36.814.
 *
 * @param rings rings of sites around the central one
 * @param isdM the distance between sites
 * @param picosPerCell picos in each sector
 * @param pointCount test points in all
 * @param hotspots how points and picos cluster
 */
public record HexLayout(
    int rings, double isdM, int picosPerCell, int pointCount, Hotspots hotspots) {
  private static final double POINT_TO_MACRO_M = 35;
  private static final double POINT_TO_PICO_M = 10;
  private static final double PICO_TO_MACRO_M = 75;
  private static final double PICO_TO_PICO_M = 40;
  private static final int ATTEMPTS = 10_000;

  /** Clusters: {@code perCell} discs in each sector hold its picos and a share of the points. */
  public record Hotspots(int perCell, double radiusM, double pointShare) {
    public static final Hotspots NONE = new Hotspots(0, 0, 0);
  }

  /** One macro cell, which faces {@code azimuthDeg} clockwise from north. */
  public record Sector(Position site, double azimuthDeg) {}

  /** The outcome of one seed. */
  public record Drop(List<Sector> sectors, List<Position> picos, List<Position> points) {}

  public long cellCount() {
    return (1 + 3L * rings * (rings + 1)) * 3 * (1 + picosPerCell);
  }

  /** Returns the six offsets at which copies of the layout tile the plane around it. */
  public List<Position> wrapImages() {
    return IntStream.range(0, 6)
        .mapToObj(
            side ->
                Position.polar((rings + 1) * isdM, 60.0 * side)
                    .plus(Position.polar(rings * isdM, 60.0 * side + 60)))
        .toList();
  }

  /** Drops picos and points. Throws if they do not fit at their least distances. */
  public Drop drop(long seed) {
    Clearance sites = new Clearance(PICO_TO_MACRO_M);
    Clearance taken = new Clearance(PICO_TO_PICO_M);
    List<Sector> sectors = new ArrayList<>();
    for (Position site : sites()) {
      sites.add(site);
      for (double azimuth : new double[] {90, 210, 330}) {
        sectors.add(new Sector(site, azimuth));
      }
    }
    List<Position> centres = new ArrayList<>();
    List<Position> picos = new ArrayList<>();
    UniformRandomProvider forPicos = Seeds.stream(seed, "picos");
    for (Sector sector : sectors) {
      int first = centres.size();
      for (int i = 0; i < hotspots.perCell; i++) {
        centres.add(
            place(List.of(() -> within(sector, forPicos)), sites, PICO_TO_MACRO_M, taken, 0));
      }
      for (int i = 0; i < picosPerCell; i++) {
        int pico = i;
        Supplier<Position> draw =
            hotspots.perCell == 0
                ? () -> within(sector, forPicos)
                : () -> around(centres.get(first + pico % hotspots.perCell), forPicos);
        // Among thousands of hotspots, some are filled by their neighbours' picos.
        Position place =
            place(
                List.of(draw, () -> within(sector, forPicos)),
                sites,
                PICO_TO_MACRO_M,
                taken,
                PICO_TO_PICO_M);
        picos.add(place);
        taken.add(place);
      }
    }
    List<Position> points = new ArrayList<>();
    UniformRandomProvider forPoints = Seeds.stream(seed, "points");
    for (int k = 0; k < pointCount; k++) {
      boolean clustered = !centres.isEmpty() && forPoints.nextDouble() < hotspots.pointShare;
      Supplier<Position> draw =
          clustered
              ? () -> around(centres.get(forPoints.nextInt(centres.size())), forPoints)
              : () -> within(sectors.get(forPoints.nextInt(sectors.size())), forPoints);
      points.add(place(List.of(draw), sites, POINT_TO_MACRO_M, taken, POINT_TO_PICO_M));
    }
    return new Drop(sectors, picos, points);
  }

  /** Returns whether a place lies in one of the sectors' hexagons. */
  public Predicate<Position> area() {
    double radiusM = isdM / 3;
    List<Position> centres =
        sites().stream()
            .flatMap(
                site ->
                    DoubleStream.of(0, 120, 240)
                        .mapToObj(facing -> site.plus(Position.polar(radiusM, facing))))
            .toList();
    return place ->
        centres.stream()
            .anyMatch(
                centre -> {
                  double dx = Math.abs(place.xM() - centre.xM());
                  double dy = Math.abs(place.yM() - centre.yM());
                  return dy <= radiusM * Math.sqrt(3) / 2 && dx + dy / Math.sqrt(3) <= radiusM;
                });
  }

  private List<Position> sites() {
    List<Position> sites = new ArrayList<>(List.of(new Position(0, 0)));
    for (int ring = 1; ring <= rings; ring++) {
      for (int side = 0; side < 6; side++) {
        for (int i = 0; i < ring; i++) {
          sites.add(
              Position.polar(ring * isdM, 60.0 * side)
                  .plus(Position.polar(i * isdM, 60.0 * side + 120)));
        }
      }
    }
    return sites;
  }

  /** Draws uniformly from the sector's hexagon, which is three equal rhombi about its centre. */
  private Position within(Sector sector, UniformRandomProvider random) {
    double radiusM = isdM / 3;
    double facing = 90 - sector.azimuthDeg;
    double edge = facing + 120.0 * random.nextInt(3);
    return sector
        .site
        .plus(Position.polar(radiusM, facing))
        .plus(Position.polar(radiusM * random.nextDouble(), edge))
        .plus(Position.polar(radiusM * random.nextDouble(), edge + 120));
  }

  private Position around(Position centre, UniformRandomProvider random) {
    return centre.plus(
        Position.polar(
            hotspots.radiusM * Math.sqrt(random.nextDouble()), 360 * random.nextDouble()));
  }

  /** Tries each way of drawing in turn. */
  private static Position place(
      List<Supplier<Position>> draws,
      Clearance sites,
      double toSiteM,
      Clearance picos,
      double toPicoM) {
    for (int attempt = 0; attempt < ATTEMPTS * draws.size(); attempt++) {
      Position place = draws.get(attempt / ATTEMPTS).get();
      if (sites.isClear(place, toSiteM) && picos.isClear(place, toPicoM)) {
        return place;
      }
    }
    throw new IllegalArgumentException(
        "there is no room at least "
            + toSiteM
            + " m from every site and "
            + toPicoM
            + " m from every pico");
  }
}
