package org.lowtide.core.internal.propagation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.lowtide.core.internal.Seeds;
import org.lowtide.core.internal.network.Position;

/**
 * Goes through the links of a network site by site, since a site's cells share their shadowing and
 * their line of sight.
 */
final class Walk {
  /** Picks the points of a site, given the number of its random streams. */
  interface Choice {
    int[] points(Position site, long key);
  }

  interface Receiver {
    void accept(int point, int cell, double dbm);
  }

  private final Propagation model;
  private final List<Transmitter> cells;
  private final List<Position> points;
  private final List<Position> images;
  private final long seed;
  private final Draws draws;
  private final Map<Position, List<Integer>> sites = new LinkedHashMap<>();

  /** Within this distance of a site, no copy of it is nearer. */
  private final double unwrappedM;

  Walk(
      Propagation model,
      List<Transmitter> cells,
      List<Position> points,
      List<Position> images,
      long seed,
      Draws draws) {
    this.model = model;
    this.cells = cells;
    this.points = points;
    this.images = images;
    this.seed = seed;
    this.draws = draws;
    for (int b = 0; b < cells.size(); b++) {
      sites.computeIfAbsent(cells.get(b).position(), site -> new ArrayList<>()).add(b);
    }
    unwrappedM =
        images.stream()
                .mapToDouble(new Position(0, 0)::distanceM)
                .min()
                .orElse(Double.POSITIVE_INFINITY)
            / 2;
  }

  void links(Choice choice, Receiver receiver) {
    double[] common = model.shadowing(points, draws, Seeds.stream(seed, "shadowing"));
    List<Indoors.Terminal> terminals =
        model
            .indoors()
            .map(own -> own.draw(points, draws, seed))
            .orElse(Collections.nCopies(points.size(), Indoors.Terminal.OUTDOOR));
    int number = 0;
    for (var site : sites.entrySet()) {
      long key = draws.siteKey(number++, site.getKey());
      int[] chosen = choice.points(site.getKey(), key);
      List<Position> places = Arrays.stream(chosen).mapToObj(points::get).toList();
      double[] own = model.shadowing(places, draws, Seeds.stream(seed, "site shadowing", key));
      double[] sight = draws.uniform(places, Seeds.stream(seed, "line of sight", key));
      for (int i = 0; i < chosen.length; i++) {
        int k = chosen[i];
        Position nearest = nearestCopy(site.getKey(), places.get(i));
        Position offset =
            new Position(places.get(i).xM() - nearest.xM(), places.get(i).yM() - nearest.yM());
        double shadow =
            Math.sqrt(model.siteCorrelation()) * common[k]
                + Math.sqrt(1 - model.siteCorrelation()) * own[i];
        for (int b : site.getValue()) {
          receiver.accept(
              k, b, model.linkDbm(cells.get(b), terminals.get(k), offset, shadow, sight[i]));
        }
      }
    }
  }

  private Position nearestCopy(Position site, Position point) {
    Position nearest = site;
    double least = site.distanceM(point);
    for (int i = 0; i < images.size() && least > unwrappedM; i++) {
      Position copy = site.plus(images.get(i));
      double distance = copy.distanceM(point);
      if (distance < least) {
        least = distance;
        nearest = copy;
      }
    }
    return nearest;
  }

  double distanceM(Position site, Position point) {
    return nearestCopy(site, point).distanceM(point);
  }

  /**
   * Returns a site's size: the power of its strongest cell, in tens of dB. Large sites reach
   * further than small ones.
   */
  long size(Position site) {
    return Math.round(
        Objects.requireNonNull(sites.get(site)).stream()
                .mapToDouble(b -> cells.get(b).txPowerDbm())
                .max()
                .orElseThrow()
            / 10);
  }

  List<Position> sites(long size) {
    return sites.keySet().stream().filter(site -> size(site) == size).toList();
  }
}
