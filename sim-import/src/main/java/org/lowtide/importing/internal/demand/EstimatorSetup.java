package org.lowtide.importing.internal.demand;

import java.util.function.Supplier;
import org.lowtide.config.internal.settings.EstimatorSettings;
import org.lowtide.core.DemandEstimator;
import org.lowtide.core.TrafficSource;
import org.lowtide.core.internal.engine.Reporting;
import org.lowtide.core.internal.engine.Timeline;
import org.lowtide.traffic.internal.estimate.FactorMargin;
import org.lowtide.traffic.internal.estimate.LastPeriodEstimator;
import org.lowtide.traffic.internal.estimate.OracleEstimator;
import org.lowtide.traffic.internal.estimate.QuantileMargin;
import org.lowtide.traffic.internal.estimate.RowByRow;
import org.lowtide.traffic.internal.estimate.SeasonalEstimator;
import org.lowtide.traffic.internal.estimate.SmoothingEstimator;

/** Builds the demand estimator that the settings describe. */
public final class EstimatorSetup {
  private EstimatorSetup() {}

  /** Only the oracle opens {@code future}. */
  public static DemandEstimator create(
      EstimatorSettings settings,
      Timeline timeline,
      int points,
      Supplier<TrafficSource> future,
      Reporting rows) {
    double memorySteps = (double) settings.smoothingMs() / timeline.stepMs();
    DemandEstimator estimator =
        switch (settings.type()) {
          case ORACLE -> new OracleEstimator(future.get(), points);
          case LAST_PERIOD -> new LastPeriodEstimator(points, timeline.stepsPerPeriod());
          case SEASONAL -> new SeasonalEstimator(points, timeline, memorySteps);
          case SMOOTHING -> new SmoothingEstimator(points, memorySteps);
        };
    DemandEstimator lagging = rowByRow(estimator, timeline, rows);
    if (settings.marginQuantile().isEmpty()) {
      return new FactorMargin(lagging, settings.margin());
    }
    // The margin learns from forecasts that lagged as the real ones do, and has to wait for its
    // rows too.
    return rowByRow(
        new QuantileMargin(
            lagging,
            settings.marginQuantile().get(),
            settings.margin(),
            points,
            timeline.stepsPerPeriod()),
        timeline,
        rows);
  }

  /** Returns an estimator that sees a step only once its row has ended. */
  public static DemandEstimator rowByRow(
      DemandEstimator estimator, Timeline timeline, Reporting rows) {
    return rows.everyMs() <= timeline.stepMs()
        ? estimator
        : new RowByRow(estimator, step -> rows.follows(step, timeline.stepMs()));
  }
}
