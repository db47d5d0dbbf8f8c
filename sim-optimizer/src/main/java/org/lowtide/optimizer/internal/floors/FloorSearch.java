package org.lowtide.optimizer.internal.floors;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.Seeds;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.plan.Request;
import org.lowtide.optimizer.internal.local.LocalSearch;
import org.lowtide.optimizer.internal.problem.Effort;
import org.lowtide.optimizer.internal.problem.Family;
import org.lowtide.optimizer.internal.problem.StopReason;
import org.lowtide.optimizer.internal.problem.Verdict;

/**
 * Searches the awake sets with which a family of patterns keeps the promise. It starts from other
 * methods' plans and from its own last one, and then tries to put cells to sleep.
 */
public final class FloorSearch {
  private final FloorJudge judge;
  private final LocalSearch search;
  private final Effort effort;
  private @Nullable Plan last;

  /** Effort is in simplex iterations times rows. */
  public FloorSearch(RadioNetwork network, Family family, BitSet macros, Effort effort, long seed) {
    this.effort = effort;
    judge = new FloorJudge(network, family, macros);
    search = new LocalSearch(judge, Seeds.stream(seed, "floors"));
  }

  /**
   * Returns a plan that is at least as good as a rival. The first start gets a program at any
   * effort.
   */
  public Verdict improve(Request request, Verdict rival, List<Plan> starts, long startNanos) {
    effort.beginPeriod(startNanos);
    judge.pose(request, rival);
    List<Plan> plans = new ArrayList<>(starts);
    if (last != null) {
      plans.add(1, last);
    }
    for (int i = 0; i < plans.size() && (i == 0 || effort.reached().isEmpty()); i++) {
      judge.offer(plans.get(i));
      effort.spend(judge.takeWork());
    }
    search.pose(List.of());
    search.mend();
    StopReason reason = search.descend(effort, 1);
    last = judge.best().plan();
    return judge.best().after(reason);
  }
}
