package org.lowtide.importing.internal.network;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.lowtide.config.internal.settings.CarrierSettings;
import org.lowtide.core.internal.network.Order;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.service.CoverageRule;
import org.lowtide.core.internal.service.CoveredArea;
import org.lowtide.importing.internal.input.Label;
import org.lowtide.importing.internal.input.Place;

/**
 * The network, what the config says of its carriers, each point's own demand if there is any, the
 * area that it covers, the rule that keeps its points covered, each cell's row, the cells that the
 * config forbids to mute, the names in other parts of the network, and the order in which points
 * get their random traffic. That goes by their names, so that another radio map meets the same
 * traffic.
 */
public record LoadedNetwork(
    RadioNetwork network,
    List<CarrierSettings> carriers,
    Optional<double[]> ownDemandMbps,
    CoveredArea area,
    CoverageRule coverage,
    List<Place> rows,
    BitSet mutingBarred,
    Set<String> elsewhere,
    Order drawOrder) {
  public LoadedNetwork with(RadioNetwork other) {
    return new LoadedNetwork(
        other, carriers, ownDemandMbps, area, coverage, rows, mutingBarred, elsewhere, drawOrder);
  }

  /** Returns each site's cells by its name. A cell that names no site is on that of its sector. */
  public Map<String, int[]> sites() {
    Map<String, IntArrayList> cells = new LinkedHashMap<>();
    for (int b : network.cellOrder().all()) {
      cells
          .computeIfAbsent(
              rows.get(b).labels().getOrDefault(Label.SITE, network.sectorId(b)),
              site -> new IntArrayList())
          .add(b);
    }
    Map<String, int[]> sites = new LinkedHashMap<>();
    cells.forEach((name, own) -> sites.put(name, own.toArray()));
    return sites;
  }

  public int[][] closedSectors() {
    return NetworkLoader.closedSectors(network);
  }

  /** Returns the width that a cell's own row gives, or else its carrier's. */
  public double bandwidthMhz(int cell) {
    return CarrierFields.widthMhz(rows.get(cell))
        .filter(Double::isFinite)
        .orElse(carriers.get(network.carrier(cell)).bandwidthMhz());
  }
}
