package org.lowtide.core.internal.plan;

import java.util.Arrays;
import org.lowtide.core.Plan;
import org.lowtide.core.PlanRequest;
import org.lowtide.core.Strategy;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.Order;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.state.NetworkState;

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
    if (network.cellOrder().isAsGiven() && network.pointOrder().isAsGiven()) {
      return strategy.plan(given);
    }
    Request request = (Request) given;
    Order cells = network.cellOrder();
    Order points = network.pointOrder();
    NetworkState state = request.state();
    Plan plan =
        strategy.plan(
            new Request(
                sorted,
                request.timeMs(),
                new Forecast(points.sort(request.demand().mbps()), request.demand().margin()),
                new NetworkState(
                    cells.sort(state.awake()),
                    cells.sort(state.waking()),
                    cells.sort(state.mustBeAwake()),
                    cells.sort(state.mustSleep()),
                    cells.sort(state.failed())),
                request.costs().sorted(sorted),
                request.coverage().stream().map(cells::places).toList(),
                request.maxLoad(),
                cells.sort(request.measuredLoads())));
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
            .toList());
  }

  @Override
  public boolean afterStep(long nowMs, double[] cellLoad) {
    return strategy instanceof Reactive reactive
        && reactive.afterStep(nowMs, network.cellOrder().sort(cellLoad));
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
