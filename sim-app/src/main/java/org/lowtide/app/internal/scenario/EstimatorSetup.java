package org.lowtide.app.internal.scenario;

import java.util.function.Supplier;
import org.lowtide.app.internal.config.Config;
import org.lowtide.app.internal.text.Limits;
import org.lowtide.app.internal.text.Words;
import org.lowtide.core.DemandEstimator;
import org.lowtide.core.TrafficSource;
import org.lowtide.core.internal.engine.Timeline;
import org.lowtide.traffic.internal.estimate.FactorMargin;
import org.lowtide.traffic.internal.estimate.LastPeriodEstimator;
import org.lowtide.traffic.internal.estimate.OracleEstimator;
import org.lowtide.traffic.internal.estimate.QuantileMargin;
import org.lowtide.traffic.internal.estimate.SeasonalEstimator;
import org.lowtide.traffic.internal.estimate.SmoothingEstimator;

/** Builds the config's demand estimator. */
record EstimatorSetup(Config keys, Timeline timeline, int points, int warmupSteps) {
  private static final double CAUSAL_MARGIN = 1.2;

  static EstimatorSetup of(Config config, Clock clock, Timeline timeline, int points) {
    Config keys = config.at("estimator");
    long usualMs =
        Math.min(
            (keys.at("type").is("seasonal") ? 7 : 1) * Timeline.DAY_MS,
            Limits.STEPS * timeline.stepMs());
    boolean learns = !keys.at("type").is("oracle") || keys.at("margin_quantile").isSet();
    return new EstimatorSetup(
        keys,
        timeline,
        points,
        clock.stepsIn(keys.at("warmup"), keys.at("warmup").millisOr(learns ? usualMs : 0)));
  }

  boolean isCausal() {
    return !keys.at("type").is("oracle");
  }

  private double margin() {
    return keys.at("margin").numberOr(isCausal() ? CAUSAL_MARGIN : 1);
  }

  /** Only the oracle opens {@code future}. */
  DemandEstimator create(Supplier<TrafficSource> future) {
    double memorySteps = (double) keys.at("smoothing_time").millis() / timeline.stepMs();
    DemandEstimator estimator =
        switch (keys.at("type").text()) {
          case "oracle" -> new OracleEstimator(future.get(), points);
          case "last-period" -> new LastPeriodEstimator(points, timeline.stepsPerPeriod());
          case "seasonal" -> new SeasonalEstimator(points, timeline, memorySteps);
          default -> new SmoothingEstimator(points, memorySteps);
        };
    Config quantile = keys.at("margin_quantile");
    return quantile.isSet()
        ? new QuantileMargin(
            estimator, quantile.number(), margin(), points, timeline.stepsPerPeriod())
        : new FactorMargin(estimator, margin());
  }

  String describe() {
    Config quantile = keys.at("margin_quantile");
    return keys.at("type").text()
        + (isCausal() ? " (sees only the past)" : " (knows the coming period's mean)")
        + (quantile.isSet()
            ? ", margin at the " + quantile.text() + " quantile of past errors"
            : ", margin " + Words.number(margin()));
  }
}
