package org.lowtide.optimizer.internal.slots;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.optimizer.internal.master.Allocation;
import org.lowtide.optimizer.internal.master.Solution;
import org.lowtide.optimizer.internal.pricing.Pricer;

/**
 * Finishes a rough allocation without an LP, whose work would grow with the square of the points.
 * Each point keeps its links, in the size that its demand needs at true rates. With many points to
 * a cell, their errors even out.
 */
final class Rescaling {
  /** Cells within this share of their pattern's busiest are part of the bottleneck. */
  private static final double BUSY = 0.95;

  private Rescaling() {}

  /**
   * If the result does not fit, returns the rough allocation, with a price on the points of the
   * busiest cells.
   */
  static Solution of(
      RadioNetwork network, double[] demandMbps, double[] loadCost, Allocation rough) {
    Allocation start = withOrphans(network, demandMbps, loadCost, rough);
    double[] rate = start.ratesMbps(demandMbps.length);
    Allocation sized = resized(start, k -> rate[k] > 0 ? demandMbps[k] / rate[k] : 0);
    double[] used = new double[network.carrierCount()];
    double[] prices = new double[demandMbps.length];
    List<double[]> loads =
        sized.parts().stream()
            .map(part -> new Allocation(List.of(part)).loads(loadCost.length))
            .toList();
    double[] busiest = Vectors.of(loads.size(), i -> Arrays.stream(loads.get(i)).max().orElse(0));
    IntStream.range(0, busiest.length)
        .forEach(i -> used[sized.parts().get(i).pattern().carrier()] += busiest[i]);
    for (int i = 0; i < busiest.length; i++) {
      for (Plan.Link link : sized.parts().get(i).links()) {
        prices[link.point()] +=
            used[network.carrier(link.cell())] > 1 && loads.get(i)[link.cell()] > BUSY * busiest[i]
                ? 1
                : 0;
      }
    }
    double[] roughRate = rough.ratesMbps(demandMbps.length);
    IntToDoubleFunction trimmed =
        k -> roughRate[k] > 0 ? Math.min(1, demandMbps[k] / roughRate[k]) : 0;
    Allocation result =
        Arrays.stream(used).allMatch(share -> share <= 1) ? sized : resized(rough, trimmed);
    return new Solution(
        result, Double.NaN, Double.NEGATIVE_INFINITY, prices, result.serves(demandMbps));
  }

  private static Allocation resized(Allocation allocation, IntToDoubleFunction factor) {
    return new Allocation(
        allocation.parts().stream()
            .map(
                part ->
                    new Allocation.Part(
                        part.pattern(),
                        part.links().stream()
                            .map(
                                link ->
                                    new Plan.Link(
                                        link.cell(),
                                        link.point(),
                                        link.share() * factor.applyAsDouble(link.point())))
                            .filter(link -> link.share() > 0)
                            .toList()))
            .filter(part -> !part.links().isEmpty())
            .toList());
  }

  /** Gives each point without a rate its best link among the patterns. */
  private static Allocation withOrphans(
      RadioNetwork network, double[] demandMbps, double[] loadCost, Allocation rough) {
    double[] rate = rough.ratesMbps(demandMbps.length);
    List<Allocation.Part> parts =
        rough.parts().stream()
            .map(part -> new Allocation.Part(part.pattern(), new ArrayList<>(part.links())))
            .toList();
    List<int[]> usable =
        parts.stream().map(part -> Pricer.allowed(part.pattern().cells(), loadCost)).toList();
    IntStream.range(0, rate.length)
        .filter(k -> rate[k] == 0 && demandMbps[k] > 0)
        .forEach(
            k -> {
              IntUnaryOperator cell = i -> network.strongest(k, usable.get(i));
              for (int best :
                  Vectors.best(
                      Vectors.indices(parts.size()),
                      1,
                      i ->
                          cell.applyAsInt(i) < 0
                              ? 0
                              : parts.get(i).pattern().rateMbps(k, cell.applyAsInt(i)))) {
                parts.get(best).links().add(new Plan.Link(cell.applyAsInt(best), k, 1));
              }
            });
    return new Allocation(parts);
  }
}
