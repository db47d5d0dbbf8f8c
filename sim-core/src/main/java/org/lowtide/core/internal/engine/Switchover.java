package org.lowtide.core.internal.engine;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.plan.Plans;
import org.lowtide.core.internal.state.SleepStates;

/**
 * Takes a network's cells from one plan to the next. A new plan is made before the old one is
 * broken: the old plan runs, and its cells stay awake, until the last cell that the new plan needs
 * has woken. Where only states are chosen, each island waits for its own cells alone.
 */
public final class Switchover {
  /** A plan that waits, with the groups of cells that change over together, and when each does. */
  private record Waiting(Plan plan, int[][] islands, long[] dueMs) {
    /** Returns some states with the plan's in their place, in each island that is due by now. */
    CellStates applied(CellStates before, long nowMs) {
      BitSet over = new BitSet();
      for (int i = 0; i < islands.length; i++) {
        if (dueMs[i] <= nowMs) {
          Arrays.stream(islands[i]).forEach(over::set);
        }
      }
      return before.taking(over, CellStates.of(plan));
    }
  }

  private final RadioNetwork network;
  private final SleepStates cells;
  private final BiConsumer<CellStates, CellStates> meter;
  private Plan running = Plan.of(new BitSet(), List.of());
  private @Nullable Waiting waiting;

  /** The meter is told of each switch, as the states before and after it. */
  public Switchover(
      RadioNetwork network, SleepStates cells, BiConsumer<CellStates, CellStates> meter) {
    this.network = network;
    this.cells = cells;
    this.meter = meter;
  }

  /** Returns the plan that is in force. */
  public Plan running() {
    return running;
  }

  /** Returns the plan that was last ordered, unless an outage has voided it. */
  Plan latest() {
    return waiting == null ? running : waiting.plan;
  }

  /** Returns the times at which parts of the waiting plan take over; none if no plan waits. */
  public long[] dueMs() {
    return waiting == null
        ? new long[0]
        : Arrays.stream(waiting.dueMs).distinct().sorted().toArray();
  }

  /**
   * Orders a plan's cells to wake.
   *
   * @param raisedAtOnce whether cells leave a lower mode without its delay
   */
  public void order(Plan plan, long nowMs, boolean raisedAtOnce) {
    switchTo(cells.states().atLeast(CellStates.of(plan)), nowMs);
    if (raisedAtOnce) {
      cells.finishRaising();
    }
    int[][] islands =
        running.coordinated() || plan.coordinated()
            ? new int[][] {network.cellOrder().all()}
            : network.islands();
    BitSet awake = plan.awake();
    waiting =
        new Waiting(
            plan,
            islands,
            Stream.of(islands)
                .mapToLong(island -> Math.max(nowMs, cells.readyMs(Sets.within(island, awake))))
                .toArray());
  }

  /**
   * Puts in force what is due now, and the cells that it does not need to sleep. Returns whether
   * anything was due.
   */
  public boolean handOver(long nowMs) {
    Waiting due = waiting;
    if (due == null || Arrays.stream(due.dueMs).noneMatch(own -> own == nowMs)) {
      return false;
    }
    boolean over = Arrays.stream(due.dueMs).allMatch(own -> own <= nowMs);
    running = over ? due.plan : Plans.ofStates(due.applied(CellStates.of(running), nowMs));
    waiting = over ? null : due;
    switchTo(due.applied(cells.states(), nowMs), nowMs);
    return true;
  }

  /** An outage or a repair voids the plan that waits. */
  void setFailed(BitSet failed) {
    cells.setFailed(failed);
    waiting = null;
  }

  private void switchTo(CellStates states, long nowMs) {
    if (!states.equals(cells.states())) {
      meter.accept(cells.states(), states);
      cells.switchTo(states, nowMs);
    }
  }
}
