package org.lowtide.importing.internal.network;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lowtide.config.internal.settings.CarrierSettings;
import org.lowtide.config.internal.settings.Settings;
import org.lowtide.config.internal.text.Limits;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.core.internal.Decibels;
import org.lowtide.core.internal.network.Cell;
import org.lowtide.core.internal.network.Position;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.network.Reach;
import org.lowtide.core.internal.network.TestPoint;
import org.lowtide.core.internal.propagation.Draws;
import org.lowtide.core.internal.propagation.NearLinks;
import org.lowtide.core.internal.propagation.Transmitter;
import org.lowtide.core.internal.service.CoverageLevel;
import org.lowtide.core.internal.service.CoveredArea;
import org.lowtide.importing.internal.input.Ids;
import org.lowtide.importing.internal.input.Place;
import org.lowtide.importing.internal.input.RxPowerTable;

/**
 * What the points hear of the cells: from a table, from the path-loss model, or only its strongest
 * links. The lists have an entry per cell.
 */
record Signals(
    Settings settings,
    Geography geography,
    List<Hardware> hardware,
    List<Sectors.Member> members,
    Optional<RxPowerTable> measured,
    Notes notes) {
  /**
   * With this many links a point, docs/performance.md finds errors of 2 % at most in energy and
   * speed.
   */
  private static final int USUAL_LINKS = 64;

  /** With fewer, all of the cells that stand in for the far ones may well sleep at once. */
  private static final int LEAST_SOUND_LINKS = 32;

  /** Returns how many links each point keeps on a carrier, unless that is all. */
  private Optional<Integer> linksPerPoint() {
    boolean large = (long) hardware.size() * geography.points().size() > Limits.CELL_POINT_PAIRS;
    return settings
        .network()
        .linksPerPoint()
        .or(() -> Optional.of(USUAL_LINKS).filter(any -> large))
        .filter(any -> measured.isEmpty());
  }

  private Reach sparseMap(int links, List<Cell> cells, List<CarrierSettings> carriers) {
    if ((long) links * carriers.size() * geography.points().size() > Limits.LINKS) {
      throw geography
          .origin()
          .error(
              Limits.exceeded(
                  "links (points times carriers times network.links_per_point)", Limits.LINKS));
    }
    int most =
        Collections.max(
            cells.stream()
                .collect(Collectors.toMap(cell -> cell.mount().carrier(), cell -> 1, Integer::sum))
                .values());
    if (links < Math.min(LEAST_SOUND_LINKS, most)) {
      notes.doubt(
          "with so few links a point, speeds come out far too high once most cells sleep. Raise"
              + " network.links_per_point to "
              + LEAST_SOUND_LINKS);
    }
    int[] carrierOf = cells.stream().mapToInt(cell -> cell.mount().carrier()).toArray();
    notes.fact(
        "links",
        "each point hears its "
            + links
            + " strongest cells on a carrier, of which the weaker half stand in for all others");
    return nearLinks(geography.pointPositions(), carrierOf, links)
        .toMap(carrierOf, carriers.stream().mapToDouble(CarrierSettings::noiseDbm).toArray());
  }

  private NearLinks nearLinks(List<Position> places, int[] carrierOf, int links) {
    return settings
        .radio()
        .propagation()
        .nearLinks(
            transmitters(),
            carrierOf,
            places,
            geography.images(),
            settings.seed(),
            links,
            Place.order(hardware.stream().map(Hardware::place).toList()));
  }

  /** Returns which cells cover some places. Those keep as many links as the points do. */
  CoveredArea area(RadioNetwork network, List<Position> places, CoverageLevel leastDbm) {
    if (linksPerPoint().isEmpty()) {
      return CoveredArea.of(network, propagate(places), leastDbm);
    }
    int[] carrierOf = IntStream.range(0, network.cellCount()).map(network::carrier).toArray();
    Reach milliwatts =
        nearLinks(places, carrierOf, linksPerPoint().get())
            .toMap(carrierOf, new double[network.carrierCount()]);
    return CoveredArea.of(network, places.size(), milliwatts, leastDbm);
  }

  Reach radioMap(
      List<TestPoint> points, List<Cell> cells, Ids ids, List<CarrierSettings> carriers) {
    if (linksPerPoint().isPresent()) {
      return sparseMap(linksPerPoint().get(), cells, carriers);
    }
    double[][] levels =
        measured
            .map(
                table ->
                    table.read(
                        new Ids("point", points.stream().map(TestPoint::id).toList()),
                        ids,
                        hardware.stream()
                            .mapToDouble(cell -> cell.carrier().bandwidthMhz())
                            .toArray()))
            .orElseGet(() -> propagate(geography.pointPositions()));
    double[] noiseDbm = hardware.stream().mapToDouble(cell -> cell.carrier().noiseDbm()).toArray();
    for (double[] row : levels) {
      Arrays.setAll(row, b -> Decibels.ratio(row[b] - noiseDbm[b]));
    }
    return new Reach.Mapped(levels);
  }

  private List<Transmitter> transmitters() {
    return IntStream.range(0, hardware.size())
        .mapToObj(
            b ->
                hardware
                    .get(b)
                    .transmitter(Objects.requireNonNull(members.get(b).position()), notes))
        .toList();
  }

  /** Returns the dBm that each place receives from each cell. */
  private double[][] propagate(List<Position> places) {
    return settings
        .radio()
        .propagation()
        .rxPowerDbm(
            transmitters(),
            places,
            geography.images(),
            settings.seed(),
            geography.cellTable().isPresent() ? Draws.BY_POSITION : Draws.BY_NUMBER);
  }
}
