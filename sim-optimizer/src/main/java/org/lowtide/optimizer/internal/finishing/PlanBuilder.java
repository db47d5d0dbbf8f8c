package org.lowtide.optimizer.internal.finishing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.eclipse.collections.impl.map.mutable.primitive.IntDoubleHashMap;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.optimizer.internal.master.Allocation;

/**
 * Turns an optimizer's allocation into a plan. No point gets more than its demand, sleeping cells
 * leave the patterns, and each pattern is as wide as its busiest cell needs. What is left of the
 * band goes to {@link Standby} where a rule asks for that, and else to {@link SpareBand}.
 */
final class PlanBuilder {
  /** Less of the band than this is left by the solver's rounding, and gets no pattern. */
  static final double LEAST_SPARE = 1e-6;

  private final AwakePatterns patterns;
  private final RadioNetwork network;
  private final UserSpeeds users;
  private final Map<BitSet, List<Plan.Link>> linksByPattern = new LinkedHashMap<>();

  /** By carrier, the share of the band that the links need. */
  private final double[] used;

  /**
   * The allocation has the rates that the plan is made for. As in {@link Problem#withLoadLimit},
   * the demand and the links are those before {@code maxLoad} scales them down.
   */
  PlanBuilder(AwakePatterns patterns, Allocation allocation, double[] demandMbps, double maxLoad) {
    this.patterns = patterns;

    network = patterns.network;
    Map<BitSet, List<Plan.Link>> trimmed = trimmed(allocation, demandMbps);
    List<Plan.Link> all = trimmed.values().stream().flatMap(List::stream).toList();
    int[][] pointsOf = pointsByCell(all);
    trimmed.forEach(
        (cells, links) ->
            linksByPattern
                .computeIfAbsent(withUnheard(cells, pointsOf), key -> new ArrayList<>())
                .addAll(links));
    used = new double[network.carrierCount()];
    linksByPattern.forEach((cells, links) -> used[carrier(cells)] += busiestCell(links));
    users = new UserSpeeds(patterns, all, demandMbps, maxLoad);
  }

  private Map<BitSet, List<Plan.Link>> trimmed(Allocation allocation, double[] demandMbps) {
    Map<BitSet, List<Plan.Link>> trimmed = new LinkedHashMap<>();
    double[] rate = allocation.ratesMbps(demandMbps.length);
    for (Allocation.Part part : allocation.parts()) {
      BitSet cells = Sets.of(Sets.within(part.pattern().cells(), patterns.awake));
      for (Plan.Link link : part.links()) {
        int k = link.point();
        if (rate[k] > 0 && demandMbps[k] > 0) {
          double share = link.share() * Math.min(1, demandMbps[k] / rate[k]);
          trimmed
              .computeIfAbsent(cells, key -> new ArrayList<>())
              .add(new Plan.Link(link.cell(), k, share));
        }
      }
    }
    return trimmed;
  }

  private int[][] pointsByCell(List<Plan.Link> links) {
    return Arrays.stream(
            Vectors.groups(
                Vectors.indices(links.size()), network.cellCount(), i -> links.get(i).cell()))
        .map(own -> Arrays.stream(own).map(i -> links.get(i).point()).distinct().toArray())
        .toArray(int[][]::new);
  }

  /** Adds the awake cells that none of a pattern's points hears, such as another island's. */
  private BitSet withUnheard(BitSet cells, int[][] pointsOf) {
    if (!patterns.family.isAny()) {
      return cells;
    }
    int[] points = cells.stream().flatMap(b -> Arrays.stream(pointsOf[b])).toArray();
    BitSet wider = Sets.copy(cells);
    for (int b : patterns.cellsOn(carrier(cells))) {
      if (!cells.get(b) && Arrays.stream(points).allMatch(k -> network.snr(k, b) == 0)) {
        wider.set(b);
      }
    }
    return wider;
  }

  private int carrier(BitSet cells) {
    return network.carrier(cells.nextSetBit(0));
  }

  /** Returns the share of a carrier's band that no link needs. */
  private double spareShare(int carrier) {
    double spare = 1 - used[carrier];
    return spare < LEAST_SPARE || patterns.cellsOn(carrier).length == 0 ? 0 : spare;
  }

  /** Returns the plan, in which the {@code standby} cells get a pattern if there is room. */
  Plan build(BitSet standby) {
    Map<BitSet, Double> shares = new LinkedHashMap<>();
    linksByPattern.forEach(
        (cells, links) -> shares.put(cells, busiestCell(links) * fit(carrier(cells))));
    double[] spare = Vectors.of(used.length, this::spareShare);
    for (int c = 0; c < spare.length; c++) {
      int[] waiting = Sets.within(patterns.cellsOn(c), standby);
      if (waiting.length > 0 && spare[c] > 0) {
        double share = spare[c] < Standby.SHARE + LEAST_SPARE ? spare[c] : Standby.SHARE;
        // A restricted family has no pattern of just these cells, but has one of all cells.
        shares.merge(
            Sets.of(patterns.family.isAny() ? waiting : patterns.cellsOn(c)), share, Double::sum);
        spare[c] -= share;
      }
    }
    SpareBand.split(users, patterns(shares), spare)
        .forEach((cells, share) -> shares.merge(cells, share, Double::sum));
    if (shares.isEmpty() && network.carrierCount() == 1) {
      shares.put(new BitSet(), 1.0);
    }
    return Plan.of(patterns.awake, users.associated(patterns(shares)));
  }

  /** Returns the factor that makes a full carrier's shares sum to one, despite rounding. */
  private double fit(int carrier) {
    return spareShare(carrier) > 0 ? 1 : 1 / used[carrier];
  }

  /** Returns the patterns with their links, the widest first. */
  private List<Plan.Pattern> patterns(Map<BitSet, Double> shares) {
    return shares.entrySet().stream()
        .map(
            each ->
                new Plan.Pattern(
                    Sets.members(each.getKey()), each.getValue(), links(each.getKey())))
        .sorted(Comparator.comparingDouble(Plan.Pattern::share).reversed())
        .toList();
  }

  private List<Plan.Link> links(BitSet cells) {
    Map<Plan.Link, Double> shares =
        new TreeMap<>(Comparator.comparingInt(Plan.Link::cell).thenComparingInt(Plan.Link::point));
    for (Plan.Link link : linksByPattern.getOrDefault(cells, List.of())) {
      shares.merge(link, link.share() / Math.max(1, used[carrier(cells)]), Double::sum);
    }
    return shares.entrySet().stream()
        .map(e -> new Plan.Link(e.getKey().cell(), e.getKey().point(), e.getValue()))
        .toList();
  }

  private static double busiestCell(List<Plan.Link> links) {
    IntDoubleHashMap used = new IntDoubleHashMap();
    links.forEach(link -> used.addToValue(link.cell(), link.share()));
    return used.max();
  }
}
