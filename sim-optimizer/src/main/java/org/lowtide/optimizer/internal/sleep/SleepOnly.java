package org.lowtide.optimizer.internal.sleep;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.Seeds;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.Workers;
import org.lowtide.core.internal.energy.PlanCosts;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.plan.Plans;
import org.lowtide.core.internal.plan.Request;
import org.lowtide.core.internal.running.Earshot;
import org.lowtide.core.internal.service.Service;
import org.lowtide.optimizer.internal.problem.Effort;
import org.lowtide.optimizer.internal.problem.MethodChoice;
import org.lowtide.optimizer.internal.problem.Planner;
import org.lowtide.optimizer.internal.problem.Problem;
import org.lowtide.optimizer.internal.problem.StopReason;

/**
 * {@code sleep-only}: chooses each cell's mode, and leaves all else to the network. The local
 * search finds good modes at any size. On a small network, all that could beat them are then tried
 * at true rates.
 *
 * <p>An awake macro drowns the small cells around it, so they look useless until all macros sleep.
 * Where dear cells share a carrier with small ones, a second line of search therefore shuns them.
 */
public final class SleepOnly implements Planner {
  /**
   * The changes of a cell that a period may try at an effort of one, and how many more for each
   * cell that may sleep.
   */
  private static final double CHANGES = 80;

  private static final double CHANGES_PER_CELL = 4;

  /** The first period starts cold, and so gets this many times as many. */
  private static final double FIRST_PERIOD_FACTOR = 30;

  /**
   * The second line takes a dear cell to cost this many times as much. A small one costs less by as
   * large a factor.
   */
  private static final double SURCHARGE = 4;

  private final String name;
  private final RadioNetwork network;
  private final BitSet dear;
  private final List<Line> lines;

  private final Workers workers;
  private @Nullable CellStates last;

  /**
   * Says whether a small network's modes are proven best, which a rival of other plans has no need
   * of.
   */
  private final boolean proving;

  /** The effort is a factor on the counted work. The threads change no result. */
  public SleepOnly(
      String name,
      Earshot earshot,
      double effort,
      long timeLimitMs,
      long seed,
      int threads,
      boolean proving) {
    this.proving = proving;
    this.name = name;
    network = earshot.network();
    Problem idle = Problem.idle(network);
    dear =
        Sets.of(
            Sets.minus(idle.dearCells(), idle.required()).stream()
                .filter(b -> drowns(b, idle.costs()))
                .toArray());
    double changes =
        effort
            * (CHANGES + CHANGES_PER_CELL * (network.cellCount() - idle.required().cardinality()));
    lines =
        IntStream.range(0, dear.isEmpty() ? 1 : 2)
            .mapToObj(
                i ->
                    new Line(
                        earshot,
                        idle,
                        new Effort(changes, FIRST_PERIOD_FACTOR * changes, timeLimitMs),
                        Seeds.stream(seed, "sleep-only", i)))
            .toList();
    workers = new Workers(Math.min(threads, lines.size()));
  }

  /** Returns whether a cell shares its carrier with one that is small beside it. */
  private static boolean drowns(int cell, PlanCosts costs) {
    RadioNetwork network = costs.network();
    return Arrays.stream(network.cellsOn(network.carrier(cell)))
        .anyMatch(b -> SURCHARGE * costs.apportionedW(b) < costs.apportionedW(cell));
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Plan plan(Request request, long startNanos) {
    Problem problem = Problem.of(request);
    Service service = request.service();
    lines.forEach(line -> line.effort.beginPeriod(startNanos));
    StopReason reason =
        workers
            .map(
                IntStream.range(0, lines.size()).boxed().toList(), i -> search(i, problem, service))
            .stream()
            .reduce(StopReason.CONVERGED, StopReason::and);
    Line main = lines.get(0);
    Line best =
        Collections.min(lines, Comparator.comparingDouble(line -> line.costW(problem.costs())));

    if (!best.equals(main)) {
      main.pose(problem, service, best.states());
    }
    Referee referee = new Referee(problem, service);
    main.confirm(service, referee);
    if (proving && MethodChoice.triesEverySet(network)) {
      boolean lowering = MethodChoice.triesEveryMode(network);
      reason =
          new Enumeration(problem, service, referee)
              .run(lowering, main.effort)
              .and(lowering ? StopReason.OPTIMAL : StopReason.CONVERGED);
    } else if (referee.isCuredByWakingAll()) {
      main.pose(problem, service, referee.bestStates());
      main.prune();
      main.confirm(service, referee);
    }

    last = referee.bestStates();
    return Plans.ofStates(last).withStopReason(reason.word());
  }

  private StopReason search(int number, Problem problem, Service service) {
    Line line = lines.get(number);
    if (number == 0) {
      line.pose(problem, service, last == null ? CellStates.of(problem.allowed()) : last);
    } else {
      line.pose(
          surcharged(problem),
          service,
          last == null ? CellStates.of(Sets.minus(problem.allowed(), dear)) : line.states());
    }
    return line.improve();
  }

  private Problem surcharged(Problem problem) {
    PlanCosts costs = problem.costs();
    double[] cellW =
        Vectors.of(
            network.cellCount(),
            b ->
                costs.cellW()[b]
                    + (dear.get(b) ? (SURCHARGE - 1) * Math.abs(costs.apportionedW(b)) : 0));
    return problem.withCosts(
        new PlanCosts(network, costs.baseW(), cellW, costs.radioW(), costs.loadW(), costs.lower()));
  }

  @Override
  public void close() {
    workers.close();
  }
}
