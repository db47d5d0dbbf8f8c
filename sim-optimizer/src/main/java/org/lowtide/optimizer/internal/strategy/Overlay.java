package org.lowtide.optimizer.internal.strategy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.plan.Plans;
import org.lowtide.optimizer.internal.master.Allocation;
import org.lowtide.optimizer.internal.pricing.ComputedPattern;

/**
 * Lays the allocations of separate cells over each other. Each fills the band from its start, and
 * wherever one changes its pattern a new one begins.
 */
final class Overlay {
  /** One pattern, in the whole network's numbers, over a stretch of its carrier's band. */
  private record Stretch(int carrier, double from, double to, int[] cells, List<Plan.Link> links) {}

  private final RadioNetwork network;
  private final List<Stretch> stretches = new ArrayList<>();

  Overlay(RadioNetwork network) {
    this.network = network;
  }

  /** Adds a region's allocation. */
  void add(Region region, Allocation allocation) {
    double[] used = new double[network.carrierCount()];
    for (Allocation.Part part : allocation.parts()) {
      add(
          used,
          region.part.carriers()[part.pattern().carrier()],
          Arrays.stream(part.pattern().cells()).map(b -> region.cells[b]).toArray(),
          part.links().stream()
              .map(
                  link ->
                      new Plan.Link(
                          region.cells[link.cell()], region.points[link.point()], link.share()))
              .toList());
    }
  }

  /** Adds what some cells do in an allocation of the whole network. */
  void add(BitSet cells, Allocation allocation) {
    double[] used = new double[network.carrierCount()];
    for (Allocation.Part part : allocation.parts()) {
      add(
          used,
          part.pattern().carrier(),
          Sets.within(part.pattern().cells(), cells),
          part.links().stream().filter(link -> cells.get(link.cell())).toList());
    }
  }

  private void add(double[] used, int carrier, int[] cells, List<Plan.Link> links) {
    double from = used[carrier];
    used[carrier] += width(links, network.cellCount());
    stretches.add(new Stretch(carrier, from, used[carrier], cells, links));
  }

  /** Returns the share of the band that the busiest cell of some links needs. */
  static double width(List<Plan.Link> links, int cells) {
    double[] load = new double[cells];
    links.forEach(link -> load[link.cell()] += link.share());
    return Arrays.stream(load).max().orElse(0);
  }

  Allocation allocation(BitSet awake) {
    List<Allocation.Part> parts = new ArrayList<>();
    for (int c = 0; c < network.carrierCount(); c++) {
      int carrier = c;
      List<Stretch> own = stretches.stream().filter(each -> each.carrier == carrier).toList();
      double[] edges =
          own.stream()
              .flatMapToDouble(each -> DoubleStream.of(each.from, each.to))
              .distinct()
              .sorted()
              .toArray();
      for (int i = 1; i < edges.length; i++) {
        double from = edges[i - 1];
        double to = edges[i];
        List<Stretch> over =
            own.stream().filter(each -> each.from <= from && to <= each.to).toList();
        parts.add(
            new Allocation.Part(
                new ComputedPattern(
                    network,
                    c,
                    over.stream()
                        .flatMapToInt(each -> Arrays.stream(each.cells))
                        .sorted()
                        .toArray(),
                    awake),
                over.stream()
                    .flatMap(
                        each ->
                            Plans.scaled(each.links, (to - from) / (each.to - each.from)).stream())
                    .toList()));
      }
    }
    return new Allocation(parts);
  }
}
