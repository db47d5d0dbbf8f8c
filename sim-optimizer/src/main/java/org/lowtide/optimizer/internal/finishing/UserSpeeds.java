package org.lowtide.optimizer.internal.finishing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.plan.Plans;

/**
 * Says which cells serve each point under a plan, and how well that serves users. A point's speed
 * is the sum over the patterns of rate times idle share, from the best one of its cells in each.
 *
 * <p>Plans are ranked by the mean logarithm of speed, weighted by traffic. The plain mean would
 * leave some points with no speed, and no room for a burst, to make the fastest faster.
 */
final class UserSpeeds {
  /** Added to each speed, so that a point out of reach has a logarithm. */
  static final double LEAST_MBPS = 1e-6;

  final AwakePatterns patterns;

  /** Each point's part of the traffic. */
  final double[] weights;

  private final double maxLoad;
  private final int[][] serving;

  /** The serving cells that only a link without a share can tell the replay of. */
  private final List<Plan.Link> associations = new ArrayList<>();

  /**
   * A point is served by the cells of its links, and on each carrier by its strongest awake cell.
   * The links' shares are taken times {@code maxLoad}.
   */
  UserSpeeds(AwakePatterns patterns, List<Plan.Link> links, double[] demandMbps, double maxLoad) {
    this.patterns = patterns;
    this.maxLoad = maxLoad;
    weights = weights(demandMbps);
    BitSet[] linked = new BitSet[demandMbps.length];
    Arrays.setAll(linked, k -> new BitSet());
    links.forEach(link -> linked[link.point()].set(link.cell()));
    BitSet carrying = Sets.of(links.stream().mapToInt(Plan.Link::cell).toArray());
    serving = new int[linked.length][];
    Arrays.setAll(serving, k -> associate(k, linked[k], carrying));
  }

  /** Returns each point's part of the traffic. An idle point keeps a little, since it may ask. */
  private static double[] weights(double[] demandMbps) {
    double idleMbps = Standby.idleMbps(demandMbps);
    double[] weights =
        Vectors.of(demandMbps.length, k -> idleMbps > 0 ? Math.max(demandMbps[k], idleMbps) : 1);
    return Vectors.scaled(weights, 1 / Vectors.sum(weights));
  }

  private int[] associate(int point, BitSet linked, BitSet carrying) {
    BitSet all = Sets.copy(linked);
    for (int c = 0; c < patterns.network.carrierCount(); c++) {
      int[] awake = patterns.cellsOn(c);
      BitSet added = Sets.minus(Sets.of(patterns.strongest(point, awake)), linked);
      if (!Sets.any(awake, linked)) {
        // The strongest cell may carry nothing, and then be on air hardly or not at all.
        added.or(Sets.of(patterns.strongest(point, Sets.within(awake, carrying))));
      }
      added.stream().forEach(b -> associations.add(new Plan.Link(b, point, 0)));
      all.or(added);
    }
    return Sets.members(all);
  }

  /** Returns the patterns, with a link of no share for each serving cell that needs one. */
  List<Plan.Pattern> associated(List<Plan.Pattern> plain) {
    List<Plan.Link> left = new ArrayList<>(associations);
    List<Plan.Pattern> result = new ArrayList<>();
    for (Plan.Pattern pattern : plain) {
      BitSet cells = Sets.of(pattern.cells());
      List<Plan.Link> links = new ArrayList<>(pattern.links());
      left.stream().filter(link -> cells.get(link.cell())).forEach(links::add);
      left.removeIf(link -> cells.get(link.cell()));
      result.add(new Plan.Pattern(pattern.cells(), pattern.share(), links));
    }
    return result;
  }

  /** Returns each point's speed under some patterns. */
  double[] mbps(List<Plan.Pattern> plan) {
    double[] speeds = new double[serving.length];
    for (Plan.Pattern pattern : plan) {
      double[] used = Plans.loads(List.of(pattern), patterns.network.cellCount());
      Vectors.add(
          speeds, mbps(Sets.of(pattern.cells()), b -> pattern.share() - maxLoad * used[b]), 1);
    }
    return speeds;
  }

  /** Returns the speed that each point gets from one pattern, given each cell's idle share. */
  double[] mbps(BitSet cells, IntToDoubleFunction idleShare) {
    double[] speeds = new double[serving.length];
    for (int k = 0; k < speeds.length; k++) {
      for (int b : serving[k]) {
        double idle = cells.get(b) ? idleShare.applyAsDouble(b) : 0;
        if (idle > 0) {
          speeds[k] = Math.max(speeds[k], idle * patterns.rates(cells).rateMbps(k, b));
        }
      }
    }
    return speeds;
  }
}
