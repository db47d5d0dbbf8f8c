package org.lowtide.optimizer.internal.rules;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.energy.PlanCosts;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.Mode;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.response.Response;
import org.lowtide.core.internal.response.Settling;
import org.lowtide.core.internal.response.UncoordinatedResponse;
import org.lowtide.core.internal.service.Service;
import org.lowtide.optimizer.internal.pricing.RateEstimate;
import org.lowtide.optimizer.internal.problem.Problem;
import org.lowtide.optimizer.internal.problem.Units;

/**
 * Chooses which of some awake cells to mute, on estimated rates. It goes on from the last period's
 * choice, and then tries each cell and each radio the other way round.
 */
final class MuteSearch {
  /** As for sleep, interference follows load in steps of this share of a cell's power. */
  private static final double TOLERANCE = 2e-3;

  /** Speed and load that are this share worse than with nothing muted are so by that tolerance. */
  private static final double BLUR = 1e-6;

  /** Unmuting around the points that are short mends them in a round or two. */
  private static final int MOST_MENDINGS = 4;

  private final RadioNetwork network;
  private final Units units;
  private UncoordinatedResponse current;
  private UncoordinatedResponse trial;
  private BitSet last = new BitSet();

  MuteSearch(RadioNetwork network, List<RateEstimate> estimates) {
    this.network = network;
    units = new Units(network);
    current = EstimatedRates.response(network, estimates);
    trial = EstimatedRates.response(network, estimates);
  }

  /** Offers the judge the best muting that it finds for the judge's best set. */
  void improve(Problem problem, Service service, SetJudge judge) {
    CellStates found =
        choose(
            problem,
            service,
            CellStates.of(judge.bestSet()).withMuted(last),
            network.modes().free(Mode.MUTED));
    judge.offer(found);
    if (!judge.bestStates().equals(found)) {
      UncoordinatedResponse truth = UncoordinatedResponse.to(network, found, problem.demandMbps());
      mend(
          truth,
          service,
          judge.best().shortMbps(),
          () -> truth.carry(problem.demandMbps(), Response.EXACTLY));
      judge.offer(truth.states());
    }
    last = judge.bestStates().muted();
  }

  /**
   * Returns the best muting of some free cells by the estimates, from a start. No muting may add to
   * a shortfall.
   */
  CellStates choose(Problem problem, Service service, CellStates start, BitSet free) {
    current.switchTo(start.awake());
    current.carry(problem.demandMbps(), TOLERANCE);
    double allowedMbps = service.shortMbps(current) * (1 + BLUR);
    if (!start.muted().isEmpty()) {
      current.switchTo(service.covering(start));
      current.carry(problem.demandMbps(), TOLERANCE);
      mend(current, service, allowedMbps, () -> current.carry(problem.demandMbps(), TOLERANCE));
    }
    descend(problem, service, allowedMbps, Sets.common(free, network.modes().free(Mode.MUTED)));
    return current.states();
  }

  /**
   * Unmutes the cells of the points that are short, until the shortfall is allowed. The last resort
   * is to unmute all.
   */
  static void mend(
      UncoordinatedResponse response, Service service, double allowedMbps, Runnable settle) {
    for (int round = 0;
        round <= MOST_MENDINGS && service.shortMbps(response) > allowedMbps;
        round++) {
      CellStates now = response.states();
      BitSet rest = Sets.minus(now.muted(), Unmuting.around(response, service));
      response.switchTo(now.withMuted(round < MOST_MENDINGS ? rest : new BitSet()));
      settle.run();
    }
  }

  private void descend(Problem problem, Service service, double allowedMbps, BitSet free) {
    PlanCosts costs = problem.costs();
    BitSet able = Sets.common(free, current.awake());
    double[] load = current.loads();
    double costW = costs.totalW(current.states(), load);
    for (int unit :
        Vectors.descending(units.within(able), u -> promiseW(costs, units.cells(u, able), load))) {
      CellStates now = current.states();
      BitSet cells = Sets.of(units.cells(unit, able));
      boolean mutes = !Sets.minus(cells, now.muted()).isEmpty();
      CellStates next =
          now.withMuted(mutes ? Sets.union(now.muted(), cells) : Sets.minus(now.muted(), cells));
      if (mayPay(costs, now, next) && service.covering(next).equals(next)) {
        trial.copyFrom(current);
        trial.switchTo(next);
        Settling end = trial.settle(TOLERANCE, () -> service.shortMbps(trial) > allowedMbps);
        double trialW = costs.totalW(next, trial.loads());
        if (end != Settling.ABANDONED && trialW < costW) {
          UncoordinatedResponse old = current;
          current = trial;
          trial = old;
          costW = trialW;
        }
      }
    }
  }

  /** Units that save much and carry little go first. A radio saves more than any of its cells. */
  private double promiseW(PlanCosts costs, int[] cells, double[] load) {
    CellStates all = CellStates.of(current.awake());
    double savedW = costs.idleW(all) - costs.idleW(all.withMuted(Sets.of(cells)));
    return savedW * (1 - Arrays.stream(cells).mapToDouble(b -> load[b]).max().orElse(0));
  }

  /**
   * Unmuting is taken to save at most half of the power of the cells' load, and muting is always
   * worth a trial.
   */
  private boolean mayPay(PlanCosts costs, CellStates now, CellStates next) {
    double[] load = current.loads();
    double loadW =
        Sets.minus(now.muted(), next.muted()).stream()
            .mapToDouble(b -> load[b] * costs.loadW(b, Mode.MUTED))
            .sum();
    return next.muted().cardinality() > now.muted().cardinality()
        || loadW / 2 > costs.idleW(next) - costs.idleW(now);
  }
}
