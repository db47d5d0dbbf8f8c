package org.lowtide.optimizer.internal.counters;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lowtide.core.Plan;
import org.lowtide.core.PlanRequest;
import org.lowtide.core.Strategy;
import org.lowtide.core.internal.Vectors;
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
                        .anyMatch(i -> own.size(i) > MethodChoice.SECTOR_SLEEP_CELLS))
        .findFirst()
        .map(
            own ->
                "sleep-only takes at most "
                    + MethodChoice.SECTOR_SLEEP_CELLS
                    + " cells in a sector, and 63 cells on "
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

    Cluster.Moment moment =
        new Cluster.Moment(
            problem.demandMbps(),
            Cluster.sectors(((Request) request).network()),
            ((Request) request).service(),
            problem.costs(),
            1);
    BitSet awake = new BitSet();
    clusters.forEach(
        cluster ->
            cluster.addTo(
                awake,
                best(
                    cluster,
                    moment,
                    cluster.mask(problem.allowed()),
                    cluster.mask(problem.required()))));
    return Plans.ofStates(awake).withStopReason(StopReason.OPTIMAL.word());
  }

  /** The cheapest cells so far, by the radios that they use. */
  private record Stage(double[] costW, long[] cells) {
    Stage(int size) {
      this(Vectors.of(size, i -> Double.POSITIVE_INFINITY), new long[size]);
    }
  }

  private static long best(Cluster cluster, Cluster.Moment moment, long allowed, long required) {
    int size = 1 << cluster.radios.length;
    Stage stage = new Stage(size);
    stage.costW[0] = 0;
    for (int sector = 0; sector < cluster.points.length; sector++) {
      Stage before = stage;
      Stage after = new Stage(size);
      cluster.options(
          sector,
          List.of(moment),
          allowed,
          required,
          (mask, costW) -> {
            int added = (int) cluster.radiosOf(mask);
            for (int used = 0; used < size; used++) {
              if (before.costW[used] + costW < after.costW[used | added]) {
                after.costW[used | added] = before.costW[used] + costW;
                after.cells[used | added] = before.cells[used] | mask;
              }
            }
          });
      stage = after;
    }
    int best = 0;
    for (int used = 0; used < size; used++) {
      stage.costW[used] += Cluster.sum(moment.costs().radioW(), cluster.radios, used);
      best = stage.costW[used] < stage.costW[best] ? used : best;
    }
    return stage.cells[best];
  }
}
