package org.lowtide.optimizer.internal.sleep;

import org.apache.commons.rng.UniformRandomProvider;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.energy.PlanCosts;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.response.UncoordinatedResponse;
import org.lowtide.core.internal.running.Earshot;
import org.lowtide.core.internal.service.Service;
import org.lowtide.optimizer.internal.local.Acceptor;
import org.lowtide.optimizer.internal.local.LocalSearch;
import org.lowtide.optimizer.internal.problem.Effort;
import org.lowtide.optimizer.internal.problem.Problem;
import org.lowtide.optimizer.internal.problem.StopReason;

/**
 * One line of search on estimates, which goes on from period to period, and can be held to the true
 * response.
 */
final class Line {
  private static final Acceptor ANNEALING = new Acceptor(0.1);

  /** Rounds of correcting the estimates. Each may cost one true response. */
  private static final int CORRECTIONS = 6;

  /**
   * The first round plans for this share more where the truth is short, and each further one for
   * twice as much.
   */
  private static final double CAUTION = 0.003;

  final Effort effort;
  private final ResponseJudge judge;
  private final LocalSearch search;

  Line(Earshot earshot, Problem first, Effort effort, UniformRandomProvider random) {
    this.effort = effort;
    judge = new ResponseJudge(earshot, first, random);
    search = new LocalSearch(judge, random);
  }

  CellStates states() {
    return judge.states();
  }

  /**
   * Returns the estimated cost of its states at some prices, with the penalty for what they lack.
   */
  double costW(PlanCosts costs) {
    return costs.totalW(states(), Vectors.of(costs.cellW().length, judge::load)) + judge.penaltyW();
  }

  /** Takes on a problem, from the legal states that are nearest to some. */
  void pose(Problem problem, Service service, CellStates start) {
    judge.insist(!problem.hasMargin());
    judge.pose(
        problem,
        Vectors.of(problem.demandMbps().length, service.floors()::mbps),
        service.maxLoad(),
        service.covering(start.withAwake(problem.completed(start.awake()))));
    search.pose(service.margins());
  }

  StopReason improve() {
    return search.anneal(effort, ANNEALING);
  }

  /** Takes only the moves that gain, and none that loses any traffic. */
  void prune() {
    judge.insist(true);
    search.mend();
    search.descend(new Effort(0, judge.problem().cellCount(), Long.MAX_VALUE));
  }

  /**
   * Offers the referee its states, and mends them for as long as the true response finds them
   * short.
   */
  void confirm(Service service, Referee referee) {
    Problem problem = judge.problem();
    double[] padding = Vectors.of(problem.demandMbps().length, k -> 1);
    UncoordinatedResponse truth = referee.examine(states());
    judge.correct(truth);
    // The corrected estimates may show that a cell which seemed just needed is not.
    if (service.shortMbps(truth) == 0 && search.trim(effort)) {
      truth = referee.examine(states());
      judge.correct(truth);
    }
    for (int round = 0; round < CORRECTIONS && service.shortMbps(truth) > 0; round++) {
      for (int k : service.strained(truth)) {
        padding[k] *= 1 + CAUTION * (1 << round);
      }
      double[] floorMbps = Vectors.of(padding.length, k -> padding[k] * service.floors().mbps(k));
      judge.insist(referee.best().unmetForecastMbps() > 0);
      judge.pose(
          problem.withDemand(Vectors.of(padding.length, k -> padding[k] * problem.demandMbps()[k])),
          floorMbps,
          service.maxLoad(),
          states());
      search.mend();
      if (!states().equals(truth.states())) {
        search.trim(effort);
      }
      boolean stuck = judge.penaltyW() > 0;
      if (!states().equals(truth.states())) {
        truth = referee.examine(states());
        judge.pose(problem, floorMbps, service.maxLoad(), states());
        judge.correct(truth);
      }
      if (stuck) {
        return;
      }
    }
  }
}
