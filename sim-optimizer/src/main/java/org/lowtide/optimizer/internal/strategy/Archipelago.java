package org.lowtide.optimizer.internal.strategy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.Workers;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.plan.Plans;
import org.lowtide.optimizer.internal.master.Allocation;
import org.lowtide.optimizer.internal.master.Solution;
import org.lowtide.optimizer.internal.pricing.ComputedPattern;
import org.lowtide.optimizer.internal.problem.Choice;
import org.lowtide.optimizer.internal.problem.Optimizer;
import org.lowtide.optimizer.internal.problem.Problem;
import org.lowtide.optimizer.internal.problem.StopReason;
import org.lowtide.optimizer.internal.search.FacilityBound;

/**
 * Searches each of a network's islands by the method for its own size, side by side, and lays their
 * patterns over each other.
 */
final class Archipelago implements Optimizer {
  private final RadioNetwork network;
  private final List<Island> islands;
  private final List<Optimizer> searches;
  private final FacilityBound bound;
  private final Workers workers;
  private List<Choice> last = List.of();

  /** One island's pattern, in the whole network's numbers, over a stretch of its carrier's band. */
  private record Stretch(double from, double to, int[] cells, List<Plan.Link> links) {}

  Archipelago(
      RadioNetwork network,
      List<Island> islands,
      Function<RadioNetwork, Optimizer> methods,
      FacilityBound bound,
      int threads) {
    this.network = network;
    this.islands = islands;
    this.bound = bound;
    searches = islands.stream().map(island -> methods.apply(island.network)).toList();
    workers = new Workers(Math.min(threads, islands.size()));
  }

  private <T> List<T> each(IntFunction<T> task) {
    return workers.map(IntStream.range(0, islands.size()).boxed().toList(), task::apply);
  }

  @Override
  public void beginPeriod(long startNanos) {
    searches.forEach(own -> own.beginPeriod(startNanos));
  }

  @Override
  public Choice choose(Problem problem) {
    last = each(i -> searches.get(i).choose(islands.get(i).part(problem)));
    BitSet awake = new BitSet();
    IntStream.range(0, last.size())
        .forEach(
            i -> last.get(i).awake().stream().forEach(b -> awake.set(islands.get(i).cells[b])));
    Allocation allocation = overlay(last.stream().map(Choice::allocation).toList(), awake);
    return Choice.of(
            awake, allocation, problem.costs().totalW(awake, allocation.loads(problem.cellCount())))
        .proven(
            bound.boundW(problem, allocation.ratesMbps(network.pointCount())),
            last.stream().map(Choice::stopReason).reduce(StopReason.CONVERGED, StopReason::and));
  }

  @Override
  public Solution reallocate(Problem problem, Choice choice) {
    List<Solution> parts =
        each(i -> searches.get(i).reallocate(islands.get(i).part(problem), last.get(i)));
    return new Solution(
        overlay(parts.stream().map(Solution::allocation).toList(), choice.awake()),
        Double.NaN,
        Double.NEGATIVE_INFINITY,
        new double[network.pointCount()],
        parts.stream().allMatch(Solution::meetsDemand));
  }

  private Allocation overlay(List<Allocation> allocations, BitSet awake) {
    List<Allocation.Part> parts = new ArrayList<>();
    for (int c = 0; c < network.carrierCount(); c++) {
      List<Stretch> stretches = new ArrayList<>();
      for (int i = 0; i < islands.size(); i++) {
        addStretches(islands.get(i), allocations.get(i), c, stretches);
      }
      double[] edges =
          stretches.stream()
              .flatMapToDouble(own -> DoubleStream.of(own.from, own.to))
              .distinct()
              .sorted()
              .toArray();
      for (int i = 1; i < edges.length; i++) {
        double from = edges[i - 1];
        double to = edges[i];
        List<Stretch> over =
            stretches.stream().filter(own -> own.from <= from && to <= own.to).toList();
        parts.add(
            new Allocation.Part(
                new ComputedPattern(
                    network,
                    c,
                    over.stream().flatMapToInt(own -> Arrays.stream(own.cells)).sorted().toArray(),
                    awake),
                over.stream()
                    .flatMap(
                        own -> Plans.scaled(own.links, (to - from) / (own.to - own.from)).stream())
                    .toList()));
      }
    }
    return new Allocation(parts);
  }

  private static void addStretches(
      Island island, Allocation allocation, int carrier, List<Stretch> stretches) {
    double from = 0;
    for (Allocation.Part part : allocation.parts()) {
      if (island.carriers[part.pattern().carrier()] == carrier) {
        double to =
            from
                + Arrays.stream(new Allocation(List.of(part)).loads(island.cells.length))
                    .max()
                    .orElse(0);
        stretches.add(
            new Stretch(
                from,
                to,
                Arrays.stream(part.pattern().cells()).map(b -> island.cells[b]).toArray(),
                part.links().stream()
                    .map(
                        link ->
                            new Plan.Link(
                                island.cells[link.cell()],
                                island.points[link.point()],
                                link.share()))
                    .toList()));
        from = to;
      }
    }
  }

  @Override
  public void close() {
    workers.close();
    searches.forEach(Optimizer::close);
  }
}
