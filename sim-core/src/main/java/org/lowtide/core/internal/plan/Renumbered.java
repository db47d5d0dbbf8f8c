package org.lowtide.core.internal.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import org.lowtide.core.Plan;
import org.lowtide.core.PlanRequest;
import org.lowtide.core.Strategy;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.Order;
import org.lowtide.core.internal.network.RadioNetwork;

/**
 * Lets a strategy plan on {@link RadioNetwork#sorted}, which hides from it the order of input rows,
 * and which twin is which.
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
    double[] parts = network.twins().parts(request.demand().mbps());
    List<Plan.Pattern> patterns =
        plan.patterns().stream().map(pattern -> asGiven(pattern, parts)).toList();
    return Plans.like(plan, asGiven(plan.awake()), patterns).withMuted(asGiven(plan.muted()));
  }

  private BitSet asGiven(BitSet cells) {
    return Sets.of(cells.stream().map(network.cellOrder()::at).toArray());
  }

  /** Each twin gets every link of its group, with its own part of the share. */
  private Plan.Pattern asGiven(Plan.Pattern pattern, double[] parts) {
    Order cells = network.cellOrder();
    List<Plan.Link> links = new ArrayList<>();
    for (Plan.Link link : pattern.links()) {
      for (int k : network.twins().members(link.point())) {
        links.add(new Plan.Link(cells.at(link.cell()), k, parts[k] * link.share()));
      }
    }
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
        request.demand().sorted(network.twins()),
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
