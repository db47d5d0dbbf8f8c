package org.lowtide.optimizer.internal.counters;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.lowtide.core.Plan;
import org.lowtide.core.PlanRequest;
import org.lowtide.core.Strategy;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.plan.Plans;
import org.lowtide.core.internal.plan.Request;
import org.lowtide.optimizer.internal.problem.MethodChoice;
import org.lowtide.optimizer.internal.problem.Problem;
import org.lowtide.optimizer.internal.problem.StopReason;

/**
 * {@code sleep-only} on measured rates. Sectors interact through their radios alone, so a dynamic
 * program over those finds the optimum.
 */
public final class SectorSleep implements Strategy {

  private final String name;

  private final List<Cluster> clusters;

  public SectorSleep(String name, RadioNetwork network) {
    this.name = name;
    clusters = Cluster.of(network);
  }

  /** Returns why the network is beyond the method, if it is. */
  public static Optional<String> refusal(RadioNetwork network) {
    return Cluster.of(network).stream()
        .filter(
            own ->
                own.cells.length >= Long.SIZE
                    || own.radios.length > MethodChoice.SECTOR_SLEEP_RADIOS
                    || IntStream.range(0, own.points.length)
                        .anyMatch(
                            i ->
                                own.size(i) > MethodChoice.SECTOR_SLEEP_CELLS
                                    || own.mutableIn(i) > MethodChoice.SECTOR_MUTING_CELLS))
        .findFirst()
        .map(
            own ->
                "sleep-only takes at most "
                    + MethodChoice.SECTOR_SLEEP_CELLS
                    + " cells in a sector, of which "
                    + MethodChoice.SECTOR_MUTING_CELLS
                    + " can mute, and 63 cells on "
                    + MethodChoice.SECTOR_SLEEP_RADIOS
                    + " radios among sectors that share radios. The sector '"
                    + network.pointId(own.points[0])
                    + "' is tied to "
                    + own.cells.length
                    + " cells. Check the sectors and radios");
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Plan plan(PlanRequest request) {
    Problem problem = Problem.of(request);
    return Plans.ofStates(best(clusters, (Request) request, problem.allowed(), problem.required()))
        .withStopReason(StopReason.OPTIMAL.word());
  }

  /** Returns the cheapest states in which these cells may be awake, and these must. */
  static CellStates best(List<Cluster> clusters, Request request, BitSet allowed, BitSet required) {
    Cluster.Moment moment =
        new Cluster.Moment(
            Problem.of(request).demandMbps(),
            Cluster.sectors(request.network()),
            request.service(),
            request.costs(),
            1);
    BitSet awake = new BitSet();
    BitSet muted = new BitSet();
    for (Cluster cluster : clusters) {
      Way way = best(cluster, moment, cluster.mask(allowed), cluster.mask(required));
      cluster.addTo(awake, way.awake);
      cluster.addTo(muted, way.muted);
    }
    return CellStates.of(awake).withMuted(muted);
  }

  /** The states of the sectors so far, and their cost. */
  private record Way(long awake, long muted, double costW) {
    Way or(Way other) {
      return other.costW < costW ? other : this;
    }
  }

  /**
   * Keeps the cheapest way for each state of the radios: the awake ones in a key's low half, and
   * the unmuted in its high one.
   */
  private static Way best(Cluster cluster, Cluster.Moment moment, long allowed, long required) {
    Map<Long, Way> stage = Map.of(0L, new Way(0, 0, 0));
    for (int sector = 0; sector < cluster.points.length; sector++) {
      Map<Long, Way> before = stage;
      Map<Long, Way> after = new TreeMap<>();
      cluster.options(
          sector,
          List.of(moment),
          allowed,
          required,
          (mask, muted, costW) -> {
            long added =
                cluster.radiosOf(mask) | cluster.unmutedRadios(mask, muted) << Integer.SIZE;
            before.forEach(
                (used, way) ->
                    after.merge(
                        used | added,
                        new Way(way.awake | mask, way.muted | muted, way.costW + costW),
                        Way::or));
          });
      stage = after;
    }
    return stage.entrySet().stream()
        .map(
            end ->
                new Way(
                    end.getValue().awake,
                    end.getValue().muted,
                    end.getValue().costW
                        + cluster.radiosW(
                            moment.costs(),
                            end.getKey() & ((1L << Integer.SIZE) - 1),
                            end.getKey() >> Integer.SIZE)))
        .reduce(Way::or)
        .orElseThrow();
  }
}
