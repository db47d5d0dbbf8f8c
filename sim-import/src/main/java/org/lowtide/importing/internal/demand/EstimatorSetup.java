package org.lowtide.importing.internal.demand;

import java.util.function.Supplier;
import org.lowtide.config.internal.settings.EstimatorSettings;
import org.lowtide.core.DemandEstimator;
import org.lowtide.core.TrafficSource;
import org.lowtide.core.internal.engine.Timeline;
import org.lowtide.traffic.internal.estimate.FactorMargin;
import org.lowtide.traffic.internal.estimate.LastPeriodEstimator;
import org.lowtide.traffic.internal.estimate.OracleEstimator;
import org.lowtide.traffic.internal.estimate.QuantileMargin;
import org.lowtide.traffic.internal.estimate.SeasonalEstimator;
import org.lowtide.traffic.internal.estimate.SmoothingEstimator;

/** Builds the demand estimator that the settings describe. */
public final class EstimatorSetup {
  private EstimatorSetup() {}

  /** Only the oracle opens {@code future}. */
  public static DemandEstimator create(
      EstimatorSettings settings, Timeline timeline, int points, Supplier<TrafficSource> future) {
    double memorySteps = (double) settings.smoothingMs() / timeline.stepMs();
    DemandEstimator estimator =
        switch (settings.type()) {
          case ORACLE -> new OracleEstimator(future.get(), points);
          case LAST_PERIOD -> new LastPeriodEstimator(points, timeline.stepsPerPeriod());
          case SEASONAL -> new SeasonalEstimator(points, timeline, memorySteps);
          case SMOOTHING -> new SmoothingEstimator(points, memorySteps);
        };
    return settings.marginQuantile().isPresent()
        ? new QuantileMargin(
            estimator,
            settings.marginQuantile().get(),
            settings.margin(),
            points,
            timeline.stepsPerPeriod())
        : new FactorMargin(estimator, settings.margin());
  }
}
