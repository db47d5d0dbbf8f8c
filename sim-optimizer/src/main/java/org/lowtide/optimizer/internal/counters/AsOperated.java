package org.lowtide.optimizer.internal.counters;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.lowtide.core.Plan;
import org.lowtide.core.PlanRequest;
import org.lowtide.core.Strategy;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.network.Reach;
import org.lowtide.core.internal.plan.Reactive;
import org.lowtide.optimizer.internal.rules.Uncoordinated;

/**
 * {@code as-operated}: what the counters say was awake. On measured rates, each cell also keeps the
 * part of its sector's traffic that it really had.
 *
 * @param name the strategy's name
 * @param model the network
 * @param awakeAt the awake cells in the step that holds a time
 * @param trafficAt each cell's traffic in that step
 * @param stepMs the length of a step
 */
public record AsOperated(
    String name,
    Uncoordinated model,
    LongFunction<BitSet> awakeAt,
    LongFunction<double[]> trafficAt,
    long stepMs)
    implements Strategy, Reactive {
  @Override
  public Sight sight() {
    return Sight.RECORD;
  }

  @Override
  public boolean afterStep(long nowMs, double[] cellLoad) {
    // On measured rates the split of the traffic changes in every step.
    return model.network().measured().isPresent()
        || !awakeAt.apply(nowMs).equals(awakeAt.apply(nowMs - stepMs));
  }

  @Override
  public Plan plan(PlanRequest request) {
    Uncoordinated now = model.at(request);
    RadioNetwork network = now.network();
    BitSet awake =
        Sets.minus(
            awakeAt.apply(request.timeMs()), Sets.where(network.cellCount(), request::mustSleep));
    double[] demandMbps = request.demandMbps();
    if (network.measured().isEmpty()) {
      return now.plan(awake, demandMbps);
    }
    Reach.Measured sectors = network.measured().orElseThrow();
    double[] traffic = trafficAt.apply(request.timeMs());
    double[] carried = new double[demandMbps.length];
    awake.stream().forEach(b -> carried[sectors.sectorOf()[b]] += traffic[b]);
    IntFunction<Plan.Link> link =
        b -> {
          int k = sectors.sectorOf()[b];
          return new Plan.Link(
              b,
              k,
              carried[k] > 0
                  ? Math.min(1, demandMbps[k] * traffic[b] / carried[k] / sectors.capacityMbps()[b])
                  : 0);
        };
    return Plan.of(
        awake,
        IntStream.range(0, network.carrierCount())
            .mapToObj(c -> network.cellsOn(c, awake))
            .map(cells -> new Plan.Pattern(cells, 1, Arrays.stream(cells).mapToObj(link).toList()))
            .toList());
  }
}
