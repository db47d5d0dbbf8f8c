package org.lowtide.optimizer.internal.rules;

import java.util.BitSet;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.optimizer.internal.problem.Problem;
import org.lowtide.optimizer.internal.problem.Score;

/** Keeps the best of the awake sets that it is offered, judged at true rates. */
final class SetJudge {
  private final Problem problem;
  private final double maxLoad;
  private final LoadBalance balance;
  private Score best = new Score(Double.MAX_VALUE, Double.MAX_VALUE, Double.MAX_VALUE);
  private BitSet bestSet = new BitSet();

  SetJudge(Uncoordinated model, Problem problem, double maxLoad) {
    this.problem = problem;
    this.maxLoad = maxLoad;
    balance = model.open(new FullReuseRates.True(model.network()), problem.demandMbps());
  }

  /** Returns the unmet traffic, plus the load beyond the limit at a bit for each hertz of it. */
  static double shortMbps(LoadBalance balance, RadioNetwork network, double maxLoad) {
    double mbps = balance.unmetMbps();
    double[] load = balance.loads();
    for (int b = 0; maxLoad < 1 && b < load.length; b++) {
      mbps +=
          load[b] > maxLoad
              ? (load[b] - maxLoad) * network.channel(network.carrier(b)).link().bandwidthMhz()
              : 0;
    }
    return mbps;
  }

  Score best() {
    return best;
  }

  BitSet bestSet() {
    return Sets.copy(bestSet);
  }

  /** Since loads rise from zero, a set is given up as soon as it is worse than the best. */
  void offer(BitSet set) {
    double idleW = problem.costs().idleW(set);
    if (best.shortMbps() == 0 && idleW >= best.costW()) {
      return;
    }
    double unmetForecast = 0;
    boolean forecastFirst = problem.hasMargin() && best.unmetForecastMbps() > 0;
    if (forecastFirst) {
      if (!settle(
          set,
          problem.forecastMbps(),
          () -> best.beats(new Score(balance.unmetMbps(), 0, Double.NEGATIVE_INFINITY)))) {
        return;
      }
      unmetForecast = balance.unmetMbps();
    }
    double known = unmetForecast;
    Supplier<Score> score =
        () ->
            new Score(
                problem.hasMargin() ? known : balance.unmetMbps(),
                shortMbps(balance, problem.costs().network(), maxLoad),
                idleW + Vectors.dot(problem.loadCostW(), balance.loads()));
    if (!settle(set, problem.demandMbps(), () -> best.beats(score.get()))) {
      return;
    }
    Score found = score.get();
    boolean forecastInDoubt = problem.hasMargin() && !forecastFirst && balance.unmetMbps() > 0;
    if (found.beats(best) && (!forecastInDoubt || carriesForecast(set))) {
      best = found;
      bestSet = Sets.copy(set);
    }
  }

  private boolean carriesForecast(BitSet set) {
    return settle(set, problem.forecastMbps(), () -> balance.unmetMbps() > 0)
        && balance.unmetMbps() == 0;
  }

  private boolean settle(BitSet set, double[] demandMbps, BooleanSupplier beaten) {
    balance.setDemand(demandMbps);
    balance.restart(set);
    return balance.settle(LoadBalance.EXACTLY, () -> balance.isRising() && beaten.getAsBoolean());
  }
}
