package org.lowtide.optimizer.internal.strategy;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.eclipse.collections.impl.map.mutable.primitive.IntDoubleHashMap;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.optimizer.internal.master.Allocation;
import org.lowtide.optimizer.internal.problem.Choice;

/**
 * Turns an optimizer's allocation into a plan, carrier by carrier. No point gets more than its
 * demand, sleeping cells leave the patterns, and spare spectrum is shared among the patterns in
 * proportion, as headroom for the replay. Every awake cell that serves nobody goes on air where it
 * can: in the patterns that it does not disturb, or else in a standby pattern of spare spectrum.
 */
final class PlanBuilder {
  private final RadioNetwork network;
  private final BitSet awake;
  private final List<Map<BitSet, List<Plan.Link>>> linksByCarrier;

  /** With {@code trueRates}, links are sized for the cells that are left in their patterns. */
  PlanBuilder(RadioNetwork network, Choice choice, double[] demandMbps, boolean trueRates) {
    this.network = network;
    awake = choice.awake();
    linksByCarrier =
        Stream.<Map<BitSet, List<Plan.Link>>>generate(LinkedHashMap::new)
            .limit(network.carrierCount())
            .toList();
    Allocation allocation =
        trueRates ? choice.allocation().within(network, awake) : choice.allocation();
    double[] rate = allocation.ratesMbps(demandMbps.length);
    for (Allocation.Part part : allocation.parts()) {
      BitSet cells = Sets.of(Sets.within(part.pattern().cells(), awake));
      for (Plan.Link link : part.links()) {
        int k = link.point();
        if (rate[k] > 0 && demandMbps[k] > 0) {
          linksByCarrier
              .get(part.pattern().carrier())
              .computeIfAbsent(cells, key -> new ArrayList<>())
              .add(
                  new Plan.Link(
                      link.cell(), k, link.share() * Math.min(1, demandMbps[k] / rate[k])));
        }
      }
    }
  }

  /** Returns the share of a carrier's band that no link needs. */
  double spareShare(int carrier) {
    return Math.max(0, 1 - usedShare(carrier));
  }

  private double usedShare(int carrier) {
    return linksByCarrier.get(carrier).values().stream()
        .mapToDouble(PlanBuilder::busiestCell)
        .sum();
  }

  /**
   * Returns the plan.
   *
   * @param standby cells that need spectrum of their own, and the idle points that rely on them
   */
  Plan build(Standby.Need standby) {
    List<Plan.Pattern> patterns = new ArrayList<>();
    for (int c = 0; c < network.carrierCount(); c++) {
      BitSet own = Sets.of(network.cellsOn(c, awake));
      if (!own.isEmpty() || network.carrierCount() == 1) {
        patterns.addAll(patterns(c, own, standby.within(own)));
      }
    }
    return Plan.of(awake, patterns);
  }

  private List<Plan.Pattern> patterns(int carrier, BitSet own, Standby.Need standby) {
    Map<BitSet, List<Plan.Link>> linksByPattern = linksByCarrier.get(carrier);
    BitSet silent = Sets.copy(own);
    linksByPattern.keySet().forEach(silent::andNot);
    double used = usedShare(carrier);
    BitSet waiting = Sets.copy(silent);
    List<Plan.Pattern> serving = new ArrayList<>();
    linksByPattern.forEach(
        (cells, links) -> {
          BitSet unheard =
              Sets.of(
                  silent.stream()
                      .filter(
                          b -> links.stream().allMatch(link -> network.snr(link.point(), b) == 0))
                      .toArray());
          waiting.andNot(unheard);
          serving.add(
              new Plan.Pattern(
                  Sets.union(cells, unheard).stream().toArray(),
                  busiestCell(links),
                  merged(links, 1 / Math.max(1, used))));
        });
    double share = used == 0 ? 1 : spareShare(carrier) * waiting.cardinality() / own.cardinality();
    if (!standby.cells().isEmpty()) {
      waiting.or(standby.cells());
      share = Math.max(share, Math.min(spareShare(carrier), Standby.SHARE));
    }
    List<Plan.Pattern> patterns = new ArrayList<>();
    if (share > 0) {
      patterns.add(new Plan.Pattern(waiting.stream().toArray(), share, standby.links()));
    }
    double total = used / (1 - share);
    serving.forEach(
        pattern ->
            patterns.add(
                new Plan.Pattern(pattern.cells(), pattern.share() / total, pattern.links())));
    patterns.sort(Comparator.comparingDouble(Plan.Pattern::share).reversed());
    return patterns;
  }

  private static double busiestCell(List<Plan.Link> links) {
    IntDoubleHashMap used = new IntDoubleHashMap();
    links.forEach(link -> used.addToValue(link.cell(), link.share()));
    return used.max();
  }

  private static List<Plan.Link> merged(List<Plan.Link> links, double factor) {
    Map<Plan.Link, Double> shares =
        new TreeMap<>(Comparator.comparingInt(Plan.Link::cell).thenComparingInt(Plan.Link::point));
    links.forEach(link -> shares.merge(link, link.share() * factor, Double::sum));
    return shares.entrySet().stream()
        .map(e -> new Plan.Link(e.getKey().cell(), e.getKey().point(), e.getValue()))
        .toList();
  }
}
