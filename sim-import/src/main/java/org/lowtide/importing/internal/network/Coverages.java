package org.lowtide.importing.internal.network;

import java.util.List;
import org.lowtide.config.internal.settings.CoverageSettings;
import org.lowtide.config.internal.settings.Settings;
import org.lowtide.core.internal.Decibels;
import org.lowtide.core.internal.network.Mode;
import org.lowtide.core.internal.network.Position;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.service.CoverageLevel;
import org.lowtide.core.internal.service.CoverageRule;
import org.lowtide.core.internal.service.CoveredArea;

/** What the cells cover, and what must stay covered, at the level that the settings ask for. */
record Coverages(Settings settings, Signals signals) {
  /** A table of received powers says nothing of other places, so its points stand for the area. */
  CoveredArea area(RadioNetwork network) {
    if (settings.operation().coverage().isEmpty()) {
      return CoveredArea.NONE;
    }
    if (signals.measured().isPresent()) {
      return CoveredArea.ofPoints(network, coverageDbm());
    }
    List<Position> probes =
        Grids.probes(
            settings.network(), signals.geography().cellPositions(), signals.hardware().size());
    return signals.area(network, probes, coverageDbm());
  }

  /** Without a limit on coverage, each sector that no other cell can serve keeps one of its own. */
  CoverageRule rule(RadioNetwork network) {
    if (settings.operation().coverage().isEmpty()) {
      return CoverageRule.of(NetworkLoader.closedSectors(network));
    }
    return CoverageRule.of(network, coverageDbm());
  }

  /** Returns the least received power at which each cell covers a place. */
  private CoverageLevel coverageDbm() {
    CoverageSettings limits = settings.operation().coverage().orElseThrow();
    double[] levels =
        signals.hardware().stream()
            .mapToDouble(cell -> limits.levelDbm(cell::txPowerDbm))
            .toArray();
    return new CoverageLevel() {
      @Override
      public double dbm(int cell) {
        return levels[cell];
      }

      /** Muting takes antennas from the uplink too, and a lower transmit power does not. */
      @Override
      public double dbm(int cell, Mode mode) {
        return mode.number() == Mode.MUTED
            ? levels[cell]
            : limits.levelDbm(
                () -> signals.hardware().get(cell).txPowerDbm() + Decibels.of(mode.signalRatio()));
      }
    };
  }
}
