package org.lowtide.optimizer.internal.strategy;

import java.util.BitSet;
import org.lowtide.optimizer.internal.reweighting.Reweighted;
import org.lowtide.optimizer.internal.rules.CarrierShutdown;
import org.lowtide.optimizer.internal.rules.Threshold;

/**
 * The settings of the built-in strategies.
 *
 * @param seed the run's seed
 * @param reweighting for {@code reweighted} and {@code reuse1}
 * @param searching for {@code search}, {@code exact} and {@code reuse1-adaptive}
 * @param thresholds for the threshold strategy
 * @param shutdown for {@code carrier-shutdown}
 * @param promised whether users are promised a speed
 * @param macros the cells that are no small cells
 */
public record OptimizerSettings(
    long seed,
    Reweighted.Settings reweighting,
    Searching searching,
    Threshold.Limits thresholds,
    CarrierShutdown.Setup shutdown,
    boolean promised,
    BitSet macros) {

  /**
   * The searches over awake sets.
   *
   * @param effort a factor on the counted work that {@code search} may do in a period
   * @param exactMaxSets the most awake sets that {@code exact} may examine in a period
   * @param timeLimitMs a wall-clock limit per period, or {@link Long#MAX_VALUE}
   * @param forceLarge whether to use the large-network method on a small network too
   * @param followLoad whether {@code search} plans for load-coupled interference where the replay
   *     has it
   */
  public record Searching(
      double effort,
      double exactMaxSets,
      long timeLimitMs,
      boolean forceLarge,
      boolean followLoad) {}
}
