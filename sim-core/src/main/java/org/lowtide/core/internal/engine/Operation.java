package org.lowtide.core.internal.engine;

import java.util.BitSet;
import java.util.List;
import org.lowtide.core.internal.service.CoverageRule;
import org.lowtide.core.internal.service.CoveredArea;
import org.lowtide.core.internal.service.Service;

/**
 * How the network is run, for all strategies alike.
 *
 * @param coverage the coverage rule
 * @param area the area whose covered share is measured
 * @param maxLoad the limit on a cell's load in planning
 * @param switchPaybackMs the time over which planning spreads the energy of a switch
 * @param replanUnmetRatio a step with more of its demand unmet triggers a new plan; 1 for never
 * @param outages the scheduled failures, which no strategy knows in advance
 */
public record Operation(
    CoverageRule coverage,
    CoveredArea area,
    double maxLoad,
    long switchPaybackMs,
    double replanUnmetRatio,
    List<Outage> outages) {
  /** Returns what a plan must give users while these cells cannot be awake. */
  public Service service(BitSet unavailable) {
    return new Service(maxLoad, coverage.without(unavailable));
  }

  /** A cell is out of service from {@code fromMs} until {@code toMs}. */
  public record Outage(int cell, long fromMs, long toMs) {}
}
