package org.lowtide.optimizer.internal.counters;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.lowtide.core.internal.energy.PlanCosts;
import org.lowtide.core.internal.engine.Simulation;
import org.lowtide.core.internal.engine.Timeline;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.response.Response;
import org.lowtide.core.internal.service.FloorSource;
import org.lowtide.core.internal.service.Service;

/**
 * A time for which {@link Hindsight} keeps one awake set: a step, or a part of one between outages.
 *
 * @param fromMs its start
 * @param toMs its end
 * @param newDay whether a local day begins with it
 * @param failed the cells that are out of service
 * @param moments what happens in it
 */
record Slot(long fromMs, long toMs, boolean newDay, BitSet failed, List<Cluster.Moment> moments) {
  /** Gives a window's slots in order. */
  static void forEach(Simulation.Setup setup, PlanCosts costs, Consumer<Slot> receiver) {
    Timeline timeline = setup.timeline();
    FloorSource floors = new FloorSource(setup.operation().promise(), Response.EXACTLY);
    NavigableSet<Long> cuts = new TreeSet<>();
    Arrays.stream(setup.operation().outageTimesMs()).forEach(cuts::add);
    for (int step = 0; step < timeline.steps(); step++) {
      double[] demandMbps = new double[setup.network().pointCount()];
      setup.traffic().fill(step, demandMbps);
      long endMs = (step + 1) * timeline.stepMs();
      cuts.add(endMs);
      NavigableMap<Long, RadioNetwork> networks = networks(setup, step);
      for (long fromMs = step * timeline.stepMs(); fromMs < endMs; ) {
        long toMs = Objects.requireNonNull(cuts.higher(fromMs));
        BitSet failed = setup.operation().failedAt(fromMs);
        List<Cluster.Moment> moments = new ArrayList<>();
        for (long atMs = fromMs; atMs < toMs; ) {
          long untilMs = Math.min(toMs, Objects.requireNonNullElse(networks.higherKey(atMs), toMs));
          RadioNetwork now = Objects.requireNonNull(networks.floorEntry(atMs)).getValue();
          Service service =
              new Service(
                  setup.operation().maxLoad(), List.of(), floors.of(now, failed, demandMbps));
          moments.add(
              new Cluster.Moment(
                  demandMbps,
                  Cluster.sectors(now),
                  service,
                  costs,
                  (double) (untilMs - atMs) / (toMs - fromMs)));
          atMs = untilMs;
        }
        boolean newDay =
            !timeline.at(fromMs).toLocalDate().equals(timeline.at(fromMs - 1).toLocalDate());
        receiver.accept(new Slot(fromMs, toMs, newDay, failed, moments));
        fromMs = toMs;
      }
    }
  }

  /** Returns the network as it really was, from each time within a step on. */
  private static NavigableMap<Long, RadioNetwork> networks(Simulation.Setup setup, int step) {
    RadioNetwork learnt = setup.networkAt().apply(step);
    NavigableMap<Long, RadioNetwork> networks = new TreeMap<>();
    networks.put(step * setup.timeline().stepMs(), learnt);
    setup
        .logbook()
        .in(step)
        .forEach(own -> networks.put(own.fromMs(), learnt.asFound(own.shares())));
    return networks;
  }
}
