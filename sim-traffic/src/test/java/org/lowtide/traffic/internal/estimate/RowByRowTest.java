package org.lowtide.traffic.internal.estimate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lowtide.core.DemandEstimator;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.engine.Reporting;

class RowByRowTest {
  @Test
  void aRowIsKnownOnlyOnceItHasEnded() {
    DemandEstimator estimator =
        new RowByRow(new SmoothingEstimator(1, 0), step -> new Reporting(10, 30).follows(step, 10));
    double[] mbps = {1, 2, 2, 2, 3, 3, 3};
    double[] forecasts =
        Vectors.of(
            mbps.length,
            step -> {
              estimator.observe(step, new double[] {mbps[step]});
              return estimator.forecastMbps(step + 1, 1)[0];
            });
    assertThat(forecasts).containsExactly(1, 1, 1, 2, 2, 2, 3);
  }

  @Test
  void withoutAnyWholeRowTheOneThatHasBegunStandsIn() {
    DemandEstimator estimator = new RowByRow(new SmoothingEstimator(1, 0), step -> false);
    estimator.observe(-1, new double[] {4});
    assertThat(estimator.forecastMbps(0, 1)).containsExactly(4);
    estimator.observe(0, new double[] {9});
    assertThat(estimator.forecastMbps(1, 1)).containsExactly(4);
  }

  @Test
  void theLastPeriodIsCompletedByTheOneBefore() {
    DemandEstimator estimator = new RowByRow(new LastPeriodEstimator(1, 2), step -> step == 2);
    IntStream.range(0, 4)
        .forEach(step -> estimator.observe(step, new double[] {Math.pow(2, step)}));
    assertThat(estimator.forecastMbps(4, 2)).containsExactly((4 + 1.5) / 2);
  }

  @Test
  void eachStepIsPassedOnOnceAndTheMarginStands() {
    List<Integer> seen = new ArrayList<>();
    DemandEstimator estimator =
        new RowByRow(
            new DemandEstimator() {
              @Override
              public void observe(int step, double[] demandMbps) {
                seen.add(step);
              }

              @Override
              public double[] forecastMbps(int firstStep, int steps) {
                return new double[1];
              }

              @Override
              public double margin() {
                return 1.5;
              }
            },
            step -> step % 2 == 1);
    IntStream.range(0, 5).forEach(step -> estimator.observe(step, new double[1]));
    assertThat(seen).containsExactly(0, 1, 2, 3);
    assertThat(estimator.margin()).isEqualTo(1.5);
  }
}
