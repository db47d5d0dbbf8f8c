package org.lowtide.optimizer.internal.master;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.lowtide.core.Plan;
import org.lowtide.optimizer.internal.pricing.PatternRates;

/** A split of the band, π and α, as a solver left it. The shares may sum to less than one. */
public record Allocation(List<Part> parts) {
  public static final Allocation EMPTY = new Allocation(List.of());

  /** One pattern and the links that use it. */
  public record Part(PatternRates pattern, List<Plan.Link> links) {}

  /** Returns ρ for each cell. */
  public double[] loads(int cells) {
    double[] load = new double[cells];
    parts.forEach(part -> part.links.forEach(link -> load[link.cell()] += link.share()));
    return load;
  }

  /** Returns R_k for each point. */
  public double[] ratesMbps(int points) {
    double[] rate = new double[points];
    for (Part part : parts) {
      for (Plan.Link link : part.links) {
        rate[link.point()] += link.share() * part.pattern.rateMbps(link.point(), link.cell());
      }
    }
    return rate;
  }

  /** Returns whether every point gets its demand, up to the solver's rounding. */
  public boolean serves(double[] demandMbps) {
    double[] rate = ratesMbps(demandMbps.length);
    return IntStream.range(0, rate.length).allMatch(k -> rate[k] >= demandMbps[k] * (1 - 1e-7));
  }

  /** Returns the cells that carry traffic. */
  public BitSet servingCells() {
    BitSet cells = new BitSet();
    parts.forEach(part -> part.links.forEach(link -> cells.set(link.cell())));
    return cells;
  }

  /**
   * Turns this into a plan. No point gets more than its demand, sleeping cells leave the patterns,
   * and spare spectrum is shared among the patterns in proportion, as headroom for the replay.
   * Cells that are awake by rule and in no pattern get their part of it as a pattern of their own.
   */
  public Plan toPlan(BitSet awake, double[] demandMbps) {
    double[] rate = ratesMbps(demandMbps.length);
    Map<BitSet, List<Plan.Link>> linksByPattern = new LinkedHashMap<>();
    for (Part part : parts) {
      BitSet cells = new BitSet();
      Arrays.stream(part.pattern.cells()).filter(awake::get).forEach(cells::set);
      for (Plan.Link link : part.links) {
        int k = link.point();
        if (rate[k] > 0 && demandMbps[k] > 0) {
          linksByPattern
              .computeIfAbsent(cells, key -> new ArrayList<>())
              .add(
                  new Plan.Link(
                      link.cell(), k, link.share() * Math.min(1, demandMbps[k] / rate[k])));
        }
      }
    }
    double used = linksByPattern.values().stream().mapToDouble(Allocation::busiestCell).sum();
    BitSet silent = (BitSet) awake.clone();
    linksByPattern.keySet().forEach(silent::andNot);
    double standby =
        used == 0 ? 1 : Math.max(0, 1 - used) * silent.cardinality() / awake.cardinality();
    double total = used / (1 - standby);
    List<Plan.Pattern> patterns = new ArrayList<>();
    if (standby > 0) {
      patterns.add(new Plan.Pattern(silent.stream().toArray(), standby, List.of()));
    }
    linksByPattern.forEach(
        (cells, links) ->
            patterns.add(
                new Plan.Pattern(
                    cells.stream().toArray(),
                    busiestCell(links) / total,
                    merged(links, 1 / Math.max(1, used)))));
    patterns.sort(Comparator.comparingDouble(Plan.Pattern::share).reversed());
    return Plan.of(awake, patterns);
  }

  private static double busiestCell(List<Plan.Link> links) {
    Map<Integer, Double> used = new HashMap<>();
    links.forEach(link -> used.merge(link.cell(), link.share(), Double::sum));
    return Collections.max(used.values());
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
