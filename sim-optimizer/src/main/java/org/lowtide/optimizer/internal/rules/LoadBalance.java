package org.lowtide.optimizer.internal.rules;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.rate.Rates;
import org.lowtide.optimizer.internal.pricing.PatternRates;

/**
 * The loads of an uncoordinated network under full reuse. A point takes the same share of the band
 * on each carrier that shares its traffic, as with carrier aggregation: its demand over the sum of
 * those rates. What a full cell cannot carry overflows to the point's other carriers.
 */
final class LoadBalance {
  private final StrongestCell rule;
  private final RadioNetwork network;
  private final double[] demandMbps;
  private final StrongestCell.Attachment[] attachments;
  private final double[][] rateMbps;

  /**
   * The share that each point needs of each of its sharing cells; infinite if they give no rate.
   */
  private final double[] need;

  private final double[] cellLoad;
  private final BitSet awake;

  LoadBalance(StrongestCell rule, BitSet awake, double[] demandMbps) {
    this.rule = rule;
    this.awake = Sets.copy(awake);
    this.demandMbps = demandMbps;
    network = rule.network();
    attachments = new StrongestCell.Attachment[demandMbps.length];
    rateMbps = new double[demandMbps.length][];
    need = new double[demandMbps.length];
    cellLoad = new double[network.cellCount()];
    attach(k -> true);
  }

  StrongestCell.Attachment attachment(int point) {
    return attachments[point];
  }

  double need(int point) {
    return need[point];
  }

  /** Returns the share of its band that is asked of a cell. It may exceed one. */
  double offeredLoad(int cell) {
    return cellLoad[cell];
  }

  /** Returns what a point gets from the whole bands of the cells that share its traffic. */
  double sharedMbps(int point) {
    return Arrays.stream(rateMbps[point], 0, attachments[point].sharing()).sum();
  }

  /** Wakes a cell or puts it to sleep. Only the points that move are rated anew. */
  void toggle(int cell) {
    awake.flip(cell);
    attach(
        k ->
            awake.get(cell)
                ? rule.attracts(cell, k, attachments[k])
                : Arrays.stream(attachments[k].cells()).anyMatch(b -> b == cell));
  }

  /** Returns a copy that can be changed apart from this one. */
  LoadBalance copy() {
    return new LoadBalance(this);
  }

  private LoadBalance(LoadBalance original) {
    rule = original.rule;
    network = original.network;
    demandMbps = original.demandMbps;
    attachments = original.attachments.clone();
    rateMbps = original.rateMbps.clone();
    need = original.need.clone();
    cellLoad = original.cellLoad.clone();
    awake = Sets.copy(original.awake);
  }

  private void attach(IntPredicate moves) {
    int[][] cells = rule.byCarrier(awake);
    List<Rates> rates = Arrays.stream(cells).map(network::rates).toList();
    for (int k = 0; k < need.length; k++) {
      if (moves.test(k)) {
        int point = k;
        addLoad(k, -1);
        attachments[k] = rule.attach(k, cells);
        rateMbps[k] =
            Arrays.stream(attachments[k].cells())
                .mapToDouble(b -> PatternRates.usable(rates.get(network.carrier(b)).mbps(point, b)))
                .toArray();
        need[k] = demandMbps[k] == 0 ? 0 : demandMbps[k] / sharedMbps(k);
        addLoad(k, 1);
      }
    }
  }

  private void addLoad(int point, double sign) {
    for (int i = 0; need[point] > 0 && i < attachments[point].sharing(); i++) {
      cellLoad[attachments[point].cells()[i]] += rateMbps[point][i] > 0 ? sign * need[point] : 0;
    }
  }

  /** An overloaded cell serves its best links first, which carries the most traffic. */
  Plan plan() {
    record Route(int point, int index, int cell, double mbps) {}
    List<Route> routes = new ArrayList<>();
    for (int k = 0; k < need.length; k++) {
      for (int i = 0; i < rateMbps[k].length; i++) {
        if (rateMbps[k][i] > 0 || demandMbps[k] == 0) {
          routes.add(new Route(k, i, attachments[k].cells()[i], rateMbps[k][i]));
        }
      }
    }
    routes.sort(Comparator.comparingDouble(Route::mbps).reversed());
    double[] share = new double[routes.size()];
    double[] used = new double[network.cellCount()];
    double[] shortMbps = demandMbps.clone();
    for (boolean overflow : new boolean[] {false, true}) {
      for (int j = 0; j < share.length; j++) {
        Route route = routes.get(j);
        boolean isShort = shortMbps[route.point] > 1e-12 * demandMbps[route.point];
        double wanted =
            overflow
                ? (isShort ? shortMbps[route.point] / route.mbps : 0)
                : route.index < attachments[route.point].sharing() ? need[route.point] : 0;
        double granted = Math.min(wanted, Math.max(0, 1 - used[route.cell]));
        share[j] += granted;
        used[route.cell] += granted;
        shortMbps[route.point] -= granted * route.mbps;
      }
    }
    int[][] byCarrier =
        Vectors.groups(
            Vectors.indices(share.length),
            network.carrierCount(),
            j -> network.carrier(routes.get(j).cell));
    return Plan.of(
        awake,
        IntStream.range(0, byCarrier.length)
            .mapToObj(
                c ->
                    new Plan.Pattern(
                        network.cellsOn(c, awake),
                        1,
                        Arrays.stream(byCarrier[c])
                            .mapToObj(
                                j ->
                                    new Plan.Link(
                                        routes.get(j).cell, routes.get(j).point, share[j]))
                            .toList()))
            .filter(pattern -> pattern.cells().length > 0 || byCarrier.length == 1)
            .toList());
  }
}
