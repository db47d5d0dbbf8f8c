package org.lowtide.core.internal.engine;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.Stream;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.state.SleepStates;

/**
 * A plan that waits for its cells to wake. Where only states are chosen, each island waits for its
 * own cells alone.
 *
 * @param plan the plan
 * @param islands groups of cells that change over together
 * @param dueMs when each group does
 */
public record Handover(Plan plan, int[][] islands, long[] dueMs) {
  /**
   * The plan's cells have been ordered to wake. {@code coordinated} says whether the plan that runs
   * is so.
   */
  public static Handover of(
      boolean coordinated, Plan plan, RadioNetwork network, SleepStates cells, long nowMs) {
    int[][] islands =
        coordinated || plan.coordinated()
            ? new int[][] {network.cellOrder().all()}
            : network.islands();
    BitSet awake = plan.awake();
    long[] dueMs =
        Stream.of(islands)
            .mapToLong(island -> Math.max(nowMs, cells.readyMs(Sets.within(island, awake))))
            .toArray();
    return new Handover(plan, islands, dueMs);
  }

  public long[] timesMs() {
    return Arrays.stream(dueMs).distinct().sorted().toArray();
  }

  boolean isDue(long nowMs) {
    return Arrays.stream(dueMs).anyMatch(own -> own == nowMs);
  }

  public boolean isOver(long nowMs) {
    return Arrays.stream(dueMs).allMatch(own -> own <= nowMs);
  }

  /**
   * Returns some states with the plan's in their place, in each island that has changed over by
   * now.
   */
  public CellStates applied(CellStates before, long nowMs) {
    BitSet over = new BitSet();
    for (int i = 0; i < islands.length; i++) {
      if (dueMs[i] <= nowMs) {
        Arrays.stream(islands[i]).forEach(over::set);
      }
    }
    return before.taking(over, CellStates.of(plan));
  }
}
