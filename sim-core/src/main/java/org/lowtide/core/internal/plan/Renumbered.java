package org.lowtide.core.internal.plan;

import java.util.Arrays;
import java.util.function.Supplier;
import org.lowtide.core.Plan;
import org.lowtide.core.PlanRequest;
import org.lowtide.core.Strategy;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.Order;
import org.lowtide.core.internal.network.RadioNetwork;

/**
 * Lets a strategy plan on {@link RadioNetwork#sorted}, so that the order of input rows is hidden
 * from it.
 */
public record Renumbered(Strategy strategy, RadioNetwork network, RadioNetwork sorted)
    implements Strategy, Reactive {
  @Override
  public String name() {
    return strategy.name();
  }

  @Override
  public Plan plan(PlanRequest given) {
    if (network.isSorted()) {
      return strategy.plan(given);
    }
    Order cells = network.cellOrder();
    Order points = network.pointOrder();
    Plan plan = strategy.plan(sorted((Request) given));
    return Plans.like(
            plan,
            Sets.of(plan.awake().stream().map(cells::at).toArray()),
            plan.patterns().stream()
                .map(
                    pattern ->
                        new Plan.Pattern(
                            Arrays.stream(pattern.cells()).map(cells::at).toArray(),
                            pattern.share(),
                            pattern.links().stream()
                                .map(
                                    link ->
                                        new Plan.Link(
                                            cells.at(link.cell()),
                                            points.at(link.point()),
                                            link.share()))
                                .toList()))
                .toList())
        .withMuted(Sets.of(plan.muted().stream().map(cells::at).toArray()));
  }

  @Override
  public boolean afterStep(long nowMs, double[] cellLoad, Supplier<Request> now) {
    return strategy instanceof Reactive reactive
        && reactive.afterStep(
            nowMs,
            network.cellOrder().sort(cellLoad),
            network.isSorted() ? now : () -> sorted(now.get()));
  }

  @Override
  public long alarmMs(long nowMs) {
    return strategy instanceof Reactive reactive ? reactive.alarmMs(nowMs) : Long.MAX_VALUE;
  }

  private Request sorted(Request request) {
    Order cells = network.cellOrder();
    return new Request(
        sorted,
        request.timeMs(),
        request.demand().sorted(network.pointOrder()),
        request.state().sorted(cells),
        request.costs().sorted(sorted),
        request.service().sorted(network),
        cells.sort(request.measuredLoads()));
  }

  @Override
  public Sight sight() {
    return strategy instanceof Reactive reactive ? reactive.sight() : Sight.FORECAST;
  }

  @Override
  public void close() {
    strategy.close();
  }
}
