package org.lowtide.optimizer.internal.strategy;

import java.util.List;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.Seeds;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.Mode;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.plan.Plans;
import org.lowtide.core.internal.plan.Request;
import org.lowtide.core.internal.response.Response;
import org.lowtide.core.internal.service.Service;
import org.lowtide.optimizer.internal.local.AfreshJudge;
import org.lowtide.optimizer.internal.local.LocalSearch;
import org.lowtide.optimizer.internal.local.Move;
import org.lowtide.optimizer.internal.problem.Effort;
import org.lowtide.optimizer.internal.problem.Problem;
import org.lowtide.optimizer.internal.problem.Verdict;

/**
 * Judges the lower modes of a plan's awake cells by the true response to its patterns and links,
 * which stay as they are. Its work is counted in responses.
 */
final class PlanJudge extends AfreshJudge<Verdict> {
  /**
   * Raising the cells around the points that are short mends them in a few rounds, or not at all.
   */
  private static final int MOST_MENDINGS = 6;

  /** The responses that the search may spend on single moves, times the network's cells. */
  private static final double WORK = 1500;

  private final Request request;
  private final RadioNetwork network;
  private final Plan plan;

  private PlanJudge(Request request, Verdict start) {
    super(Problem.of(request));
    this.request = request;
    network = request.network();
    plan = start.plan();
    pose(problem(), finding(start));
  }

  /**
   * Returns a plan with those cells in lower modes that it can spare. Each such mode is first tried
   * on all at once.
   */
  static Verdict lowered(Verdict start, Request request, long seed) {
    PlanJudge judge = new PlanJudge(request, start);
    Verdict best = start;
    for (int mode : judge.network.modes().lower()) {
      best = best.or(judge.together(mode, start.score().shortMbps()));
    }
    judge.pose(judge.problem(), judge.finding(best));
    LocalSearch search = new LocalSearch(judge, Seeds.stream(seed, "modes", request.timeMs()));
    search.pose(request.service().margins());
    search.mend();
    search.descend(new Effort(0, WORK / judge.network.cellCount(), Long.MAX_VALUE), 1);
    return judge.latest().found();
  }

  /**
   * Lowers every cell that can, and raises those around the points that this leaves shorter than is
   * allowed.
   */
  private Verdict together(int mode, double allowedMbps) {
    Service service = request.service();
    CellStates cells =
        service.covering(
            CellStates.of(plan.awake())
                .with(Sets.common(plan.awake(), network.modes().free(mode)), mode));
    for (int round = 0; round < MOST_MENDINGS; round++) {
      Response response = Response.of(network, cells.appliedTo(plan), plan.awake());
      response.carry(request.demandMbps(), Response.EXACTLY);
      if (service.shortMbps(response) <= allowedMbps) {
        break;
      }
      cells =
          cells.with(
              Sets.common(cells.lower(), response.cellsOf(service.strained(response))), Mode.AWAKE);
    }
    return Verdict.of(cells.appliedTo(plan), request);
  }

  @Override
  public boolean mayTake(int cell, int mode) {
    return mode != Mode.ASLEEP && mode(cell) != Mode.ASLEEP && network.canTake(cell, mode);
  }

  @Override
  public double[] appeal(List<Move> raising) {
    return Vectors.of(raising.size(), i -> 1);
  }

  @Override
  protected Finding<Verdict> find(CellStates wanted, Finding<Verdict> before, double targetW) {
    spend(1);
    return finding(Verdict.of(wanted.appliedTo(plan), request));
  }

  private Finding<Verdict> finding(Verdict verdict) {
    return new Finding<>(
        CellStates.of(verdict.plan()),
        verdict,
        Plans.loads(verdict.plan().patterns(), network.cellCount()),
        verdict.score().weighedW());
  }
}
