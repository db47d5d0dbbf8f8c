package org.lowtide.core.internal.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.rate.Rates;
import org.lowtide.core.internal.response.OnAir;
import org.lowtide.core.internal.response.Response;

/** What follows from a plan's links, and plans derived from another. */
public final class Plans {
  private Plans() {}

  /** Returns each cell's share of the band within some patterns. */
  public static double[] loads(List<Plan.Pattern> patterns, int cells) {
    double[] load = new double[cells];
    patterns.forEach(pattern -> pattern.links().forEach(link -> load[link.cell()] += link.share()));
    return load;
  }

  /** Returns R_k of equation (4), under the interference that the plan was made for. */
  public static double[] ratesMbps(RadioNetwork network, Plan plan) {
    double[] rate = new double[network.pointCount()];
    CellStates cells = CellStates.of(plan);
    for (Plan.Pattern pattern : plan.patterns()) {
      if (pattern.share() > 0 && !pattern.links().isEmpty()) {
        Rates rates = network.modes().apply(ratesIn(network, plan, pattern), cells);
        pattern.links().stream()
            .filter(link -> link.share() > 0)
            .forEach(
                link -> rate[link.point()] += link.share() * rates.mbps(link.point(), link.cell()));
      }
    }
    return rate;
  }

  private static Rates ratesIn(RadioNetwork network, Plan plan, Plan.Pattern pattern) {
    if (plan.loadCoupledRates()) {
      double[] load = loads(List.of(pattern), network.cellCount());
      return network
          .rates()
          .loadCoupled(pattern.cells(), plan.awake(), b -> load[b] / pattern.share());
    }
    return plan.worstCaseRates()
        ? network.rates().worstCase(network.carrier(pattern.cells()[0]))
        : network.rates().besideIdle(pattern.cells(), plan.awake());
  }

  /** Returns the plan that chooses these awake cells and nothing else. */
  public static Plan ofStates(BitSet awake) {
    return Plan.of(awake, List.of()).withoutCoordination();
  }

  /** The same, with each one's mode. */
  public static Plan ofStates(CellStates cells) {
    return cells.appliedTo(ofStates(cells.awake()));
  }

  /** Returns a plan with other cells and patterns, and all else as in the given one. */
  public static Plan like(Plan plan, BitSet awake, List<Plan.Pattern> patterns) {
    Plan other =
        CellStates.of(plan).appliedTo(Plan.of(awake, patterns)).withStopReason(plan.stopReason());
    if (plan.lowerBoundW().isPresent()) {
      other = other.withLowerBoundW(plan.lowerBoundW().getAsDouble());
    }
    if (plan.worstCaseRates()) {
      other = other.withWorstCaseRates();
    }
    if (plan.loadCoupledRates()) {
      other = other.withLoadCoupledRates();
    }
    return plan.coordinated() ? other : other.withoutCoordination();
  }

  /**
   * Returns a plan that names each point's cells, as its response has them. Without coordination,
   * those are all the network's own. Else a point that the plan leaves without any gets them here.
   */
  static Plan withLinksOf(Response response, Plan plan) {
    if (!plan.coordinated()) {
      Plan own = response.plan(plan.stopReason()).withoutCoordination();
      return plan.lowerBoundW().isPresent()
          ? own.withLowerBoundW(plan.lowerBoundW().getAsDouble())
          : own;
    }
    BitSet[] named = new BitSet[response.network().pointCount()];
    Arrays.setAll(named, k -> new BitSet());
    plan.patterns()
        .forEach(own -> own.links().forEach(link -> named[link.point()].set(link.cell())));
    Iterator<OnAir> onAir = response.onAir().iterator();
    List<Plan.Pattern> patterns = new ArrayList<>();
    for (Plan.Pattern own : plan.patterns()) {
      List<Plan.Link> links = new ArrayList<>(own.links());
      for (Plan.Link link : own.share() > 0 ? onAir.next().links() : List.<Plan.Link>of()) {
        if (!named[link.point()].get(link.cell())) {
          named[link.point()].set(link.cell());
          links.add(new Plan.Link(link.cell(), link.point(), 0));
        }
      }
      patterns.add(new Plan.Pattern(own.cells(), own.share(), links));
    }
    return like(plan, plan.awake(), patterns);
  }

  /** Returns a plan without the links that carry nothing. */
  public static Plan withoutIdleLinks(Plan plan) {
    return like(
        plan,
        plan.awake(),
        plan.patterns().stream()
            .map(
                own ->
                    new Plan.Pattern(
                        own.cells(),
                        own.share(),
                        own.links().stream().filter(link -> link.share() > 0).toList()))
            .toList());
  }

  /** Returns the links with every share times a factor. */
  public static List<Plan.Link> scaled(List<Plan.Link> links, double factor) {
    return links.stream()
        .map(link -> new Plan.Link(link.cell(), link.point(), factor * link.share()))
        .toList();
  }
}
