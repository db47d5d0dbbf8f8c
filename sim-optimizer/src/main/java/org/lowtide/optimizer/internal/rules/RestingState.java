package org.lowtide.optimizer.internal.rules;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.response.Response;
import org.lowtide.core.internal.response.UncoordinatedResponse;
import org.lowtide.optimizer.internal.problem.Problem;

/** Finds where a rule would have left the cells, had the latest demand lasted for long. */
final class RestingState {
  /** A rule that has neither stopped nor repeated itself by this round is taken where it stands. */
  private static final int MOST_ROUNDS = 200;

  private RestingState() {}

  /**
   * Applies a rule from every cell awake until it changes nothing. A rule that swings for ever is
   * found in the one of its states that loses the least traffic, and then has the most room.
   *
   * @param rule gives the next states, from the response of the present one
   */
  static CellStates of(
      Problem problem, double[] demandMbps, Function<UncoordinatedResponse, CellStates> rule) {
    record Visit(CellStates cells, double unmetMbps, double peakLoad) {}

    UncoordinatedResponse response = UncoordinatedResponse.of(problem.costs().network());
    List<Visit> visits = new ArrayList<>();
    CellStates cells = CellStates.of(problem.completed(problem.allowed()));
    while (visits.size() < MOST_ROUNDS) {
      response.switchTo(cells);
      response.carry(demandMbps, Response.EXACTLY);
      visits.add(
          new Visit(
              cells, response.unmetMbps(), Arrays.stream(response.loads()).max().orElseThrow()));
      cells = rule.apply(response);
      int seen = visits.stream().map(Visit::cells).toList().indexOf(cells);
      if (seen >= 0) {
        Comparator<Visit> byService =
            Comparator.comparingDouble(Visit::unmetMbps).thenComparingDouble(Visit::peakLoad);
        return Collections.min(visits.subList(seen, visits.size()), byService).cells;
      }
    }
    return cells;
  }
}
