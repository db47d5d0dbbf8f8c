package org.lowtide.core.internal.plan;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.lowtide.core.Plan;
import org.lowtide.core.PlanRequest;
import org.lowtide.core.Strategy;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.Order;
import org.lowtide.core.internal.network.RadioNetwork;

/**
 * Lets a strategy plan on {@link RadioNetwork#sorted}, which hides from it the order of input rows.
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
    Request request = (Request) given;
    Plan plan = strategy.plan(sorted(request));

    List<Plan.Pattern> patterns = plan.patterns().stream().map(this::asGiven).toList();
    CellStates cells =
        CellStates.of(network.cellCount(), b -> plan.mode(network.cellOrder().place(b)));
    return cells.appliedTo(Plans.like(plan, cells.awake(), patterns));
  }

  private Plan.Pattern asGiven(Plan.Pattern pattern) {
    Order cells = network.cellOrder();
    List<Plan.Link> links =
        pattern.links().stream()
            .map(
                link ->
                    new Plan.Link(
                        cells.at(link.cell()), network.pointOrder().at(link.point()), link.share()))
            .toList();
    return new Plan.Pattern(
        Arrays.stream(pattern.cells()).map(cells::at).toArray(), pattern.share(), links);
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
