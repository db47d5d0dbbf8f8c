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
public record Renumbered(Strategy strategy, RadioNetwork sorted) implements Strategy {
  @Override
  public String name() {
    return strategy.name();
  }

  @Override
  public Plan plan(PlanRequest given) {
    Request request = (Request) given;
    Order cells = request.network().cellOrder();
    Order points = request.network().pointOrder();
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
                cells.sort(request.measuredLoads())));
    Plan back =
        Plan.of(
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
            .withStopReason(plan.stopReason());
    back =
        plan.lowerBoundW().isPresent()
            ? back.withLowerBoundW(plan.lowerBoundW().getAsDouble())
            : back;
    return plan.worstCaseRates() ? back.withWorstCaseRates() : back;
  }

  @Override
  public void close() {
    strategy.close();
  }
}
