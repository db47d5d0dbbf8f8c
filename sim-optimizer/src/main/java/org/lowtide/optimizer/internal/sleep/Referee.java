package org.lowtide.optimizer.internal.sleep;

import java.util.BitSet;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.response.Response;
import org.lowtide.core.internal.response.Settling;
import org.lowtide.core.internal.response.UncoordinatedResponse;
import org.lowtide.core.internal.service.Service;
import org.lowtide.optimizer.internal.problem.Problem;
import org.lowtide.optimizer.internal.problem.Score;

/**
 * Keeps the best of the awake sets that it is offered, judged at true rates. Of two that cost the
 * same, the faster wins.
 */
final class Referee {
  private final Problem problem;
  private final Service service;
  private final UncoordinatedResponse response;
  private Score best =
      new Score(Double.MAX_VALUE, Double.MAX_VALUE, Double.MAX_VALUE, Double.MAX_VALUE);
  private CellStates bestStates = CellStates.of(new BitSet());
  private CellStates offered = bestStates;
  private double bestSpeed;
  private boolean certain = true;

  Referee(Problem problem, Service service) {
    this.problem = problem;
    this.service = service;
    response = UncoordinatedResponse.of(problem.costs().network());
  }

  /** Returns whether the loads of every set so far have settled, so that none was misjudged. */
  boolean isCertain() {
    return certain;
  }

  Score best() {
    return best;
  }

  /**
   * Offers some states, and returns their settled response to the planned demand, whatever it is
   * worth.
   */
  UncoordinatedResponse examine(CellStates states) {
    response.switchTo(states);
    offered = states;
    settles(problem.demandMbps(), () -> false);
    if (response.unmetMbps() > 0 && problem.hasMargin()) {
      offer(states);
      settles(problem.demandMbps(), () -> false);
    } else {
      weigh(states, score(0, problem.costs().idleW(states)), () -> true);
    }
    return response;
  }

  /**
   * Offers every cell awake, if the best states so far break the promise, or lose forecast traffic
   * that this would carry. Returns whether it is the best now.
   */
  boolean isCuredByWakingAll() {
    CellStates before = bestStates;
    if (best.slowMbps() + best.unmetForecastMbps() > 0) {
      response.switchTo(problem.allowed());
      if (best.slowMbps() > 0 || carriesForecast()) {
        offer(problem.allowed());
      }
    }
    return !bestStates.equals(before);
  }

  CellStates bestStates() {
    return bestStates;
  }

  void offer(BitSet set) {
    offer(CellStates.of(set));
  }

  /** Since loads rise from zero, a set is given up as soon as it is worse than the best. */
  void offer(CellStates set) {
    double idleW = problem.costs().idleW(set);
    if (best.shortMbps() == 0 && isBeaten(new Score(0, 0, idleW))) {
      return;
    }
    response.switchTo(set);
    offered = set;
    // While the best set lacks speed or forecast, those decide. Later it is only a last check.
    boolean forecastFirst = problem.hasMargin() && best.slowMbps() + best.unmetForecastMbps() > 0;
    if (forecastFirst && !settles(problem.forecastMbps(), this::lacksMoreForecast)) {
      return;
    }
    double unmetForecastMbps = forecastFirst ? response.unmetMbps() : 0;
    if (!settles(problem.demandMbps(), () -> isBeaten(score(unmetForecastMbps, idleW)))) {
      return;
    }
    Score found = score(unmetForecastMbps, idleW);
    boolean forecastInDoubt = problem.hasMargin() && !forecastFirst && response.unmetMbps() > 0;
    weigh(set, found, () -> !forecastInDoubt || carriesForecast());
  }

  private void weigh(CellStates set, Score found, BooleanSupplier confirmed) {
    double speed = response.weightedSpeed();
    boolean better = found.ties(best) ? speed > bestSpeed : found.beats(best);
    if (better && confirmed.getAsBoolean()) {
      best = found;
      bestSpeed = speed;
      bestStates = set;
    }
  }

  private Score score(double unmetForecastMbps, double idleW) {
    return new Score(
        service.slowMbps(response),
        problem.hasMargin() ? unmetForecastMbps : response.unmetMbps(),
        service.shortMbps(response),
        idleW + problem.costs().ofLoadsW(offered, response.loads()));
  }

  private boolean isBeaten(Score score) {
    return best.beats(score) && !best.ties(score);
  }

  private boolean lacksMoreForecast() {
    return best.beats(new Score(response.unmetMbps(), 0, Double.NEGATIVE_INFINITY));
  }

  private boolean carriesForecast() {
    return settles(problem.forecastMbps(), () -> response.unmetMbps() > 0)
        && response.unmetMbps() == 0;
  }

  /**
   * Loads fall again where interference takes a link away. The set is then short in any case, but
   * it may end up less short than a best set that is short too.
   */
  private boolean mayRecover() {
    return best.shortMbps() > 0
        && IntStream.range(0, problem.forecastMbps().length)
            .anyMatch(k -> Double.isInfinite(response.need(k)) && hearsACell(k));
  }

  private boolean hearsACell(int point) {
    return response.network().strongest(point, Sets.members(response.awake())) >= 0;
  }

  /** Returns false if the set is beaten before its loads have stopped rising. */
  private boolean settles(double[] demandMbps, BooleanSupplier beaten) {
    Settling end =
        response.carry(
            demandMbps,
            Response.EXACTLY,
            () -> response.isRising() && beaten.getAsBoolean() && !mayRecover());
    certain &= end != Settling.UNSETTLED;
    return end != Settling.ABANDONED;
  }
}
