package org.lowtide.core.internal.propagation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.lowtide.core.internal.Seeds;
import org.lowtide.core.internal.network.Position;

/**
 * Computes mean received powers from positions.
 *
 * @param carrierGhz the carrier frequency, for cells without a band of their own
 * @param terminalHeightM the test points' height
 * @param penetrationLossDb a loss on every link of those cells
 * @param siteCorrelation the correlation of shadowing between the sites that a point hears
 * @param correlationDistanceM the distance over which shadowing decorrelates to 1/e
 * @param indoors the buildings, if there are any; their loss replaces the one on every link
 */
public record Propagation(
    double carrierGhz,
    double terminalHeightM,
    double penetrationLossDb,
    double siteCorrelation,
    double correlationDistanceM,
    Optional<Indoors> indoors) {
  /**
   * Returns the received power in dBm by point, then cell.
   *
   * @param images offsets of the network's wrapped-around copies; the nearest copy of a cell counts
   */
  public double[][] rxPowerDbm(
      List<Transmitter> cells,
      List<Position> points,
      List<Position> images,
      long seed,
      Draws draws) {
    Map<Position, List<Integer>> sites = new LinkedHashMap<>();
    for (int b = 0; b < cells.size(); b++) {
      sites.computeIfAbsent(cells.get(b).position(), site -> new ArrayList<>()).add(b);
    }
    double[][] power = new double[points.size()][cells.size()];
    double[] common = shadowing(points, draws, Seeds.stream(seed, "shadowing"));
    List<Indoors.Terminal> terminals =
        indoors
            .map(model -> model.draw(points, draws, seed))
            .orElse(Collections.nCopies(points.size(), Indoors.Terminal.OUTDOOR));
    int number = 0;
    for (var site : sites.entrySet()) {
      long key = draws.siteKey(number++, site.getKey());
      double[] own = shadowing(points, draws, Seeds.stream(seed, "site shadowing", key));
      double[] sight = draws.uniform(points, Seeds.stream(seed, "line of sight", key));
      for (int k = 0; k < points.size(); k++) {
        Position offset = nearestOffset(site.getKey(), points.get(k), images);
        double shadow =
            Math.sqrt(siteCorrelation) * common[k] + Math.sqrt(1 - siteCorrelation) * own[k];

        for (int b : site.getValue()) {
          power[k][b] = linkDbm(cells.get(b), terminals.get(k), offset, shadow, sight[k]);
        }
      }
    }
    return power;
  }

  private double[] shadowing(List<Position> points, Draws draws, UniformRandomProvider random) {
    return correlationDistanceM == 0
        ? draws.normal(points, random)
        : ShadowField.sample(points, correlationDistanceM, random);
  }

  private double linkDbm(
      Transmitter cell,
      Indoors.Terminal terminal,
      Position offset,
      double shadow,
      double sightDraw) {
    double groundM = Math.max(cell.minDistanceM(), offset.distanceM(new Position(0, 0)));
    double heightM = terminalHeightM + terminal.raisedM();
    PathLoss law = cell.pathLoss();
    boolean inSight =
        sightDraw < law.sightProbability(Math.max(1, groundM - terminal.depthM()), heightM);
    double lawDb =
        terminal.indoor() && law.hasSight() ? Indoors.SHADOWING_DB : law.shadowingDb(inSight);
    double sigmaDb = Double.isNaN(cell.shadowingDb()) ? lawDb : cell.shadowingDb();
    Transmitter.Band band = cell.band().orElse(null);
    double ghz = band == null ? carrierGhz : band.ghz();
    double everyLinkDb = band == null ? penetrationLossDb : band.penetrationLossDb();
    double wallDb = indoors.isPresent() ? terminal.lossDb(ghz) : everyLinkDb;
    return cell.txPowerDbm()
        + cell.antenna().gainDb(offset.xM(), offset.yM(), heightM)
        - law.lossDb(groundM, cell.antenna().heightM(), heightM, ghz, inSight)
        - (wallDb + (band == null ? 0 : law.frequencyShiftDb(ghz)))
        - sigmaDb * shadow;
  }

  private static Position nearestOffset(Position site, Position point, List<Position> images) {
    Position nearest = site;
    double least = site.distanceM(point);
    for (Position image : images) {
      Position copy = site.plus(image);
      double distance = copy.distanceM(point);
      if (distance < least) {
        least = distance;
        nearest = copy;
      }
    }
    return new Position(point.xM() - nearest.xM(), point.yM() - nearest.yM());
  }
}
