package org.lowtide.optimizer.internal.counters;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.lowtide.core.Plan;
import org.lowtide.core.PlanRequest;
import org.lowtide.core.Strategy;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.network.Reach;
import org.lowtide.core.internal.plan.Plans;
import org.lowtide.core.internal.plan.Reactive;
import org.lowtide.core.internal.plan.Request;
import org.lowtide.core.internal.rate.Rates;
import org.lowtide.optimizer.internal.problem.CarrierCells;

/**
 * {@code as-operated}: what the counters say was awake.
 *
 * @param name the strategy's name
 * @param counters the record
 * @param stepMs the length of a step
 * @param sectors present where each cell also keeps its real part of its sector's traffic
 */
public record AsOperated(
    String name, Operated counters, long stepMs, Optional<Reach.Measured> sectors)
    implements Strategy, Reactive {
  @Override
  public Sight sight() {
    return Sight.RECORD;
  }

  @Override
  public boolean afterStep(long nowMs, double[] cellLoad, Supplier<Request> now) {
    // The split within a sector changes in every step.
    return sectors.isPresent()
        || !counters.awake(nowMs, nowMs + stepMs).equals(counters.awake(nowMs - stepMs, nowMs));
  }

  @Override
  public Plan plan(PlanRequest given) {
    Request request = (Request) given;
    long fromMs = request.timeMs() - request.timeMs() % stepMs;
    BitSet awake = Sets.minus(counters.awake(fromMs, fromMs + stepMs), request.state().failed());
    return sectors
        .map(own -> withRealSplit(request, awake, own.sectorOf(), fromMs))
        .orElseGet(() -> Plans.ofStates(awake));
  }

  private Plan withRealSplit(Request request, BitSet awake, int[] sectorOf, long fromMs) {
    RadioNetwork network = request.network();
    double[] demandMbps = request.demandMbps();
    double[] traffic =
        Vectors.of(sectorOf.length, b -> counters.trafficMbps(b, fromMs, fromMs + stepMs));
    double[] carried = new double[demandMbps.length];
    awake.stream().forEach(b -> carried[sectorOf[b]] += traffic[b]);
    List<Plan.Pattern> patterns = new ArrayList<>();
    for (int[] cells : CarrierCells.of(network, awake)) {
      Rates rates = network.rates(cells);
      List<Plan.Link> links = new ArrayList<>();
      for (int b : cells) {
        int k = sectorOf[b];
        double ownMbps = carried[k] > 0 ? demandMbps[k] * traffic[b] / carried[k] : 0;
        links.add(new Plan.Link(b, k, Math.min(1, ownMbps / rates.mbps(k, b))));
      }
      patterns.add(new Plan.Pattern(cells, 1, links));
    }
    return Plan.of(awake, patterns);
  }
}
