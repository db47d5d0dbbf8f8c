package org.lowtide.optimizer.internal.master;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.Vectors;
import org.lowtide.optimizer.internal.highs.LinearProgram;
import org.lowtide.optimizer.internal.pricing.PatternRates;
import org.lowtide.optimizer.internal.pricing.Pricer;

/**
 * The paper's master problem (14), held in its dual form: each cut (14b) is a column, μ are the row
 * duals, and the column values are the κ that recover the primal solution. A cut is Proposition 2's
 * closed form: one pattern, in which each cell gives the whole band to its best point.
 */
public final class CuttingPlaneMaster extends Master {
  private record Cut(PatternRates pattern, List<Plan.Link> links, LinearProgram.Column weight) {}

  private final Map<IntArrayList, Cut> cuts = new LinkedHashMap<>();

  public CuttingPlaneMaster(int points, List<? extends Pricer> pricers) {
    super(points, pricers);
  }

  private double cost(List<Plan.Link> links) {
    return links.stream().mapToDouble(link -> loadCost[link.cell()]).sum();
  }

  /** A new problem keeps the cuts that the last solution used, at their new cost. */
  @Override
  void refit() {
    cuts.values()
        .removeIf(
            cut -> {
              double cost = cost(cut.links);
              if (cut.weight.value() > LEAST_SHARE
                  && Double.isFinite(cost)
                  && pricerOf(cut.pattern).fit(cut.pattern).equals(cut.pattern)) {
                program.setCost(cut.weight, cost);
                return false;
              }
              program.remove(cut.weight);
              return true;
            });
  }

  /** Cuts are single vertices, which a mixed solution does not supply. */
  @Override
  void seed(Allocation allocation) {}

  /** A cut's links are fixed. */
  @Override
  boolean addLinks(double[] prices, double tolerance) {
    return false;
  }

  @Override
  boolean addPattern(PatternRates pattern, double[] prices) {
    IntArrayList key = new IntArrayList();
    List<Plan.Link> links = new ArrayList<>();
    Map<Integer, Double> rates = new TreeMap<>();
    for (int cell : pattern.cells()) {
      int[] best =
          Vectors.best(
              pricerOf(pattern).candidates(cell),
              1,
              k -> prices[k] * pattern.rateMbps(k, cell) - loadCost[cell]);
      key.addAll(cell, best.length == 0 ? -1 : best[0]);
      for (int point : best) {
        links.add(new Plan.Link(cell, point, 1));
        rates.merge(point, pattern.rateMbps(point, cell), Double::sum);
      }
    }
    if (cuts.containsKey(key)) {
      return false;
    }
    LinearProgram.Row[] rows =
        Stream.concat(
                rates.keySet().stream().map(k -> demandRows[k]),
                Stream.of(spectrumRows[pattern.carrier()]))
            .toArray(LinearProgram.Row[]::new);
    double[] entries =
        DoubleStream.concat(rates.values().stream().mapToDouble(r -> r), DoubleStream.of(1))
            .toArray();
    cuts.put(key, new Cut(pattern, links, program.addColumn(cost(links), rows, entries)));
    return true;
  }

  @Override
  int patternsPerRound() {
    return 1;
  }

  private Stream<Cut> cutsInUse() {
    return cuts.values().stream().filter(cut -> cut.weight.value() > LEAST_SHARE);
  }

  @Override
  List<PatternRates> patternsInUse() {
    return cutsInUse().map(Cut::pattern).toList();
  }

  /** Within one problem the paper keeps every cut. */
  @Override
  void prune() {}

  @Override
  Allocation allocation() {
    return new Allocation(
        cutsInUse()
            .map(
                cut ->
                    new Allocation.Part(
                        cut.pattern,
                        cut.links.stream()
                            .map(
                                link ->
                                    new Plan.Link(link.cell(), link.point(), cut.weight.value()))
                            .toList()))
            .toList());
  }
}
