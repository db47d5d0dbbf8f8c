package org.lowtide.optimizer.internal.strategy;

import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.lowtide.core.internal.Workers;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.optimizer.internal.master.Allocation;
import org.lowtide.optimizer.internal.master.Solution;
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
  private final List<Region> islands;
  private final List<Optimizer> searches;
  private final FacilityBound bound;
  private final Workers workers;
  private List<Choice> last = List.of();

  Archipelago(
      RadioNetwork network,
      List<Region> islands,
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
    last = each(i -> searches.get(i).choose(islands.get(i).alone(problem)));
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
        each(i -> searches.get(i).reallocate(islands.get(i).alone(problem), last.get(i)));
    return new Solution(
        overlay(parts.stream().map(Solution::allocation).toList(), choice.awake()),
        Double.NaN,
        Double.NEGATIVE_INFINITY,
        new double[network.pointCount()],
        parts.stream().allMatch(Solution::meetsDemand));
  }

  private Allocation overlay(List<Allocation> allocations, BitSet awake) {
    Overlay overlay = new Overlay(network);
    IntStream.range(0, islands.size())
        .forEach(i -> overlay.add(islands.get(i), allocations.get(i)));
    return overlay.allocation(awake);
  }

  @Override
  public void close() {
    workers.close();
    searches.forEach(Optimizer::close);
  }
}
