package org.lowtide.app.internal.scenario;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lowtide.app.internal.config.Config;
import org.lowtide.app.internal.text.Notes;
import org.lowtide.app.internal.text.Words;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.Cell;
import org.lowtide.core.internal.network.Position;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.network.TestPoint;
import org.lowtide.core.internal.propagation.Propagation;
import org.lowtide.core.internal.propagation.Transmitter;
import org.lowtide.core.internal.rate.LinkModel;
import org.lowtide.optimizer.internal.pricing.PatternRates;

/** Builds the network that a config describes. */
final class NetworkLoader {
  /** The network, and each point's own demand if there is any. */
  record Loaded(RadioNetwork network, Optional<double[]> ownDemandMbps) {}

  private NetworkLoader() {}

  static Loaded load(Config config, Notes notes) {
    Config keys = config.at("network");
    checkSources(keys);
    LinkModel link = link(config.at("radio"));
    Optional<RxPowerTable> measured =
        keys.at("rx_power").isSet()
            ? Optional.of(new RxPowerTable(config, notes))
            : Optional.empty();
    Geography geography =
        keys.at("cells").isSet()
            ? Geography.fromTables(config, () -> measured.orElseThrow().pointIds(), notes)
            : Geography.generated(config, notes);

    Ids cellIds = new Ids("cell", geography.cells().stream().map(Place::id).toList());
    Set<String> pinned =
        Arrays.stream(cellIds.at(config.at("operation.always_awake")))
            .mapToObj(b -> geography.cells().get(b).id())
            .collect(Collectors.toSet());
    List<Hardware> hardware =
        geography.cells().stream()
            .map(
                place ->
                    new Hardware(
                        config, place, cause -> geography.cellErrors().apply(place, cause)))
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
            .orElseGet(() -> propagate(config, geography, hardware, notes));
    double noiseDbm = noiseDbm(config);
    for (double[] row : levels) {
      Arrays.setAll(row, b -> ratio(row[b] - noiseDbm));
    }
    RadioNetwork network = new RadioNetwork(cells, points, levels, link);
    describe(config, network, notes);
    return new Loaded(network, ownDemand(keys.at("demand_mbps"), geography.points()));
  }

  static double noiseDbm(Config config) {
    Config radio = config.at("radio");
    return radio.at("noise_dbm_per_hz").number()
        + 10 * Math.log10(radio.at("bandwidth_mhz").number() * 1e6)
        + radio.at("noise_figure_db").number();
  }

  static double ratio(double db) {
    return Math.pow(10, db / 10);
  }

  private static void checkSources(Config keys) {
    for (String[] pair :
        new String[][] {{"layout", "cells"}, {"pixels", "points"}, {"pixels", "rx_power"}}) {
      if (keys.at(pair[0]).isSet() && keys.at(pair[1]).isSet()) {
        throw keys.at(pair[0]).error("cannot be used together with network." + pair[1]);
      }
    }
    Optional<Config> points =
        Stream.of("points", "pixels", "rx_power").map(keys::at).filter(Config::isSet).findFirst();
    if (points.isPresent() && !keys.at("cells").isSet()) {
      throw points.get().error("needs a table of cells in network.cells");
    }
    if (points.isEmpty() && keys.at("cells").isSet()) {
      throw keys.error(
          "has cells but no test points. Give network.points, network.pixels or network.rx_power");
    }
  }

  private static LinkModel link(Config radio) {
    double bandwidthMhz = radio.at("bandwidth_mhz").number();
    boolean rayleigh = radio.at("fading").is("rayleigh");
    return radio.at("link").is("shannon")
        ? LinkModel.shannon(bandwidthMhz, rayleigh)
        : new LinkModel(
            bandwidthMhz,
            rayleigh,
            radio.at("attenuation").number(),
            ratio(radio.at("min_sinr_db").number()),
            radio.at("max_bits_per_hz").number());
  }

  private static @Nullable Position positionOf(List<Position> positions, int index) {
    return positions.isEmpty() ? null : positions.get(index);
  }

  private static double[][] propagate(
      Config config, Geography geography, List<Hardware> hardware, Notes notes) {
    Config radio = config.at("radio");
    Propagation model =
        new Propagation(
            radio.at("carrier_ghz").number(),
            radio.at("terminal_height_m").number(),
            radio.at("penetration_loss_db").number(),
            radio.at("shadowing_site_correlation").number(),
            radio.at("shadowing_distance_m").number());
    List<Transmitter> transmitters =
        IntStream.range(0, hardware.size())
            .mapToObj(b -> hardware.get(b).transmitter(geography.cellPositions().get(b), notes))
            .toList();
    return model.rxPowerDbm(
        transmitters, geography.pointPositions(), geography.images(), config.at("seed").whole());
  }

  private static Optional<double[]> ownDemand(Config common, List<Place> points) {
    boolean inTable = points.get(0).values().containsKey(Roles.DEMAND.name());
    if (inTable && common.isSet()) {
      throw common.error("the table of points gives each its own demand. Remove one of the two");
    }
    double fallback = common.numberOr(0);
    return inTable || common.isSet()
        ? Optional.of(
            points.stream()
                .mapToDouble(point -> point.values().getOrDefault(Roles.DEMAND.name(), fallback))
                .toArray())
        : Optional.empty();
  }

  private static void describe(Config config, RadioNetwork network, Notes notes) {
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
    for (String tier : config.at("tiers").names()) {
      if (!tiers.containsKey(tier)) {
        notes.warn(
            config
                .at("tiers")
                .child(tier)
                .warning("no cell has this tier, so its keys do nothing"));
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
