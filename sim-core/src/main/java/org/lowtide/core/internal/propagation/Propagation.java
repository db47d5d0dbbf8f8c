package org.lowtide.core.internal.propagation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.lowtide.core.internal.Decibels;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.Order;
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
    double[][] power = new double[points.size()][cells.size()];
    int[] all = Vectors.indices(points.size());
    new Walk(this, cells, points, images, seed, draws)
        .links((site, key) -> all, (k, b, dbm) -> power[k][b] = dbm);
    return power;
  }

  /** Returns the strongest links of each point on each carrier, and the sum of the others. */
  public NearLinks nearLinks(
      List<Transmitter> cells,
      int[] carrierOf,
      List<Position> points,
      List<Position> images,
      long seed,
      int width,
      Order order) {
    NearLinks near =
        new NearLinks(1 + Arrays.stream(carrierOf).max().orElse(0), points.size(), width, order);
    Walk walk = new Walk(this, cells, points, images, seed, Draws.BY_POSITION);
    SiteSample sample = new SiteSample(walk, points, near.nearSites(), seed);
    walk.links(
        sample, (k, b, dbm) -> near.add(carrierOf[b], k, b, Decibels.ratio(dbm), sample.chance(k)));
    return near;
  }

  double[] shadowing(List<Position> points, Draws draws, UniformRandomProvider random) {
    return correlationDistanceM == 0
        ? draws.normal(points, random)
        : ShadowField.sample(points, correlationDistanceM, random);
  }

  double linkDbm(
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
}
