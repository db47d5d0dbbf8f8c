package org.lowtide.app;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.lowtide.core.Correction;
import org.lowtide.core.Observation;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.plan.Plans;

/**
 * A run that a controller drives: observe, act, advance. Not thread-safe. Lowtide implements this
 * and may add methods.
 *
 * <pre>{@code
 * try (Episode day = Lowtide.of(config).control("mine")) {
 *   while (!day.isOver()) {
 *     day.act(policy.awakeCells(day.observe()));
 *     day.advance();
 *   }
 * }
 * }</pre>
 */
public interface Episode extends AutoCloseable {
  /** Returns whether the window has ended. */
  boolean isOver();

  /** Returns what is known at the decision that is due, or at the end. */
  Observation observe();

  /**
   * Chooses the awake cells, and leaves all else to the network, as {@code sleep-only} does. A
   * later action replaces this one.
   *
   * @return what the operating rules changed
   * @throws InputException if a cell does not exist. The episode goes on
   */
  List<Correction> act(BitSet awake);

  /**
   * The same, with half of the antennas off in those of the awake cells that are in {@code muted}.
   *
   * @throws InputException if one of them cannot mute. The episode goes on
   */
  default List<Correction> act(BitSet awake, BitSet muted) {
    return act(Plans.ofStates(CellStates.of(awake).withMuted(muted)));
  }

  /**
   * Chooses a whole plan. A cell that a rule wakes gets no spectrum, and one that must sleep loses
   * its links.
   *
   * @return what the operating rules changed
   * @throws InputException if the plan is invalid. The episode goes on
   */
  List<Correction> act(Plan plan);

  /**
   * Carries out the action up to the next decision. Returns the figures of the steps that ended
   * meanwhile: {@code seconds}, {@code energy_j}, {@code energy_kwh}, {@code power_w}, {@code
   * offered_mbps}, {@code unmet_mbps}, {@code unmet_ratio}, {@code mean_throughput_mbps}, {@code
   * p5_throughput_mbps}, {@code promise_kept_ratio}, {@code muted_cells} and {@code switches}.
   */
  Outcome advance();

  /** Returns the totals so far, by strategy. The controller's come first. */
  Map<String, Outcome> outcomes();

  /** Frees the episode. One that has not ended writes no results. */
  @Override
  void close();
}
