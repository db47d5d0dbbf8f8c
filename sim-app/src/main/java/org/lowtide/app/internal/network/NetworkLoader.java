package org.lowtide.app.internal.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lowtide.app.internal.config.Given;
import org.lowtide.app.internal.input.Ids;
import org.lowtide.app.internal.input.Place;
import org.lowtide.app.internal.input.RxPowerTable;
import org.lowtide.app.internal.settings.HardwareSettings;
import org.lowtide.app.internal.settings.Quantity;
import org.lowtide.app.internal.settings.Settings;
import org.lowtide.app.internal.settings.TierSettings;
import org.lowtide.app.internal.text.Notes;
import org.lowtide.app.internal.text.Words;
import org.lowtide.core.internal.Decibels;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.Cell;
import org.lowtide.core.internal.network.Position;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.network.TestPoint;
import org.lowtide.core.internal.propagation.Draws;
import org.lowtide.core.internal.propagation.Transmitter;
import org.lowtide.optimizer.internal.pricing.PatternRates;

/** Builds the network that a config describes. */
public final class NetworkLoader {
  /** The network, and each point's own demand if there is any. */
  public record Loaded(RadioNetwork network, Optional<double[]> ownDemandMbps) {}

  private NetworkLoader() {}

  public static Loaded load(Settings settings, Notes notes) {
    Optional<RxPowerTable> measured =
        settings.network().rxPower().map(table -> new RxPowerTable(table, notes));
    Geography geography =
        settings.network().cells().isPresent()
            ? Geography.fromTables(settings, () -> measured.orElseThrow().pointIds(), notes)
            : Geography.generated(settings, notes);
    Ids cellIds = new Ids("cell", geography.cells().stream().map(Place::id).toList());
    Set<String> pinned =
        Arrays.stream(cellIds.at(settings.operation().alwaysAwake()))
            .mapToObj(b -> geography.cells().get(b).id())
            .collect(Collectors.toSet());
    List<Hardware> hardware =
        geography.cells().stream()
            .map(
                place ->
                    new Hardware(
                        settings.hardware(),
                        place,
                        cause -> geography.cellErrors().apply(place, cause)))
            .toList();
    List<Cell> cells =
        IntStream.range(0, hardware.size())
            .mapToObj(b -> hardware.get(b).cell(positionOf(geography.cellPositions(), b), pinned))
            .toList();
    List<TestPoint> points =
        IntStream.range(0, geography.points().size())
            .mapToObj(
                k ->
                    new TestPoint(
                        geography.points().get(k).id(), positionOf(geography.pointPositions(), k)))
            .toList();

    double[][] levels =
        measured
            .map(
                table ->
                    table.read(
                        new Ids("point", points.stream().map(TestPoint::id).toList()), cellIds))
            .orElseGet(() -> propagate(settings, geography, hardware, notes));
    for (double[] row : levels) {
      Arrays.setAll(row, b -> Decibels.ratio(row[b] - settings.radio().noiseDbm()));
    }
    RadioNetwork network =
        new RadioNetwork(
            cells,
            points,
            levels,
            settings.radio().link(),
            Place.order(geography.cells()),
            Place.order(geography.points()));
    describe(settings.hardware(), network, notes);
    return new Loaded(network, ownDemand(settings.network().demandMbps(), geography.points()));
  }

  private static @Nullable Position positionOf(List<Position> positions, int index) {
    return positions.isEmpty() ? null : positions.get(index);
  }

  private static double[][] propagate(
      Settings settings, Geography geography, List<Hardware> hardware, Notes notes) {
    List<Transmitter> transmitters =
        IntStream.range(0, hardware.size())
            .mapToObj(b -> hardware.get(b).transmitter(geography.cellPositions().get(b), notes))
            .toList();
    return settings
        .radio()
        .propagation()
        .rxPowerDbm(
            transmitters,
            geography.pointPositions(),
            geography.images(),
            settings.seed(),
            settings.network().cells().isPresent() ? Draws.BY_POSITION : Draws.BY_NUMBER);
  }

  private static Optional<double[]> ownDemand(Optional<Given<Double>> common, List<Place> points) {
    boolean inTable = points.get(0).values().containsKey(Quantity.DEMAND_MBPS);
    if (inTable && common.isPresent()) {
      throw common
          .get()
          .error("the table of points gives each its own demand. Remove one of the two");
    }
    double fallback = common.map(Given::value).orElse(0.0);
    return inTable || common.isPresent()
        ? Optional.of(
            points.stream()
                .mapToDouble(point -> point.values().getOrDefault(Quantity.DEMAND_MBPS, fallback))
                .toArray())
        : Optional.empty();
  }

  private static void describe(HardwareSettings settings, RadioNetwork network, Notes notes) {
    Map<String, Long> tiers =
        network.cells().stream()
            .collect(Collectors.groupingBy(Cell::tier, LinkedHashMap::new, Collectors.counting()));
    notes.fact(
        "network",
        Words.count(network.cellCount(), "cell")
            + tiers.entrySet().stream()
                .map(tier -> tier.getValue() + " " + Words.quote(tier.getKey()))
                .collect(Collectors.joining(", ", " (", "), "))
            + Words.count(network.pointCount(), "point"));
    for (TierSettings tier : settings.tiers()) {
      if (!tiers.containsKey(tier.name())) {
        notes.warn(tier.origin().warning("no cell has this tier, so its keys do nothing"));
      }
    }
    int[] all = Vectors.indices(network.cellCount());
    List<String> unreachable = new ArrayList<>();
    List<String> weak = new ArrayList<>();
    for (int k = 0; k < network.pointCount(); k++) {
      int best = network.strongest(k, all);
      if (best < 0 || PatternRates.usable(network.rateMbps(k, best, new int[] {best})) == 0) {
        unreachable.add(network.pointId(k));
      } else if (network.snr(k, best) < 0.1) {
        weak.add(network.pointId(k));
      }
    }
    notes.fact(
        "reach",
        Words.count(unreachable.size(), "unreachable point")
            + ", "
            + weak.size()
            + " more below -10 dB SNR");
    if (!unreachable.isEmpty()) {
      notes.warn(
          "no cell can reach these points, so their demand stays unmet: "
              + Words.some(unreachable));
    }
    if (!weak.isEmpty()) {
      notes.warn(
          "these points are almost unreachable, below -10 dB SNR, and can take up most of the"
              + " spectrum: "
              + Words.some(weak));
    }
  }
}
