package org.lowtide.config.internal.settings;

import java.util.Optional;
import org.lowtide.config.internal.config.Config;
import org.lowtide.config.internal.text.Limits;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.internal.engine.Timeline;

/**
 * How the coming period's demand is estimated.
 *
 * @param type the method
 * @param margin the safety factor, or the one to use until a quantile is known
 * @param marginQuantile the quantile of past errors that sets the factor
 * @param smoothingMs the time in which a step's weight falls to 1/e
 * @param warmupSteps the most steps of history that the estimator sees before the start
 */
public record EstimatorSettings(
    Type type, double margin, Optional<Double> marginQuantile, long smoothingMs, int warmupSteps) {
  private static final double CAUSAL_MARGIN = 1.2;

  /** The methods. All but the oracle see only the past. */
  public enum Type {
    SMOOTHING,
    LAST_PERIOD,
    SEASONAL,
    ORACLE
  }

  static EstimatorSettings read(Config keys, ClockSettings clock) {
    Type type = keys.at("type").choice(Type.class);
    long usualMs =
        Math.min((type == Type.SEASONAL ? 7 : 1) * Timeline.DAY_MS, Limits.STEPS * clock.stepMs());
    boolean learns = type != Type.ORACLE || keys.at("margin_quantile").isSet();
    return new EstimatorSettings(
        type,
        keys.at("margin").numberOr(type == Type.ORACLE ? 1 : CAUSAL_MARGIN),
        keys.at("margin_quantile").ifSet(Config::number),
        keys.at("smoothing_time").millis(),
        clock.stepsIn(keys.at("warmup"), keys.at("warmup").millisOr(learns ? usualMs : 0)));
  }

  public boolean isCausal() {
    return type != Type.ORACLE;
  }

  public String describe() {
    return Words.keyword(type)
        + (isCausal() ? " (sees only the past)" : " (knows the coming period's mean)")
        + marginQuantile
            .map(
                quantile ->
                    ", margin at the " + Words.number(quantile) + " quantile of past errors")
            .orElse(", margin " + Words.number(margin));
  }
}
