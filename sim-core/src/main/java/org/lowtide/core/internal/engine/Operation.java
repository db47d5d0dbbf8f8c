package org.lowtide.core.internal.engine;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.plan.Request;
import org.lowtide.core.internal.response.Response;
import org.lowtide.core.internal.service.CoverageRule;
import org.lowtide.core.internal.service.CoveredArea;
import org.lowtide.core.internal.service.FloorSource;
import org.lowtide.core.internal.service.Floors;
import org.lowtide.core.internal.service.Promise;
import org.lowtide.core.internal.service.Service;

/**
 * How the network is run, for all strategies alike.
 *
 * @param coverage the coverage rule
 * @param area the area whose covered share is measured
 * @param maxLoad the limit on a cell's load in planning
 * @param promise the speed that users are promised
 * @param switchPaybackMs the time over which planning spreads the energy of a switch
 * @param replanUnmetRatio a step with more of its demand unmet triggers a new plan; 1 for never
 * @param outages the scheduled failures, which no strategy knows in advance
 */
public record Operation(
    CoverageRule coverage,
    CoveredArea area,
    double maxLoad,
    Optional<Promise> promise,
    long switchPaybackMs,
    double replanUnmetRatio,
    List<Outage> outages) {
  /** Returns what a plan must give users while these cells cannot be awake. */
  public Service service(BitSet unavailable, Floors floors) {
    return new Service(maxLoad, coverage.without(unavailable), floors, coverage.margins());
  }

  /** Returns the request for one period with no past. */
  public Request first(RadioNetwork network, double[] demandMbps) {
    Floors floors =
        new FloorSource(promise, Response.EXACTLY).of(network, new BitSet(), demandMbps);
    return Request.first(network, demandMbps, coverage, maxLoad)
        .with(service(new BitSet(), floors));
  }

  /** Returns the cells that are out of service at a time. */
  public BitSet failedAt(long timeMs) {
    return Sets.of(
        outages.stream()
            .filter(own -> own.fromMs <= timeMs && timeMs < own.toMs)
            .mapToInt(Outage::cell)
            .toArray());
  }

  /** Returns the times, from the start on, at which a cell fails or is repaired. */
  public long[] outageTimesMs() {
    return outages.stream()
        .flatMapToLong(own -> LongStream.of(own.fromMs, own.toMs))
        .map(timeMs -> Math.max(0, timeMs))
        .distinct()
        .sorted()
        .toArray();
  }

  /** A cell is out of service from {@code fromMs} until {@code toMs}. */
  public record Outage(int cell, long fromMs, long toMs) {}
}
