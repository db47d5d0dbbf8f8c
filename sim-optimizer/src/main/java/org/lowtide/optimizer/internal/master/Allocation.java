package org.lowtide.optimizer.internal.master;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.plan.Plans;
import org.lowtide.optimizer.internal.pricing.ComputedPattern;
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

  /** Returns the same links, at the rates that hold while just these cells are awake. */
  public Allocation within(RadioNetwork network, BitSet awake) {
    return new Allocation(
        parts.stream()
            .map(
                part -> {
                  int[] cells = Sets.within(part.pattern.cells(), awake);
                  return cells.length == part.pattern.cells().length && !network.hasIdleRadiation()
                      ? part
                      : new Part(
                          new ComputedPattern(network, part.pattern.carrier(), cells, awake),
                          part.links);
                })
            .toList());
  }

  /** Returns the same with every share times a factor. */
  public Allocation scaled(double factor) {
    return new Allocation(
        parts.stream()
            .map(part -> new Part(part.pattern, Plans.scaled(part.links, factor)))
            .toList());
  }
}
