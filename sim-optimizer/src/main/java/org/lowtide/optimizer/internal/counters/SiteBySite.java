package org.lowtide.optimizer.internal.counters;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.lowtide.core.Plan;
import org.lowtide.core.PlanRequest;
import org.lowtide.core.Strategy;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Workers;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.plan.Part;
import org.lowtide.core.internal.plan.Plans;
import org.lowtide.core.internal.plan.Request;

/**
 * Runs a strategy on a few sites at a time, of a network that is known by its counters. Those are
 * independent, and a move of the strategy then costs as much as they are large, and not as the
 * whole is.
 */
public final class SiteBySite implements Strategy {
  /** About how many sectors are planned together. Fewer cost more to set up than they save. */
  private static final int SECTORS = 4;

  private final String name;
  private final List<int[]> groups = new ArrayList<>();
  private final int[] groupOf;
  private final List<Strategy> strategies;
  private final Workers workers;

  /** The strategies choose states alone. The threads change no result. */
  public SiteBySite(String name, RadioNetwork network, Supplier<Strategy> maker, int threads) {
    this.name = name;
    groupOf = new int[network.cellCount()];
    IntArrayList sectors = new IntArrayList();
    for (Iterator<Cluster> all = Cluster.of(network).iterator(); all.hasNext(); ) {
      Cluster cluster = all.next();
      sectors.addAll(cluster.points);
      Arrays.stream(cluster.cells).forEach(b -> groupOf[b] = groups.size());
      if (sectors.size() >= SECTORS || !all.hasNext()) {
        groups.add(sectors.toSortedArray());
        sectors.clear();
      }
    }
    strategies = Stream.generate(maker).limit(groups.size()).toList();
    workers = new Workers(groups.size() > 1 ? threads : 1);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Plan plan(PlanRequest given) {
    Request request = (Request) given;
    Map<Integer, List<int[]>> coverage =
        request.service().coverage().stream()
            .collect(Collectors.groupingBy(set -> groupOf[set[0]]));
    List<int[]> awake =
        workers.map(
            IntStream.range(0, groups.size()).boxed().toList(),
            i -> {
              Part part =
                  Part.ofSectors(
                      request.network(), Cluster.sectors(request.network()), groups.get(i));
              return strategies
                  .get(i)
                  .plan(part.request(request, coverage.getOrDefault(i, List.of())))
                  .awake()
                  .stream()
                  .map(b -> part.cells()[b])
                  .toArray();
            });
    return Plans.ofStates(Sets.of(awake.stream().flatMapToInt(Arrays::stream).toArray()));
  }

  @Override
  public void close() {
    workers.close();
    strategies.forEach(Strategy::close);
  }
}
